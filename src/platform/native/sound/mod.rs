//! Sound on a desktop. A thread of its own plays each frame's mix on whichever device there is.

mod jukebox;
mod player;
mod speakers;
mod thread;

pub type SoundOutput = thread::SoundThread<player::Player>;
