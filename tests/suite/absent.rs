//! An absent place is not a wrong shape.

use dottie::{ContainerExt, ErrorKind, Ext, KeyPath};
use jsonptr::Pointer;
use jsonptr::resolve::Error as Miss;
use serde_json::json;

use crate::properties::check;

#[test]
fn a_miss_is_of_the_kind_that_jsonptr_finds() {
    check(|draw| {
        let doc = draw.value(3);
        let Some(pointer) = draw.path_near(&doc).to_pointer() else {
            return;
        };
        // On an array, `-` is an index only there.
        if pointer.split('/').any(|token| token == "-") {
            return;
        }
        let key = KeyPath::from_pointer(&pointer).unwrap();
        let (ours, tried) = (doc.dot_fetch(&key), doc.dot_try_get(&key));
        let miss = match Pointer::parse(&pointer).unwrap().resolve(&doc) {
            Ok(value) => return assert_eq!(tried, Ok(Some(value))),
            Err(miss) => miss,
        };
        let (reached, rest) = key.segments().split_at(miss.position());
        let is_absent = match miss {
            Miss::NotFound { .. } | Miss::OutOfBounds { .. } => true,
            Miss::Unreachable { .. } => doc.dot_fetch(reached).unwrap().is_null(),
            // An index that is too large for `jsonptr` is past the end here.
            Miss::FailedToParseIndex { .. } => {
                let name = rest[0].as_str().unwrap();
                name.starts_with(|c| ('1'..='9').contains(&c))
                    && name.bytes().all(|b| b.is_ascii_digit())
            }
        };
        let error = ours.unwrap_err();
        assert_eq!(
            error.kind() == ErrorKind::NotFound,
            is_absent,
            "{pointer} in {doc}"
        );
        assert_eq!(tried.is_ok(), is_absent, "{pointer} in {doc}");
        let place = KeyPath::parse(error.place().unwrap()).unwrap();
        assert_eq!(place.len(), miss.position());
    });
}

#[test]
fn a_setting_takes_its_default_only_if_it_is_absent_or_null() {
    let port = |config: serde_json::Value| {
        let port = config.dot_get_strict::<u16>("db.port");
        port.map(|port| port.unwrap_or(5432))
            .map_err(|error| error.kind())
    };
    for config in [
        json!(null),
        json!({}),
        json!({"db": null}),
        json!({"db": {"port": null}}),
    ] {
        assert_eq!(port(config), Ok(5432));
    }
    assert_eq!(port(json!({"db": {"port": " 80"}})), Ok(80));
    assert_eq!(
        port(json!({"db": {"port": "x"}})),
        Err(ErrorKind::Deserialize)
    );
    assert_eq!(
        port(json!({"db": "postgres://x"})),
        Err(ErrorKind::TypeMismatch)
    );
    assert_eq!(port(json!({"db": [1]})), Err(ErrorKind::TypeMismatch));
}

#[test]
fn get_as_converts_nothing_and_ignores_unknown_members() {
    #[derive(Debug, PartialEq, serde::Deserialize)]
    struct Repository {
        forks: u32,
    }
    let event = json!({"repository": {"forks": 1, "owner": "Smith, John"}});
    let as_flag = event.dot_get_as::<bool>("repository.forks");
    let as_list = event.dot_get_as::<Vec<String>>("repository.owner");
    assert_eq!(as_flag.unwrap_err().kind(), ErrorKind::Deserialize);
    assert_eq!(as_list.unwrap_err().kind(), ErrorKind::Deserialize);
    assert_eq!(
        event.dot_get_as("repository"),
        Ok(Some(Repository { forks: 1 }))
    );
}

#[test]
fn get_strict_refuses_an_unknown_field_only_in_a_struct() {
    #[derive(Debug, PartialEq, serde::Deserialize)]
    struct Db {
        port: Option<u16>,
    }
    let config = json!({"db": {"prot": 1}});
    let error = config.dot_fetch_strict::<Db>("db").unwrap_err();
    assert_eq!(config.dot_get_strict::<Db>("db"), Err(error));
    assert_eq!(config.dot_get_strict::<u16>("db.port"), Ok(None));
}

#[test]
fn a_refused_delete_says_so() {
    let mut doc = json!({"log": "off"});
    for (key, message) in [
        (
            "log.level",
            "cannot delete `log.level`: `log` is a string, not an object",
        ),
        (
            "",
            "cannot delete an empty key: it names all of the document",
        ),
    ] {
        assert_eq!(doc.dot_delete(key).unwrap_err().to_string(), message);
    }
}

#[test]
fn a_bare_container_is_not_absent_itself() {
    let list = vec![json!(1)];
    let kind = |key| list.dot_fetch(key).unwrap_err().kind();
    assert_eq!(
        ["[1]", ""].map(kind),
        [ErrorKind::NotFound, ErrorKind::EmptyKey]
    );
}
