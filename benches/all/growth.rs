//! How time and peak memory grow when a document is ten times the size.

#[path = "../support/mod.rs"]
mod support;

use dottie::{ErrorKind, Merger, Override, PatternSet, Redactor, Variables};
use serde_json::{Value, json};
use support::documents::{catalog, feed};
use support::race::{race, time};

/// Prepares, outside the measurement, one run of an operation on a document.
type Prepare = fn(&Value) -> Box<dyn FnOnce() -> Value + '_>;

const ON_A_DOCUMENT: [(&str, Prepare); 7] = [
    ("flatten", |doc| {
        Box::new(|| dottie::flatten(doc).unwrap().into())
    }),
    ("unflatten", |doc| {
        let flat = dottie::flatten(doc).unwrap();
        Box::new(|| dottie::unflatten(flat).unwrap())
    }),
    ("select", |doc| {
        Box::new(|| dottie::select(doc, "**.id").unwrap().count().into())
    }),
    ("delete_all", |doc| {
        let mut doc = doc.clone();
        Box::new(|| {
            assert!(dottie::delete_all(&mut doc, "**.id").unwrap() > 0);
            doc
        })
    }),
    ("redact", redacting),
    ("pick", |doc| {
        Box::new(|| dottie::pick(doc, "**.id").unwrap())
    }),
    ("parse_str", |doc| {
        let (set, text) = (PatternSet::new(["**.id"]).unwrap(), doc.to_string());
        Box::new(move || set.parse_str(&text).unwrap())
    }),
];

/// Each overrides every member of one object.
const ON_AN_OBJECT: [(&str, Prepare); 5] = [
    ("merge", |doc| {
        let (mut doc, layer) = (doc.clone(), doc.clone());
        Box::new(|| {
            dottie::merge(&mut doc, "", layer).unwrap();
            doc
        })
    }),
    ("null_deletes", |doc| {
        let names = doc.as_object().unwrap().keys();
        let (mut doc, layer) = (doc.clone(), Value::from_iter(names.map(|name| (name, ()))));
        Box::new(|| {
            Merger::new()
                .null_deletes(true)
                .merge(&mut doc, "", layer)
                .unwrap();
            doc
        })
    }),
    ("single_underscore", |doc| {
        let members = doc.as_object().unwrap().len();
        let names = (0..members).map(|n| format!("APP_DB_MAX_CONNS_{n}"));
        overriding(&json!({"db": doc}), single_underscore(names))
    }),
    ("arguments", |doc| {
        let names = doc.as_object().unwrap().keys();
        overriding(
            doc,
            names
                .map(|name| format!("{name}=1").parse().unwrap())
                .collect(),
        )
    }),
    ("variables", |doc| {
        let names = doc.as_object().unwrap().keys();
        let pairs = names.map(|name| (format!("APP__{}", name.to_uppercase()), "1"));
        overriding(doc, dottie::Variables::new("APP__").read(pairs).unwrap())
    }),
];

fn redacting(doc: &Value) -> Box<dyn FnOnce() -> Value + '_> {
    let (redactor, mut doc) = (Redactor::new(["id", "a.b.c"]).unwrap(), doc.clone());
    Box::new(move || {
        assert!(redactor.redact(&mut doc) > 0);
        doc
    })
}

fn scanning_text(doc: &Value) -> Box<dyn FnOnce() -> Value + '_> {
    let (redactor, mut doc) = (Redactor::for_logs(), doc.clone());
    Box::new(move || {
        assert!(redactor.redact(&mut doc) > 0);
        doc
    })
}

/// The "document" is the text to resolve.
fn refusing(text: &Value) -> Box<dyn FnOnce() -> Value + '_> {
    Box::new(|| {
        let error = dottie::resolve_key_strict(&json!({}), text.as_str().unwrap()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Conflict);
        Value::Null
    })
}

fn single_underscore(names: impl Iterator<Item = String>) -> Vec<Override> {
    let variables = Variables::new("APP").single_underscore(true);
    variables.read(names.map(|name| (name, "1"))).unwrap()
}

/// A tree of this many objects, each of which a name of 100 words can reach. One lies deepest.
fn many_ways(objects: usize) -> Value {
    fn tree(objects: usize) -> Value {
        let halves = [("a", objects / 2), ("a_a", (objects - 1) / 2)];
        let members = halves.into_iter().filter(|(_, size)| *size > 0);
        members.map(|(name, size)| (name, tree(size))).collect()
    }
    let mut doc = tree(objects);
    dottie::set(&mut doc, ["a"; 99], json!({})).unwrap();
    doc
}

