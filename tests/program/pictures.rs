//! These tests look at the pictures that `shot` and `export` save.

use tiny_skia::Pixmap;

use crate::Desk;

fn shot(desk: &Desk, options: &str) -> Pixmap {
    let output = desk.run(&format!("shot {options} --size 320x180 --no-hud --out a.png"));
    // A shader that does not compile is only logged.
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Pixmap::decode_png(&desk.read("a.png")).unwrap()
}

#[derive(Clone, Copy, Debug)]
struct Tint {
    red: u32,
    blue: u32,
}

/// Returns the mean colour of the top third of a picture.
fn overhead(picture: &Pixmap) -> Tint {
    let top = &picture.pixels()[..320 * 60];
    let mean = |channel: fn(&tiny_skia::PremultipliedColorU8) -> u8| {
        top.iter().map(|p| u32::from(channel(p))).sum::<u32>() / top.len() as u32
    };
    Tint { red: mean(|pixel| pixel.red()), blue: mean(|pixel| pixel.blue()) }
}

#[test]
fn each_district_has_its_own_sky_and_there_is_still_one_at_1000_km() {
    let desk = Desk::new();
    let skies = ["downtown", "harbour", "mountains", "canyon", "outskirts", "1000km"]
        .map(|at| overhead(&shot(&desk, &format!("--seed 42 --at {at}"))));
    let [downtown, harbour, mountains, canyon, _, far] = skies;
    assert!(
        downtown.blue > downtown.red
            && downtown.red > harbour.red + 15
            && canyon.red > mountains.red + 15
            && far.blue > 25,
        "{skies:?}"
    );
}

#[test]
fn a_tunnel_is_amber_at_every_quality() {
    let desk = Desk::new();
    for quality in ["low", "medium", "high"] {
        let Tint { red, blue } =
            overhead(&shot(&desk, &format!("--seed 42 --at tunnel --quality {quality}")));
        assert!(red > blue + 25, "{red} {blue} at {quality}");
    }
}

#[test]
fn a_run_looks_like_the_drive_that_made_it_and_a_ghost_shows() {
    let desk = Desk::new();
    desk.ok("drive --seed 42 --seconds 12 --out a.run");
    desk.ok("drive --seed 42 --seconds 12 --car wren --traffic heavy --out b.run");
    for (run, terms) in [("a.run", "--rules 2"), ("b.run", "--car wren --traffic heavy")] {
        let driven = shot(&desk, &format!("--seed 42 {terms} --at 9s"));
        assert!(shot(&desk, &format!("--run {run} --at 9s")).data() == driven.data(), "{run}");
    }
    let cyan = |options: &str| {
        let picture = shot(&desk, &format!("--seed 42 --at 0.2km {options}"));
        picture
            .pixels()
            .iter()
            .filter(|pixel| pixel.green() > pixel.red().saturating_add(60))
            .count()
    };
    assert!(cyan("--ghost a.run") > cyan("--rules 2") + 60);
}

#[test]
fn the_map_is_a_picture_of_its_own_seed() {
    let desk = Desk::new();
    let [one, other] = ["1", "2"].map(|seed| {
        desk.ok(&format!("export --seed {seed} --out map.png"));
        Pixmap::decode_png(&desk.read("map.png")).unwrap()
    });
    let differing = one.pixels().iter().zip(other.pixels()).filter(|(a, b)| a != b).count();
    assert!(one.width() == 1600 && differing > 20_000);
}
