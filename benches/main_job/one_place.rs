//! The main job: reading and writing one place.

use std::cell::RefCell;
use std::hint::black_box;
use std::time::Duration;

use dottie::{Freckle, KeyPath, Syntax};
use json_dotpath::DotPaths;
use jsonptr::Pointer;
use serde_json::Value;

use crate::spelling::{Step, dotpath, each, misspelt, pointer, steps};
use crate::support::race::time;
use crate::support::report::Report;

pub fn all(report: &mut Report, doc: &Value, keys: &[KeyPath]) {
    get(report, "get", doc, keys);
    get(report, "miss", doc, &misspelt(doc, keys));
    overwrite(report, doc, keys);
    create(report, doc, keys);
    delete(report, doc, keys);
    build(report, doc);
}

fn by_hand<'a>(doc: &'a Value, steps: &[Step]) -> Option<&'a Value> {
    steps.iter().try_fold(doc, |node, step| match step {
        Step::Member(name) => node.get(name),
        Step::Element(at) => node.get(at),
    })
}

/// The keys as dottie, `jsonptr` and `json_dotpath` write them.
fn spellings(keys: &[KeyPath]) -> [Vec<String>; 3] {
    [KeyPath::to_string, pointer, dotpath].map(|spell| each(keys, spell))
}

/// One round of `operation` over all the keys.
pub fn round<K, T>(keys: &[K], mut operation: impl FnMut(&K) -> T) -> Duration {
    time(|| {
        keys.iter()
            .for_each(|key| drop(black_box(operation(black_box(key)))))
    })
}

pub fn get(report: &mut Report, operation: &str, doc: &Value, keys: &[KeyPath]) {
    let slash = Syntax::with_separator("/").unwrap();
    let slashed = Vec::from_iter(keys.iter().map(|key| slash.format(key)));
    let freckle = Freckle::new(doc).with_syntax(slash);
    let (strings, split) = (each(keys, KeyPath::to_string), each(keys, steps));
    let (pointers, dotpaths) = (each(keys, pointer), each(keys, dotpath));
    let by_jsonptr = |key: &String| Pointer::parse(key).unwrap().resolve(doc).ok();
    let by_dotpath = |key: &String| doc.dot_get::<Value>(key).ok().flatten();

    for (n, key) in keys.iter().enumerate() {
        let expected = by_hand(doc, &split[n]);
        assert_eq!(expected.is_none(), operation == "miss", "{key}");
        assert_eq!(dottie::get(doc, &strings[n]), expected);
        assert_eq!(dottie::get(doc, key), expected);
        assert_eq!(freckle.get(&slashed[n]), expected);
        assert_eq!(doc.pointer(&pointers[n]), expected);
        assert_eq!(by_jsonptr(&pointers[n]), expected);
        // It reads a stored null as absent.
        assert_eq!(
            by_dotpath(&dotpaths[n]).as_ref(),
            expected.filter(|v| !v.is_null())
        );
    }
    report.race(
        operation,
        &mut [
            ("string", &mut || {
                round(&strings, |key| dottie::get(doc, key))
            }),
            ("parsed", &mut || round(keys, |key| dottie::get(doc, key))),
            ("slash", &mut || round(&slashed, |key| freckle.get(key))),
            ("by hand", &mut || round(&split, |key| by_hand(doc, key))),
            ("jsonptr", &mut || round(&pointers, by_jsonptr)),
            ("json_dotpath", &mut || round(&dotpaths, by_dotpath)),
            ("pointer", &mut || round(&pointers, |key| doc.pointer(key))),
        ],
        &[
            ("string", &["by hand"]),
            ("parsed", &["by hand"]),
            ("slash", &["by hand"]),
            ("string", &["jsonptr", "json_dotpath", "pointer"]),
        ],
    );
}

fn overwrite(report: &mut Report, original: &Value, keys: &[KeyPath]) {
    let [strings, pointers, dotpaths] = spellings(keys);
    let by_dottie = |doc: &mut Value| round(&strings, |key| dottie::set(doc, key, 1).unwrap());
    let by_jsonptr = |doc: &mut Value| {
        round(&pointers, |key| {
            Pointer::parse(key).unwrap().assign(doc, 1).unwrap()
        })
    };
    // Faster than `assign`, since it creates nothing.
    let by_resolve_mut = |doc: &mut Value| {
        round(&pointers, |key| {
            *Pointer::parse(key).unwrap().resolve_mut(doc).unwrap() = 1.into()
        })
    };
    let by_dotpath = |doc: &mut Value| round(&dotpaths, |key| doc.dot_set(key, 1).unwrap());
    let by_pointer =
        |doc: &mut Value| round(&pointers, |key| *doc.pointer_mut(key).unwrap() = 1.into());

    let after = |contender: &dyn Fn(&mut Value) -> Duration| {
        let mut doc = original.clone();
        contender(&mut doc);
        doc
    };
    let expected = after(&by_dottie);
    let results = [
        after(&by_jsonptr),
        after(&by_resolve_mut),
        after(&by_dotpath),
        after(&by_pointer),
    ];
    assert!(expected != *original && results.iter().all(|doc| *doc == expected));

    let doc = RefCell::new(expected);
    report.race(
        "overwrite",
        &mut [
            ("set", &mut || by_dottie(&mut doc.borrow_mut())),
            ("assign", &mut || by_jsonptr(&mut doc.borrow_mut())),
            ("resolve_mut", &mut || by_resolve_mut(&mut doc.borrow_mut())),
            ("json_dotpath", &mut || by_dotpath(&mut doc.borrow_mut())),
            ("pointer_mut", &mut || by_pointer(&mut doc.borrow_mut())),
        ],
        &[
            ("set", &["assign", "json_dotpath", "pointer_mut"]),
            ("set", &["resolve_mut"]),
        ],
    );
}