fn long_name(doc: &Value) -> Box<dyn FnOnce() -> Value + '_> {
    let name = format!("APP{}", "_A".repeat(100));
    overriding(doc, single_underscore([name].into_iter()))
}

fn overriding(doc: &Value, overrides: Vec<Override>) -> Box<dyn FnOnce() -> Value> {
    let mut doc = doc.clone();
    Box::new(move || {
        dottie::apply_overrides(&mut doc, &overrides).unwrap();
        doc
    })
}

fn main() {
    let document = |size| Value::from(vec![feed(size), catalog(2 * size)]);
    let object = |size| Value::from_iter((0..size).map(|n| (format!("maxConns{n}"), 0)));
    let dotted = |size| json!({"a.0.".repeat(size) + "id": 1});
    let in_strings = |size| (0..3).fold(feed(size), |inner, _| json!({"body": inner.to_string()}));
    let deep = |size| {
        (0..8).fold(json!([{"id": 1}, vec![0; size]]), |inner, _| {
            json!([inner.to_string()])
        })
    };
    let quoted = |size| {
        let flatten = |doc: Value, _| dottie::flatten(&doc).unwrap().into();
        (0..7).fold(json!({"a['b'].0.".repeat(size) + "id": 1}), flatten)
    };
    let mut table = String::new();
    let mut run = |input: &str, operations: &[_], make: &dyn Fn(usize) -> Value, size| {
        table += &format!("\n{input}, ");
        table += &compare(input, operations, &make(size), &make(10 * size));
    };
    run("document", &ON_A_DOCUMENT, &document, 200);
    run("object", &ON_AN_OBJECT, &object, 10_000);
    run("many ways", &[("100 words", long_name)], &many_ways, 1000);
    run("dotted name", &[("redact", redacting)], &dotted, 10_000);
    run(
        "JSON in strings",
        &[("redact", redacting)],
        &in_strings,
        200,
    );
    run("8 strings deep", &[("redact", redacting)], &deep, 20_000);
    run("quoted name", &[("redact", redacting)], &quoted, 2000);
    let names_and_quotes = |size| json!("x.".repeat(5 * size) + "x" + &r#"["y"]"#.repeat(2 * size));
    let pairs_of_names = |size| json!("a.b[0]".repeat(size));
    let resolving: &[(_, Prepare)] = &[("resolve_key_strict", refusing)];
    run("names and quotes", resolving, &names_and_quotes, 40);
    run("pairs of names", resolving, &pairs_of_names, 130);
    for (input, unit) in [
        ("text of quotes", "\""),
        ("text of =", "="),
        ("text of %3D", "%3D"),
        ("text of ://", "://"),
        ("text of one word", "a"),
        ("text of subscripts", "]%5Cb'"),
        ("text of records", "{name:Some(\"a\"),value:1}"),
        ("text of prefixes", "sk-"),
        ("text of leads", "password "),
        ("text of leads in one word", "password:"),
        ("text of tags", "secret<a "),
        ("text of joiners", "p_i__"),
        ("text of digit groups", "4111 "),
        ("text of random words", "id x7Kq2mB9fZ4aQ1w8Er5Ty6Ui "),
        ("text of hex near names", "cvv 4f9a0c3e7b1d5a2f8c6e4b0d "),
        ("text of folders", "x7Kq/"),
        ("text of users", "//a:b c"),
        ("text of kinds", "kind: Secret "),
        ("text of secrets", "token='a' "),
    ] {
        // The secret at the end shows that the whole text was scanned.
        let text = |bytes: usize| Value::from(unit.repeat(bytes / unit.len()) + "= token=a");
        run(input, &[("for_logs", scanning_text)], &text, 100_000);
    }
    println!("{table}");
}

fn compare(input: &str, operations: &[(&str, Prepare)], small: &Value, large: &Value) -> String {
    let leaves = |doc| dottie::leaves(doc).count();
    let mut table = format!("from {} leaves to {}:\n", leaves(small), leaves(large));
    for (name, prepare) in operations {
        let medians = race(
            &format!("{input}/{name}"),
            4,
            &mut [
                ("large", &mut || time(prepare(large))),
                ("small", &mut || time(prepare(small))),
            ],
        );
        if !medians.is_empty() {
            let peak = |doc| {
                let run = prepare(doc);
                allocation_counter::measure(|| drop(run())).bytes_max as f64
            };
            let (time, memory) = (
                medians["large"] / medians["small"],
                peak(large) / peak(small),
            );
            let millis = medians["large"] * 1e3;
            table += &format!(
                "{name:>18}: {time:4.1} times the time ({millis:.1} ms), {memory:4.1} times the peak memory\n"
            );
        }
    }
    table
}
