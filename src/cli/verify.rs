//! `verify`: proves each run, on every core, and goes on to the next whatever it finds.

use std::{process::ExitCode, sync::mpsc};

use run::Summary;

use super::{args::Verify, output, report};
use crate::{failure::Failure, platform::File, save};

struct Verdict {
    file: File,
    /// A run that could not be read has no summary.
    summary: Option<Summary>,
    failure: Option<Failure>,
}

/// The verdicts are printed in the order of the files, each as soon as it can be.
pub fn verify(args: Verify) -> ExitCode {
    let start = |file: File| {
        let (sender, verdict) = mpsc::channel();
        rayon::spawn_fifo(move || _ = sender.send(judge(file)));
        verdict
    };
    let coming: Vec<_> = args.runs.into_iter().map(File::at).map(start).collect();
    let mut status = ExitCode::SUCCESS;
    for Verdict { file, summary, failure } in coming.into_iter().flatten() {
        if args.json {
            report::json(&file, summary.as_ref(), failure.as_ref(), None);
        }
        if let Some(failure) = &failure {
            output::complain(failure);
            status = ExitCode::FAILURE;
        } else if let Some(run) = summary.filter(|_| !args.json) {
            output::say(format_args!("{file} is verified: {}", report::summary(&run)));
        }
    }
    status
}

fn judge(file: File) -> Verdict {
    match save::load_run(&file) {
        Ok(run) => {
            let failure = run::verify(&run).err().map(|why| Failure::of_file(&file, why));
            Verdict { file, summary: Some(run.summary()), failure }
        }
        Err(failure) => Verdict { file, summary: None, failure: Some(failure) },
    }
}
