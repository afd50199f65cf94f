//! The links of the manual lead somewhere, both in the repository and in rustdoc.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::files_in;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A Markdown file without its code, in which `a[0](x)` would look like a link.
fn prose(file: &Path) -> String {
    let text = fs::read_to_string(file).unwrap();
    let outside_blocks = String::from_iter(text.split("```").step_by(2));
    String::from_iter(outside_blocks.split('`').step_by(2))
}

/// Each text that stands between `start` and `end`.
fn between<'t>(text: &'t str, start: &str, end: &[char]) -> Vec<&'t str> {
    let rests = text.split(start).skip(1);
    rests.map(|rest| rest.split(end).next().unwrap()).collect()
}

/// Checks that a target such as `keys.md#grammar` exists, as seen from the file `from`.
#[track_caller]
fn assert_exists(from: &Path, target: &str) {
    let (name, section) = target.split_once('#').unwrap_or((target, ""));
    let file = match name {
        "" => from.to_owned(),
        _ => from.with_file_name(name),
    };
    let text = fs::read_to_string(file).unwrap_or_else(|_| panic!("{target} in {from:?}"));
    let anchor = |heading: &str| {
        let words = heading
            .trim_start_matches('#')
            .trim()
            .to_lowercase()
            .replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    let mut anchors = text
        .lines()
        .filter(|line| line.starts_with("##"))
        .map(anchor);
    assert!(
        section.is_empty() || anchors.any(|anchor| anchor == section),
        "{target} in {from:?}"
    );
}

#[test]
fn each_link_of_a_page_works_in_the_repository_and_in_rustdoc() {
    let guide = fs::read_to_string(root().join("src/guide.rs")).unwrap();
    let lists = guide.split("\npages! {").nth(1).unwrap();
    for file in files_in(&root().join("docs"), "md") {
        let (text, page) = (prose(&file), file.file_stem().unwrap().to_str().unwrap());
        for target in between(&text, "](", &[')']) {
            // In rustdoc, a link that names a file leads nowhere.
            if !target.starts_with("https://") {
                assert!(
                    target.starts_with('#'),
                    "write `[text][{target}]` in {page}"
                );
                assert_exists(&file, target);
            }
        }
        let labels =
            BTreeSet::from_iter(between(&text, "][", &[']']).into_iter().map(String::from));
        for label in &labels {
            assert_exists(&file, label);
            assert!(
                text.contains(&format!("\n[{label}]: {label}\n")),
                "define {label} in {page}"
            );
        }
        let list = between(lists, &format!("\n    {page} ["), &[']']).pop();
        let entries = list
            .unwrap_or_else(|| panic!("add {page} to the guide"))
            .split(',');
        let as_label = |entry: &str| {
            let (page, section) = entry.split_once(' ').unwrap_or((entry, ""));
            format!("{page}.md{}", section.trim_matches('"'))
        };
        let listed = entries
            .map(str::trim)
            .filter(|entry| !entry.is_empty())
            .map(as_label);
        assert_eq!(
            BTreeSet::from_iter(listed),
            labels,
            "the list of {page} in the guide"
        );
        assert!(
            guide.contains(&format!("]({page}) |")),
            "add {page} to the guide's table"
        );
    }
}

#[test]
fn each_link_of_the_readme_and_the_changelog_works() {
    for file in ["README.md", "CHANGELOG.md"].map(|name| root().join(name)) {
        for target in between(&prose(&file), "](", &[')']) {
            assert_exists(&file, target);
        }
    }
}

/// Rustdoc checks that the page exists, but not that the section does.
#[test]
fn each_section_that_a_comment_links_to_exists() {
    let (mut pending, mut links): (Vec<PathBuf>, _) = (vec![root().join("src")], 0);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if !path.ends_with("guide.rs") {
            let code = fs::read_to_string(&path).unwrap();
            for link in between(&code, "guide::", &[')', '`']) {
                let (page, section) = link.split_once('#').unwrap_or((link, ""));
                assert_exists(
                    &root().join("docs/keys.md"),
                    &format!("{page}.md#{section}"),
                );
                links += 1;
            }
        }
    }
    assert!(links >= 10, "only {links} links were found");
}
