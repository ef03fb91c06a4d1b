//! These tests render runs to sound and to film, with the real ffmpeg and with mock ones.

use std::process::Command;

use tiny_skia::Pixmap;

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

/// Returns one line for each of a film's streams, with the fields that were asked for.
fn probe(desk: &Desk, name: &str, fields: &str) -> String {
    let options = format!("-v error -show_entries stream={fields} -of csv=p=0");
    let output = Command::new("ffprobe").args(options.split(' ')).arg(desk.path(name)).output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

/// Returns the mean red, green and blue of the top third of an RGBA picture of 320 by 180.
fn sky_colour(rgba: &[u8]) -> [f64; 3] {
    let top = &rgba.as_chunks::<4>().0[..320 * 60];
    [0, 1, 2].map(|channel| {
        top.iter().map(|pixel| f64::from(pixel[channel])).sum::<f64>() / top.len() as f64
    })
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
    let streams = probe(&desk, " a;b.mp4", "codec_type,width,duration");
    assert_eq!(streams, "video,160,2.000000\naudio,2.000000\n");
}

#[test]
fn a_film_is_tagged_as_bt709_and_has_the_games_colours_when_played_that_way() {
    let desk = Desk::new();
    desk.ok("drive --seed tokyo~rain --seconds 1 --out a.run");
    desk.ok("render a.run --size 320x180 --fps 5 --no-hud --out a.mp4");
    let tags =
        probe(&desk, "a.mp4", "codec_name,color_range,color_space,color_transfer,color_primaries");
    assert_eq!(tags, "h264,tv,bt709,bt709,bt709\naac\n");

    desk.ok("shot --run a.run --at 0s --size 320x180 --no-hud --out a.png");
    let drawn = sky_colour(Pixmap::decode_png(&desk.read("a.png")).unwrap().data());
    let error_when_played_as = |matrix: &str| {
        let filter = format!("scale=in_color_matrix={matrix}:flags=accurate_rnd+full_chroma_int");
        let mut ffmpeg = Command::new("ffmpeg");
        ffmpeg.arg("-i").arg(desk.path("a.mp4")).args(["-vf", &filter]);
        ffmpeg.args("-frames:v 1 -pix_fmt rgba -f rawvideo -".split(' '));
        let played = sky_colour(&ffmpeg.output().unwrap().stdout);
        played.iter().zip(drawn).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
    };
    let (right, wrong) = (error_when_played_as("bt709"), error_when_played_as("bt601"));
    assert!(right < 1.0 && wrong > 2.0, "{right} and {wrong} levels from {drawn:?}");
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

/// The mocks are shell scripts, and only Linux can delete the files of a program that is killed.
#[cfg(target_os = "linux")]
mod on_linux {
    use std::{
        fs,
        io::Read,
        os::unix::fs::PermissionsExt,
        process::{Child, Stdio},
        thread::sleep,
        time::Duration,
    };

    use super::*;

    /// Returns a command to render `a.run` to `out/`, with `tmp/` for temporary files. Its ffmpeg
    /// runs `script` in the desk's folder, and then the real ffmpeg.
    fn render(desk: &Desk, options: &str, script: &str) -> Command {
        for folder in ["bin", "out", "tmp"] {
            fs::create_dir_all(desk.path(folder)).unwrap();
        }
        desk.write(
            "bin/ffmpeg",
            format!("#!/bin/bash\nPATH=${{PATH#*:}}\n{script}\nexec ffmpeg \"$@\"\n"),
        );
        fs::set_permissions(desk.path("bin/ffmpeg"), fs::Permissions::from_mode(0o755)).unwrap();
        let path = format!("{}:{}", desk.path("bin").display(), std::env::var("PATH").unwrap());
        let mut command = desk.command(&format!("render a.run --size 160x90 {options}"));
        command.env("PATH", path).env("TMPDIR", desk.path("tmp"));
        command
    }

    fn files_left(desk: &Desk) -> usize {
        ["out", "tmp"].iter().map(|folder| fs::read_dir(desk.path(folder)).unwrap().count()).sum()
    }

    fn with_a_run(seconds: u32) -> Desk {
        let desk = Desk::new();
        desk.ok(&format!("drive --seed 42 --mode cruise --seconds {seconds} --out a.run"));
        desk
    }

    #[track_caller]
    fn assert_refused(desk: &Desk, mut command: Command, wanted: &str) {
        let output = command.output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(said.contains(wanted) && said.lines().count() == 1, "{said}");
        assert_eq!((output.status.code(), files_left(desk)), (Some(1), 0));
    }

    #[test]
    fn without_x264_another_h264_encoder_is_used() {
        // This ffmpeg has only OpenH264, which x264 plays. Its default is MPEG-4 Part 2.
        let only_openh264 = r#"case "$*" in
            *libopenh264*) set -- "${@/libopenh264/libx264}" ;;
            *264*) echo "Unknown encoder" >&2; exit 1 ;;
            *) set -- "${@:1:$#-1}" -c:v mpeg4 "${@: -1}" ;;
        esac"#;
        let desk = with_a_run(1);
        assert!(render(&desk, "--fps 5 --out a.mp4", only_openh264).status().unwrap().success());
        assert_eq!(probe(&desk, "a.mp4", "codec_name"), "h264\naac\n");
    }

    #[test]
    fn without_any_h264_encoder_a_film_is_refused_before_the_renderer_starts() {
        let desk = with_a_run(1);
        let mut command = render(&desk, "--out out/a.mp4", r#"[[ $* == *264* ]] && exit 1"#);
        // With no adapter, any rendering would end with another sentence.
        command.env("WGPU_BACKEND", "none");
        assert_refused(&desk, command, "ffmpeg has no H.264 encoder that works at 160x90");
    }

    #[test]
    fn an_ffmpeg_that_fails_midway_is_quoted() {
        let desk = with_a_run(1);
        let full = r#"[[ $* == *mp4* ]] && { echo "No space left" >&2; exit 1; }"#;
        assert_refused(&desk, render(&desk, "--out out/a.mp4", full), "(No space left)");
    }

    /// This render is killed when it is dropped, so that a failed test leaves no process.
    struct Rendering(Child);

    impl Drop for Rendering {
        fn drop(&mut self) {
            self.0.kill().ok();
            self.0.wait().ok();
        }
    }

    /// Starts a film of 2,400 frames, and returns when ffmpeg has read the first one.
    fn start_a_long_film(desk: &Desk) -> Rendering {
        let counting =
            r#"[[ $* == *mp4* ]] && { head -c 57600 >/dev/null; touch begun; exec cat >frames; }"#;
        let mut command = render(desk, "--fps 240 --out out/a.mp4", counting);
        let mut film = Rendering(command.stderr(Stdio::piped()).spawn().unwrap());
        while !desk.path("begun").exists() {
            assert!(film.0.try_wait().unwrap().is_none(), "the render stopped by itself");
            sleep(Duration::from_millis(20));
        }
        film
    }

    #[test]
    fn a_killed_film_leaves_nothing_behind() {
        let desk = with_a_run(10);
        drop(start_a_long_film(&desk));
        assert_eq!(files_left(&desk), 0);
    }

    #[test]
    fn ctrl_c_stops_a_film_within_a_few_frames_and_leaves_nothing_behind() {
        let desk = with_a_run(10);
        let mut film = start_a_long_film(&desk);
        let frames_sent =
            || fs::metadata(desk.path("frames")).map_or(0, |file| file.len() / 57_600);
        let signal = format!("kill -INT {}", film.0.id());
        assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());
        let before = frames_sent();

        let mut said = String::new();
        film.0.stderr.take().unwrap().read_to_string(&mut said).unwrap();
        assert_eq!(said, "error: out/a.mp4 was not saved, because Ctrl-C was pressed.\n");
        assert_eq!((film.0.wait().unwrap().code(), files_left(&desk)), (Some(1), 0));
        assert!(frames_sent() < before + 30, "{before} and then {}", frames_sent());
    }
}
