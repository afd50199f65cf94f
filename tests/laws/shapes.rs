//! The redactor's laws between two shapes of the same data. Each leaf is a mark such as `<7>`, and
//! a law compares the marks that stay visible.

use std::collections::BTreeSet;

use dottie::{PatternSet, Redactor};
use serde_json::{Map, Value, json};

use super::redact::{check_document, redactor};
use super::{Draw, model};

#[rustfmt::skip]
const AWKWARD: [&str; 20] = [
    "a", "b", "a", "A", "0", "1", "-1", "", ".", "[", "]", "\"", "'", "\\", "\n", "\u{1}", "\\u0061",
    "['a']", "[\"b\"]", "[last]",
];

/// The spellings of each row are one text in different cases, by Unicode's tables.
const CASES: [&[&str]; 9] = [
    &["i", "I", "ı", "İ", "i\u{307}"],
    &["ss", "SS", "ß", "ẞ", "ſs"],
    &["σ", "ς", "Σ"],
    &["k", "K", "\u{212a}"],
    &["é", "É"],
    &["ǆ", "ǅ", "Ǆ"],
    &["ﬀ", "FF", "ff"],
    &["0"],
    &["."],
];

fn one_of<'a, T>(draw: &mut Draw, items: &'a [T]) -> &'a T {
    &items[draw.below(items.len())]
}

fn marked(draw: &mut Draw, depth: usize, names: &[String], marks: &mut usize) -> Value {
    let mut inner = |draw: &mut Draw| marked(draw, depth - 1, names, marks);
    match draw.below(1 + 3 * depth) {
        0 => {
            *marks += 1;
            format!("<{marks}>").into()
        }
        n if n % 3 == 0 => draw.list(3, inner).into(),
        _ => Map::from_iter(draw.list(4, |draw| (one_of(draw, names).clone(), inner(draw)))).into(),
    }
}

/// A document with awkward names, and patterns made of those names.
fn awkward(draw: &mut Draw) -> (Value, Vec<String>) {
    let name = |draw: &mut Draw| draw.list(3, |draw| *one_of(draw, &AWKWARD)).concat();
    let names = [name(draw), name(draw), name(draw), "a".into()];
    let step = |draw: &mut Draw| match draw.below(2) {
        0 => json!([one_of(draw, &names)]).to_string(),
        _ => one_of(
            draw,
            &["b", "a*", "*", "**", "[0]", "[last]", "[1:]", "[:-1]"],
        )
        .to_string(),
    };
    let pattern = |draw: &mut Draw| [vec![step(draw)], draw.list(2, step)].concat().join(".");
    let patterns = vec![pattern(draw), pattern(draw)];
    (vec![marked(draw, 4, &names, &mut 0)].into(), patterns)
}

fn marks(text: &str) -> BTreeSet<usize> {
    let numbers = text
        .split('<')
        .skip(1)
        .filter_map(|rest| rest.split_once('>'));
    numbers.map(|(number, _)| number.parse().unwrap()).collect()
}

fn visible(redactor: &Redactor, doc: &Value) -> BTreeSet<usize> {
    check_document(redactor, doc);
    marks(&redactor.redacted(doc).to_string())
}

/// JSON's string for `text`, with some of its characters needlessly escaped.
fn quoted(draw: &mut Draw, text: &str) -> String {
    let escaped = *one_of(draw, &["", "[{", "\"\\", "ab \"\\[]{}:"]);
    let spell = |c: char| match c {
        _ if c < ' ' || escaped.contains(c) => format!("\\u{:04x}", u32::from(c)),
        '"' | '\\' => format!("\\{c}"),
        _ => c.into(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(spell)))
}

pub fn case_never_hides_a_name(draw: &mut Draw) {
    let row = |draw: &mut Draw| draw.below(CASES.len() - 1);
    let words = Vec::from_iter((0..3).map(|_| [vec![row(draw)], draw.list(2, row)].concat()));
    let dotted = [&words[0][..], &[CASES.len() - 1], &words[1]].concat();
    let leaves = [dotted, words[0].clone(), words[1].clone(), words[2].clone()];
    // Capitals say where the words of a name start, so a name without quotes would depend on them.
    let forms = ["['{}']", "*{}", "{}*", "*['{}']"];
    let rules = Vec::from_iter((0..3).map(|_| (one_of(draw, &forms), one_of(draw, &words))));

    let searches = draw.below(2) == 0;
    let mut in_some_case = || {
        let mut spell =
            |word: &[usize]| String::from_iter(word.iter().map(|&row| *one_of(draw, CASES[row])));
        let rules = Vec::from_iter(
            rules
                .iter()
                .map(|(form, word)| form.replace("{}", &spell(word))),
        );
        let member = |(mark, word): (usize, &Vec<usize>)| {
            let (name, marks) = (spell(word), [0, 1, 2].map(|n| format!("<{mark}{n}>")));
            json!([{&name: marks[0]}, [name, marks[1]], format!("{name}={}", marks[2])])
        };
        let doc = Value::from_iter(leaves.iter().enumerate().map(member));
        (
            Redactor::new(&rules[..2])
                .unwrap()
                .search_text(searches)
                .search_pairs(searches)
                .search_credentials(searches)
                .except(&rules[2..])
                .unwrap(),
            doc,
        )
    };
    let (one, other) = (in_some_case(), in_some_case());
    assert_eq!(
        visible(&one.0, &one.1),
        visible(&other.0, &other.1),
        "{one:?} {other:?}"
    );
}

