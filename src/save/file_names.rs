//! Names for new files, from text that a player or a stranger chose.

/// Windows keeps these names for devices, in any folder and with any number after them.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];
/// Even in the widest script, this many letters fit in a file's name.
const MOST_LETTERS: usize = 56;

/// Gives an endless list of names, of which all but the first have a number. Only the words of
/// `text` are used, so no name can lead out of its folder. `noun` is added if they will not do alone.
pub fn names_after(
    text: &str,
    noun: &str,
    extension: &'static str,
) -> impl Iterator<Item = String> + use<> {
    let text: String = text.to_lowercase().chars().take(MOST_LETTERS).collect();
    let mut words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).collect();
    words.retain(|word| !word.is_empty());
    if words.iter().all(|word| DEVICES.contains(&word.trim_end_matches(char::is_numeric))) {
        words.push(noun);
    }
    let stem = words.join("-");
    (1_u64..).map(move |copy| match copy {
        1 => format!("{stem}.{extension}"),
        _ => format!("{stem}-{copy}.{extension}"),
    })
}
