//! What chat programs and mail do to a link.

use nightlane_run::Link;
use sim::Mode;

use crate::{freeway, made_links};

const SITE: &str = "https://example.org/night/";

/// Encodes all but letters, digits and the characters to keep.
fn encoded(text: &str, keep: &str) -> String {
    let byte = |byte: u8| match char::from(byte) {
        c if c.is_ascii_alphanumeric() || keep.contains(c) => c.to_string(),
        _ => format!("%{byte:02X}"),
    };
    text.bytes().map(byte).collect()
}

fn wrapped(text: &str, width: usize, gap: &str) -> String {
    let lines: Vec<_> = text.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
    lines.join(gap)
}

fn messages(link: &str) -> Vec<String> {
    let url = format!("{SITE}{link}");
    let mut messages = vec![
        link.to_owned(),
        format!("<{url}>"),
        format!("\"{url}\""),
        format!("“{url}”"),
        format!("({url})."),
        format!("[{url}]({url})"),
        format!("<{url}|my run>"),
        format!("<{url}>\nthanks"),
        format!("**{url}**"),
        format!("I am #1 at 100%, look: {url} Can you beat that?\n\nSee you"),
        format!("{url}. Then try the other one."),
        format!("{url}\nGood luck"),
        url.replace('&', "&amp;"),
        url.replace('#', "%23"),
        url.replace('=', "%3d"),
        encoded(&url, ":/#=&.-"),
        encoded(&url, ""),
        encoded(&encoded(&url, ""), ""),
        format!("see <{}>.", encoded(&url, ".")),
    ];
    messages.extend([".", ",", "!", "?!", "...", "\r\n"].map(|end| format!("{url}{end}")));
    messages
}

#[track_caller]
fn assert_opens(message: &str, link: &Link) {
    assert!(Link::is_in(message), "{message}");
    assert!(Link::read(message).as_ref() == Ok(link), "{message}: {:?}", Link::read(message));
}

#[test]
fn a_link_opens_in_any_message() {
    let typed = ["#seed=tokyo%20rain", "#seed=tokyo%20rain&mode=sprint&rules=2"];
    let typed = typed.map(|text| (text.to_owned(), Link::read(text).unwrap()));
    for (text, link) in made_links().map(|link| (link.to_text(), link)).into_iter().chain(typed) {
        messages(&text).iter().for_each(|message| assert_opens(message, &link));
    }
}

#[test]
fn a_made_link_opens_however_it_is_wrapped() {
    for link in made_links() {
        let url = format!("{SITE}{}", link.to_text());
        for gap in [" ", "\n", "\r\n", "\n> ", " \r\n> >   ", "\u{200b}"] {
            for width in (1..40).chain([72]) {
                assert_opens(&format!("{} and so on.", wrapped(&url, width, gap)), &link);
                assert_opens(&wrapped(&encoded(&url, ""), width, gap), &link);
            }
        }
        for width in 1..40 {
            assert_opens(&encoded(&wrapped(&url, width, "\r\n> "), ""), &link);
        }
    }
}

#[test]
fn a_typed_link_opens_when_its_lines_are_wrapped() {
    let text = format!("{SITE}#seed=tokyo%20rain&mode=sprint");
    for width in 10..text.len() {
        assert_opens(&wrapped(&text, width, "\n> "), &Link::read(&text).unwrap());
    }
}

#[test]
fn a_made_link_opens_after_its_spaces_are_decoded() {
    let link = Link::Course(freeway("tokyo rain", Mode::Sprint));
    assert_opens(&format!("{} is good", link.to_text().replace("%20", " ")), &link);
}

#[test]
fn paths_and_plain_seeds_are_not_links() {
    let paths = ["a#1.run", "runs/a#run=2.run", "#1.run", "C:\\a#b=c\\d.ron", "100%23.run"];
    for text in paths.into_iter().chain(["", "tokyo rain", "#1", "#run", "seed=4", "c# = fun"]) {
        assert!(!Link::is_in(text), "{text}");
    }
    for text in ["#run=", "#run=1x", "#room=abc", "https://example.org/#ru", "a.org/#seed=1"] {
        assert!(Link::is_in(text), "{text}");
    }
}
