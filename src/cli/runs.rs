//! `runs`: the saved runs, and which of them are records.

use super::{args::Runs, output, report};
use crate::{
    failure::Failure,
    save::{Home, Library, peek_settings, recover},
    format,
};

/// A run that cannot be read is reported, and is no failure of the list.
pub fn runs(args: Runs) -> Result<(), Failure> {
    let home = Home::find()?;
    recover(&home);
    let (library, settings) = (Library::open(&home), peek_settings(&home));
    let records: Vec<usize> =
        library.records(&settings).into_iter().map(|(index, _)| index).collect();
    for (index, entry) in library.entries.iter().enumerate() {
        let (run, record) = (&entry.summary, records.binary_search(&index).is_ok());
        let Some(path) = entry.path() else { continue };
        if args.json {
            report::json(path, Some(run), None, Some(record));
        } else {
            let mark = if record { "record" } else { "" };
            output::say(format_args!(
                "{}  {mark:6}  {}\n{:26}{}",
                format::date(entry.when),
                report::summary(run),
                "",
                path.display()
            ));
        }
    }
    for (path, failure) in &library.damaged {
        if args.json {
            report::json(path, None, Some(failure), None);
        }
        output::note(format_args!("skipped: {failure}."));
    }
    if library.entries.is_empty() && !args.json {
        output::note(format_args!("There are no runs in {} yet.", home.runs().display()));
    }
    Ok(())
}
