//! A setup as a list of keys and values, which every kind of link uses.
//!
//! A new term is a new key. It must be left out when it has the value that older rules imply, so
//! that older games go on opening the links that they can.

use std::{fmt::Display, ops::RangeInclusive};

use course::{
    CourseId, Rules, SeedText,
    track::{Design, Recipe, Track},
};
use sim::{CarModel, Mode, SchoolEvent, Setup, Terms, TrafficLevel};

use super::LinkError;

pub(super) const KEYS: [&str; 11] = [
    "seed",
    "circuit",
    "tour",
    "event",
    "recipe",
    "mode",
    "laps",
    "traffic",
    "car",
    "magnetism",
    "rules",
];
const MODES: [(&str, Mode); 6] = [
    ("endless", Mode::Endless),
    ("sprint", Mode::Sprint),
    ("cruise", Mode::Cruise),
    ("trial", Mode::Trial),
    ("dawn", Mode::Dawn),
    ("school", Mode::School),
];
/// An event of the school fixes all but these.
const EVENT_KEYS: [&str; 4] = ["event", "mode", "magnetism", "rules"];
const USUAL_MAGNETISM: u8 = 100;

#[derive(Debug, Default, serde::Serialize, serde::Deserialize)]
pub(super) struct Fields(pub Vec<(String, String)>);

impl Fields {
    /// All of a setup but its magnetism, and but its course if that is a track.
    pub(super) fn of_course(setup: &Setup) -> Fields {
        let mut fields = match setup.terms.school_event() {
            Some(event) => Fields(vec![("event".to_owned(), event.number.to_string())]),
            None => Fields::of_road_and_terms(setup),
        };
        fields.add("rules", setup.rules.number());
        fields
    }

    fn of_road_and_terms(setup: &Setup) -> Fields {
        let (mut fields, terms) = (Fields::default(), setup.terms);
        match &setup.course {
            CourseId::Freeway(seed) => fields.add("seed", seed),
            CourseId::Region(seed) => fields.add("tour", seed),
            CourseId::Circuit(seed, recipe) => {
                fields.add("circuit", seed);
                if *recipe != Recipe::default() {
                    fields.add("recipe", <[u8; 5]>::from(*recipe).map(|n| n.to_string()).join("-"));
                }
            }
            CourseId::Track(_) => {}
            other => unreachable!("links have no key for {other}"),
        }
        let mode = MODES.iter().find(|(_, mode)| *mode == terms.mode);
        fields.add("mode", mode.expect("links have a name for every mode").0);
        if terms.mode == Mode::Trial && terms.laps > 0 && setup.course.laps().is_some() {
            fields.add("laps", terms.laps);
        }
        if setup.course.is_endless() && !terms.traffic {
            fields.add("traffic", "off");
        } else if terms.level != TrafficLevel::default() {
            fields.add("traffic", terms.level);
        }
        if terms.car != CarModel::default() {
            fields.add("car", terms.car);
        }
        fields
    }

    /// A run's commands give its result only with its own magnetism.
    pub(super) fn of_run(setup: &Setup) -> Fields {
        let mut fields = Fields::of_course(setup);
        if setup.terms.magnetism_percent != USUAL_MAGNETISM {
            fields.add("magnetism", setup.terms.magnetism_percent);
        }
        fields
    }

    /// Refuses rules and keys that this game does not have. This comes before all other reading,
    /// because a newer link may hold what this game cannot parse.
    pub(super) fn rules(&self) -> Result<Rules, LinkError> {
        let rules = match self.get("rules").map(str::parse::<u16>) {
            None => Some(Rules::NEWEST),
            Some(Ok(number)) if number > Rules::NEWEST.number() => {
                return Err(LinkError::Newer(format!("rules version {number}")));
            }
            Some(number) => number.ok().and_then(|number| Rules::try_from(number).ok()),
        };
        for (index, (key, _)) in self.0.iter().enumerate() {
            if !KEYS.contains(&key.as_str()) {
                return Err(LinkError::unknown("field", key));
            } else if self.0[..index].iter().any(|(earlier, _)| earlier == key) {
                return Err(LinkError::Mistake(format!("gives \"{key}\" twice; give it once")));
            }
        }
        let newest = Rules::NEWEST.number();
        rules.ok_or_else(|| wrong("rules", &format!("a released version, such as {newest}")))
    }

    pub(super) fn setup(&self, track: Option<Track>) -> Result<Setup, LinkError> {
        let rules = self.rules()?;
        let magnetism = self.number("magnetism", 0..=Terms::MOST_MAGNETISM)?;
        let setup = if self.get("event").is_some() || self.mode()? == Mode::School {
            self.event(track.is_some())?.setup()
        } else {
            let course = self.course(track)?;
            let terms = self.terms(&course)?;
            Setup::new(course, terms)
        };
        if setup.rules > rules {
            let (needed, given) = (setup.rules.number(), rules.number());
            return Err(LinkError::Mistake(format!(
                "asks for a mode, a car or traffic that rules {given} do not have; give rules={needed}"
            )));
        }
        let terms = setup.terms.with_magnetism(magnetism.unwrap_or(USUAL_MAGNETISM));
        Ok(setup.with_rules(rules).with_terms(terms))
    }

