//! No message shows a value, or the name of a member other than in the key that it is about.

use std::collections::BTreeMap;
use std::net::IpAddr;

use dottie::{Error, Ext, Flattener, Override, PatternSet, Variables};
use serde::Deserialize;
use serde::de::{DeserializeOwned, Deserializer, Error as _};
use serde_json::{Value, json};

use super::Draw;

const MARK: &str = "zqj";
/// What starts each name of the map, so that no value passes for a name.
const NAME_MARK: &str = "zqjN";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code)]
struct Db {
    host: String,
    port: u16,
}

#[derive(Deserialize)]
enum Level {
    Low,
}

#[derive(Deserialize)]
#[serde(tag = "host")]
enum Tagged {
    Low,
}

/// Refuses every value, and repeats it.
struct Echo;

impl<'de> Deserialize<'de> for Echo {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Err(D::Error::custom(format_args!(
            "no use for {}",
            Value::deserialize(from)?
        )))
    }
}

/// A marked text that no other is a near miss of.
fn marked(draw: &mut Draw) -> String {
    let odd = [
        "",
        " ",
        "\"",
        "`",
        "\u{a0}",
        ", expected ",
        "@a.org",
        "://a:b@c:x",
        ",b",
    ];
    let tail = ["a", "b", "c", "d"][draw.below(4)].repeat(4);
    format!("{MARK}{tail}{}", odd[draw.below(odd.len())])
}

fn document(draw: &mut Draw) -> Value {
    let sessions = Value::from_iter(
        (0..=draw.below(4)).map(|_| (marked(draw).replacen(MARK, NAME_MARK, 1), marked(draw))),
    );
    let db = json!({"host": marked(draw), "port": marked(draw)});
    json!({"url": marked(draw), "db": db, "list": [marked(draw), db], "sessions": sessions, "n": 1})
}

fn typed<T: DeserializeOwned>(doc: &Value, key: &str, errors: &mut Vec<Error>) {
    errors.extend(doc.dot_fetch_as::<T>(key).err());
    errors.extend(doc.dot_get_as::<T>(key).err());
    errors.extend(doc.dot_fetch_coerced::<T>(key).err());
    errors.extend(doc.dot_get_strict::<T>(key).err());
    if let Ok(set) = PatternSet::new([key]) {
        let scanned = set.scan_str(&doc.to_string(), |_, _: T| ()).err();
        let message = scanned.map(|error| error.to_string()).unwrap_or_default();
        assert!(
            !message.replacen(NAME_MARK, "", 1).contains(MARK),
            "{message}"
        );
    }
}

pub fn no_message_shows_data(draw: &mut Draw) {
    let doc = document(draw);
    let starts = [
        "", "url", "db", "db.port", "list", "list[1]", "sessions", "n",
    ];
    let ends = [
        "", "", "", ".other", "[0]", "[9]", ".*", ".a.b", "[x]", "[70000]",
    ];
    let key = starts[draw.below(starts.len())].to_owned() + ends[draw.below(ends.len())];
    let (key, secret) = (key.as_str(), marked(draw));

    let mut errors = Vec::new();
    macro_rules! read_as {
        ($($type:ty),*) => {$(typed::<$type>(&doc, key, &mut errors);)*};
    }
    read_as!(
        u8,
        bool,
        char,
        (),
        Db,
        Level,
        Tagged,
        Echo,
        IpAddr,
        url::Url,
        Vec<u8>,
        (Db, Db)
    );
    read_as!(BTreeMap<u8, String>, BTreeMap<String, Db>, BTreeMap<url::Url, String>, BTreeMap<String, Echo>);
    let apply =
        |overrides: dottie::Result<Vec<Override>>| doc.clone().dot_apply_overrides(overrides?);
    let argument = |text: String| apply(Override::parse(&text).map(|parsed| vec![parsed])).err();
    let variable = |name| apply(Variables::new("A").read([(name, &*secret), ("A_URL", "x")])).err();
    let others = [
        doc.dot_fetch(key).err(),
        doc.dot_resolve_key_strict(key).err(),
        doc.clone().dot_set(key, &*secret).err(),
        doc.clone().dot_insert(key, &*secret).err(),
        doc.clone().dot_delete(key).err(),
        doc.clone().dot_merge(key, json!({&secret: secret})).err(),
        doc.clone().dot_rename(key, "url").err(),
        doc.clone()
            .dot_set_all(&format!("{key}.*.a"), &*secret)
            .err(),
        dottie::unflatten([("", doc.clone()), (key, json!(secret))]).err(),
        Flattener::new().max_key_bytes(9).flatten(&doc).err(),
        argument(format!("{key}={secret}")),
        argument(format!("{key}:={secret}")),
        argument(format!("{key}+={secret}")),
        argument(format!("{key}={secret},url={secret}")),
        variable("A__N"),
        variable("A__URL"),
        variable("A_DB_PORT"),
    ];
    for error in errors.into_iter().chain(others.into_iter().flatten()) {
        // The key that failed may end in a name of the map. Without `field-paths`, only serde's
        // "unknown field" says which member that is.
        let message = format!("{error} {error:?}");
        let is_about_a_name = error.place().is_some_and(|place| place.contains(MARK))
            || message.contains("unknown field");
        let sessions = doc["sessions"].as_object().unwrap();
        let mut marks = Vec::from_iter(
            message
                .match_indices(MARK)
                .map(|(at, _)| &message[at..at + 7]),
        );
        marks.dedup();
        let is_one_name =
            matches!(marks[..], [mark] if sessions.keys().any(|name| name.starts_with(mark)));
        assert!(
            marks.is_empty() || is_about_a_name && is_one_name,
            "{error} in {doc}"
        );
    }
}
