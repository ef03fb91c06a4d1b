//! The commands and their flags. Scripts rely on these names.

use std::path::PathBuf;

use bevy::math::UVec2;
use clap::{ArgGroup, Args, Parser, Subcommand};
use course::{District, Forks};
use road::Kind;
use run::Run;
use sim::{Skill, TICKS_PER_SECOND};

use super::{
    course::CourseArgs,
    terms::{RulesArgs, TERMS_FLAGS, TermsArgs, one_of},
};
use crate::{play::Viewpoint, save::Quality};

const MOST_KM: f64 = 5000.0;
const PICTURE_SIDES: std::ops::RangeInclusive<u32> = 16..=8192;
/// The help for `--rules` on the commands whose results scripts rely on.
const KEEPS_RULES_2: &str = "The version of the rules [default: 2, so that a command gives the result that it always gave; any flag that came with rules 3 selects 3]";
/// A command that takes a run or a course needs one of these.
const SUBJECTS: [&str; 7] = ["seed", "daily", "circuit", "track", "region", "event", "run"];

/// An endless night freeway, with exact replays and ghosts. With no command it opens the game,
/// and with only a link, a run or a track's file it opens that.
#[derive(Parser)]
#[command(
    name = "nightlane",
    version,
    after_help = "Runs are saved in your data folder, or under NIGHTLANE_HOME if it is set."
)]
pub struct Cli {
    #[command(subcommand)]
    pub job: Option<Job>,
}