/// The keys that end in a name. An edit there shifts no other key's place.
fn of_members(keys: &[KeyPath]) -> Vec<KeyPath> {
    let is_member = |key: &&KeyPath| {
        key.segments()
            .last()
            .is_some_and(|last| last.as_str().is_some())
    };
    keys.iter().filter(is_member).cloned().collect()
}

type TimedEdit<'a> = &'a dyn Fn(&mut Value) -> Duration;

/// Races `contenders`, each time on a new copy of the document. The first is ours.
fn race_on_copies(
    report: &mut Report,
    operation: &str,
    original: &Value,
    contenders: [(&'static str, TimedEdit); 3],
) {
    let run = |at: usize| {
        let mut doc = original.clone();
        (contenders[at].1(&mut doc), doc)
    };
    let expected = run(0).1;
    assert!(expected != *original && run(1).1 == expected && run(2).1 == expected);
    let [ours, one, other] = contenders.map(|(name, _)| name);
    report.race(
        operation,
        &mut [
            (ours, &mut || run(0).0),
            (one, &mut || run(1).0),
            (other, &mut || run(2).0),
        ],
        &[(ours, &[one, other])],
    );
}

/// Beside each member, sets `NAME_new.a`, which creates an object too.
fn create(report: &mut Report, doc: &Value, keys: &[KeyPath]) {
    let mut keys = of_members(keys);
    for key in &mut keys {
        let name = key.pop().unwrap();
        key.push(format!("{}_new", name.as_str().unwrap()));
        key.push("a");
    }
    if keys.is_empty() {
        return;
    }
    let [strings, pointers, dotpaths] = spellings(&keys);
    race_on_copies(
        report,
        "create",
        doc,
        [
            ("set", &|doc| {
                round(&strings, |key| dottie::set(doc, key, 1).unwrap())
            }),
            ("jsonptr", &|doc| {
                round(&pointers, |key| {
                    Pointer::parse(key).unwrap().assign(doc, 1).unwrap()
                })
            }),
            ("json_dotpath", &|doc| {
                round(&dotpaths, |key| doc.dot_set(key, 1).unwrap())
            }),
        ],
    );
}

fn delete(report: &mut Report, doc: &Value, keys: &[KeyPath]) {
    let keys = of_members(keys);
    if keys.is_empty() {
        return;
    }
    let [strings, pointers, dotpaths] = spellings(&keys);
    race_on_copies(
        report,
        "delete",
        doc,
        [
            ("delete", &|doc| {
                round(&strings, |key| dottie::delete(doc, key).unwrap())
            }),
            ("jsonptr", &|doc| {
                round(&pointers, |key| Pointer::parse(key).unwrap().delete(doc))
            }),
            ("json_dotpath", &|doc| {
                round(&dotpaths, |key| doc.dot_remove(key).unwrap())
            }),
        ],
    );
}

/// Sets every leaf, in document order, starting from null.
fn build(report: &mut Report, doc: &Value) {
    let (keys, leaves): (Vec<_>, Vec<_>) = dottie::leaves(doc).unzip();
    let [strings, pointers, dotpaths] = spellings(&keys);
    let build = |keys: &[String], set: fn(&mut Value, &str, &Value)| {
        let mut built = Value::Null;
        keys.iter()
            .zip(&leaves)
            .for_each(|(key, leaf)| set(&mut built, key, leaf));
        built
    };
    let by_dottie = || {
        build(&strings, |doc, key, leaf| {
            drop(dottie::set(doc, key, leaf.clone()))
        })
    };
    let by_jsonptr = || {
        build(&pointers, |doc, key, leaf| {
            drop(Pointer::parse(key).unwrap().assign(doc, leaf.clone()))
        })
    };
    let by_dotpath = || build(&dotpaths, |doc, key, leaf| drop(doc.dot_set(key, leaf)));

    assert!(
        [by_dottie(), by_jsonptr(), by_dotpath()]
            .iter()
            .all(|built| built == doc)
    );
    report.race(
        "build",
        &mut [
            ("set", &mut || time(by_dottie)),
            ("jsonptr", &mut || time(by_jsonptr)),
            ("json_dotpath", &mut || time(by_dotpath)),
        ],
        &[("set", &["jsonptr", "json_dotpath"])],
    );
}