pub fn flattening_never_hides_a_name(draw: &mut Draw) {
    let (mut doc, patterns) = awkward(draw);
    if doc[0].is_object() {
        doc = doc[0].take();
    }
    // `flatten` takes a pair apart.
    let redactor = redactor(draw, &patterns).search_pairs(false);
    let mut left = visible(&redactor, &doc);
    for matched in dottie::select(&doc, PatternSet::new(&patterns).unwrap()).unwrap() {
        assert!(marks(&matched.to_string()).is_disjoint(&left));
    }
    for _ in 0..=draw.below(3) {
        doc = dottie::flatten(&doc).unwrap().into();
        let still_left = visible(&redactor, &doc);
        assert!(still_left.is_subset(&left), "{patterns:?} in {doc}");
        left = still_left;
    }
}

pub fn a_string_never_hides_its_json(draw: &mut Draw) {
    let (doc, patterns) = awkward(draw);
    let redactor = redactor(draw, &patterns);
    let (left, mut in_strings) = (visible(&redactor, &doc), doc.clone());
    for (key, _) in model::places(&doc).iter().rev() {
        let place = model::make(&mut in_strings, key.segments()).unwrap();
        if !place.is_string() && draw.below(3) == 0 {
            *place = place.to_string().into();
        }
    }
    assert_eq!(
        visible(&redactor, &in_strings),
        left,
        "{patterns:?} in {in_strings}"
    );
    let flat = dottie::flatten(&json!([in_strings])).unwrap();
    let in_array = visible(&redactor.clone().search_pairs(false), &json!([doc]));
    assert!(visible(&redactor, &flat.into()).is_subset(&in_array));
}

pub fn a_repeated_name_never_hides_a_value(draw: &mut Draw) {
    let (doc, patterns) = awkward(draw);
    let redactor = redactor(draw, &patterns);
    let name = *one_of(draw, &AWKWARD);
    let mut earlier = doc[0].to_string();
    if draw.below(2) == 0 {
        let space = *one_of(draw, &["", " ", "\n", "\u{feff}"]);
        earlier = quoted(draw, &format!("{space}{earlier}"));
    }
    let later = match draw.below(3) {
        0 => draw.value(2).to_string().replace('<', ""),
        _ => {
            let decoy = one_of(draw, &["[", "{[[[[[[[", "[[[[[[[]]]]]]]", "x[[[[[[", "\"{"]);
            quoted(draw, decoy)
        }
    };
    let first = format!("{} : {earlier}", quoted(draw, name));
    let alone = Value::from(format!("{{{first}}}"));
    let repeated = Value::from(format!("{{{first},{}:{later}}}", quoted(draw, name)));
    let left = visible(&redactor, &repeated);
    assert!(
        left.is_subset(&visible(&redactor, &alone)),
        "{patterns:?} in {repeated}"
    );
}

/// Of a repeated name, the earlier value may be text with a secret in it, or the name of a pair.
pub fn a_repeated_name_never_hides_text_or_a_pair(draw: &mut Draw) {
    #[rustfmt::skip]
    const MEMBERS: [(&str, &str); 12] = [
        ("a", "pin=<>"), ("a", "x://u:<>@h"), ("a", "<>"), ("a", "id=<>"), ("name", "pin"),
        ("name", "id"), ("name", "--pin <>"), ("key", "db.pin"), ("key", "x"), ("value", "<>"),
        ("values", "<>"), ("pin", "<>"),
    ];
    let redactor = Redactor::new(["pin"]).unwrap();
    let members = draw.list(5, |draw| *one_of(draw, &MEMBERS));
    let mut written = Vec::new();
    for (mark, (name, value)) in members.iter().enumerate() {
        let value = value.replace("<>", &format!("M{mark}"));
        written.push(format!("{}:{}", quoted(draw, name), quoted(draw, &value)));
    }
    let left = |members: &[&str]| {
        let doc = Value::from(format!("{{{}}}", members.join(",")));
        check_document(&redactor, &doc);
        redactor.redacted(&doc).to_string()
    };
    let all = left(&Vec::from_iter(written.iter().map(String::as_str)));
    // What any two of the members hide on their own stays hidden among the others.
    for (one, other) in (0..members.len()).flat_map(|a| (0..members.len()).map(move |b| (a, b))) {
        let mark = format!("M{other}");
        let two = if members[one].0 == members[other].0 {
            left(&[&written[other]])
        } else {
            left(&[&written[one], &written[other]])
        };
        assert!(
            two.contains(&mark) || !all.contains(&mark),
            "{mark} in {written:?}"
        );
    }
}

