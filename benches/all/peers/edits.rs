//! Writes by pattern, beside the code that a user would write.

use std::cell::RefCell;

use dottie::{Pattern, PatternSet};
use serde_json::Value;

use crate::support::documents::SECRETS;
use crate::support::race::time;
use crate::support::report::Report;

/// Gives how many values it changed.
pub type Edit<'a> = &'a dyn Fn(&mut Value) -> usize;

/// Allocates nothing, so that the search is what is timed.
pub fn blank(value: &mut Value) {
    *value = Value::Null;
}

pub fn is_secret(name: &str) -> bool {
    SECRETS.iter().any(|s| name.eq_ignore_ascii_case(s))
}

pub fn holds_secret(name: &str) -> bool {
    let name = name.to_lowercase();
    SECRETS.iter().any(|secret| name.contains(secret))
}

/// Calls `mask` on each member that is `wanted`.
pub fn walk(
    value: &mut Value,
    wanted: impl Fn(&str) -> bool + Copy,
    mask: impl Fn(&mut Value) + Copy,
) -> usize {
    let member = |(name, member): (&String, &mut Value)| {
        if wanted(name) {
            mask(member);
            return 1;
        }
        walk(member, wanted, mask)
    };
    match value {
        Value::Object(object) => object.iter_mut().map(member).sum(),
        Value::Array(array) => array.iter_mut().map(|v| walk(v, wanted, mask)).sum(),
        _ => 0,
    }
}

fn blank_each_lang(doc: &mut Value) -> usize {
    let statuses = doc.get_mut("statuses").and_then(Value::as_array_mut);
    let each = statuses.into_iter().flatten();
    let langs = each.filter_map(|status| status.get_mut("user")?.get_mut("lang"));
    langs.map(blank).count()
}

fn stamp_each_user(doc: &mut Value) -> usize {
    let statuses = doc["statuses"].as_array_mut().unwrap();
    for status in statuses.iter_mut() {
        status["user"]["meta"]["v"] = 2.into();
    }
    statuses.len()
}

fn drop_nulls(value: &mut Value) -> usize {
    let mut dropped = 0;
    let mut stays = |child: &mut Value| {
        dropped += drop_nulls(child) + usize::from(child.is_null());
        !child.is_null()
    };
    match value {
        Value::Object(object) => object.retain(|_, member| stays(member)),
        Value::Array(array) => array.retain_mut(stays),
        _ => {}
    }
    dropped
}

pub fn by_pattern(report: &mut Report, doc: &Value) {
    if !doc["statuses"].is_array() {
        return;
    }
    let set = |spell: fn(&str) -> String| {
        let set = PatternSet::new(SECRETS.map(spell));
        set.unwrap().ignore_case(true)
    };
    let (names, globs) = (set(|s| format!("**.{s}")), set(|s| format!("**.*{s}*")));
    let lang = Pattern::parse("statuses[*].user.lang").unwrap();
    race(
        report,
        "update_all, 20 names",
        doc,
        &|doc| dottie::update_all(doc, &names, blank).unwrap(),
        &|doc| walk(doc, is_secret, blank),
    );
    race(
        report,
        "update_all, 20 globs",
        doc,
        &|doc| dottie::update_all(doc, &globs, blank).unwrap(),
        &|doc| walk(doc, holds_secret, blank),
    );
    race(
        report,
        "update_all, field of each",
        doc,
        &|doc| dottie::update_all(doc, &lang, blank).unwrap(),
        &blank_each_lang,
    );

    let everything = Pattern::parse("**").unwrap();
    let by_dottie =
        |doc: &mut Value| dottie::delete_where(doc, &everything, Value::is_null).unwrap();
    race_on_copies(report, "delete_where, nulls", doc, &by_dottie, &drop_nulls);

    let stamp = |doc: &mut Value| dottie::set_all(doc, "statuses[*].user.meta.v", 2).unwrap();
    race_on_copies(report, "set_all, creating", doc, &stamp, &stamp_each_user);
    race(
        report,
        "set_all, overwriting",
        doc,
        &stamp,
        &stamp_each_user,
    );
}

/// Races two edits, each time on a new copy of the document.
fn race_on_copies(report: &mut Report, row: &str, doc: &Value, ours: Edit, by_hand: Edit) {
    let on_a_copy = |edit: Edit| {
        let mut copy = doc.clone();
        (time(|| edit(&mut copy)), copy)
    };
    assert!(on_a_copy(ours).1 == on_a_copy(by_hand).1);
    report.race(
        row,
        &mut [
            ("dottie", &mut || on_a_copy(ours).0),
            ("by hand", &mut || on_a_copy(by_hand).0),
        ],
        &[("dottie", &["by hand"])],
    );
}

/// Races two edits that find the same places again each time.
pub fn race(report: &mut Report, row: &str, doc: &Value, ours: Edit, by_hand: Edit) {
    let (mut edited, mut expected) = (doc.clone(), doc.clone());
    assert!(ours(&mut edited) > 0 && by_hand(&mut expected) > 0 && edited == expected);
    let doc = RefCell::new(edited);
    let round = |edit: Edit| time(|| edit(&mut doc.borrow_mut()));
    report.race(
        row,
        &mut [
            ("dottie", &mut || round(ours)),
            ("by hand", &mut || round(by_hand)),
        ],
        &[("dottie", &["by hand"])],
    );
}
