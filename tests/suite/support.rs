//! Helpers that several test modules use.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use dottie::{KeyPath, PatternSet, Segment};
use serde_json::{Map, Value, json};

pub fn path(key: &str) -> KeyPath {
    KeyPath::parse(key).unwrap()
}

pub fn set<const N: usize>(patterns: [impl AsRef<str>; N]) -> PatternSet {
    PatternSet::new(patterns).unwrap()
}

/// Segments in the notation of the case files and the manual.
pub fn segments_as_json(segments: &[Segment]) -> Value {
    let one = |segment: &Segment| match segment {
        Segment::Key(text) => json!(text),
        Segment::Index(index) => json!(index),
        Segment::Append => json!(["+"]),
        Segment::Prepend => json!(["-"]),
        other => panic!("no notation for {other:?}"),
    };
    segments.iter().map(one).collect()
}

/// The files with this extension in `folder`, which must hold some.
pub fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|e| e == extension));
    assert!(!files.is_empty(), "no .{extension} in {}", folder.display());
    files.sort();
    files
}

/// The files, and those in the folders, that `variable` lists as `PATH` would.
pub fn extra_files(variable: &str, extension: &str) -> Vec<PathBuf> {
    let list = env::var_os(variable);
    let files = |path: PathBuf| {
        if path.is_file() {
            vec![path]
        } else {
            files_in(&path, extension)
        }
    };
    list.iter()
        .flat_map(env::split_paths)
        .flat_map(files)
        .collect()
}

/// The entries in an order that is fixed, and has nothing to do with their keys' meaning.
pub fn scrambled(flat: Map<String, Value>) -> Vec<(String, Value)> {
    let mut entries = Vec::from_iter(flat);
    entries.sort_by_cached_key(|(key, _)| {
        BuildHasherDefault::<DefaultHasher>::default().hash_one(key)
    });
    entries
}