#[derive(Subcommand)]
pub enum Job {
    /// Start driving
    Play(Play),
    /// Open a link to a seed, a track or a run
    Open(Open),
    /// Watch a run
    Replay(Replay),
    /// Draw or change a track
    Edit(Edit),
    /// Drive with no window, by autopilot or from a script, and save the run
    Drive(Drive),
    /// Simulate runs again and check their hashes, trace and result
    Verify(Verify),
    /// List the saved runs, and mark the records
    Runs(List),
    /// List the cars
    Cars(List),
    /// List the night school's events, and the medals that you have won
    School(List),
    /// Print a link to a run or a course
    Link(Link),
    /// Save all runs, tracks and settings in one .zip, which the browser game imports too
    Backup { file: PathBuf },
    /// Add a backup's runs and tracks to the saved ones, and take on its settings
    Restore { file: PathBuf },
    /// Save one frame from the game's renderer
    Shot(Shot),
    /// Save a course's centre line (.csv), map (.png), meshes (.glb) or editable track (.ron)
    Export(Export),
    /// Save a region's heightmap, masks and metadata, for other engines
    Region(Region),
    /// Turn a run into sound (.wav), or into video (.mp4) through your ffmpeg
    Render(Render),
    /// Draw a fixed drive as fast as possible, and print the frame times
    Bench(Bench),
    /// Print a shell's completions
    Completions { shell: clap_complete::Shell },
    /// Save the manual pages in a folder
    Manual {
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
}

#[derive(Args, Default)]
pub struct View {
    /// The window's or picture's size in pixels [default: 1280x720]
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub size: Option<UVec2>,
    /// [default: what suits the adapter]
    #[arg(long)]
    pub quality: Option<Quality>,
}

#[derive(Args)]
#[command(mut_arg("car", |arg| arg.help("`cars` describes them [default: the one in the garage]")))]
#[command(mut_arg("traffic", |arg| arg.help("How busy the freeway is [default: the level in the settings, or a ghost's own]")))]
pub struct Play {
    #[command(flatten)]
    pub course: CourseArgs,
    #[command(flatten)]
    pub terms: TermsArgs,
    /// A run's file or link to race; give it again for more. Alone, it supplies the course and mode
    #[arg(long = "ghost", value_name = "RUN")]
    pub ghosts: Vec<PathBuf>,
    #[command(flatten)]
    pub view: View,
}

#[derive(Args)]
pub struct Open {
    /// A whole address, or only its part from # on
    pub link: String,
    #[command(flatten)]
    pub view: View,
}

#[derive(Args)]
#[command(group = ArgGroup::new("subject").required(true).args(SUBJECTS))]
pub struct Link {
    /// A run's file; the link holds the whole run
    #[arg(conflicts_with_all = TERMS_FLAGS)]
    pub run: Option<PathBuf>,
    #[command(flatten)]
    pub course: CourseArgs,
    #[command(flatten)]
    pub terms: TermsArgs,
    /// The browser game's address [default: the one in the settings; with none, only the part from
    /// # on is printed]
    #[arg(long, value_name = "URL")]
    pub base: Option<String>,
}

#[derive(Args)]
pub struct Replay {
    /// A run's file or link
    pub run: PathBuf,
    #[command(flatten)]
    pub view: View,
}

#[derive(Args)]
#[command(mut_group("course", |group| group.required(true)))]
#[command(mut_arg("rules", |arg| arg.help(KEEPS_RULES_2)))]
#[command(mut_arg("mode", |arg| arg.help("[default: cruise on the freeway or with --km or --seconds, and otherwise trial]")))]
#[command(mut_arg("laps", |arg| arg.help("Stop after so many laps [default: the track's own, or 3]").conflicts_with_all(["km", "seconds"])))]
pub struct Drive {
    #[command(flatten)]
    pub course: CourseArgs,
    #[command(flatten)]
    pub terms: TermsArgs,
    /// Stop at this distance, if no wreck or finish comes first [default: the finish, or else 10
    /// or the script's last row]
    #[arg(long, value_name = "N", value_parser = kilometres, conflicts_with = "seconds")]
    pub km: Option<f64>,
    /// Stop at this time
    #[arg(long, value_name = "N", value_parser = seconds)]
    pub seconds: Option<f64>,
    /// The autopilot's side at each fork, repeated
    #[arg(long, value_name = "LRL", default_value = "LR")]
    pub forks: Forks,
    /// Let a modelled driver drive, in place of the autopilot
    #[arg(long, conflicts_with = "inputs", ignore_case = true, value_parser = one_of(Skill::ALL, Skill::name))]
    pub skill: Option<Skill>,
    /// Drive from rows of seconds,steer,throttle,brake,handbrake, and boost under rules 3
    #[arg(long, value_name = "CSV")]
    pub inputs: Option<PathBuf>,
    /// Save the run here instead of with your other runs
    #[arg(long, value_name = "RUN")]
    pub out: Option<PathBuf>,
    /// Write a row for every tick
    #[arg(long, value_name = "CSV")]
    pub telemetry: Option<PathBuf>,
    /// Write the vehicles near the car, ten times a second
    #[arg(long, value_name = "CSV")]
    pub traffic_log: Option<PathBuf>,
    /// Print the result as a JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Edit {
    /// A track's .ron file, new or old, or a real road to start from
    pub file: Option<PathBuf>,
    /// Which of the laps or roads in that file to take [default: the editor asks]
    #[arg(long, value_name = "N", requires = "file")]
    pub layout: Option<usize>,
    #[command(flatten)]
    pub view: View,
}

#[derive(Args)]
pub struct Verify {
    /// Runs' files or links
    #[arg(required = true, value_name = "RUN")]
    pub runs: Vec<PathBuf>,
    /// Print a JSON object for each run
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct List {
    /// Print a JSON object for each
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
#[command(group = ArgGroup::new("subject").required(true).args(SUBJECTS))]
pub struct Shot {
    #[command(flatten)]
    pub course: CourseArgs,
    #[command(flatten)]
    pub terms: TermsArgs,
    /// Show this run instead of the autopilot
    #[arg(long, value_name = "RUN", conflicts_with_all = TERMS_FLAGS)]
    pub run: Option<PathBuf>,
    /// A distance (12.5km), a time (40s), a kind of road (tunnel) or a district (harbour) [default:
    /// a few seconds in]
    #[arg(long, value_name = "WHERE", value_parser = moment)]
    pub at: Option<Moment>,
    /// The side to take at each fork, repeated
    #[arg(long, value_name = "LRL", default_value = "LR")]
    pub forks: Forks,
    /// A run to show as a ghost
    #[arg(long = "ghost", value_name = "RUN")]
    pub ghosts: Vec<PathBuf>,
    #[command(flatten)]
    pub view: View,
    #[arg(long, default_value = "chase")]
    pub camera: Viewpoint,
    /// Leave out the speed, distance and gaps
    #[arg(long)]
    pub no_hud: bool,
    #[arg(long, value_name = "PNG")]
    pub out: PathBuf,
}

#[derive(Args)]
#[command(mut_group("course", |group| group.required(true)))]
pub struct Export {
    #[command(flatten)]
    pub course: CourseArgs,
    /// How much of the road [default: 10 of the freeway, and otherwise a lap]
    #[arg(long, value_name = "N", value_parser = kilometres)]
    pub km: Option<f64>,
    /// The side to take at each fork, repeated
    #[arg(long, value_name = "LRL", default_value = "LR")]
    pub forks: Forks,
    /// Its extension chooses the format
    #[arg(long, value_name = "FILE")]
    pub out: PathBuf,
}

#[derive(Args)]
pub struct Region {
    /// Any text; it takes the place of a config's own seed
    #[arg(
        long,
        value_name = "TEXT",
        allow_negative_numbers = true,
        required_unless_present = "config"
    )]
    pub seed: Option<String>,
    /// Samples along a side, up to 8129 [default: the config's, or 1009]
    #[arg(long, value_name = "N")]
    pub size: Option<u32>,
    /// Settings as RON, or an earlier export's metadata.json
    #[arg(long, value_name = "RON")]
    pub config: Option<PathBuf>,
    /// An earlier export there is replaced; nothing else is touched
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
}

#[derive(Args)]
pub struct Render {
    pub run: PathBuf,
    /// Its extension chooses the format
    #[arg(long, value_name = "FILE")]
    pub out: PathBuf,
    #[command(flatten)]
    pub view: View,
    /// Frames a second
    #[arg(long, value_name = "N", default_value = "30", value_parser = clap::value_parser!(u32).range(5..=240))]
    pub fps: u32,
    #[arg(long, default_value = "chase")]
    pub camera: Viewpoint,
    /// Leave out the score, speed and distance
    #[arg(long)]
    pub no_hud: bool,
}

#[derive(Args)]
#[command(mut_arg("rules", |arg| arg.help(KEEPS_RULES_2)))]
pub struct Bench {
    #[command(flatten)]
    pub rules: RulesArgs,
    #[command(flatten)]
    pub view: View,
    /// Draw in a window and in real time, as the game does, instead of in fixed steps with no
    /// display
    #[arg(long)]
    pub window: bool,
    /// Let the render scale follow the frame time
    #[arg(long, requires = "window")]
    pub auto_scale: bool,
    /// Drive this far and then into a wreck, instead of 20 s through downtown
    #[arg(long, value_name = "N", value_parser = kilometres)]
    pub km: Option<f64>,
    /// Print the figures as a JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Moment {
    District(District),
    Metres(f64),
    Seconds(f64),
    Kind(Kind),
}

fn up_to(text: &str, most: f64, unit: &str) -> Result<f64, String> {
    let number = text.trim().parse::<f64>().ok().filter(|number| (0.0..=most).contains(number));
    number.ok_or_else(|| format!("give a number of {unit} from 0 to {most}"))
}

fn kilometres(text: &str) -> Result<f64, String> {
    up_to(text, MOST_KM, "kilometres")
}

fn seconds(text: &str) -> Result<f64, String> {
    up_to(text, f64::from(Run::MOST_TICKS / TICKS_PER_SECOND), "seconds")
}

fn moment(text: &str) -> Result<Moment, String> {
    let text = text.trim().to_lowercase();
    if let Some(kind) = Kind::ALL.iter().find(|kind| kind.name() == text) {
        Ok(Moment::Kind(*kind))
    } else if let Some(district) =
        District::ALL.into_iter().find(|district| district.name() == text)
    {
        Ok(Moment::District(district))
    } else if let Some(number) = text.strip_suffix("km") {
        Ok(Moment::Metres(1000.0 * kilometres(number)?))
    } else if let Some(number) =
        text.strip_suffix('s').filter(|number| number.trim().parse::<f64>().is_ok())
    {
        Ok(Moment::Seconds(seconds(number)?))
    } else {
        let kinds: Vec<&str> = Kind::ALL
            .iter()
            .map(|kind| kind.name())
            .chain(District::ALL.map(District::name))
            .collect();
        Err(format!("give a distance like 12.5km, a time like 40s, or one of {}", kinds.join(", ")))
    }
}

fn size(text: &str) -> Result<UVec2, String> {
    let side =
        |text: &str| text.trim().parse::<u32>().ok().filter(|side| PICTURE_SIDES.contains(side));
    let sides =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| side(width).zip(side(height)));
    sides.map(UVec2::from).ok_or_else(|| {
        format!(
            "give a size like 1280x720, each side from {} to {}",
            PICTURE_SIDES.start(),
            PICTURE_SIDES.end()
        )
    })
}
