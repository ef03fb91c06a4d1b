//! `render`: a run as sound, or as picture and sound through the user's ffmpeg.

use std::{
    ffi::OsString,
    fs::File,
    io::{self, BufWriter, Read, Seek, Write},
    path::Path,
    process::{Command, Stdio},
    sync::mpsc,
    time::Duration,
};

use bevy::prelude::Image;
use run::Timeline;
use sim::End;
use sound::SAMPLE_RATE;

use super::{args::Render, input, output};
use crate::{
    audio::Soundtrack,
    failure::Failure,
    offscreen::{Framing, Offscreen},
    physics::WRECK_SECONDS,
    play::Plan,
};

/// Seconds. A WAV file cannot pass 4 GiB.
const LONGEST: f64 = 6.0 * 3600.0;

pub fn render(args: Render) -> Result<(), Failure> {
    let video = match input::extension(&args.out).as_str() {
        "wav" => false,
        "mp4" => true,
        _ => {
            return Err(Failure::of_file(
                args.out.display(),
                "has no format that a run can be rendered to; end it with .wav or .mp4",
            ));
        }
    };
    let run = input::load_run(&args.run)?;
    let seconds = run.outcome().seconds()
        + if run.outcome().end == End::Wrecked { WRECK_SECONDS.into() } else { 0.0 };
    if seconds > LONGEST {
        return Err(Failure::of_file(
            args.run.display(),
            "is longer than 6 hours; render a shorter run",
        ));
    }
    let timeline =
        Timeline::new(run).map_err(|mismatch| Failure::of_file(args.run.display(), mismatch))?;
    if !video {
        output::write_file(&args.out, |file| write_wav(file, &timeline, seconds))?;
    } else {
        let version = Command::new("ffmpeg").arg("-version").stdin(Stdio::null()).output();
        version.map_err(|_| {
            Failure::new(
                "ffmpeg was not found, and video needs it; install it, or render to a .wav instead",
            )
        })?;
        write_video(&args, timeline, seconds)?;
    }
    output::say(format_args!("saved {}", args.out.display()));
    Ok(())
}

/// 16-bit stereo. Its length is known, so the header comes first and any sink will do.
fn write_wav(file: &mut dyn Write, timeline: &Timeline, seconds: f64) -> io::Result<()> {
    let samples = 2 * (seconds * f64::from(SAMPLE_RATE)).round() as u32;
    let format =
        [[1, 0, 2, 0], SAMPLE_RATE.to_le_bytes(), (4 * SAMPLE_RATE).to_le_bytes(), [4, 0, 16, 0]];
    let lengths = [36 + 2 * samples, 16, 2 * samples].map(u32::to_le_bytes);
    file.write_all(
        &[
            b"RIFF",
            &lengths[0][..],
            b"WAVEfmt ",
            &lengths[1],
            format.as_flattened(),
            b"data",
            &lengths[2],
        ]
        .concat(),
    )?;
    let mix = Soundtrack::new(timeline.clone()).flatten().take(samples as usize);
    let bar = output::progress(samples.into());
    for (count, sample) in (0u64..).zip(mix) {
        file.write_all(&((sample * f32::from(i16::MAX)) as i16).to_le_bytes())?;
        if count.is_multiple_of(SAMPLE_RATE.into()) {
            bar.set_position(count);
        }
    }
    Ok(())
}

fn write_video(args: &Render, timeline: Timeline, seconds: f64) -> Result<(), Failure> {
    // H.264 halves the colour's resolution, so both sides must be even.
    let framing = Framing {
        size: args.view.size.map(|size| size / 2 * 2),
        quality: args.view.quality,
        viewpoint: args.camera,
        hud: !args.no_hud,
    };
    let mut offscreen = Offscreen::open(Plan::watch(timeline.clone(), Vec::new()), None, framing)?;
    let mut trouble = None;
    let written = output::write_file(&args.out, |file| {
        let scratch = tempfile::tempdir()?;
        let [sound, video] = ["sound.wav", "video.mp4"].map(|name| scratch.path().join(name));
        let mut wav = BufWriter::new(File::create(&sound)?);
        write_wav(&mut wav, &timeline, seconds).and_then(|()| wav.flush())?;
        trouble = encode(&mut offscreen, args.fps, seconds, &sound, &video).err();
        io::copy(&mut File::open(video)?, file)
            .and_then(|_| trouble.as_ref().map_or(Ok(()), |_| Err(io::ErrorKind::Other.into())))
    });
    trouble.map_or(written, Err)
}

fn encode(
    offscreen: &mut Offscreen,
    fps: u32,
    seconds: f64,
    sound: &Path,
    video: &Path,
) -> Result<(), Failure> {
    let failed = |cause: &str| {
        Failure::new(format_args!(
            "ffmpeg could not make the video ({cause}); check that it has an H.264 encoder and room to write"
        ))
    };
    let words = |line: String| line.split(' ').map(OsString::from).collect::<Vec<_>>();
    // The frame's alpha is the road's wetness, so it goes in as padding.
    let input = words(format!(
        "-v error -f rawvideo -pix_fmt rgb0 -s {}x{} -r {fps} -i - -i",
        offscreen.size.x, offscreen.size.y
    ));
    let output = words("-pix_fmt yuv420p -crf 19 -c:a aac -b:a 192k -movflags +faststart".into());
    let mut log = tempfile::tempfile().map_err(Failure::new)?;
    let mut command = Command::new("ffmpeg");
    command
        .args(input)
        .arg(sound)
        .args(output)
        .arg(video)
        .stdin(Stdio::piped())
        .stderr(log.try_clone().map_err(Failure::new)?);
    let mut ffmpeg = command.spawn().map_err(|error| failed(&error.to_string()))?;
    let mut pipe = ffmpeg.stdin.take().expect("it was piped");

    let frames = (seconds * f64::from(fps)).ceil().max(1.0) as u64;
    let bar = output::progress(frames);
    let mut in_flight = std::collections::VecDeque::<mpsc::Receiver<Image>>::new();
    let mut send = |image: Image| {
        pipe.write_all(&image.data.unwrap_or_default()).inspect(|()| bar.inc(1)).is_ok()
    };
    let mut open = true;
    for frame in 0..frames {
        let (sender, developed) = mpsc::channel();
        offscreen.expose(sender);
        in_flight.push_back(developed);
        offscreen.advance(Duration::from_secs(u64::from(frame > 0)) / fps);
        offscreen.finish_drawing();
        while let Some(image) = in_flight.front().and_then(|oldest| oldest.try_recv().ok()) {
            in_flight.pop_front();
            open &= send(image);
        }
        if !open {
            break;
        }
    }
    for developed in in_flight {
        send(offscreen.wait_for(&developed)?);
    }
    drop(pipe);

    if ffmpeg.wait().is_ok_and(|status| status.success()) {
        return Ok(());
    }
    let mut said = String::new();
    log.rewind().and_then(|()| log.read_to_string(&mut said)).ok();
    Err(failed(said.lines().next().unwrap_or("it gave no reason")))
}
