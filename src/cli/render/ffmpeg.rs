//! The user's ffmpeg encodes a film, as H.264 with BT.709 colours and AAC sound.

use std::{
    fmt::Display,
    fs::File,
    io::{self, Read, Seek, Write},
    path::Path,
    process::{Child, Command, Stdio},
    time::Duration,
};

use bevy::math::UVec2;

use super::interrupt;
use crate::failure::Failure;

/// The first of these H.264 encoders that works is used. Many builds of ffmpeg leave out x264 for
/// legal reasons, and if no encoder is named they choose an older format without a word.
const ENCODERS: [&str; 7] = [
    "libx264",
    "libopenh264",
    "h264_videotoolbox",
    "h264_mf",
    "h264_nvenc",
    "h264_qsv",
    "h264_amf",
];
/// x264 keeps to this constant quality. A lower number gives a better and larger film.
const X264_QUALITY: &str = "19";
/// The other encoders have no common scale of quality, so they get this many bits for each pixel.
const BITS_PER_PIXEL: f64 = 0.25;
/// Left alone, ffmpeg converts with the BT.601 matrix and adds no tags, and players then assume
/// BT.709. Newer versions take the tags from the filter and older ones from the options, so both
/// are given.
const TO_BT709: &str = "scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd,\
    format=yuv420p,setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv";
const BT709_TAGS: [&str; 8] = [
    "-colorspace",
    "bt709",
    "-color_primaries",
    "bt709",
    "-color_trc",
    "bt709",
    "-color_range",
    "tv",
];
/// While ffmpeg finishes, Ctrl-C is noticed within this time.
const WAIT_STEP: Duration = Duration::from_millis(10);

/// This encoder is known to work at the film's size and frame rate.
pub struct Encoder {
    name: &'static str,
    size: UVec2,
    pub fps: u32,
}

impl Encoder {
    /// Tries each encoder on a black frame. ffmpeg's own list is not enough, because it includes
    /// encoders whose library or hardware is missing.
    pub fn find(size: UVec2, fps: u32) -> Result<Encoder, Failure> {
        let black = vec![0; 4 * size.element_product() as usize];
        for name in ENCODERS {
            let encoder = Encoder { name, size, fps };
            let mut command = encoder.command(None);
            let mut trial = Encoding::spawn(command.args(["-f", "null", "-"]))?;
            if trial.send(&black).and_then(|()| trial.finish()).is_ok() {
                return Ok(encoder);
            }
        }
        Err(Failure::new(format_args!(
            "ffmpeg has no H.264 encoder that works at {}x{}; install one with libx264 or libopenh264, or render to a .wav instead",
            size.x, size.y
        )))
    }

    /// Starts to write an MP4 to `film`, with the sound of a WAV file.
    pub fn start(&self, sound: &Path, film: &Path) -> Result<Encoding, Failure> {
        let mut command = self.command(Some(sound));
        command.args(["-c:a", "aac", "-b:a", "192k"]);
        // With its index at the start, a film can play before all of it is downloaded.
        command.args(["-movflags", "+faststart", "-f", "mp4", "-y"]).arg(film);
        Encoding::spawn(&mut command)
    }

    /// Returns a command that reads frames from its standard input. It still needs an output.
    fn command(&self, sound: Option<&Path>) -> Command {
        let mut command = Command::new("ffmpeg");
        // A frame's alpha is the road's wetness, so ffmpeg is told that the fourth byte is padding.
        command.args(["-v", "error", "-f", "rawvideo", "-pix_fmt", "rgb0"]);
        command.args(["-s", &format!("{}x{}", self.size.x, self.size.y)]);
        command.args(["-r", &self.fps.to_string(), "-i", "-"]);
        if let Some(sound) = sound {
            command.args(["-f", "wav", "-i"]).arg(sound);
        }
        command.args(["-vf", TO_BT709]).args(BT709_TAGS).args(["-c:v", self.name]);
        if self.name == "libx264" {
            command.args(["-crf", X264_QUALITY]);
        } else {
            let pixels_per_second = f64::from(self.size.element_product()) * f64::from(self.fps);
            command.args(["-b:v", &format!("{:.0}", BITS_PER_PIXEL * pixels_per_second)]);
        }
        command
    }
}

/// An encoding is a running ffmpeg. Dropping it stops the process.
pub struct Encoding {
    process: Child,
    /// ffmpeg's errors go to this unnamed file. A pipe could fill up and block it.
    log: File,
}

impl Encoding {
    fn spawn(command: &mut Command) -> Result<Encoding, Failure> {
        let log = tempfile::tempfile().map_err(failed)?;
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(log.try_clone().map_err(failed)?);
        let process = command.spawn().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Failure::new(
                "ffmpeg was not found, and video needs it; install it, or render to a .wav instead",
            ),
            kind => {
                Failure::new(format_args!("ffmpeg cannot be started ({kind}); install it again"))
            }
        })?;
        Ok(Encoding { process, log })
    }

    /// Sends one frame, with four bytes for each pixel.
    pub fn send(&mut self, pixels: &[u8]) -> Result<(), Failure> {
        if self.process.stdin.as_mut().is_some_and(|pipe| pipe.write_all(pixels).is_ok()) {
            return Ok(());
        }
        // The pipe breaks when ffmpeg has stopped, and its own reason says more.
        self.finish()?;
        Err(failed("it stopped before the last frame"))
    }

    /// Tells ffmpeg that there are no more frames, and waits for it.
    pub fn finish(&mut self) -> Result<(), Failure> {
        drop(self.process.stdin.take());
        let status = loop {
            if let Some(status) = self.process.try_wait().map_err(failed)? {
                break status;
            }
            interrupt::check().map_err(failed)?;
            std::thread::sleep(WAIT_STEP);
        };
        if status.success() {
            return Ok(());
        }
        let mut said = Vec::new();
        self.log.rewind().and_then(|()| self.log.read_to_end(&mut said)).ok();
        Err(failed(String::from_utf8_lossy(&said).lines().next().unwrap_or("it gave no reason")))
    }
}

impl Drop for Encoding {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

fn failed(cause: impl Display) -> Failure {
    Failure::new(format_args!(
        "ffmpeg could not make the video ({cause}); check that {} is writable and has space",
        std::env::temp_dir().display()
    ))
}
