//! The game on a web page. The page calls what is exported here, and is itself in `assets/web`.

mod events;
mod status;
mod text_field;

use bevy::prelude::*;
use run::{Report, Run};
use wasm_bindgen::prelude::*;

use crate::{
    app, menus,
    platform::{
        Storage,
        browser::{Page, page},
    },
};

const CANVAS: &str = "#game";

/// Starts the game on the page's canvas. It opens the link in the page's address, if there is one.
#[wasm_bindgen]
pub async fn start(page: Page) {
    let fragment = page.fragment();
    page.install();
    let mut app = App::new();
    app.add_plugins(app::engine_with_window(None, Some(CANVAS)));
    report_panics();
    app::add_game(&mut app, Storage);
    app.add_plugins((events::plugin, status::plugin, text_field::plugin));
    app::open_with(&mut app, move |world| match fragment.trim_start_matches('#') {
        "" => menus::show_title(world),
        _ => menus::open_link(world, &fragment),
    });
    app.run();
}

/// Gives the line that `nightlane verify --json` prints for a run's file.
#[wasm_bindgen]
pub fn verify(bytes: &[u8]) -> String {
    let report = match Run::read(bytes) {
        Ok(run) => {
            let report = Report::new("", Some(&run.summary()));
            run::verify(&run).err().into_iter().fold(report, Report::with_error)
        }
        Err(error) => Report::new("", None).with_error(error),
    };
    report.to_json()
}

/// Bevy's own hook, which comes first, puts the details in the browser's console.
fn report_panics() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        usual(panic);
        page().fail("The game has stopped on a fault of its own. What you saved is safe.");
    }));
}
