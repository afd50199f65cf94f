//! The traits that programs rely on.

use std::collections::HashSet;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use dottie::{
    CheckedKey, Error, ErrorKind, Ext, Flattener, Freckle, KeyPath, Merger, Override, Pattern,
    PatternSet, Redacted, Redactor, Segment, Select, SelectWithKeys, StaticKey, Syntax, Variables,
    View, ViewMut, path,
};
use serde_json::json;

#[test]
fn public_types_cross_threads() {
    fn common<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    common::<(
        Error,
        ErrorKind,
        KeyPath,
        CheckedKey,
        Segment,
        StaticKey,
        Syntax,
    )>();
    common::<(PatternSet, Override, Redactor, Redacted, Variables, Merger)>();
    common::<(Pattern, Select, SelectWithKeys, Flattener, Freckle, View)>();

    fn shareable<T: Send + Sync>(value: T) -> T {
        value
    }
    let mut doc = json!([1]);
    assert_eq!(shareable(dottie::walk(&doc)).count(), 1);
    assert_eq!(shareable(dottie::leaves(&doc)).count(), 1);
    assert_eq!(shareable(doc.dot_children()).count(), 1);
    assert!(shareable::<ViewMut>(doc.dottie_mut()).is_array());
}

#[test]
fn the_error_is_one_pointer_and_boxes_with_a_question_mark() {
    fn fails() -> Result<KeyPath, Box<dyn std::error::Error + Send + Sync>> {
        Ok(KeyPath::parse("[")?)
    }
    assert_eq!(size_of::<Error>(), size_of::<usize>());
    assert_eq!(size_of::<dottie::Result<()>>(), size_of::<usize>());
    assert_eq!(
        fails().unwrap_err().downcast::<Error>().unwrap().kind(),
        ErrorKind::Syntax
    );
}

#[test]
fn keys_compare_by_their_segments() {
    let checked = ["a[10]", "a[2]", r#""a"[2]"#].map(|text| CheckedKey::parse(text).unwrap());
    assert!(checked[1] < checked[0] && checked[1].cmp(&checked[2]).is_eq());

    let literals = [path!("a[last]"), path!("a.[-1]"), path!("a.-1")];
    assert_eq!(HashSet::from(literals).len(), 2);
    assert_eq!(literals[0], literals[1]);

    assert_eq!(Merger::new(), Merger::default());
    assert_ne!(Merger::new(), Merger::new().null_deletes(true));
}
