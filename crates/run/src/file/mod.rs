//! The run file: a magic number, a format version, a length, a body and a checksum.

mod body;
mod format2;
mod stored;

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use course::Course;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use sim::{RULES_VERSION, Terms};

use crate::{Run, Summary, minute::TICKS_PER_MINUTE, trace::Sample};
use body::{Body, NEWEST_FORMAT, format_for};
pub(crate) use stored::StoredDriver;

/// The line ends and the high bit show up a transfer that treated the file as text.
const MAGIC: [u8; 8] = *b"\x89NLRUN\r\n";
const HEADER: usize = MAGIC.len() + 2 + 4;
const CHECKSUM: usize = 4;
/// The most bytes that a body may have. It is more than a day of the most restless driving.
const LARGEST_BODY: u32 = 64 << 20;
/// What is wrong with a file or a link that has a button which its rules lack.
pub(crate) const UNKNOWN_BUTTON: &str = "it uses boost, which its rules do not have";

/// Why a run file cannot be read. Each message is written to follow the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There is no such file.
    #[error("does not exist; check the path")]
    Missing,
    /// The system refused to read it.
    #[error("cannot be read ({0}); give a run file that you may open")]
    Unreadable(io::Error),
    /// It has no bytes.
    #[error("is empty; copy the run again from where it was saved")]
    Empty,
    /// It is some other kind of file.
    #[error("is not a Nightlane run; give a .run file saved by `play` or `drive`")]
    Foreign,
    /// It is shorter than its header says.
    #[error("is cut off; copy the whole file again")]
    CutOff,
    /// It has been altered, and this is what shows it.
    #[error("is damaged ({0}); copy it again from where it was saved")]
    Damaged(&'static str),
    /// Its `"format"` or its `"rules"` have this version, which is newer than this game's.
    #[error("was saved by a newer Nightlane ({0} version {1}); update the game to open it")]
    Newer(&'static str, u16),
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => ReadError::Missing,
            _ => ReadError::Unreadable(error),
        }
    }
}