    fn event(&self, has_track: bool) -> Result<&'static SchoolEvent, LinkError> {
        let last = SchoolEvent::all().len() as u8;
        let event = self.number("event", 1..=last)?.and_then(SchoolEvent::numbered);
        let event = event.ok_or_else(|| {
            LinkError::Mistake(format!("names no event of the school; give event=1 to {last}"))
        })?;
        let has_other_mode = self.get("mode").is_some() && self.mode()? != Mode::School;
        let has_other_keys = self.0.iter().any(|(key, _)| !EVENT_KEYS.contains(&key.as_str()));
        if has_track || has_other_mode || has_other_keys {
            let why =
                "gives a course or terms beside an event, which has its own; give the event alone";
            return Err(LinkError::Mistake(why.to_owned()));
        }
        Ok(event)
    }

    fn terms(&self, course: &CourseId) -> Result<Terms, LinkError> {
        let (mode, laps) = (self.mode()?, self.number("laps", 1..=Design::MOST_LAPS)?);
        if mode == Mode::Dawn && !course.is_endless() {
            return Err(wrong("mode", "dawn only if the course is the freeway"));
        }
        let car = self.get("car").map(str::parse).transpose().map_err(refusal)?;
        let terms =
            Terms::from(mode).with_laps(laps.unwrap_or(0)).with_car(car.unwrap_or_default());
        if laps.is_some_and(|laps| laps != Setup::new(course.clone(), terms).terms.laps) {
            return Err(wrong("laps", "them only for a time trial on a closed course"));
        }
        match self.get("traffic").map(str::to_ascii_lowercase).as_deref() {
            None => Ok(terms),
            Some("off") => Ok(terms.with_traffic(false)),
            Some(_) if !course.is_endless() => {
                Err(wrong("traffic", "off, because only the freeway has any"))
            }
            Some("on") => Ok(terms),
            Some(level) => {
                let refuse = |why| refusal(format_args!("{why}, off"));
                level.parse().map(|level| terms.with_level(level)).map_err(refuse)
            }
        }
    }

    fn course(&self, track: Option<Track>) -> Result<CourseId, LinkError> {
        let mut courses: Vec<CourseId> = track.map(CourseId::Track).into_iter().collect();
        courses.extend(self.seed("seed")?.map(CourseId::Freeway));
        courses.extend(self.seed("tour")?.map(CourseId::Region));
        if let Some(seed) = self.seed("circuit")? {
            courses.push(CourseId::Circuit(seed, self.recipe()?));
        } else if self.get("recipe").is_some() {
            return Err(wrong("recipe", "one only for a circuit"));
        }
        let [course] = <[CourseId; 1]>::try_from(courses).map_err(|courses| {
            let count = if courses.is_empty() { "no" } else { "more than one" };
            LinkError::Mistake(format!("names {count} course; give one of seed, circuit and tour"))
        })?;
        Ok(course)
    }

    fn seed(&self, key: &str) -> Result<Option<SeedText>, LinkError> {
        self.get(key).map(|text| text.parse().map_err(refusal)).transpose()
    }

    fn recipe(&self) -> Result<Recipe, LinkError> {
        let Some(text) = self.get("recipe") else { return Ok(Recipe::default()) };
        let numbers: Option<Vec<u8>> = text.split('-').map(|part| part.parse().ok()).collect();
        let numbers = numbers.and_then(|numbers| <[u8; 5]>::try_from(numbers).ok());
        let numbers =
            numbers.ok_or_else(|| wrong("recipe", "five numbers, as in 8-12-100-30-15"))?;
        Recipe::try_from(numbers).map_err(|why| LinkError::Mistake(why.to_string()))
    }

    fn mode(&self) -> Result<Mode, LinkError> {
        let Some(given) = self.get("mode").map(str::to_ascii_lowercase) else {
            return Ok(Mode::Endless);
        };
        match MODES.iter().find(|(name, _)| name.starts_with(&given)) {
            Some((name, mode)) if *name == given => Ok(*mode),
            Some(_) => Err(LinkError::CutOff),
            None => Err(LinkError::unknown("mode", &given)),
        }
    }

    fn number(&self, key: &str, range: RangeInclusive<u8>) -> Result<Option<u8>, LinkError> {
        let refuse = || wrong(key, &format!("a number from {} to {}", range.start(), range.end()));
        let parse = |text: &str| text.parse().ok().filter(|number| range.contains(number));
        self.get(key).map(|text| parse(text).ok_or_else(refuse)).transpose()
    }

    fn get(&self, wanted: &str) -> Option<&str> {
        self.0.iter().find(|(key, _)| key == wanted).map(|(_, value)| value.as_str())
    }

    fn add(&mut self, key: &str, value: impl ToString) {
        self.0.push((key.to_owned(), value.to_string()));
    }
}

fn wrong(key: &str, cure: &str) -> LinkError {
    LinkError::Mistake(format!("has a wrong value for \"{key}\"; give {cure}"))
}

fn refusal(why: impl Display) -> LinkError {
    LinkError::Mistake(format!("cannot be opened, because {why}"))
}
