//! Links that did not arrive whole.

use land::Seed;
use nightlane_run::{Link, LinkError};

use crate::made_links;

#[test]
fn every_prefix_of_a_made_link_is_cut_off() {
    for text in made_links().map(|link| link.to_text()) {
        let data = text.find('=').unwrap() + 2;
        for end in 1..text.len() {
            assert_eq!(Link::read(&text[..end]), Err(LinkError::CutOff), "{}", &text[..end]);
            if end >= data && end + 3 < text.len() {
                let message = format!("https://example.org/{}…", &text[..end]);
                assert_eq!(Link::read(&message), Err(LinkError::CutOff), "{message}");
            }
        }
    }
}

#[test]
fn any_wrong_character_in_the_data_is_damage() {
    for text in made_links()[1..].iter().map(Link::to_text) {
        for at in text.find('=').unwrap() + 1..text.len() {
            for wrong in ["0", "7", "Q", "z"].into_iter().filter(|wrong| **wrong != text[at..=at]) {
                let read = Link::read(&[&text[..at], wrong, &text[at + 1..]].concat());
                assert!(matches!(read, Err(LinkError::Damaged(_))), "{wrong} at {at}: {read:?}");
            }
        }
    }
}

#[test]
fn a_field_after_a_made_link_is_newer() {
    for link in made_links() {
        let read = Link::read(&format!("{}&from=30", link.to_text()));
        assert!(matches!(read, Err(LinkError::Newer(_))), "{read:?}");
    }
}

#[test]
fn mangling_never_panics_and_never_gives_another_link() {
    let marks: Vec<char> = "aZ09fF%%&=#-. \n>()<|\"é語\u{200b}".chars().collect();
    let mut dice = Seed::from_text("mangling").dice();
    let made = made_links().map(|link| (link.to_text(), Some(link)));
    let typed = ("#circuit=z%C3%BCrich%20(2)&laps=4&recipe=9-14-90-20-10".to_owned(), None);
    let mut refused = 0;
    for (text, link) in made.iter().chain([&typed]).cycle().take(20_000) {
        let mut chars: Vec<char> = text.chars().collect();
        for _ in 0..dice.pick(&[1, 1, 2, 5]) {
            let at = dice.between(0.0, chars.len() as f64) as usize;
            let removed = at..chars.len().min(at + dice.pick(&[0, 1, 1, 4]));
            let added: Vec<char> = (0..dice.pick(&[0, 1, 2])).map(|_| dice.pick(&marks)).collect();
            chars.splice(removed, added);
        }
        let mangled: String = chars.into_iter().collect();
        match (Link::read(&mangled), link) {
            (Ok(read), Some(link)) => assert!(read == *link && Link::is_in(&mangled), "{mangled}"),
            (Ok(_), None) => {}
            (Err(error), _) => {
                assert!(!error.to_string().contains('\n'), "{error}");
                refused += 1;
            }
        }
    }
    assert!(refused > 10_000, "{refused}");
}
