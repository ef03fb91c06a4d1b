//! The flags that choose a run's rules, mode, traffic and car.

use std::str::FromStr;

use clap::{
    Args, ValueEnum,
    builder::{PossibleValuesParser, TypedValueParser},
};
use course::Rules;
use sim::{CarModel, Mode, SchoolEvent, Setup, TrafficLevel, UnknownName};

use super::course::{check_laps, parse_laps};
use crate::{failure::Failure, format};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ModeArg {
    /// For score, until the car is wrecked
    Endless,
    /// For time, over 10 km
    Sprint,
    /// No wreck, no score and no finish
    Cruise,
    /// For time, on a circuit, a track or a tour
    Trial,
    /// For score, against a clock, through three forks
    Dawn,
}

impl From<ModeArg> for Mode {
    fn from(mode: ModeArg) -> Mode {
        match mode {
            ModeArg::Endless => Mode::Endless,
            ModeArg::Sprint => Mode::Sprint,
            ModeArg::Cruise => Mode::Cruise,
            ModeArg::Trial => Mode::Trial,
            ModeArg::Dawn => Mode::Dawn,
        }
    }
}

#[derive(Args)]
#[group(skip)]
pub struct RulesArgs {
    /// The version of the rules; 2 is Classic [default: the newest, or a ghost's own]
    #[arg(long, value_name = "2|3", value_parser = parse_rules)]
    pub rules: Option<Rules>,
    /// How busy the freeway is [default: normal]
    #[arg(long, value_name = "LEVEL", ignore_case = true, value_parser = one_of(TrafficLevel::ALL, TrafficLevel::name))]
    pub traffic: Option<TrafficLevel>,
}

#[derive(Args)]
#[group(skip)]
pub struct TermsArgs {
    /// An event of the night school, which has its own course and terms; `school` lists them
    #[arg(long, group = "course", value_name = "N", value_parser = parse_event, conflicts_with_all = ["mode", "laps", "no_traffic", "traffic", "car"])]
    pub event: Option<&'static SchoolEvent>,
    /// [default: endless on the freeway, and otherwise trial]
    #[arg(long)]
    pub mode: Option<ModeArg>,
    /// Of a time trial [default: the track's own, or 3]
    #[arg(long, value_name = "N", value_parser = parse_laps)]
    pub laps: Option<u8>,
    /// Leave out vehicles and hazards; such a run sets no record
    #[arg(long, conflicts_with = "traffic")]
    pub no_traffic: bool,
    /// `cars` describes them [default: vesper]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = one_of(CarModel::ALL, CarModel::name))]
    pub car: Option<CarModel>,
    #[command(flatten)]
    pub rules: RulesArgs,
}

/// The ids of all the flags in [`TermsArgs`].
pub const TERMS_FLAGS: [&str; 7] =
    ["event", "mode", "laps", "no_traffic", "car", "rules", "traffic"];

impl RulesArgs {
    /// Gives the rules that were asked for, by their number or by a flag that rules 2 lack.
    /// `newer_flag` is such a flag from among the command's others.
    pub fn asked_for(&self, newer_flag: Option<&str>) -> Result<Option<Rules>, Failure> {
        match (self.rules, newer_flag.or(self.traffic.map(|_| "--traffic"))) {
            (Some(Rules::V2), Some(flag)) => Err(Failure::new(format_args!(
                "rules 2 have no {flag}; leave it out, or give --rules 3"
            ))),
            (rules, flag) => Ok(rules.or(flag.map(|_| Rules::V3))),
        }
    }
}

impl TermsArgs {
    /// Gives the first of these flags that rules 2 lack.
    pub fn newer_flag(&self) -> Option<&'static str> {
        (self.event.map(|_| "--event"))
            .or(self.car.map(|_| "--car"))
            .or(self.mode.filter(|mode| *mode == ModeArg::Dawn).map(|_| "--mode dawn"))
    }

    /// Changes the setup that a command would use with none of these flags.
    pub fn apply(&self, usual: Setup) -> Result<Setup, Failure> {
        let rules = self.rules.asked_for(self.newer_flag())?.unwrap_or(usual.rules);
        if let Some(event) = self.event {
            return Ok(event.setup());
        }
        check_laps(&usual.course, self.laps)?;
        let dawn = self.mode.filter(|mode| *mode == ModeArg::Dawn).map(|_| "--mode dawn");
        if let Some(flag) = dawn.or(self.rules.traffic.map(|_| "--traffic"))
            && !usual.course.is_endless()
        {
            return Err(Failure::new(format_args!(
                "{flag} is only for the freeway, and not for {}; leave it out, or give --seed",
                format::course(&usual.course)
            )));
        }
        let terms = usual.terms;
        let has_traffic = (terms.traffic || self.rules.traffic.is_some()) && !self.no_traffic;
        let terms = terms
            .with_mode(self.mode.map_or(terms.mode, Mode::from))
            .with_laps(self.laps.unwrap_or(terms.laps))
            .with_traffic(has_traffic)
            .with_level(self.rules.traffic.unwrap_or(terms.level))
            .with_car(self.car.unwrap_or(terms.car));
        Ok(usual.with_rules(rules).with_terms(terms))
    }
}

/// Takes one of some named choices. The help, the completions and a refusal all list them.
pub fn one_of<T>(choices: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = UnknownName> + Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(choices.iter().copied().map(name)).try_map(|name| name.parse())
}

fn parse_rules(text: &str) -> Result<Rules, String> {
    let rules = text.trim().parse::<u16>().ok().and_then(|number| number.try_into().ok());
    let known: Vec<String> = Rules::ALL.iter().map(|rules| rules.number().to_string()).collect();
    rules.ok_or_else(|| format!("give {}", known.join(" or ")))
}

fn parse_event(text: &str) -> Result<&'static SchoolEvent, String> {
    let event = text.trim().parse().ok().and_then(SchoolEvent::numbered);
    event.ok_or_else(|| format!("give an event's number, from 1 to {}", SchoolEvent::all().len()))
}
