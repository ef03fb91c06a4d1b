//! The built program, used as a person or a script would use it.

mod bad_input;
mod circuits;
mod editor;
mod films;
mod headless;
mod imports;
mod links;
mod pad;
mod pictures;
mod regions;
mod rules_3;
mod screen_saver;
mod sound;
#[cfg(target_os = "linux")]
mod window;

use std::{
    path::PathBuf,
    process::{Command, Output},
};

use serde_json::Value;

/// A folder to work in, which is also the game's home. There is no display.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Desk {
        Desk(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nightlane"));
        command.args(line.split(' ').map(|word| word.replace('~', " "))).current_dir(self.0.path());
        command.env("NIGHTLANE_HOME", self.0.path()).env("XDG_RUNTIME_DIR", self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    /// Words are split at spaces, and `~` stands for a space inside one.
    fn run(&self, line: &str) -> Output {
        self.command(line).output().unwrap()
    }

    fn ok(&self, line: &str) -> String {
        let output = self.run(line);
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{line} --json"))).unwrap()
    }

    /// The objects of a command that prints one a line.
    fn json_lines(&self, line: &str) -> Vec<Value> {
        let said = self.ok(&format!("{line} --json"));
        said.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The header, and each row's cells.
    fn csv(&self, name: &str) -> (String, Vec<Vec<String>>) {
        let text = String::from_utf8(self.read(name)).unwrap();
        let (header, rows) = text.split_once('\n').unwrap();
        (
            header.into(),
            rows.lines().map(|row| row.split(',').map(String::from).collect()).collect(),
        )
    }

    /// The runs that the game has saved by itself, oldest first.
    fn saved_runs(&self) -> Vec<String> {
        let files = std::fs::read_dir(self.path("runs")).into_iter().flatten();
        let mut names: Vec<_> =
            files.map(|file| format!("runs/{}", file.unwrap().file_name().display())).collect();
        names.retain(|name| name.ends_with(".run"));
        names.sort();
        names
    }
}
