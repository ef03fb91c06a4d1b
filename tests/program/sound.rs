//! Sound devices that are missing, come late and go away.
#![cfg(target_os = "linux")]

use std::fs::{self, File};

use crate::{
    Desk,
    window::{Window, wait_for},
};

const SILENT: &str = "No sound device was found, so the game is silent until one comes.";
const FOUND: &str = "A sound device was found, so the sound is on.";

/// ALSA complains of this device each time that it is opened.
const NO_DEVICE: &str = "pcm.!default { type hw; card NoSuchCard }";
/// This device pipes each stream to a copy of [`RECORDER`], which keeps it in a folder.
const DEVICE: &str = r#"pcm.!default { type file; file "|sh recorder FOLDER"; format raw; slave.pcm { type null } }"#;
/// It takes a quarter of a second of sound at a time, until the device is unplugged.
const RECORDER: &str = "while [ -d $1 ] && head -c 96000 >>$1/$$; do sleep 0.25; done 2>&-";

/// The game, with a sound card that is made of ALSA's own plugins.
struct Machine {
    window: Window,
    desk: Desk,
}

impl Machine {
    fn with_no_device(line: &str, settings: &str) -> Machine {
        let desk = Desk::new();
        desk.write("settings.ron", settings);
        desk.write("recorder", RECORDER);
        desk.write("alsa.conf", NO_DEVICE);
        let window = Window::open_with(&desk, line, |game| {
            game.env("ALSA_CONFIG_PATH", desk.path("alsa.conf"));
            game.stderr(File::create(desk.path("stderr")).unwrap());
        });
        let machine = Machine { window, desk };
        wait_for(|| machine.printed().iter().any(|line| line.contains("No sound")).then_some(()));
        machine
    }

    fn plug_in(&self, device: &str) {
        fs::create_dir(self.desk.path(device)).unwrap();
        self.configure(&DEVICE.replace("FOLDER", device));
    }

    fn unplug(&self, device: &str) {
        self.configure(NO_DEVICE);
        fs::rename(self.desk.path(device), self.desk.path("unplugged")).unwrap();
    }

    /// ALSA reads a file again if it is a new one.
    fn configure(&self, device: &str) {
        self.desk.write("next.conf", device);
        fs::rename(self.desk.path("next.conf"), self.desk.path("alsa.conf")).unwrap();
    }

    /// Counts the streams that have played anything louder than -50 dB.
    fn audible_streams(&self, device: &str) -> usize {
        let is_audible = |bytes: &Vec<u8>| {
            bytes.as_chunks().0.iter().any(|sample| f32::from_ne_bytes(*sample).abs() > 0.003)
        };
        let streams = fs::read_dir(self.desk.path(device)).unwrap();
        streams.map(|file| fs::read(file.unwrap().path()).unwrap()).filter(is_audible).count()
    }

    fn printed(&self) -> Vec<String> {
        String::from_utf8(self.desk.read("stderr")).unwrap().lines().map(String::from).collect()
    }

    /// Waits until the game has printed this many of its own lines about sound.
    fn wait_for_notes(&self, count: usize) -> Vec<String> {
        wait_for(|| {
            let mut notes = self.printed();
            notes.retain(|line| line.contains("sound device"));
            (notes.len() >= count).then_some(notes)
        })
    }
}

#[test]
fn with_no_device_the_game_says_so_once_and_alsa_says_nothing() {
    let machine = Machine::with_no_device("play --seed 42 --size 320x180", "()");
    // The game looks for a device once a second.
    std::thread::sleep(std::time::Duration::from_secs(3));
    assert_eq!(machine.printed(), [SILENT]);
}

#[test]
fn the_world_and_the_music_play_on_a_device_that_comes_late_and_again_after_it_is_lost() {
    let line = "play --seed 42 --mode cruise --size 320x180";
    let mut machine = Machine::with_no_device(line, "(interface_volume: 0)");
    machine.plug_in("speakers");
    wait_for(|| {
        machine.window.attend();
        (machine.audible_streams("speakers") == 2).then_some(())
    });
    assert_eq!(machine.wait_for_notes(2), [SILENT, FOUND]);

    machine.unplug("speakers");
    machine.wait_for_notes(3);
    machine.plug_in("headset");
    wait_for(|| (machine.audible_streams("headset") == 2).then_some(()));
    machine.wait_for_notes(4);
    assert_eq!(machine.printed(), [SILENT, FOUND, SILENT, FOUND]);
}

#[test]
fn cues_play_on_a_device_that_comes_late() {
    let line = "play --seed 42 --mode cruise --size 320x180";
    let mut machine = Machine::with_no_device(line, "(world_volume: 0, music_volume: 0)");
    machine.plug_in("speakers");
    wait_for(|| {
        // Each press opens or closes the pause menu, which clicks or counts down.
        machine.window.send("key Escape");
        (machine.audible_streams("speakers") == 1).then_some(())
    });
}
