//! The tracks that come with the game.

use std::sync::LazyLock;

use super::Track;

macro_rules! tracks {
    ($($name:literal),*) => {
        [$(Track::from_ron(include_str!(concat!("../../tracks/", $name, ".ron")))
            .unwrap_or_else(|mistake| panic!("{}.ron {mistake}", $name))),*]
    };
}

/// The tracks that come with the game, with the easiest first.
pub fn built_in() -> &'static [Track] {
    static TRACKS: LazyLock<[Track; 5]> = LazyLock::new(|| {
        tracks!("lantern-park", "dockside", "neon-eight", "rattlesnake", "raven-pass")
    });
    &*TRACKS
}
