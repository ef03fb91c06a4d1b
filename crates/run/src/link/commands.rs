//! Packs a run's commands, by coding only the changes that could not be predicted. This packing is
//! part of link format 1, so it is frozen.

use content::steps::Budget;
use sim::Command;

use super::{
    changes::{Beat, Changes, Posture},
    coder::{Coder, Numbers, Odds, Reader, Writer},
    wheel::Wheel,
};

/// A step packs this many commands.
const COMMANDS_PER_STEP: usize = 20_000;

/// Gives `None` as soon as the commands take more than `most_bytes`.
pub(super) async fn pack(commands: &[Command], most_bytes: usize) -> Option<Vec<u8>> {
    let steering: Vec<i8> = commands.iter().map(|it| it.to_bytes()[0].cast_signed()).collect();
    let (mut controls, mut writer) = (Controls::NEW, Writer::new());
    let mut budget = Budget::new(COMMANDS_PER_STEP);
    for (tick, command) in commands.iter().enumerate() {
        let [_, others @ ..] = command.to_bytes();
        controls.code(&mut writer, &steering[tick..], others);
        if writer.len() > most_bytes {
            return None;
        }
        budget.spend(1).await;
    }
    Some(writer.finish())
}

pub(super) struct Unpacker<'a> {
    controls: Box<Controls>,
    reader: Reader<'a>,
}

impl<'a> Unpacker<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Unpacker<'a> {
        Unpacker { controls: Box::new(Controls::NEW), reader: Reader::new(bytes) }
    }

    /// Gives `None` for a command that no input could have made.
    pub(super) fn next_command(&mut self) -> Option<Command> {
        Command::from_bytes(self.controls.code(&mut self.reader, &[], [0; 3]))
    }
}

struct Controls {
    beat: Beat,
    wheel: Wheel,
    /// The throttle, the brake and the buttons. The last is a whole byte, so it has room for more.
    others: [Control; 3],
}

impl Controls {
    const NEW: Controls = Controls {
        beat: Beat::Odd,
        wheel: Wheel::NEW,
        others: [Control::new(63), Control::new(63), Control::new(1)],
    };

    fn code(&mut self, coder: &mut impl Coder, steering: &[i8], others: [u8; 3]) -> [u8; 4] {
        let steer = self.wheel.code(coder, &mut self.beat, steering);
        let [throttle, brake, buttons] =
            [0, 1, 2].map(|index| self.others[index].code(coder, &mut self.beat, others[index]));
        self.beat = self.beat.next();
        [steer.cast_unsigned(), throttle, brake, buttons]
    }
}

/// One byte of a command, which is expected to stay as it is, or else to go back to what it was.
struct Control {
    value: u8,
    earlier: u8,
    /// The value that a key gives.
    pressed: u8,
    changes: Changes,
    /// For each posture, the odds that the control goes back, that it goes between its ends, and
    /// that it is pressed.
    next: [[Odds; 3]; 3],
    moves: Numbers,
}

impl Control {
    const fn new(pressed: u8) -> Control {
        let (changes, next, moves) = (Changes::NEW, [[Odds::EVEN; 3]; 3], Numbers::NEW);
        Control { value: 0, earlier: pressed, pressed, changes, next, moves }
    }

    fn posture(&self, value: u8) -> Posture {
        match value {
            0 => Posture::Released,
            _ if value == self.pressed => Posture::Pressed,
            _ => Posture::Between,
        }
    }

    fn code(&mut self, coder: &mut impl Coder, beat: &mut Beat, value: u8) -> u8 {
        let posture = self.posture(self.value);
        if self.changes.code(coder, posture, beat, value != self.value) {
            let next = self.posture(value);
            let [back, between, pressed] = &mut self.next[posture as usize];
            let coded = if coder.bit(back, value == self.earlier) {
                self.earlier
            } else if coder.bit(between, matches!(next, Posture::Between)) {
                let moved = self.moves.code(coder, i32::from(value) - i32::from(self.value));
                self.value.wrapping_add(moved as u8)
            } else {
                self.pressed * u8::from(coder.bit(pressed, matches!(next, Posture::Pressed)))
            };
            self.earlier = std::mem::replace(&mut self.value, coded);
        }
        self.value
    }
}
