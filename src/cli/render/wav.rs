//! This module writes a run's sound as a WAV file, in 16-bit stereo.

use std::io::{self, Write};

use run::Timeline;
use sound::SAMPLE_RATE;

use super::interrupt;
use super::soundtrack::Soundtrack;
use crate::cli::output;

const CHANNELS: u16 = 2;
const BYTES_PER_SAMPLE: u16 = 2;
/// Progress is shown, and Ctrl-C is noticed, after this many samples.
const SAMPLES_PER_CHECK: u64 = 8192;

/// The length is known, so the header comes first and `file` may be a pipe.
pub fn write(file: &mut dyn Write, timeline: &Timeline, seconds: f64) -> io::Result<()> {
    let samples = u32::from(CHANNELS) * (seconds * f64::from(SAMPLE_RATE)).round() as u32;
    write_header(file, samples * u32::from(BYTES_PER_SAMPLE))?;
    let mix = Soundtrack::new(timeline.clone()).flatten().take(samples as usize);
    let bar = output::progress(samples.into());
    for (count, sample) in (0u64..).zip(mix) {
        file.write_all(&((sample * f32::from(i16::MAX)) as i16).to_le_bytes())?;
        if count.is_multiple_of(SAMPLES_PER_CHECK) {
            interrupt::check()?;
            bar.set_position(count);
        }
    }
    Ok(())
}

fn write_header(file: &mut dyn Write, data_bytes: u32) -> io::Result<()> {
    /// The header has this many bytes after the file's length.
    const REST_OF_HEADER: u32 = 36;
    const FORMAT_BYTES: u32 = 16;
    const INTEGER_PCM: u16 = 1;
    let bytes_per_frame = CHANNELS * BYTES_PER_SAMPLE;
    let bytes_per_second = SAMPLE_RATE * u32::from(bytes_per_frame);
    let bits_per_sample = 8 * BYTES_PER_SAMPLE;
    let fields: [&[u8]; 12] = [
        b"RIFF",
        &(REST_OF_HEADER + data_bytes).to_le_bytes(),
        b"WAVEfmt ",
        &FORMAT_BYTES.to_le_bytes(),
        &INTEGER_PCM.to_le_bytes(),
        &CHANNELS.to_le_bytes(),
        &SAMPLE_RATE.to_le_bytes(),
        &bytes_per_second.to_le_bytes(),
        &bytes_per_frame.to_le_bytes(),
        &bits_per_sample.to_le_bytes(),
        b"data",
        &data_bytes.to_le_bytes(),
    ];
    file.write_all(&fields.concat())
}
