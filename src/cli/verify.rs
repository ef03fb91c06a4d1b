//! `verify`: proves each run, on every core, and goes on to the next whatever it finds.

use std::{path::PathBuf, process::ExitCode, sync::mpsc};

use run::{Report, Summary};

use super::{args::Verify, input, output, report};
use crate::failure::Failure;

struct Verdict {
    /// The file's path or the link, as it was given.
    file: PathBuf,
    /// A run that could not be read has no summary.
    summary: Option<Summary>,
    failure: Option<Failure>,
}

/// The verdicts are printed in the order of the files, each as soon as it can be.
pub fn verify(args: Verify) -> ExitCode {
    let start = |file: PathBuf| {
        let (sender, verdict) = mpsc::channel();
        rayon::spawn_fifo(move || _ = sender.send(judge(file)));
        verdict
    };
    let coming: Vec<_> = args.runs.into_iter().map(start).collect();
    let mut status = ExitCode::SUCCESS;
    for Verdict { file, summary, failure } in coming.into_iter().flatten() {
        if args.json {
            let report = Report::new(file.display(), summary.as_ref());
            output::say(failure.iter().fold(report, Report::with_error).to_json());
        }
        if let Some(failure) = &failure {
            output::complain(failure);
            status = ExitCode::FAILURE;
        } else if let Some(run) = summary.filter(|_| !args.json) {
            output::say(format_args!(
                "{} is verified: {}",
                input::name_of(&file),
                report::summary(&run)
            ));
        }
    }
    status
}

fn judge(file: PathBuf) -> Verdict {
    match input::load_run(&file) {
        Ok(run) => {
            let failure =
                run::verify(&run).err().map(|why| Failure::of_file(input::name_of(&file), why));
            Verdict { file, summary: Some(run.summary()), failure }
        }
        Err(failure) => Verdict { file, summary: None, failure: Some(failure) },
    }
}
