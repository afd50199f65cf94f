//! `set_all`, beside a `set` at each match.

use dottie::{Ext, Freckle, KeyPath, Pattern, Segment};

use super::Draw;

pub fn set_all_is_set_at_each_match(draw: &mut Draw) {
    let (doc, syntax, value) = (draw.value(4), draw.syntax(), draw.value(1));
    let mut pattern = String::new();
    // Wildcards in place of some segments of a key that mostly exists, so that there are matches.
    let mut start = draw.path_near(&doc);
    start.pop();
    for segment in start.segments().iter().take(draw.below(4)) {
        pattern += &match (draw.below(4), segment) {
            (0, _) | (_, Segment::Append | Segment::Prepend) => "[*]".into(),
            (_, Segment::Key(name)) => serde_json::json!([name]).to_string(),
            (_, index) => index.to_string(),
        };
    }
    pattern += ["[*]", "[*]", "[1:]", "[:-1]"][draw.below(4)];
    let key = KeyPath::from_iter(draw.list(2, Draw::segment));

    let mut expected = Freckle::new(doc.clone()).with_syntax(&syntax);
    let matches = doc.dot_select_with_keys(Pattern::parse(&pattern).unwrap());
    let each = matches
        .unwrap()
        .map(|(at, _)| expected.set((at, &key), value.clone()));
    let outcome = each
        .collect::<Result<Vec<_>, _>>()
        .map(|writes| writes.len());

    let mut ours = Freckle::new(doc.clone()).with_syntax(&syntax);
    let text = pattern + &syntax.format(&key);
    let summary = |error: dottie::Error| {
        (
            error.kind(),
            syntax.parse(error.key()),
            error.place().map(String::from),
        )
    };
    let result = ours.set_all(&text, value).map_err(summary);
    assert_eq!(result, outcome.map_err(summary), "{text} in {doc}");
    let expected = if result.is_ok() { &*expected } else { &doc };
    assert_eq!(ours.to_string(), expected.to_string(), "{text} in {doc}");
}
