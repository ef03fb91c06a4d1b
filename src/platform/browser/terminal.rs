//! A page has no terminal. Whatever a player needs to know is also shown as a notice.

use std::fmt::Display;

use crate::failure::Failure;

pub fn say(_: impl Display) {}

pub fn note(_: impl Display) {}

pub fn complain(_: &Failure) {}
