//! Keys from variables, and keys from a person.

use std::hint::black_box;

use dottie::{KeyPath, Segment};
use serde_json::Value;

use crate::one_place::round;
use crate::spelling::each;
use crate::support::report::Report;

/// Reads each `statuses[i].user.name`, with `i` and `name` as variables.
pub fn tuples(report: &mut Report, doc: &Value) {
    let found = dottie::select_with_keys(doc, "statuses[*].user.*").unwrap();
    let variables = Vec::from_iter(found.filter_map(|(key, _)| match key.segments() {
        [_, Segment::Index(i), _, Segment::Key(name)] => Some((*i as usize, name.to_string())),
        _ => None,
    }));
    if variables.is_empty() {
        return;
    }
    type Variables = (usize, String);
    let by_tuple =
        |(i, name): &Variables| dottie::get(black_box(doc), ("statuses", i, "user", name));
    let by_format =
        |(i, name): &Variables| dottie::get(black_box(doc), format!("statuses[{i}].user.{name}"));
    let by_indexing = |(i, name): &Variables| Some(&black_box(doc)["statuses"][i]["user"][name]);
    assert!(
        variables
            .iter()
            .all(|v| [by_tuple(v), by_format(v)] == [by_indexing(v); 2])
    );
    report.race(
        "variables",
        &mut [
            ("tuple", &mut || round(&variables, by_tuple)),
            ("format!", &mut || round(&variables, by_format)),
            ("indexing", &mut || round(&variables, by_indexing)),
        ],
        &[("tuple", &["indexing"]), ("format!", &["indexing"])],
    );
}

pub fn resolve(report: &mut Report, doc: &Value, keys: &[KeyPath]) {
    let texts = each(keys, KeyPath::to_string);
    let by_resolving = |text: &String| dottie::get(doc, dottie::resolve_key(doc, text).unwrap());
    let strictly = |text: &String| dottie::get(doc, dottie::resolve_key_strict(doc, text).unwrap());
    let by_parsing = |text: &String| dottie::get(doc, KeyPath::parse(text).unwrap());
    assert!(
        texts
            .iter()
            .all(|text| [by_resolving(text), strictly(text)] == [by_parsing(text); 2])
    );
    report.race(
        "typed key",
        &mut [
            ("resolve_key", &mut || round(&texts, by_resolving)),
            ("resolve_key_strict", &mut || round(&texts, strictly)),
            ("parse", &mut || round(&texts, by_parsing)),
        ],
        &[
            ("resolve_key", &["parse"]),
            ("resolve_key_strict", &["parse"]),
        ],
    );
}
