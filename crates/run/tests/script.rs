use nightlane_run::Script;
use sim::Command;

const CLEAN: &str = "seconds,steer,throttle,brake,handbrake\n0,0,1,0,0\n1.5,-0.25,0.5,0,1\n";

fn parse(text: &str) -> Script {
    Script::parse(text.as_bytes()).unwrap()
}

#[test]
fn a_row_holds_until_the_next_and_the_last_for_ever() {
    let second = Command::new(-0.25, 0.5, 0.0).with_handbrake(true);
    let commands = [0, 179, 180, 1_000_000].map(|tick| parse(CLEAN).command(tick));
    assert_eq!(
        commands,
        [Command::new(0.0, 1.0, 0.0), Command::new(0.0, 1.0, 0.0), second, second]
    );
}

#[test]
fn a_tap_shorter_than_a_tick_gets_one() {
    let script =
        parse("seconds,steer,throttle,brake,handbrake\n0,0,1,0,0\n1,1,1,0,0\n1.001,0,1,0,0");
    assert_eq!([119, 120, 121].map(|tick| script.command(tick).steer()), [0.0, 1.0, 0.0]);
}

#[test]
fn it_reads_the_same_however_it_was_saved() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let saved = [
        format!("\u{feff}{}", CLEAN.replace('\n', "\r\n")).into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace(',', "\t").into_bytes(),
        format!("sep=;\n{}", CLEAN.replace(',', ";").replace('.', ",")).into_bytes(),
        [b"Z\xfcrich, lap 1\n\n", CLEAN.as_bytes(), b",,,,\n"].concat(),
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        "note,\"Steer\", SECONDS ,brake,throttle,handbrake\ngo,0,0,0,100%,FALSE\n,−0.25,1.5,0,.5,true".into(),
    ];
    for bytes in saved {
        assert_eq!(Script::parse(&bytes).unwrap(), parse(CLEAN), "{bytes:?}");
    }
}

#[test]
fn a_mistake_is_named_with_its_line() {
    let error = |text: &str| Script::parse(text.as_bytes()).unwrap_err().to_string();
    let with_row = |row: &str| error(&format!("{CLEAN}\n{row}"));
    assert_eq!(with_row("2,left,0,0,0"), "line 5 has steer \"left\"; give a number from -1 to 1");
    assert_eq!(with_row("2,0,1.2,0,0"), "line 5 has throttle \"1.2\"; give a number from 0 to 1");
    assert!(with_row("NaN,0,0,0,0").starts_with("line 5 has seconds"));
    assert!(with_row("2,0,1").starts_with("line 5 has brake \"\""));
    assert!(with_row("2,0,5,1,0,0").starts_with("line 5 has more cells"));
    assert!(with_row("1,0,0,0,0").starts_with("line 5 is earlier"));
    assert!(error("").starts_with("has no header"));
    assert!(
        error("seconds,steer,throtle,brake,handbrake").starts_with("has 0 columns named throttle")
    );
    assert!(error("seconds,steer,throttle,brake,handbrake").starts_with("has no rows"));
}

#[test]
fn a_spreadsheet_error_is_no_comment() {
    let with_row = |row: &str| {
        Script::parse(
            format!("seconds,steer,throttle,brake,handbrake\n0,0,1,0,0\n{row}").as_bytes(),
        )
    };
    for error in ["#REF!", "#N/A", "#DIV/0!", "#NAME?"] {
        let said = with_row(&format!("{error},0,0,1,0")).unwrap_err().to_string();
        assert!(said.starts_with(&format!("line 3 has seconds \"{error}\"")), "{said}");
    }
    assert!(with_row("# brake here!").is_ok() && with_row("#5,0,0,1,0").is_ok());
}

#[test]
fn a_boost_column_may_be_given_once() {
    let boosted =
        parse("Boost,seconds,steer,throttle,brake,handbrake\n0,0,0,1,0,0\nTRUE,1,0,1,0,0");
    assert_eq!([119, 120].map(|tick| boosted.command(tick).boost()), [false, true]);
    assert!(boosted.uses_boost() && !parse(CLEAN).uses_boost());
    assert!(
        !parse("seconds,steer,throttle,brake,handbrake,boost\n0,0,1,0,0,0\n1,0,1,0,0,")
            .uses_boost()
    );

    let error = |rest: &str| {
        let text = format!("seconds,steer,throttle,brake,handbrake,boost{rest}");
        Script::parse(text.as_bytes()).unwrap_err().to_string()
    };
    assert!(error(",boost\n0,0,1,0,0,1,1").starts_with("has 2 columns named boost"));
    assert!(error("\n0,0,1,0,0,2").starts_with("line 2 has boost \"2\""));
}
