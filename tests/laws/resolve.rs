//! `resolve_key`, and tuples as keys.

use std::ptr;

use dottie::{ErrorKind, Ext, Freckle, KeyPath, Segment, Syntax};
use serde_json::{Map, Value};

use super::keys::assert_readable;
use super::{Draw, model};

/// The text that `syntax` puts between two names.
pub fn separator(syntax: &Syntax) -> String {
    let joined = syntax.format(&KeyPath::from_iter(["\u{e000}", "\u{e000}"]));
    joined.trim_matches('\u{e000}').into()
}

/// A document in which many names hold the separator, so that texts can be read in several ways.
pub fn document(draw: &mut Draw, separator: &str, depth: usize) -> Value {
    let name = |draw: &mut Draw| match draw.below(3) {
        0 => draw.name(),
        _ => Vec::from_iter((0..=draw.below(3)).map(|_| ["a", "b"][draw.below(2)])).join(separator),
    };
    let inner = |draw: &mut Draw| document(draw, separator, depth - 1);
    match draw.below(if depth == 0 { 1 } else { 8 }) {
        0 => draw.value(1),
        1 => draw.list(3, inner).into(),
        _ => Map::from_iter(draw.list(5, |draw| (name(draw), inner(draw)))).into(),
    }
}

pub fn a_printed_key_resolves_to_itself(draw: &mut Draw) {
    let syntax = draw.syntax();
    let doc = document(draw, &separator(&syntax), 3);
    let freckle = Freckle::new(&doc).with_syntax(&syntax);
    for (path, _) in model::places(&doc).into_iter().skip(1) {
        assert_eq!(doc.dot_resolve_key(&path.to_string()).as_ref(), Ok(&path));
        assert_eq!(freckle.resolve_key(&syntax.format(&path)), Ok(path));
    }
}

/// Whether `text` could be someone's spelling of the way from `from` to `to`: with each segment
/// either as the grammar has it, or as a name with no quoting.
fn spells(text: &str, syntax: &Syntax, from: &Value, to: &Value) -> bool {
    let separator = separator(syntax);
    let ends = (1..=text.len()).filter(|&end| text.is_char_boundary(end));
    ends.map(|end| text.split_at(end)).any(|(head, tail)| {
        let parsed = model::parse(syntax, head)
            .ok()
            .filter(|path| path.len() == 1);
        let children = [
            from.get(head),
            head.strip_prefix(&separator)
                .and_then(|name| from.get(name)),
            parsed.and_then(|path| model::get(from, path.segments())),
        ];
        children.into_iter().flatten().any(|child| match tail {
            "" => ptr::eq(child, to),
            _ => spells(tail, syntax, child, to),
        })
    })
}

pub fn names_joined_without_quotes_resolve_to_their_place(draw: &mut Draw) {
    let syntax = draw.syntax();
    let separator = separator(&syntax);
    let doc = document(draw, &separator, 3);
    let places = model::places(&doc);
    let (path, value) = &places[draw.below(places.len())];
    let mut text = String::new();
    for segment in path {
        match segment {
            Segment::Key(name) if name.is_empty() => return,
            Segment::Key(name) if text.is_empty() => text += name,
            Segment::Key(name) => text += &format!("{separator}{name}"),
            index => text += &index.to_string(),
        }
    }
    // The fuzzer's names can be long, and `spells` is slow.
    if text.is_empty() || text.len() > 60 {
        return;
    }
    let freckle = Freckle::new(&doc).with_syntax(&syntax);
    let names_another =
        |other: &Value| !ptr::eq(other, *value) && spells(&text, &syntax, &doc, other);
    match freckle.resolve_key(&text) {
        Ok(found) if found == *path => {}
        // Only a key that the grammar reads can win over the place.
        Ok(found) => {
            assert_eq!(
                model::parse(&syntax, &text).as_ref(),
                Ok(&found),
                "{text} in {doc}"
            );
            assert!(
                names_another(doc.dot_fetch(found).unwrap()),
                "{text} in {doc}"
            );
        }
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Conflict, "{text} in {doc}");
            assert!(
                places.iter().any(|(_, other)| names_another(other)),
                "{text} in {doc}"
            );
        }
    }
}

pub fn any_text_resolves_or_is_refused(draw: &mut Draw) {
    let syntax = draw.syntax();
    let doc = document(draw, &separator(&syntax), 2);
    let text = syntax.format(&draw.path_near(&doc)) + &draw.text(4);
    check_text(&text, &syntax, doc);
}

/// A text that was used to write a value finds that value again, or is refused.
pub fn check_text(text: &str, syntax: &Syntax, doc: Value) {
    let mut freckle = Freckle::new(doc).with_syntax(syntax);
    let path = match freckle.resolve_key(text) {
        Ok(path) => path,
        Err(error) => return assert_readable(&error),
    };
    assert!(!path.is_empty(), "{text:?} names the whole document");
    let adds_element = |segment: &Segment| matches!(segment, Segment::Append | Segment::Prepend);
    if !path.segments().iter().any(adds_element) && freckle.set(&path, "written").is_ok() {
        assert_eq!(freckle.resolve_key(text), Ok(path), "{text:?} in {freckle}");
    }
}

pub fn a_tuple_is_the_key_of_its_items(draw: &mut Draw) {
    let (doc, syntax) = (draw.value(3), draw.syntax());
    let (start, name, index, last) = (
        draw.path_near(&doc),
        draw.name(),
        draw.below(5),
        draw.segment(),
    );
    macro_rules! same {
        ($tuple:expr, $more:expr) => {
            let mut path = start.clone();
            path.extend($more);
            // A list, since only a list gets the same advice as a tuple.
            let path = path.segments();
            let mut ours = Freckle::new(doc.clone()).with_syntax(&syntax);
            let mut theirs = ours.clone();
            assert_eq!(ours.fetch($tuple), theirs.fetch(&path));
            assert_eq!(ours.set($tuple, 1), theirs.set(&path, 1));
            assert_eq!(ours.get($tuple), theirs.get(&path));
            assert_eq!(ours.insert($tuple, 2), theirs.insert(&path, 2));
            assert_eq!(ours.delete($tuple), theirs.delete(&path));
            assert_eq!(ours, theirs);
        };
    }
    same!((&start, &name), [&name]);
    same!((&start, index), [index]);
    same!(
        (KeyPath::default(), &start, &last, KeyPath::default()),
        [&last]
    );
    same!(
        (&start, &*name, index, &last),
        [name.clone().into(), index.into(), last.clone()]
    );
}
