//! What a table's column means, by its name and its unit.

/// Words that loggers put before a column's name.
const PREFIXES: [&str; 14] = [
    "gps", "gnss", "position", "pos", "world", "location", "car", "vehicle", "enhanced", "fix",
    "coord", "point", "lap", "geo",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    X,
    Y,
    Z,
    Longitude,
    Latitude,
    /// A letter for the hemisphere: E or W, and N or S.
    EastWest,
    NorthSouth,
    Height,
    Right,
    Left,
    Width,
    /// The distance travelled, which shows what unit x and y are in.
    Distance,
    /// Only the game's own centre lines have this column. In them y is up and z is south.
    UpY,
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    /// Its name as it was written.
    pub name: String,
    pub meaning: Option<Meaning>,
    /// The metres or degrees in its unit, if it states one.
    pub scale: Option<f64>,
    /// Of two columns with one meaning, the one that needs no prefix or conversion is read.
    pub is_plain: bool,
}

impl Column {
    /// Letter case and punctuation do not matter.
    pub(super) fn named(cell: &str) -> Column {
        let lower = cell.to_lowercase();
        let mut words: Vec<&str> =
            lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        words.pop_if(|datum| ["wgs84", "msl"].contains(datum));
        let scale = words.last().and_then(|word| unit(word)).filter(|_| words.len() > 1);
        words.pop_if(|_| scale.is_some());
        let whole = words.concat();
        let mut rest = whole.as_str();
        while meaning(rest).is_none()
            && let Some(shorter) = PREFIXES.iter().find_map(|prefix| rest.strip_prefix(prefix))
        {
            rest = shorter;
        }
        Column {
            name: cell.trim_start_matches(['#', ' ']).to_owned(),
            meaning: meaning(rest),
            scale,
            is_plain: rest == whole && scale.is_none_or(|scale| scale == 1.0),
        }
    }
}

fn meaning(name: &str) -> Option<Meaning> {
    Some(match name {
        "x" | "xm" | "east" | "easting" | "xpos" | "xposition" => Meaning::X,
        "y" | "ym" | "north" | "northing" | "ypos" | "yposition" => Meaning::Y,
        "z" | "zm" | "zpos" | "zposition" => Meaning::Z,
        "lon" | "lng" | "long" | "longitude" | "longitudeew" | "longitudedegrees" => {
            Meaning::Longitude
        }
        "lat" | "latitude" | "latitudens" | "latitudedegrees" => Meaning::Latitude,
        "ew"
        | "londir"
        | "lonref"
        | "lonhem"
        | "longitudedirection"
        | "longituderef"
        | "lonhemisphere"
        | "longitudehemisphere" => Meaning::EastWest,
        "ns" | "latdir" | "latref" | "lathem" | "latitudedirection" | "latituderef"
        | "lathemisphere" | "latitudehemisphere" => Meaning::NorthSouth,
        "height" | "ele" | "elev" | "elevation" | "alt" | "altitude" | "altitudemeters" | "up" => {
            Meaning::Height
        }
        "wtrright" | "wright" | "widthright" | "rightwidth" | "right" => Meaning::Right,
        "wtrleft" | "wleft" | "widthleft" | "leftwidth" | "left" => Meaning::Left,
        "width" | "w" => Meaning::Width,
        "distance" | "dist" | "distancetraveled" | "distancetravelled" => Meaning::Distance,
        "upy" => Meaning::UpY,
        _ => return None,
    })
}

/// The metres or degrees in a unit.
pub(super) fn unit(word: &str) -> Option<f64> {
    Some(match word.trim_matches(['(', ')', '[', ']', ' ']).to_lowercase().as_str() {
        "m" | "metres" | "meters" | "metre" | "meter" | "deg" | "degrees" | "degree" | "°" => 1.0,
        "km" => 1000.0,
        "dm" => 0.1,
        "cm" => 0.01,
        "mm" => 0.001,
        "ft" | "feet" | "foot" => 0.3048,
        "yd" | "yards" => 0.9144,
        "mi" | "miles" => 1609.344,
        "rad" | "radians" => 180.0 / std::f64::consts::PI,
        "arcmin" | "minutes" => 1.0 / 60.0,
        "semicircles" => SEMICIRCLE,
        "e7" => 1e-7,
        _ => return None,
    })
}

/// Degrees in Garmin's unit of angle.
pub(super) const SEMICIRCLE: f64 = 180.0 / 2_147_483_648.0;
