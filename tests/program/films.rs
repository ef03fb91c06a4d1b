use std::process::Command;

use crate::Desk;

fn samples(wav: &[u8]) -> Vec<f64> {
    assert_eq!(
        (&wav[..4], &wav[8..16], &wav[36..40]),
        (&b"RIFF"[..], &b"WAVEfmt "[..], &b"data"[..])
    );
    wav[44..]
        .as_chunks::<2>()
        .0
        .iter()
        .map(|bytes| f64::from(i16::from_le_bytes(*bytes)) / 32768.0)
        .collect()
}

fn decibels(samples: &[f64]) -> f64 {
    10.0 * (samples.iter().map(|x| x * x).sum::<f64>() / samples.len() as f64).log10()
}

#[test]
fn a_drive_through_a_tunnel_renders_to_sound_of_its_own_length_with_no_clip_and_no_gap() {
    let desk = Desk::new();
    desk.ok("drive --seed tokyo~rain --mode endless --seconds 50 --out a.run");
    desk.ok("render a.run --out a.wav");
    let heard = samples(&desk.read("a.wav"));
    assert_eq!(heard.len(), 50 * 48_000 * 2);
    assert!((-24.0..-14.0).contains(&decibels(&heard)), "{}", decibels(&heard));
    assert!(heard.iter().all(|x| x.abs() < 0.95));
    assert!(heard[48_000..].chunks(960).all(|hundredth| decibels(hundredth) > -40.0));
}

#[test]
fn a_video_has_a_frame_for_each_step_of_the_run_and_its_sound() {
    let desk = Desk::new();
    desk.ok("drive --seed 42 --seconds 2 --out a.run");
    desk.ok("render a.run --size 161x90 --fps 10 --out ~a;b.mp4");
    let probe = "-v error -show_entries stream=codec_type,width,duration -of csv=p=0".split(' ');
    let streams = Command::new("ffprobe").args(probe).arg(desk.path(" a;b.mp4")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&streams.stdout), "video,160,2.000000\naudio,2.000000\n");
}

#[test]
fn a_missing_ffmpeg_is_named_and_leaves_no_file() {
    let desk = Desk::new();
    desk.ok("drive --seed 42 --seconds 1 --out a.run");
    let output =
        desk.command("render a.run --out a.mp4").env("PATH", desk.path("none")).output().unwrap();
    assert!(
        output.status.code() == Some(1)
            && String::from_utf8_lossy(&output.stderr).contains("ffmpeg was not found")
    );
    assert!(!desk.path("a.mp4").exists());
}
