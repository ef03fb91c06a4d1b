//! `runs`: the saved runs, and which of them are records.

use run::Report;

use super::{args::List, output, report};
use crate::{
    failure::Failure,
    format,
    platform::Storage,
    save::{Library, Unreadable, peek_settings, recover_drives},
};

/// A run that cannot be read is reported, and is no failure of the list.
pub fn runs(args: List) -> Result<(), Failure> {
    let storage = Storage::find()?;
    recover_drives(&storage);
    let (library, settings) = (Library::open(&storage), peek_settings(&storage));
    let records = library.records(&settings);
    for (index, entry) in library.entries.iter().enumerate() {
        let (run, record) = (&entry.summary, records.binary_search(&index).is_ok());
        let Some(file) = entry.file() else { continue };
        if args.json {
            output::say(Report::new(file, Some(run)).with_record(record).to_json());
        } else {
            let mark = if record { "record" } else { "" };
            output::say(format_args!(
                "{}  {mark:6}  {}\n{:26}{file}",
                format::date(entry.when),
                report::summary(run),
                "",
            ));
        }
    }
    for Unreadable { file, failure } in &library.unreadable {
        if args.json {
            output::say(Report::new(file, None).with_error(failure).to_json());
        }
        output::note(format_args!("skipped: {failure}."));
    }
    if library.entries.is_empty() && !args.json {
        output::note(format_args!("There are no runs in {} yet.", storage.runs()));
    }
    Ok(())
}
