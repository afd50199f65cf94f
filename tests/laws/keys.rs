//! Parsing, printing and reading.

use std::ptr;

use dottie::{Error, ErrorKind, Ext, Flattener, Freckle, KeyPath, Syntax};
use serde_json::Value;

use super::{Draw, model};

pub fn assert_readable(error: &Error) {
    let message = error.to_string();
    assert!(
        message.len() < 1024 && !message.contains(char::is_control),
        "{message:?}"
    );
    assert_eq!(error.kind() == ErrorKind::Syntax, error.offset().is_some());
    assert!(
        error
            .offset()
            .is_none_or(|at| error.key().is_char_boundary(at)),
        "{message}"
    );
}

pub fn printing_and_parsing_are_inverse(draw: &mut Draw) {
    let syntax = draw.syntax();
    let path = KeyPath::from_iter(draw.list(6, Draw::segment));
    assert_eq!(
        syntax.parse(&syntax.format(&path)).as_ref(),
        Ok(&path),
        "{syntax:?}"
    );
    assert_eq!(path.to_string().parse(), Ok(path));
}

pub fn any_text_is_a_key_or_malformed_everywhere(draw: &mut Draw) {
    let (syntax, text) = (draw.syntax(), draw.text(12));
    check_text(&text, &syntax, draw.value(2));
}

pub fn check_text(text: &str, syntax: &Syntax, doc: Value) {
    let mut freckle = Freckle::new(doc.clone()).with_syntax(syntax);
    let unflattened = Flattener::new()
        .syntax(syntax)
        .unflatten([(text, Value::Null)]);
    match (syntax.parse(text), unflattened) {
        (Ok(path), _) => {
            assert_eq!(syntax.parse(&syntax.format(&path)).as_ref(), Ok(&path));
            assert_eq!(syntax.normalize(text).as_ref(), Ok(&path));
            assert_eq!(freckle.get(text), model::get(&doc, path.segments()));
            freckle.fetch(text).err().iter().for_each(assert_readable);
        }
        (Err(_), Err(error)) if error.kind() == ErrorKind::Syntax => {
            assert_readable(&error);
            assert_eq!(freckle.fetch(text), Err(error.clone()));
            assert_eq!(freckle.get_as::<u8>(text), Err(error.clone()));
            assert_eq!(freckle.set(text, 1), Err(error.clone()));
            assert_eq!(freckle.insert(text, 1), Err(error.clone()));
            assert_eq!(freckle.replace(text, 1), Err(error.clone()));
            assert_eq!(freckle.delete(text), Err(error));
            assert_eq!(freckle, doc);
        }
        // The grammar reads the text, so it holds a slip.
        (Err(slip), _) => {
            assert_readable(&slip);
            if let Err(error) = freckle.fetch(text) {
                assert_readable(&error);
            }
        }
    }
}

pub fn all_reads_agree(draw: &mut Draw) {
    let (mut doc, syntax) = (draw.value(3), draw.syntax());
    let path = draw.path_near(&doc);
    let text = path.to_string();
    let expected = model::get(&doc, path.segments());
    let freckle = doc.dottie().with_syntax(&syntax);
    for found in [
        dottie::get(&doc, &text),
        dottie::get(&doc, &path),
        dottie::get(&doc, path.segments()),
        dottie::fetch(&doc, &text).ok(),
        doc.dot_get(&text),
        freckle.get(syntax.format(&path)),
        freckle.at(&path).ok().map(Freckle::into_inner),
    ] {
        assert_eq!(
            found.map(ptr::from_ref),
            expected.map(ptr::from_ref),
            "{text} in {doc}"
        );
    }
    assert_eq!(dottie::has_key(&doc, &text), expected.is_some());
    if let Err(error) = freckle.fetch(&path) {
        assert_readable(&error);
        let is_absent = freckle.try_get(&path).is_ok();
        let kind = if is_absent {
            ErrorKind::NotFound
        } else {
            ErrorKind::TypeMismatch
        };
        assert_eq!(error.kind(), kind);
        assert!(freckle.has_key(error.place().unwrap()), "{error}");
    }
    let expected = expected.cloned();
    assert_eq!(doc.dot_get_mut(&text).cloned(), expected);
    assert_eq!(doc.dottie_mut().get_mut(&path).cloned(), expected);
}

pub fn reads_agree_with_json_pointer(draw: &mut Draw) {
    let doc = draw.value(3);
    let path = draw.path_near(&doc);
    let Some(pointer) = path.to_pointer() else {
        return;
    };
    let tokens = KeyPath::from_pointer(&pointer).unwrap();
    assert_eq!(tokens.to_pointer().unwrap(), pointer);
    assert_eq!(
        dottie::get(&doc, &tokens),
        doc.pointer(&pointer),
        "{pointer} in {doc}"
    );
}
