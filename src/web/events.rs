//! What the page tells the game. It may do so in the middle of a frame, so each event waits for the
//! start of the next.

use std::cell::RefCell;

use bevy::prelude::*;
use wasm_bindgen::prelude::*;

use crate::{
    menus::{self, Edit, Press},
    notice::Notice,
    platform::{File, FileOpened},
    play::Stage,
};

type Event = Box<dyn FnOnce(&mut World)>;

thread_local! {
    static WAITING: RefCell<Vec<Event>> = RefCell::default();
}

pub fn plugin(app: &mut App) {
    app.add_systems(Update, deliver.before(Stage::Respond));
}

fn deliver(world: &mut World) {
    for event in WAITING.take() {
        event(world);
    }
}

fn queue(event: impl FnOnce(&mut World) + 'static) {
    WAITING.with_borrow_mut(|waiting| waiting.push(Box::new(event)));
}

fn send(message: impl Message) {
    queue(|world| _ = world.write_message(message));
}

fn press(code: KeyCode) {
    send(Press::Key { code, text: String::new(), repeat: false, command: false, shift: false });
}

/// The player has picked a file, or dropped one on the page.
#[wasm_bindgen(js_name = fileOpened)]
pub fn file_opened(name: String, bytes: Vec<u8>) {
    send(FileOpened(Ok(File::given(name, bytes))));
}

#[wasm_bindgen]
pub fn pasted(text: String) {
    queue(|world| menus::paste::take_pasted(world, text));
}

/// The page's address has changed after its `#`.
#[wasm_bindgen(js_name = linkOpened)]
pub fn link_opened(fragment: String) {
    if !fragment.trim_start_matches('#').is_empty() {
        queue(move |world| menus::open_link(world, &fragment));
    }
}

/// The page's own text field, which lies over the game's, now holds this text.
#[wasm_bindgen(js_name = fieldEdited)]
pub fn field_edited(text: String) {
    send(Press::Edit(Edit::Replace(text)));
}

#[wasm_bindgen(js_name = fieldEntered)]
pub fn field_entered() {
    press(KeyCode::Enter);
}

#[wasm_bindgen(js_name = fieldCancelled)]
pub fn field_cancelled() {
    press(KeyCode::Escape);
}

/// Has the game download one file of everything that is saved.
#[wasm_bindgen(js_name = backupWanted)]
pub fn backup_wanted() {
    queue(menus::backups::export_everything);
}

/// Shows a line of the page's among the game's own notices.
#[wasm_bindgen]
pub fn notice(text: String) {
    send(Notice::new(text));
}
