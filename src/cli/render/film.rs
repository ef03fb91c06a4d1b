//! A film is made in two steps. The sound is mixed first, and then each frame is drawn and sent to
//! ffmpeg.

use std::{
    collections::VecDeque,
    io::{self, BufWriter, Read, Write},
    sync::mpsc,
    time::Duration,
};

use bevy::prelude::Image;
use run::Timeline;

use super::{
    ffmpeg::{Encoder, Encoding},
    interrupt, wav,
};
use crate::{
    cli::{args::Render, output},
    failure::Failure,
    offscreen::{Framing, Offscreen},
    platform::native::ScratchFile,
    play::Plan,
    ui,
};

/// The finished film is copied to its place in parts of this many bytes, so that Ctrl-C can stop
/// it.
const COPY_BYTES: u64 = 1 << 20;

pub fn write(args: &Render, timeline: &Timeline, seconds: f64) -> Result<(), Failure> {
    // H.264 stores colour at half the resolution, so both sides must be even.
    let size = args.view.size.unwrap_or(ui::DESIGN_SIZE) / 2 * 2;
    let encoder = Encoder::find(size, args.fps)?;
    let framing = Framing {
        size: Some(size),
        quality: args.view.quality,
        viewpoint: args.camera,
        hud: !args.no_hud,
    };
    // The work is done while the output is open, so that a bad path is refused before any
    // rendering.
    let mut unmade = None;
    let written = output::write_file(&args.out, |file| {
        let film = make(&encoder, framing, timeline, seconds).map_err(|failure| {
            unmade = Some(failure);
            io::ErrorKind::Other
        })?;
        while io::copy(&mut (&film.file).take(COPY_BYTES), file)? > 0 {
            interrupt::check()?;
        }
        Ok(())
    });
    unmade.map_or(written, Err)
}

/// The film goes to a scratch file, because ffmpeg must seek in an MP4 and the output may be a
/// pipe.
fn make(
    encoder: &Encoder,
    framing: Framing,
    timeline: &Timeline,
    seconds: f64,
) -> Result<ScratchFile, Failure> {
    let mut offscreen = Offscreen::open(Plan::watch(timeline.clone(), Vec::new()), None, framing)?;
    let no_room = |error: io::Error| {
        Failure::new(format_args!(
            "a film's temporary files cannot be written ({}); check that {} is writable and has space",
            error.kind(),
            std::env::temp_dir().display()
        ))
    };
    let sound = mix_sound(timeline, seconds).map_err(no_room)?;
    let film = ScratchFile::new().map_err(no_room)?;
    let mut encoding = encoder.start(&sound.path, &film.path)?;
    draw_frames(&mut offscreen, &mut encoding, encoder.fps, seconds)?;
    encoding.finish()?;
    Ok(film)
}

fn mix_sound(timeline: &Timeline, seconds: f64) -> io::Result<ScratchFile> {
    let mut sound = ScratchFile::new()?;
    let mut buffered = BufWriter::new(&mut sound.file);
    wav::write(&mut buffered, timeline, seconds)?;
    buffered.flush()?;
    drop(buffered);
    Ok(sound)
}

fn draw_frames(
    offscreen: &mut Offscreen,
    encoding: &mut Encoding,
    fps: u32,
    seconds: f64,
) -> Result<(), Failure> {
    let frames = (seconds * f64::from(fps)).ceil().max(1.0) as u64;
    let bar = output::progress(frames);
    let mut send = |image: Image| {
        bar.inc(1);
        encoding.send(&image.data.unwrap_or_default())
    };
    // A picture arrives a few frames after it is drawn, so several are on their way at once.
    let mut on_the_way = VecDeque::<mpsc::Receiver<Image>>::new();
    for frame in 0..frames {
        if let Err(stopped) = interrupt::check() {
            // Bevy logs an error for a picture that arrives after the renderer has gone.
            for receiver in &on_the_way {
                offscreen.wait_for(receiver)?;
            }
            return Err(Failure::new(stopped));
        }
        let (sender, receiver) = mpsc::channel();
        offscreen.expose(sender);
        on_the_way.push_back(receiver);
        offscreen.advance(if frame == 0 { Duration::ZERO } else { Duration::from_secs(1) / fps });
        offscreen.finish_drawing();
        while let Some(image) = on_the_way.front().and_then(|oldest| oldest.try_recv().ok()) {
            on_the_way.pop_front();
            send(image)?;
        }
    }
    for receiver in on_the_way {
        send(offscreen.wait_for(&receiver)?)?;
    }
    Ok(())
}
