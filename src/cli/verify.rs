//! `verify`: proves each run, and goes on to the next whatever it finds.

use std::{path::Path, process::ExitCode};

use run::Run;

use super::{args::Verify, output, report};
use crate::{failure::Failure, files::load_run};

pub fn verify(args: Verify) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in &args.runs {
        let (run, failure) = match load_run(path) {
            Ok(run) => (Some(run.summary()), prove(path, &run).err()),
            Err(failure) => (None, Some(failure)),
        };
        if args.json {
            report::json(path, run.as_ref(), failure.as_ref(), None);
        }
        if let Some(failure) = &failure {
            output::complain(failure);
            status = ExitCode::FAILURE;
        } else if let Some(run) = run.filter(|_| !args.json) {
            output::say(format_args!("{} is verified: {}", path.display(), report::summary(&run)));
        }
    }
    status
}

fn prove(path: &Path, run: &Run) -> Result<(), Failure> {
    run::verify(run).map_err(|mismatch| Failure::of_file(path, mismatch))
}
