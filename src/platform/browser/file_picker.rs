//! The browser's file dialog. What is picked there, or dropped on the page, arrives as an event.

use bevy::prelude::Resource;

use super::page;

#[derive(Resource, Default)]
pub struct FilePicker;

impl FilePicker {
    /// A page cannot give the dialog a title.
    pub fn open(&mut self, _title: &str) {
        page().pick_file();
    }
}
