//! The documents to measure on: generated ones, shaped like API responses, or the user's own.

use std::path::Path;
use std::{env, fs};

use serde_json::{Map, Value, json};

/// The names that a redaction of logs might list.
#[rustfmt::skip]
pub const SECRETS: [&str; 20] = [
    "password", "token", "email", "location", "screen_name", "secret", "authorization", "cookie",
    "phone", "address", "api_key", "access_token", "refresh_token", "ssn", "card_number", "cvv",
    "session", "private_key", "pin", "birthday",
];

/// Numbers that look random, and are the same on every run.
pub fn noise(n: usize) -> usize {
    let mixed = (n as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((mixed ^ (mixed >> 29)).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 34) as usize
}

/// A feed of posts: wide objects with long member names.
pub fn feed(posts: usize) -> Value {
    let post = |n: usize| {
        let mut post = record(n, &["reply", "share", "view"], 6);
        let mut user = record(n, &["account", "avatar", "banner", "follower", "theme"], 7);
        user["screen_name"] = json!(format!("user{}", noise(n)));
        user["lang"] = json!("en");
        post["user"] = user;
        post["place"] = Value::Null;
        post["text"] = json!(format!("Post {n},\nin two lines"));
        post["retweet_count"] = json!(noise(n) % 50);
        post["links"] = (0..noise(n) % 4)
            .map(|at| json!({"id": at, "span": [at, at + 9]}))
            .collect();
        post
    };
    json!({"statuses": Value::from_iter((0..posts).map(post)), "summary": {"count": posts}})
}

/// A shop's stock: small objects, nested arrays, and a table keyed by number.
pub fn catalog(products: usize) -> Value {
    let offer = |n: usize| {
        let depot = |at| json!({"depotId": noise(n + at), "shelves": []});
        json!({"price": noise(n) % 9000, "depots": Value::from_iter((0..1 + noise(n) % 8).map(depot))})
    };
    let product = |n: usize| {
        let offers = Value::from_iter((0..1 + noise(n) % 5).map(|at| offer(n * 5 + at)));
        json!({"id": n, "name": format!("Product {n}"), "image": null, "offers": offers})
    };
    let brands = (0..products).map(|n| (noise(n).to_string(), record(n, &["logo"], 5)));
    json!({"brands": Map::from_iter(brands), "products": Value::from_iter((0..products).map(product))})
}

fn record(n: usize, topics: &[&str], fields_each: usize) -> Value {
    let mut record = json!({"id": noise(n)});
    for topic in topics {
        let fields = [
            "count",
            "url",
            "enabled",
            "updated_at",
            "label",
            "color",
            "source_id",
        ];
        for (at, field) in fields.iter().take(fields_each).enumerate() {
            record[format!("{topic}_{field}")] = match at % 3 {
                0 => json!(noise(n + at)),
                1 => json!(format!("the {field} of {topic} number {n}")),
                _ => json!(n % 2 == 0),
            };
        }
    }
    record
}

/// The JSON files in the folder that `DOTTIE_DOCUMENTS` names, or else generated documents.
pub fn real_or_generated() -> Vec<(String, String)> {
    let Some(folder) = env::var_os("DOTTIE_DOCUMENTS") else {
        return vec![
            ("feed".into(), feed(200).to_string()),
            ("catalog".into(), catalog(600).to_string()),
        ];
    };
    // Cargo may run this in `benches/all`, but a relative path is meant from the top level.
    let top = if env!("CARGO_PKG_NAME") == "dottie" {
        "."
    } else {
        "../.."
    };
    let folder = Path::new(top).join(folder);
    let entries = fs::read_dir(folder).expect("DOTTIE_DOCUMENTS must name a folder");
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| {
        file.extension()
            .is_some_and(|extension| extension == "json")
    });
    assert!(!files.is_empty(), "DOTTIE_DOCUMENTS holds no .json file");
    files.sort();
    files.iter().map(|file| read(file)).collect()
}

fn read(file: &Path) -> (String, String) {
    let name = file.file_stem().unwrap().to_string_lossy().into_owned();
    (name, fs::read_to_string(file).unwrap())
}
