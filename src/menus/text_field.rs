//! One line of text that is being typed, in a menu or in the editor.

use bevy::prelude::*;

use super::Press;
use crate::{notice::Notice, platform::Clipboard};

/// The node that shows a field has a copy of it as a component.
#[derive(Component, Clone, Default, PartialEq)]
pub struct TextField {
    pub text: String,
    /// While this is true the text is only a suggestion, which the first edit replaces.
    pub is_selected: bool,
    pub most_letters: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Type(String),
    Erase,
    /// This text takes the place of all that was there. A phone's keyboard edits in this way.
    Replace(String),
    Paste(String),
    Copy,
}

impl Edit {
    /// Gives what a press does to a text field, if anything.
    pub fn of(press: &Press) -> Option<Edit> {
        match press {
            Press::Edit(edit) => Some(edit.clone()),
            Press::Key { code: KeyCode::Backspace, .. } => Some(Edit::Erase),
            Press::Key { code: KeyCode::KeyC, command: true, .. } => Some(Edit::Copy),
            Press::Key { text, command: false, .. } if text.chars().any(|it| !it.is_control()) => {
                Some(Edit::Type(text.clone()))
            }
            _ => None,
        }
    }
}

impl TextField {
    pub fn suggesting(text: &str, most_letters: usize) -> TextField {
        TextField { text: text.to_owned(), is_selected: true, most_letters }
    }

    /// Makes an edit, and gives anything that the player should be told about it.
    pub fn apply(&mut self, edit: Edit, clipboard: &mut Clipboard) -> Option<Notice> {
        match edit {
            Edit::Type(text) => self.append(&text),
            Edit::Erase => {
                self.append("");
                self.text.pop();
            }
            Edit::Replace(text) => {
                self.text.clear();
                self.append(&text);
            }
            Edit::Paste(text) => return self.paste(&text),
            Edit::Copy => return copy(clipboard, &self.text),
        }
        None
    }

    fn paste(&mut self, text: &str) -> Option<Notice> {
        let text = text.trim();
        self.append(text.lines().next().unwrap_or_default());
        let limit = self.most_letters;
        (!self.text.ends_with(text)).then(|| {
            Notice::warning(format!(
                "Only one line of {limit} characters fits, so some was left out."
            ))
        })
    }

    fn append(&mut self, text: &str) {
        if std::mem::take(&mut self.is_selected) {
            self.text.clear();
        }
        let room = self.most_letters.saturating_sub(self.text.chars().count());
        self.text.extend(text.chars().filter(|letter| !letter.is_control()).take(room));
    }
}

/// Copies text, and gives the notice that says whether that worked. A page says so itself.
pub(super) fn copy(clipboard: &mut Clipboard, text: &str) -> Option<Notice> {
    Some(match clipboard.copy(text)? {
        Ok(()) => Notice::new("Copied"),
        Err(failure) => Notice::new(failure.to_string()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_paste_replaces_the_suggestion_and_says_when_it_does_not_fit() {
        for (pasted, kept, is_told) in [
            (" zürich\n", "zürich", false),
            ("one\ntwo", "one", true),
            ("éééééééé", "éééééé", true),
        ] {
            let mut field = TextField::suggesting("old", 6);
            assert_eq!((field.paste(pasted).is_some(), field.text.as_str()), (is_told, kept));
        }
    }
}
