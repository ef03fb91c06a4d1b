//! Walks through the elements of an XML file, for each format that is XML.
//!
//! No entity is expanded but the five that XML itself defines, and nothing outside the file is
//! ever fetched.

use std::borrow::Cow;

use content::table;
use quick_xml::{
    Reader,
    escape::{resolve_predefined_entity, unescape},
    events::{BytesStart, Event},
};

use crate::track::{TrackError, import::survey::excerpt};

const DEEPEST: usize = 64;
/// The most bytes in a document type that declares entities.
const LONGEST_ENTITIES: usize = 1024;

/// Takes a file's elements in order. An error is words that follow "line 12".
pub(super) trait Handler {
    fn open(&mut self, element: &Element, tag: &Tag) -> Result<(), String>;

    /// `text` is what stands between the element's last child, or its start, and its end.
    fn close(&mut self, element: &Element, text: &str) -> Result<(), String>;
}

/// Where an element is in its file. Names have no namespace prefix.
pub(super) struct Element<'a> {
    pub name: &'a [u8],
    pub parent: &'a [u8],
    /// The line on which its opening tag ends, from 1.
    pub line: usize,
}

/// An opening tag, with its attributes.
pub(super) struct Tag<'a>(BytesStart<'a>);

impl Tag<'_> {
    pub(super) fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        let value = match self.0.try_get_attribute(name).ok()??.value {
            Cow::Borrowed(bytes) => String::from_utf8_lossy(bytes),
            Cow::Owned(bytes) => String::from_utf8_lossy(&bytes).into_owned().into(),
        };
        let plain = value.contains('&').then(|| unescape(&value).ok().map(Cow::into_owned));
        Some(plain.flatten().map_or(value, Cow::Owned))
    }

    /// An attribute that must be an angle.
    pub(super) fn degrees(&self, name: &str) -> Result<f64, String> {
        degrees(name, &self.attribute(name).unwrap_or_default())
    }
}

/// Reads an angle. "NaN" is how some receivers say that they have no fix, and is passed on.
pub(super) fn degrees(name: &str, text: &str) -> Result<f64, String> {
    let no_fix = || text.trim().eq_ignore_ascii_case("nan").then_some(f64::NAN);
    let refusal = || format!("has {name} {:?}; give a number", excerpt(text));
    table::number(text).or_else(no_fix).ok_or_else(refusal)
}

/// The name of the first element, or nothing if there is none.
pub(super) fn root(text: &str) -> Result<String, TrackError> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                let name = String::from_utf8_lossy(tag.local_name().as_ref()).into_owned();
                // A web page is seldom valid XML, and its mistakes are not the user's trouble.
                let is_page = name.eq_ignore_ascii_case("html");
                return if is_page { Err(TrackError::Foreign) } else { Ok(name) };
            }
            Ok(Event::Eof) | Err(_) => return Ok(String::new()),
            Ok(_) => {}
        }
    }
}

struct Open<'a> {
    tag: Tag<'a>,
    line: usize,
}

impl Open<'_> {
    fn within<'a>(&'a self, ancestors: &'a [Open]) -> Element<'a> {
        let parent = ancestors.last().map_or(&[][..], |open| open.tag.0.local_name().into_inner());
        Element { name: self.tag.0.local_name().into_inner(), parent, line: self.line }
    }
}

/// Gives whether every element was closed, which is not so in a file that was cut off.
pub(super) fn walk(text: &str, handler: &mut impl Handler) -> Result<bool, TrackError> {
    let mut reader = Reader::from_str(text);
    let (mut ancestors, mut content) = (Vec::<Open>::new(), String::new());
    let (mut line, mut counted) = (1, 0);
    loop {
        let event = reader.read_event();
        let reached = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += text.as_bytes()[counted..reached].iter().filter(|byte| **byte == b'\n').count();
        counted = reached;
        let here = |what: String| TrackError::on_line(line, what);
        let event = event.map_err(|error| here(format!("is not valid XML: {error}")))?;
        let closes = matches!(event, Event::End(_) | Event::Empty(_));
        match event {
            Event::Start(_) if ancestors.len() >= DEEPEST => {
                return Err(here(format!("is over {DEEPEST} elements deep; give a simpler file")));
            }
            Event::Start(tag) | Event::Empty(tag) => {
                let open = Open { tag: Tag(tag), line };
                handler.open(&open.within(&ancestors), &open.tag).map_err(here)?;
                ancestors.push(open);
                content.clear();
            }
            Event::Text(words) => content.push_str(&String::from_utf8_lossy(&words)),
            Event::CData(words) => content.push_str(&String::from_utf8_lossy(&words)),
            Event::GeneralRef(name) => {
                let written = String::from_utf8_lossy(&name);
                match (name.resolve_char_ref(), resolve_predefined_entity(&written)) {
                    (Ok(Some(letter)), _) => content.push(letter),
                    (_, Some(letters)) => content.push_str(letters),
                    _ => content.extend(["&", &written, ";"]),
                }
            }
            Event::DocType(words) if has_growing_entities(&String::from_utf8_lossy(&words)) => {
                let what = "declares entities, which may expand without limit or name other files";
                return Err(here(format!("{what}; save it without its DOCTYPE")));
            }
            Event::Eof => return Ok(ancestors.is_empty()),
            _ => {}
        }
        if closes && let Some(open) = ancestors.pop() {
            let closed = handler.close(&open.within(&ancestors), &content);
            closed.map_err(|what| TrackError::on_line(open.line, what))?;
            content.clear();
        }
    }
}

/// An entity that stands for a few plain words is harmless, and stays as it is written.
fn has_growing_entities(doctype: &str) -> bool {
    doctype.split_once("<!ENTITY").is_some_and(|(_, entities)| {
        entities.len() > LONGEST_ENTITIES
            || ["&", "%", "SYSTEM", "PUBLIC"].iter().any(|mark| entities.contains(mark))
    })
}

/// The refusal for a file that ends before its elements do.
pub(super) fn cut_off(text: &str) -> TrackError {
    TrackError::on_line(text.lines().count(), "is cut off; copy the whole file again")
}

/// Walks through a file that must be whole.
pub(super) fn walk_whole(text: &str, handler: &mut impl Handler) -> Result<(), TrackError> {
    if walk(text, handler)? { Ok(()) } else { Err(cut_off(text)) }
}
