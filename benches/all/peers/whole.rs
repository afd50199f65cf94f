//! Flattening, merging and searching a whole document.

use std::ptr;

use dottie::{KeyPath, Pattern, PatternSet};
use flatten_json_object::{ArrayFormatting, Flattener};
use serde_json::Value;
use serde_json_path::JsonPath;

use crate::spelling::{Step, steps};
use crate::support::race::time;
use crate::support::report::Report;

pub fn flatten(report: &mut Report, doc: &Value) {
    let (start, end) = ("[".into(), "]".into());
    let peer = Flattener::new()
        .set_array_formatting(ArrayFormatting::Surrounded { start, end })
        .set_preserve_empty_arrays(true)
        .set_preserve_empty_objects(true);
    assert!(Value::from(dottie::flatten(doc).unwrap()) == peer.flatten(doc).unwrap());
    report.race(
        "flatten",
        &mut [
            ("flatten", &mut || time(|| dottie::flatten(doc).unwrap())),
            ("flatten-json-object", &mut || time(|| peer.flatten(doc))),
        ],
        &[("flatten", &["flatten-json-object"])],
    );
    let ours = dottie::Flattener::new();
    report.race(
        "plain names",
        &mut [
            ("flatten_plain", &mut || {
                time(|| ours.flatten_plain(doc).unwrap())
            }),
            ("flatten", &mut || time(|| ours.flatten(doc).unwrap())),
        ],
        &[("flatten_plain", &["flatten"])],
    );
}

pub fn select(report: &mut Report, doc: &Value) {
    let field = field_of_each(doc);
    for (operation, pattern, query) in [
        ("field of each", field.as_str(), format!("${field}")),
        ("any depth", "**.id", "$..id".into()),
    ] {
        let (pattern, query) = (
            Pattern::parse(pattern).unwrap(),
            JsonPath::parse(&query).unwrap(),
        );
        let by_dottie = || Vec::from_iter(dottie::select(doc, &pattern).unwrap());
        let by_peer = || query.query(doc).all();
        assert_eq!(addresses(by_dottie()), addresses(by_peer()));
        report.race(
            operation,
            &mut [
                ("select", &mut || time(by_dottie)),
                ("serde_json_path", &mut || time(by_peer)),
            ],
            &[("select", &["serde_json_path"])],
        );
    }
}

/// Twenty names at any depth, as a redaction would list them, beside one.
pub fn select_many(report: &mut Report, doc: &Value) {
    const NAMES: &str = "id name password secret token authorization cookie email phone address \
        api_key access_token refresh_token ssn card_number cvv location session private_key pin";
    let patterns = Vec::from_iter(NAMES.split(' ').map(|name| format!("**.{name}")));
    let (many, one) = (
        PatternSet::new(&patterns).unwrap(),
        Pattern::parse(&patterns[0]).unwrap(),
    );
    let by_many = || dottie::select(doc, &many).unwrap().count();
    let by_one = || dottie::select(doc, &one).unwrap().count();
    let each = patterns
        .iter()
        .map(|p| dottie::select(doc, p).unwrap().count());
    assert_eq!((patterns.len(), by_many()), (20, each.sum()));
    report.race(
        "set at any depth",
        &mut [
            ("20 patterns", &mut || time(by_many)),
            ("one", &mut || time(by_one)),
        ],
        &[("20 patterns", &["one"])],
    );
}

/// The author of each post, or in another kind of document its middle leaf with `*` for each index.
fn field_of_each(doc: &Value) -> String {
    let mut key = KeyPath::parse("statuses[0].user.screen_name").unwrap();
    if !dottie::has_key(doc, &key) {
        let middle = dottie::leaves(doc).count() / 2;
        (key, _) = dottie::leaves(doc).nth(middle).unwrap();
    }
    let spell = |step| match step {
        Step::Member(name) => serde_json::json!([name]).to_string(),
        Step::Element(_) => "[*]".into(),
    };
    steps(&key).into_iter().map(spell).collect()
}

/// Sorted, since JSONPath lists descendants in another order.
fn addresses(values: Vec<&Value>) -> Vec<*const Value> {
    let mut addresses = Vec::from_iter(values.into_iter().map(ptr::from_ref));
    addresses.sort();
    addresses
}

/// Lays a document over itself, with arrays as objects so that both descend everywhere, and without
/// nulls, which mean deletion to the peer.
pub fn merge(report: &mut Report, doc: &Value) {
    fn layer(value: &Value) -> Value {
        match value {
            Value::Object(object) => object.iter().map(|(name, v)| (name, layer(v))).collect(),
            Value::Array(array) => (0..)
                .zip(array)
                .map(|(n, v)| (format!("e{n}"), layer(v)))
                .collect(),
            Value::Null => false.into(),
            scalar => scalar.clone(),
        }
    }
    let layer = layer(doc);
    // Each gets a layer of its own to use up, as when it was just parsed.
    let round = |merge: fn(&mut Value, Value)| {
        let (mut doc, layer) = (layer.clone(), layer.clone());
        (time(|| merge(&mut doc, layer)), doc)
    };
    let by_dottie = || round(|doc, layer| dottie::merge(doc, "", layer).unwrap());
    let by_peer = || round(|doc, layer| json_patch::merge(doc, &layer));
    let by_peer_borrowing = || {
        let (mut doc, layer) = (layer.clone(), layer.clone());
        time(|| json_patch::merge(&mut doc, &layer))
    };
    assert!(by_dottie().1 == by_peer().1);
    report.race(
        "merge",
        &mut [
            ("merge", &mut || by_dottie().0),
            ("json_patch and drop", &mut || by_peer().0),
            ("json_patch", &mut || by_peer_borrowing()),
        ],
        &[
            ("merge", &["json_patch and drop"]),
            ("merge", &["json_patch"]),
        ],
    );
}
