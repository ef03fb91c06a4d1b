//! `completions` and `manual`: the command line's own description, for shells and for `man`.

use std::{fs, path::Path};

use clap::CommandFactory;
use clap_complete::Shell;

use super::{args::Cli, output};
use crate::failure::Failure;

pub fn completions(shell: Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "nightlane", &mut script);
    output::say(String::from_utf8(script).map_err(Failure::new)?);
    Ok(())
}

pub fn manual(folder: &Path) -> Result<(), Failure> {
    fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(Cli::command(), folder))
        .map_err(|error| {
            Failure::of_file(
                folder.display(),
                format_args!("cannot be written ({}); choose another folder", error.kind()),
            )
        })?;
    output::say(format_args!("saved {}", folder.display()));
    Ok(())
}