impl Run {
    /// The contents of its file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let body = postcard::to_allocvec(self).expect("a format holds every run");
        let length = (body.len() as u32).to_le_bytes();
        let format = format_for(self.rules_version).to_le_bytes();
        let mut bytes = [&MAGIC[..], &format, &length, &body].concat();
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        bytes
    }

    /// Opens a run file, and reads it as [`Run::read`] does.
    pub fn load(path: &Path) -> Result<Run, ReadError> {
        Run::read(File::open(path)?)
    }

    /// Reads a run file. It reads only the header until it knows that this is a run, and then no
    /// more than the declared length. It does not [`verify`](crate::verify) the run.
    pub fn read(source: impl Read) -> Result<Run, ReadError> {
        let run = Run::parse(source)?;
        run.check_minutes().map(|()| run).map_err(ReadError::Damaged)
    }

    fn parse(mut source: impl Read) -> Result<Run, ReadError> {
        let mut bytes = Vec::new();
        source.by_ref().take(HEADER as u64).read_to_end(&mut bytes)?;
        let length = HEADER + body_length(&bytes)? + CHECKSUM;
        source.take((length + 1 - HEADER) as u64).read_to_end(&mut bytes)?;
        if bytes.len() < length {
            return Err(ReadError::CutOff);
        }
        let (content, checksum) = bytes.split_at(length - CHECKSUM);
        if checksum != crc32fast::hash(content).to_le_bytes() {
            return Err(ReadError::Damaged("its checksum does not match"));
        }

        let body = &content[HEADER..];
        // The rules' version comes first, because newer rules may hold what this cannot parse.
        if let Ok(rules) = postcard::from_bytes::<u16>(body)
            && rules > RULES_VERSION
        {
            return Err(ReadError::Newer("rules", rules));
        }
        let mut reader = postcard::Deserializer::from_bytes(body);
        let (Ok(body), Ok([])) = (Body::read(&mut reader), reader.finalize()) else {
            return Err(ReadError::Damaged("its contents do not parse"));
        };
        let run = body.into_run().map_err(ReadError::Damaged)?;
        if !content[MAGIC.len()..].starts_with(&format_for(run.rules_version).to_le_bytes()) {
            return Err(ReadError::Damaged("its format does not suit its rules"));
        }
        run.check().map(|()| run).map_err(ReadError::Damaged)
    }

    /// Checks what the rest of the crate takes for granted, and a checksum cannot show.
    fn check(&self) -> Result<(), &'static str> {
        let ticks = self.outcome.ticks;
        if ticks > Run::MOST_TICKS
            || self.minutes.len() != ticks.div_ceil(TICKS_PER_MINUTE) as usize
        {
            return Err("its length does not match its commands");
        }
        self.driver.check(self.setup.rules)?;
        if !self.outcome.metres.is_finite() || self.rules_version == 0 {
            return Err("it holds an impossible number");
        }
        if self.setup.terms.magnetism_percent > Terms::MOST_MAGNETISM {
            return Err("its magnetism is beyond the strongest");
        }
        if self.setup != self.setup.clone().with_terms(self.setup.terms) {
            return Err("its mode does not suit its course or its rules");
        }
        Ok(())
    }

    fn check_minutes(&self) -> Result<(), &'static str> {
        let (ticks, mut last_s) = (self.outcome.ticks, 0.0);
        let mut follows = |sample: &Sample| {
            let stride = sample.s() - std::mem::replace(&mut last_s, sample.s());
            let driven = stride.abs() < Sample::LONGEST_STRIDE;
            if self.setup.course.is_endless() {
                driven && sample.s() >= Course::BEGINNING
            } else {
                driven || sample.parked()
            }
        };
        let mut possible = follows(&self.start);
        for (packed, first_tick) in
            self.minutes.iter().zip((0..).step_by(TICKS_PER_MINUTE as usize))
        {
            let expected = (ticks - first_tick).min(TICKS_PER_MINUTE) as usize;
            let minute = packed.unpack().filter(|minute| minute.commands.len() == expected);
            let minute = minute.ok_or("its commands do not unpack")?;
            if minute.commands.iter().any(|command| command.under(self.setup.rules) != *command) {
                return Err(UNKNOWN_BUTTON);
            }
            possible &= minute.trace.iter().all(&mut follows);
        }
        if possible { Ok(()) } else { Err("its trace leaps along the road") }
    }
}

/// A run is serialised as its file's body.
impl Serialize for Run {
    fn serialize<S: Serializer>(&self, sink: S) -> Result<S::Ok, S::Error> {
        let body = Body::of(self);
        body.ok_or_else(|| ser::Error::custom("no file format holds this run"))?.serialize(sink)
    }
}

/// The contents are checked as a file's are.
impl<'de> Deserialize<'de> for Run {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let run = Body::read(source)?.into_run().map_err(de::Error::custom)?;
        run.check().and_then(|()| run.check_minutes()).map_err(de::Error::custom)?;
        Ok(run)
    }
}

impl Summary {
    /// Opens a run file, and reads it as [`Summary::read`] does.
    pub fn load(path: &Path) -> Result<Summary, ReadError> {
        Summary::read(File::open(path)?)
    }

    /// Reads a run file and checks its checksum, but leaves its commands packed. That is quick
    /// enough to list a folder of runs.
    pub fn read(source: impl Read) -> Result<Summary, ReadError> {
        Run::parse(source).map(|run| run.summary())
    }
}

fn body_length(header: &[u8]) -> Result<usize, ReadError> {
    if header.is_empty() {
        return Err(ReadError::Empty);
    }
    if !MAGIC.starts_with(&header[..header.len().min(MAGIC.len())]) {
        return Err(ReadError::Foreign);
    }
    let Some(&[v0, v1, l0, l1, l2, l3]) = header.get(MAGIC.len()..) else {
        return Err(ReadError::CutOff);
    };
    match (u16::from_le_bytes([v0, v1]), u32::from_le_bytes([l0, l1, l2, l3])) {
        (version, _) if version > NEWEST_FORMAT => Err(ReadError::Newer("format", version)),
        (0, _) => Err(ReadError::Damaged("it has no format version")),
        (_, length) if length > LARGEST_BODY => {
            Err(ReadError::Damaged("it claims to be over 64 MiB"))
        }
        (_, length) => Ok(length as usize),
    }
}
