//! Keeps `src/` in its layers, and keeps all knowledge of the machine in `src/platform`.
//!
//! The layers are the groups of `mod` lines in `src/lib.rs`. A module may name only modules of
//! earlier groups, so no circle of imports can form between them.

use std::{collections::BTreeMap, fs, path::Path};

/// Only `platform` and the entry points may use these, because they differ from machine to machine.
const OF_THE_MACHINE: [&str; 24] = [
    "native::",
    "browser::",
    "wasm_bindgen",
    "AsyncComputeTaskPool",
    "fs::",
    "path::",
    "PathBuf",
    "Instant",
    "env::",
    "process::",
    "thread::",
    "SystemTime",
    "Timestamp::now",
    "Zoned::now",
    "println",
    "eprintln",
    "arboard::",
    "tempfile::",
    "rfd::",
    "target_os",
    "target_arch",
    "target_family",
    "cfg(windows",
    "cfg(unix",
];
const MAY_USE_THE_MACHINE: [&str; 3] = ["platform", "cli", "web"];

struct Source {
    /// The path from `src`, such as `ui/hud/mod.rs`.
    name: String,
    code: String,
}

impl Source {
    /// Comments and a file's own tests are left out.
    fn new(name: &str, text: &str) -> Source {
        let shipped = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines = shipped.lines().filter(|line| !line.trim_start().starts_with("//"));
        Source { name: name.into(), code: lines.collect::<Vec<_>>().join("\n") }
    }

    fn module(&self) -> &str {
        self.name.split(['/', '.']).next().unwrap()
    }

    /// Gives the first name of every path that starts at the crate's root.
    fn imports(&self) -> Vec<&str> {
        let depth = self.name.trim_end_matches("/mod.rs").split('/').count();
        let roots = ["crate::".to_owned(), "super::".repeat(depth)];
        let paths = roots.iter().flat_map(|root| self.code.split(root.as_str()).skip(1));
        paths.flat_map(first_names).collect()
    }
}

/// Gives `a` for `a::b`, and `a` and `d` for `{a::{b, c}, d}`.
fn first_names(path: &str) -> Vec<&str> {
    if !path.starts_with('{') {
        return vec![word(path)];
    }
    let (mut names, mut depth) = (Vec::new(), 0);
    for (at, mark) in path.char_indices() {
        depth += i32::from(mark == '{') - i32::from(mark == '}');
        match (depth, mark) {
            (0, _) => break,
            (1, '{' | ',') => names.push(word(path[at + 1..].trim_start())),
            _ => {}
        }
    }
    names
}

fn is_in_a_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn word(text: &str) -> &str {
    text.split(|letter| !is_in_a_word(letter)).next().unwrap()
}

fn layers(lib: &str) -> BTreeMap<&str, usize> {
    let groups = lib.split("\n\n").enumerate();
    let lines = groups.flat_map(|(layer, group)| group.lines().map(move |line| (line, layer)));
    lines.filter_map(|(line, layer)| Some((word(line.strip_prefix("mod ")?), layer))).collect()
}

fn faults(source: &Source, layers: &BTreeMap<&str, usize>) -> Vec<String> {
    let (name, own) = (&source.name, source.module());
    let is_too_late = |import: &&str| {
        *import != own && layers.get(import).is_some_and(|layer| *layer >= layers[own])
    };
    let is_used = |thing: &&str| {
        let mut places = source.code.match_indices(thing).map(|(at, _)| at);
        places.any(|at| {
            let (before, after) = (&source.code[..at], &source.code[at + thing.len()..]);
            let goes_on = !thing.ends_with(':') && after.starts_with(is_in_a_word);
            !before.ends_with(is_in_a_word) && !goes_on
        })
    };
    let imports = source.imports().into_iter().filter(is_too_late);
    let uses = OF_THE_MACHINE.into_iter().filter(|_| !MAY_USE_THE_MACHINE.contains(&own));
    imports
        .map(|import| format!("{name} imports {import}, which is not in an earlier layer"))
        .chain(uses.filter(is_used).map(|thing| format!("{name} uses {thing} outside platform")))
        .collect()
}

fn sources(folder: &Path) -> Vec<Source> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(sources(&path));
        } else {
            let name = path.strip_prefix("src").unwrap().display().to_string().replace('\\', "/");
            found.push(Source::new(&name, &fs::read_to_string(&path).unwrap()));
        }
    }
    found
}

#[test]
fn every_module_keeps_to_its_layer() {
    let lib = fs::read_to_string("src/lib.rs").unwrap().replace('\r', "");
    let (layers, mut sources) = (layers(&lib), sources(Path::new("src")));
    sources.retain(|source| !["lib", "main", "tests"].contains(&source.module()));
    assert!(sources.len() > 100 && layers["platform"] < layers["cli"]);
    let faults: Vec<String> = sources.iter().flat_map(|source| faults(source, &layers)).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn each_way_of_breaking_the_layers_is_caught() {
    let layers = layers("mod low;\n\n// A remark.\nmod middle;\nmod peer;\n\nmod high;");
    let count = |name: &str, code: &str| faults(&Source::new(name, code), &layers).len();
    assert_eq!(
        count("middle/a.rs", "use crate::{low::{high, peer}, middle::b};\nuse super::high;"),
        0
    );
    for (name, code) in [
        ("middle/a.rs", "use crate::{\n    low::{a, b},\n    high::c,\n};"),
        ("middle/a.rs", "fn a() { crate::peer::b() }"),
        ("middle/a.rs", "use super::super::high;"),
        ("middle/mod.rs", "use super::{high, low};"),
        ("middle.rs", "use std::{fmt, fs::File};"),
        ("middle.rs", "#[cfg(target_os = \"linux\")]"),
        ("middle.rs", "let now = jiff::Timestamp::now();"),
    ] {
        assert_eq!(count(name, code), 1, "{code}");
    }
}
