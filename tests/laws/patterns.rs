//! Patterns, against a matcher that simply tries everything.

use std::fmt::Debug;
use std::ptr;

use dottie::{AsPattern, KeyPath, Pattern, Segment};
use serde_json::{Value, json};

use super::keys::assert_readable;
use super::{Draw, model};

pub(super) enum Step {
    /// Only in a set.
    Glob(String),
    Exact(Segment<'static>),
    Child,
    Depth,
    Slice(Option<isize>, Option<isize>),
}

pub(super) fn step(draw: &mut Draw) -> Step {
    let bound = |draw: &mut Draw| (draw.below(3) > 0).then(|| draw.index());
    match draw.below(10) {
        0..3 => Step::Depth,
        3..5 => Step::Child,
        5 => Step::Slice(bound(draw), bound(draw)),
        6 => Step::Exact(Segment::Index(draw.index())),
        _ => Step::Exact(draw.name().into()),
    }
}

pub(super) fn spell(step: &Step) -> String {
    let bound = |bound: &Option<isize>| bound.map(|at| at.to_string()).unwrap_or_default();
    match step {
        Step::Exact(segment) => segment.to_string(),
        Step::Glob(glob) => glob.clone(),
        Step::Child => "*".into(),
        Step::Depth => "**".into(),
        Step::Slice(start, end) => format!("[{}:{}]", bound(start), bound(end)),
    }
}

fn fits_glob(glob: &str, name: &str) -> bool {
    let Some((start, later)) = glob.split_once('*') else {
        return glob == name;
    };
    let fits_tail = |rest: &str| {
        (0..=rest.len())
            .filter_map(|at| rest.get(at..))
            .any(|tail| fits_glob(later, tail))
    };
    name.strip_prefix(start).is_some_and(fits_tail)
}

/// `fold` is applied to each name that is compared.
pub(super) fn matches(
    steps: &[Step],
    node: &Value,
    path: &[Segment],
    fold: fn(&str) -> String,
) -> bool {
    let Some((step, later)) = steps.split_first() else {
        return path.is_empty();
    };
    if matches!(step, Step::Depth) && matches(later, node, path, fold) {
        return true;
    }
    let Some((head, tail)) = path.split_first() else {
        return false;
    };
    let child = model::child(node, head).unwrap();
    let admitted = match (step, head) {
        (Step::Depth, _) => return matches(steps, child, tail, fold),
        (Step::Child, _) => true,
        (Step::Glob(glob), Segment::Key(name)) => fits_glob(&fold(glob), &fold(name)),
        (Step::Exact(Segment::Key(ours)), Segment::Key(name)) => fold(ours) == fold(name),
        (Step::Exact(segment), _) => model::child(node, segment).is_some_and(|c| ptr::eq(c, child)),
        (Step::Slice(start, end), Segment::Index(at)) => {
            let len = node.as_array().unwrap().len() as isize;
            let from_start = |bound: isize| if bound < 0 { bound + len } else { bound };
            (start.map_or(0, from_start)..end.map_or(len, from_start)).contains(at)
        }
        (Step::Slice(..) | Step::Glob(_), _) => false,
    };
    admitted && matches(later, child, tail, fold)
}

pub fn patterns_agree_with_a_naive_matcher(draw: &mut Draw) {
    let steps = draw.list(5, step);
    let pattern = Vec::from_iter(steps.iter().map(spell)).join(".");
    let doc = draw.value(4);
    let mut expected = model::places(&doc);
    expected.retain(|(path, _)| matches(&steps, &doc, path.segments(), str::to_owned));
    check_matches(&doc, pattern, &expected);
}

/// Checks each operation on a pattern, given the places that it should match.
pub(super) fn check_matches(
    doc: &Value,
    pattern: impl AsPattern + Debug,
    expected: &[(KeyPath, &Value)],
) {
    let found = Vec::from_iter(dottie::select_with_keys(doc, &pattern).unwrap());
    assert_eq!(found, expected, "{pattern:?} in {doc}");
    assert!(
        dottie::select(doc, &pattern)
            .unwrap()
            .eq(expected.iter().map(|(_, v)| *v))
    );

    let picked = dottie::pick(doc, &pattern).unwrap();
    assert_eq!(
        picked.to_string(),
        model::pick(doc, expected).to_string(),
        "{pattern:?} in {doc}"
    );
    assert_eq!(
        Vec::from_iter(dottie::select_with_keys(&picked, &pattern).unwrap()),
        expected
    );
    check_writes(doc, pattern, expected);
}

fn check_writes(doc: &Value, pattern: impl AsPattern + Debug, expected: &[(KeyPath, &Value)]) {
    // Last to first, so that children go before parents and no index shifts too soon.
    let wrap = |value: &mut Value| *value = json!([value.take()]);
    let (mut updated, mut deleted) = (doc.clone(), doc.clone());
    let mut deletions = 0;
    for (path, _) in expected.iter().rev() {
        wrap(model::make(&mut updated, path.segments()).unwrap());
        if !path.is_empty() {
            model::remove(&mut deleted, path.segments());
            deletions += 1;
        }
    }
    let mut edited = doc.clone();
    assert_eq!(
        dottie::update_all(&mut edited, &pattern, wrap),
        Ok(expected.len())
    );
    assert_eq!(
        edited.to_string(),
        updated.to_string(),
        "{pattern:?} in {doc}"
    );
    let mut edited = doc.clone();
    assert_eq!(dottie::delete_all(&mut edited, &pattern), Ok(deletions));
    assert_eq!(
        edited.to_string(),
        deleted.to_string(),
        "{pattern:?} in {doc}"
    );

    // What passes depends on what was removed from it before.
    let is_blank = |value: &Value| !value.is_string() && model::children(value).is_empty();
    let (mut thinned, mut removals) = (doc.clone(), 0);
    for (path, _) in expected.iter().rev().filter(|(path, _)| !path.is_empty()) {
        if is_blank(model::get(&thinned, path.segments()).unwrap()) {
            model::remove(&mut thinned, path.segments());
            removals += 1;
        }
    }
    let mut edited = doc.clone();
    let count = dottie::delete_where(&mut edited, &pattern, is_blank);
    assert_eq!(
        (count, edited.to_string()),
        (Ok(removals), thinned.to_string()),
        "{pattern:?} in {doc}"
    );
}

/// The writes recurse only so far, and then go on in another way.
pub fn writes_are_alike_at_any_depth(draw: &mut Draw) {
    let (steps, depth) = (draw.list(4, step), 28 + draw.below(7));
    let pattern = Vec::from_iter(steps.iter().map(spell)).join(".");
    let (inner, prefix) = (draw.value(4), KeyPath::from_iter(vec!["x"; depth]));
    let doc = (0..depth).fold(inner.clone(), |inner, _| json!({"x": inner}));
    let mut expected = Vec::new();
    for (path, _) in model::places(&inner) {
        if matches(&steps, &inner, path.segments(), str::to_owned) {
            let key = prefix.join(path).unwrap();
            expected.push((key.clone(), model::get(&doc, key.segments()).unwrap()));
        }
    }
    let dot = if pattern.is_empty() { "" } else { "." };
    check_writes(&doc, format!("{prefix}{dot}{pattern}"), &expected);
}

pub fn a_printed_key_is_a_pattern_for_its_own_place(draw: &mut Draw) {
    let (syntax, doc) = (draw.syntax(), draw.value(3));
    let freckle = dottie::Freckle::new(&doc).with_syntax(&syntax);
    for (path, value) in model::places(&doc) {
        let found = Vec::from_iter(freckle.select_with_keys(syntax.format(&path)).unwrap());
        assert_eq!(found, [(path, value)], "{syntax:?}");
    }
}

pub fn any_text_is_a_pattern_or_malformed(draw: &mut Draw) {
    check_text(&draw.text(12), draw.value(2));
}

pub fn check_text(text: &str, doc: Value) {
    match Pattern::parse(text) {
        Ok(pattern) => {
            assert!(dottie::key_parts(text).is_ok());
            assert_eq!(pattern.to_string().parse().as_ref(), Ok(&pattern));
            let found = dottie::select(&doc, pattern).unwrap();
            if !text.contains(['*', ':']) {
                assert!(found.eq(dottie::get(&doc, text)), "{text} in {doc}");
            }
        }
        Err(error) => {
            assert_readable(&error);
            let mut edited = doc.clone();
            assert_eq!(dottie::delete_all(&mut edited, text), Err(error));
            assert_eq!(edited, doc);
        }
    }
}
