use crate::{Desk, bad_input::assert_one_sentence};

#[test]
fn a_runs_link_stands_wherever_the_run_does() {
    let desk = Desk::new();
    desk.ok("drive --seed tokyo~rain --mode endless --seconds 8 --out a.run");
    let link = desk.ok("link a.run --base https://example.org/game/");
    let link = link.trim();
    assert!(link.starts_with("https://example.org/game/#run="));
    assert!(link.ends_with(desk.ok("link a.run").trim()));

    let (mut by_file, by_link) = (desk.json("verify a.run"), desk.json(&format!("verify {link}")));
    by_file["file"] = link.into();
    assert_eq!(by_link, by_file);
    desk.ok("render a.run --out file.wav");
    desk.ok(&format!("render {link} --out link.wav"));
    assert!(desk.read("file.wav") == desk.read("link.wav"));
    // These get as far as the window.
    for command in ["", "replay ", "play --ghost "] {
        assert_one_sentence(desk.run(&format!("{command}{link}")), "no display");
    }
}

#[test]
fn a_courses_link_holds_its_terms_and_leads_to_the_site_in_the_settings() {
    let desk = Desk::new();
    assert!(
        desk.ok("link --seed tokyo~rain --mode sprint")
            .starts_with("#v=1&seed=tokyo%20rain&mode=sprint&")
    );
    desk.write("settings.ron", "(site_address: \"https://example.org/\")");
    let link = desk.ok("link --circuit 42 --laps 5");
    assert!(link.starts_with("https://example.org/#v=1&circuit=42&") && link.contains("&laps=5&"));
}

#[test]
fn a_bad_link_is_named_with_its_fault_by_every_command() {
    let desk = Desk::new();
    desk.ok("drive --seed 42 --seconds 5 --out a.run");
    let link = desk.ok("link a.run");
    let cut = &link[..link.len() - 6];
    for command in ["", "verify ", "replay ", "play --ghost ", "link ", "render --out a.wav "] {
        assert_one_sentence(desk.run(&format!("{command}{cut}")), "the link is cut off");
    }
    assert_one_sentence(desk.run("verify #seed=42"), "holds a course and no run");
}

#[test]
fn a_backup_carries_the_records_to_another_home_and_replaces_no_file() {
    let (old, new) = (Desk::new(), Desk::new());
    old.ok("drive --seed 42 --seconds 5");
    old.write("settings.ron", "(paint: Jade)");
    old.ok("backup all.zip");
    assert_one_sentence(old.run("backup all.zip"), "already exists");

    new.write("all.zip", old.read("all.zip"));
    assert_eq!(new.ok("restore all.zip"), "Imported 1 run, 0 tracks and the settings.\n");
    assert_eq!(new.read(&new.saved_runs()[0]), old.read(&old.saved_runs()[0]));
    assert!(String::from_utf8(new.read("settings.ron")).unwrap().contains("Jade"));
    assert_one_sentence(new.run("restore settings.ron"), "not a zip");
}
