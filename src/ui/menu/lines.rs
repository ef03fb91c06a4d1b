//! Which of a page's items share each line on the screen.

use crate::{
    menus::{Cell, Item, Layout, Page},
    ui::Form,
};

/// A label of at most this many letters fits in half a line.
const SHORT: usize = 17;

impl Form {
    /// A page with more lines than this scrolls.
    pub(super) fn visible_lines(self) -> usize {
        match self {
            Form::Desktop => 11,
            Form::Low => 7,
            Form::Tall => 9,
        }
    }
}

/// Each row is a line, but a phone puts short buttons in pairs so that most pages need no scrolling.
/// The first row is the likeliest choice, and keeps a line to itself.
pub(super) fn lines(page: &Page, form: Form) -> Vec<Vec<Cell>> {
    let pairs = form != Form::Desktop && page.layout != Layout::Table;
    let is_short = |items: &[Item]| matches!(items, [item] if item.is_bare() && item.label.chars().count() <= SHORT);
    let mut lines: Vec<Vec<Cell>> = Vec::new();
    let mut has_room = false;
    for (row, items) in page.rows.iter().enumerate() {
        let cells = (0..items.len()).map(|column| Cell { row, column });
        let may_pair = pairs && row > 0 && is_short(items);
        match lines.last_mut().filter(|_| has_room && may_pair) {
            Some(line) => line.extend(cells),
            None => lines.push(cells.collect()),
        }
        has_room = may_pair && !has_room;
    }
    lines
}