/// A name is matched in text and in a pair as it is where it names a member.
pub fn a_name_is_matched_alike_wherever_it_stands(draw: &mut Draw) {
    const NAMES: [&str; 9] = ["a", "b", "AB", "a.b", "b.a.b", "a[0]", "a[b]", "é", "b-a"];
    const STEPS: [&str; 8] = ["a", "b", "a*", "*b", "É", "**", "[0]", "x"];
    let step = |draw: &mut Draw| *one_of(draw, &STEPS);
    let pattern = |draw: &mut Draw| {
        [draw.list(2, step), vec![*one_of(draw, &STEPS[..5])]]
            .concat()
            .join(".")
    };
    let redactor = Redactor::new(draw.list(3, pattern)).unwrap();
    let redactor = redactor.except(draw.list(1, pattern)).unwrap();
    let name = *one_of(draw, &NAMES);
    let left = |holder: Value| visible(&redactor, &json!({"x": holder}));

    let as_member = left(json!({name: "<1>"}));
    assert_eq!(
        left(format!("{name}=<1>").into()),
        as_member,
        "{name} by {redactor:?}"
    );
    assert_eq!(
        left(format!("got '{name}': '<1>'").into()),
        as_member,
        "{name} by {redactor:?}"
    );
    let value = json!({"a": "<1>", "b": {"a": "<2>"}, "c": "<3>"});
    let pair = left(json!({"name": name, "value": value}));
    assert!(
        pair.is_subset(&left(json!({name: value}))),
        "{name} by {redactor:?}"
    );
    assert_eq!(
        left(json!({"name": name, "value": "<1>"})),
        as_member,
        "{name} by {redactor:?}"
    );
    assert_eq!(
        left(json!([name, "<1>"])),
        as_member,
        "{name} by {redactor:?}"
    );
}

pub fn doubt_never_rescues(draw: &mut Draw) {
    const STEPS: [&str; 9] = [
        "[*]", "[0]", "[1]", "[last]", "[-2]", "[1:]", "[:-1]", "[-2:]", "[-2:2]",
    ];
    let exception = |draw: &mut Draw| format!("q{}{}", one_of(draw, &STEPS), one_of(draw, &STEPS));
    let redactor = redactor(draw, ["q[*][*]"]);
    let redactor = redactor.except(draw.list(3, exception)).unwrap();

    let (rows, columns) = (1 + draw.below(3), 1 + draw.below(3));
    let (mut doc, mut flat) = (json!({}), Map::new());
    for (row, column) in (0..rows * columns).map(|n| (n / columns, n % columns)) {
        let start = *one_of(draw, &["q", "['q']"]);
        let mut index = |at: usize, len: usize| at as isize - (len * draw.below(2)) as isize;
        let name = format!("{start}[{}][{}]", index(row, rows), index(column, columns));
        let mark = format!("<{row}{column}>");
        dottie::set(&mut doc, format!("q[{row}][{column}]"), &*mark).unwrap();
        flat.insert(name, mark.into());
    }
    let flat = Value::from(flat);
    assert!(
        visible(&redactor, &flat).is_subset(&visible(&redactor, &doc)),
        "{redactor:?} in {flat}"
    );
}

pub fn quoting_is_followed_eight_levels_deep(draw: &mut Draw) {
    let (levels, in_names) = (draw.below(11), draw.below(2) == 0);
    let mut nest = |inner: &str| {
        (0..levels).fold(String::from(inner), |inner, _| {
            format!("[{}]", quoted(draw, &inner))
        })
    };
    let doc = if in_names {
        json!({nest("a.pin"): "<1>", nest("it's"): "<2>"})
    } else {
        let text = nest(r#"{"pin": "<1>", "id": "<2>"}"#);
        serde_json::from_str(&text).unwrap()
    };
    let left = visible(&redactor(draw, ["pin"]), &doc);
    assert!(
        left.iter().eq((levels <= 8).then_some(&2)),
        "{levels} levels in {doc}"
    );
}
