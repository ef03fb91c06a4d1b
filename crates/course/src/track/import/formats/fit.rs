//! FIT: the positions of a Garmin activity or course.
//!
//! `fitparser` splits the file into messages. Only the few fields that place a point are decoded,
//! by their numbers in the FIT profile, because decoding every field takes many times as long.

use fitparser::{
    ErrorKind, Value,
    de::{DecodeOption, FitDataMessage, FitObject, FitStreamProcessor},
};
use glam::DVec2;

use crate::track::{
    TrackError,
    import::{
        Format,
        survey::{Fix, Survey, Way},
    },
};

/// The numbers of the messages that are read.
const RECORD: u16 = 20;
const COURSE: u16 = 31;
const FIELD_DESCRIPTION: u16 = 206;
/// The numbers of a record's fields.
const LATITUDE: u8 = 0;
const LONGITUDE: u8 = 1;
const ALTITUDE: u8 = 2;
const ENHANCED_ALTITUDE: u8 = 78;
/// The number of a course's name field.
const NAME: u8 = 5;
/// The number of the field that gives a developer's field its type, and the code for plain bytes.
const BASE_TYPE: u8 = 2;
const BYTES: u8 = 13;
/// The size in bytes of each base type, by its code.
const TYPE_SIZES: [u8; 17] = [1, 1, 1, 2, 2, 4, 4, 1, 4, 8, 1, 2, 4, 1, 8, 8, 8];
/// A field may have no bytes, so the file's size alone does not limit the work.
const MOST_FIELDS: usize = 4_000_000;
const MOST_DESCRIPTIONS: usize = 10_000;

pub(super) fn is_fit(bytes: &[u8]) -> bool {
    matches!(bytes, [12 | 14, _, _, _, _, _, _, _, b'.', b'F', b'I', b'T', ..])
}

pub(super) fn read(bytes: &[u8]) -> Result<Survey, TrackError> {
    let mut bytes = bytes.to_vec();
    let mut rest = bytes.as_mut_slice();
    let mut reader = Reader::default();
    // Several files may be chained, and padding may follow the last.
    while is_fit(rest) {
        rest = reader.read_file(rest)?;
    }
    if reader.way.fixes.is_empty() {
        return Err(TrackError::mistake(
            "is a FIT file that holds no track; give an activity or a course with positions",
        ));
    }
    let mut survey = Survey::new(Format::Fit);
    survey.add(reader.way).map_err(|what| TrackError::mistake(&what))?;
    Ok(survey)
}

#[derive(Default)]
struct Reader {
    way: Way,
    fields: usize,
    descriptions: usize,
}

impl Reader {
    /// Reads from a header to its checksum, and gives the bytes that follow.
    fn read_file<'a>(&mut self, bytes: &'a mut [u8]) -> Result<&'a mut [u8], TrackError> {
        let mut parser = FitStreamProcessor::new();
        let (mut at, mut end) = (0, usize::MAX);
        let mut field_counts = [0; 16];
        self.way.begin_segment();
        loop {
            // A message that runs past the end would make the parser take data for a header.
            if at > end {
                return Err(damaged());
            }
            if at > 0 && at < end && mend_definition(&mut bytes[at..]) {
                parser.add_option(DecodeOption::SkipDataCrcValidation);
            }
            let (rest, object) =
                parser.deserialize_next(&bytes[at..]).map_err(|error| refusal(&error))?;
            let header = bytes[at];
            at = bytes.len() - rest.len();
            match object {
                FitObject::Crc(_) => return Ok(&mut bytes[at..]),
                FitObject::Header(file) => end = at.saturating_add(file.data_size() as usize),
                FitObject::DefinitionMessage(definition) => {
                    let count = definition.field_definitions().len()
                        + definition.developer_field_definitions().len();
                    field_counts[usize::from(definition.local_message_number())] = count;
                    self.fields += count;
                }
                FitObject::DataMessage(message) => {
                    // A header with a compressed time keeps the definition's number higher up.
                    let local = if header & 0x80 == 0 { header & 0xf } else { header >> 5 & 3 };
                    self.fields += field_counts[usize::from(local)];
                    self.take(message, &mut parser)?;
                }
            }
            self.fields += 2;
            if self.fields > MOST_FIELDS || self.descriptions > MOST_DESCRIPTIONS {
                return Err(TrackError::mistake(&format!(
                    "is past the limit of {MOST_FIELDS} fields; give one lap, with fewer points"
                )));
            }
        }
    }

    fn take(
        &mut self,
        mut message: FitDataMessage,
        parser: &mut FitStreamProcessor,
    ) -> Result<(), TrackError> {
        match message.global_message_number() {
            RECORD => self.way.push(fix(&message)).map_err(|what| TrackError::mistake(&what))?,
            COURSE => {
                if let Some(Value::String(name)) = message.fields.get(&NAME) {
                    self.way.tags.set("name", name);
                }
            }
            FIELD_DESCRIPTION => {
                // The parser must know a developer's field to step over it. As plain bytes, the
                // field is safe at any size.
                self.descriptions += 1;
                message.fields.retain(|number, _| *number <= 3);
                message.fields.insert(BASE_TYPE, Value::UInt8(BYTES));
                message.developer_fields.clear();
                parser.decode_message(message).map_err(|error| refusal(&error))?;
            }
            _ => {}
        }
        Ok(())
    }
}

/// Angles are in semicircles, 2³¹ to 180°. Heights are in fifths of a metre from 500 m below the sea.
fn fix(record: &FitDataMessage) -> Fix {
    let number = |field: u8| match record.fields.get(&field)? {
        Value::SInt32(value) => Some(f64::from(*value)),
        Value::UInt32(value) => Some(f64::from(*value)),
        Value::UInt16(value) => Some(f64::from(*value)),
        _ => None,
    };
    let degrees =
        |field: u8| number(field).map_or(f64::NAN, |value| value * 180.0 / 2_147_483_648.0);
    let height = number(ENHANCED_ALTITUDE).or(number(ALTITUDE)).map(|value| value / 5.0 - 500.0);
    let place = DVec2::new(degrees(LONGITUDE), degrees(LATITUDE));
    Fix::new(0, if place.y.abs() <= 90.0 { place } else { DVec2::NAN }, height)
}

/// Some watches define a field whose size does not fit its type. The parser would take it for
/// bytes and print a complaint, so it is made bytes here. Gives whether anything was changed.
fn mend_definition(bytes: &mut [u8]) -> bool {
    let [0x40..=0x7f, _, _, _, _, count, fields @ ..] = bytes else { return false };
    let mut changed = false;
    for [_, size, code] in fields.as_chunks_mut().0.iter_mut().take(usize::from(*count)) {
        if TYPE_SIZES.get(usize::from(*code & 0x1f)).is_some_and(|unit| *size % unit != 0) {
            (*code, changed) = (BYTES, true);
        }
    }
    changed
}

fn refusal(error: &ErrorKind) -> TrackError {
    match error {
        ErrorKind::UnexpectedEof(_) => {
            TrackError::mistake("is a FIT file that is cut off; copy the whole file again")
        }
        _ => damaged(),
    }
}

fn damaged() -> TrackError {
    TrackError::mistake("is a damaged FIT file; copy the whole file again")
}
