//! The main job: reading and writing one place by its key.
//!
//! ```text
//! cargo run --example basics
//! ```

use dottie::{CheckedKey, Ext, Freckle, KeyPath};
use serde_json::json;

fn main() -> dottie::Result<()> {
    let mut doc = json!({
        "editor.tabSize": 4,
        "users": {"ann": {"tags": ["admin", "new"]}},
    });
    println!("before: {doc}\n");

    // There are three ways in: free functions, methods of a `Value`, and a wrapper to index.
    println!("function: {}", dottie::fetch(&doc, "users.ann.tags[0]")?);
    println!("method:   {}", doc.dot_fetch("users.ann.tags[last]")?);
    println!("wrapper:  {}", Freckle::new(&doc)["users.ann.tags"]);

    // A write creates the parents that are missing.
    dottie::set(&mut doc, "users.ann.address.city", "Lima")?;
    doc.dot_set("users.ann.tags[+]", "paid")?;
    Freckle::new(&mut doc)["users.ann.age"] = json!(30);

    // A write that fails says why, and changes nothing.
    if let Err(error) = dottie::set(&mut doc, "users.ann.age.years", 31) {
        println!("\nerror: {error}");
    }

    // So does a key that is likely a mistake: here an empty id, a wildcard, and a name with a dot.
    let id = "";
    for key in [&format!("users.{id}"), "users.*.age", "editor.tabSize"] {
        if let Err(error) = dottie::delete(&mut doc, key) {
            println!("error: {error}");
        }
    }

    // A default stands in for a value that is absent, but not for a document of the wrong shape.
    for config in [json!({"db": {}}), json!({"db": "postgres://x"})] {
        match dottie::get_as::<u16>(&config, "db.port") {
            Ok(port) => println!("\nport of {config}: {}", port.unwrap_or(5432)),
            Err(error) => println!("port of {config}: error: {error}"),
        }
    }

    // A string is right for a literal key. For a key from variables, write a tuple: there a string
    // is one name, even if it is empty or holds a dot, and a `usize` is an index.
    let name = "bo@example.org";
    let i = 0;
    dottie::set(&mut doc, ("users", name, "tags", i), "guest")?;

    // For a key from a person, let the document say what is meant.
    let key = dottie::resolve_key(&doc, "editor.tabSize")?;
    println!("\ntyped by a person: {key}");
    dottie::set(&mut doc, key, 2)?;

    // A key from a config file is checked when it is loaded, before there is a document.
    if let Err(error) = CheckedKey::parse("$.users") {
        println!("error: {error}");
    }

    // A key may also arrive as a JSON list.
    let key = KeyPath::try_from(&json!(["users", "bo@example.org", "tags", 0]))?;
    println!("\nfrom a list: {key} = {}", dottie::fetch(&doc, &key)?);

    println!("\nafter: {doc}");
    Ok(())
}
