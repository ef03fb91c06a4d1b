//! A setup as a list of keys and values, which every kind of link uses.
//!
//! A new term is a new key. It must be left out when it has the value that older rules imply, so
//! that older games go on opening the links that they can.

use std::ops::RangeInclusive;

use course::{
    CourseId, Rules, SeedText,
    track::{Design, Recipe, Track},
};
use sim::{Mode, Setup, Terms};

use super::LinkError;

pub(super) const KEYS: [&str; 9] =
    ["seed", "circuit", "tour", "recipe", "mode", "laps", "traffic", "magnetism", "rules"];
const MODES: [(&str, Mode); 4] = [
    ("endless", Mode::Endless),
    ("sprint", Mode::Sprint),
    ("cruise", Mode::Cruise),
    ("trial", Mode::Trial),
];
const USUAL_MAGNETISM: u8 = 100;

#[derive(Debug, Default, serde::Serialize, serde::Deserialize)]
pub(super) struct Fields(pub Vec<(String, String)>);

impl Fields {
    /// All of a setup but its magnetism, and but its course if that is a track.
    pub(super) fn of_course(setup: &Setup) -> Fields {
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
        }
        fields.add("rules", setup.rules.number());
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
        let (rules, course) = (self.rules()?, self.course(track)?);
        let traffic = match self.get("traffic").map(str::to_ascii_lowercase).as_deref() {
            None => true,
            Some("off") => false,
            Some("on") if course.is_endless() => true,
            Some(_) => return Err(wrong("traffic", "off, or on if the course is the freeway")),
        };
        let laps = self.number("laps", 1..=Design::MOST_LAPS)?;
        let magnetism = self.number("magnetism", 0..=Terms::MOST_MAGNETISM)?;
        let terms = Terms::from(self.mode()?)
            .with_traffic(traffic)
            .with_laps(laps.unwrap_or(0))
            .with_magnetism(magnetism.unwrap_or(USUAL_MAGNETISM));
        let setup = Setup::new(course, terms).with_rules(rules);
        if laps.is_some_and(|laps| laps != setup.terms.laps) {
            return Err(wrong("laps", "them only for a time trial on a closed course"));
        }
        Ok(setup)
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
        let refuse = |why| LinkError::Mistake(format!("cannot be opened, because {why}"));
        self.get(key).map(|text| text.parse().map_err(refuse)).transpose()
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
