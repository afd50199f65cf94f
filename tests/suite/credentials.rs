//! The redactor's search for credentials. The tokens are made at run time, so that no secret
//! scanner takes them for real ones.

use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use dottie::Redactor;
use serde_json::{Value, json};

use crate::redact::left;
use crate::support::extra_files;

pub const BASE62: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// 32 characters of the alphabet.
pub fn random_word(alphabet: &str, seed: usize) -> String {
    let noise = |at: usize| BuildHasherDefault::<DefaultHasher>::default().hash_one((seed, at));
    let pick = |at| char::from(alphabet.as_bytes()[(noise(at) % alphabet.len() as u64) as usize]);
    (0..32).map(pick).collect()
}

/// A redactor with no patterns, so that only credentials are found.
fn credentials() -> Redactor {
    Redactor::new([""; 0]).unwrap().mask("#")
}

/// `$` stands for a random word, in the record and in what must be left of it. It is in one case, so
/// it is hidden only for what stands beside it.
#[track_caller]
fn assert_left(redactor: &Redactor, record: Value, expected: Value) {
    let filled = |doc: Value| {
        doc.to_string()
            .replace('$', &random_word(&BASE62[..36], 1))
            .parse::<Value>()
    };
    assert_eq!(
        left(redactor, filled(record).unwrap()),
        filled(expected).unwrap()
    );
}

#[test]
fn at_least_98_of_100_random_words_are_found() {
    let redactor = credentials();
    for alphabet in [
        &BASE62[..16],
        BASE62,
        &format!("{BASE62}+/"),
        &format!("{BASE62}-_"),
    ] {
        let record = |seed| {
            let word = random_word(alphabet, seed);
            json!({"view_key": word, "a": format!("Bearer {word} sent"), "b": format!("?key={word}&a")})
        };
        let hidden = json!({"view_key": "#", "a": "Bearer # sent", "b": "?key=#&a"});
        let is_found = |mut record| redactor.redact(&mut record) > 0 && record == hidden;
        let found = (0..2000).filter(|&seed| is_found(record(seed))).count();
        assert!(found >= 1960, "{found} of 2,000 in {alphabet}");
    }
}

#[test]
fn at_least_97_of_100_words_of_24_base62_characters_are_found_with_no_name() {
    let redactor = credentials();
    let is_found = |&seed: &usize| {
        let mut url = json!(format!(
            "https://h.example/hooks/{}",
            &random_word(BASE62, seed)[..24]
        ));
        redactor.redact(&mut url) == 1 && url == "https://h.example/hooks/#"
    };
    let found = (0..4000).filter(is_found).count();
    assert!(found >= 3880, "{found} of 4,000");
}

#[test]
fn base64_stays_under_a_public_name_wherever_its_slashes_fall() {
    let (redactor, alphabet) = (credentials(), format!("{BASE62}+////"));
    for seed in 0..300 {
        let word = random_word(&alphabet, seed) + &random_word(&alphabet, seed + 300);
        let (begin, end) = ("-----BEGIN CERTIFICATE-----", "-----END CERTIFICATE-----");
        for text in [
            format!("digest={word}"),
            format!("got sha512-{word}=="),
            format!("{begin}{word}{end}"),
        ] {
            assert_eq!(redactor.redact(&mut json!(text)), 0, "{text}");
        }
    }
    let word = random_word(BASE62, 1);
    for text in [
        format!("https://id.example/{word}"),
        format!("id={word}, sent\n{word}"),
    ] {
        assert_eq!(redactor.redact(&mut json!(text)), 1, "{text}");
    }
}

#[test]
fn a_random_word_is_hidden_up_to_48_bytes_after_a_name_in_its_line() {
    let (redactor, word) = (
        credentials().also(["pin"]).unwrap(),
        random_word(&BASE62[..16], 3),
    );
    for (between, count) in [
        (" ".repeat(48), 1),
        (" ".repeat(49), 0),
        (" was\n".into(), 0),
        (" for id ".into(), 0),
        (" for sha ".into(), 1),
    ] {
        let text = format!("userPin{between}{word}");
        assert_eq!(redactor.redact(&mut json!(text)), count, "{text}");
    }
}

#[test]
fn an_exception_for_a_string_keeps_what_the_general_rules_would_hide_in_it() {
    let redactor = Redactor::for_logs().mask("#").except(["note"]).unwrap();
    let hex = random_word(&BASE62[..16], 3);
    for text in [
        &format!("token for {hex}"),
        "password is hunter2",
        &format!("got {}", random_word(BASE62, 1)),
        "4111 1111 1111 1111",
    ] {
        assert_left(&redactor, json!({"note": text}), json!({"note": text}));
        let (before, _) = text.split_at(
            text.rfind(' ')
                .filter(|_| !text.starts_with('4'))
                .map_or(0, |at| at + 1),
        );
        assert_left(
            &redactor,
            json!({"other": text}),
            json!({"other": format!("{before}#")}),
        );
    }
    assert_left(
        &redactor,
        json!({"note": "//a:b@h ghp_$"}),
        json!({"note": "//a:#@h #"}),
    );
}

/// The reference is Luhn's rule as it is usually stated: of the ten last digits, one is right.
#[test]
fn one_last_digit_in_ten_makes_a_card_and_only_with_an_issuer() {
    let redactor = credentials();
    for (start, cards) in [
        ("424242424242424", 1),
        ("555555555555444", 1),
        ("222300312200322", 1),
        ("601111111111111", 1),
        ("356600202036050", 1),
        ("37828224631000", 1),
        ("173568960000000", 0),
        ("42424242424242", 0),
        ("4242424242424242", 0),
    ] {
        for form in [
            |digits: String| json!(digits),
            |digits: String| digits.parse().unwrap(),
        ] {
            let mut all = Value::from_iter((0..10).map(|last| form(format!("{start}{last}"))));
            assert_eq!(redactor.redact(&mut all), cards, "{start}");
        }
    }
}

#[test]
fn each_prefix_that_the_manual_names_marks_a_token() {
    let rows = include_str!("../../docs/redact.md").lines();
    let lists = rows.filter_map(|row| Some(row.split_once("if it starts with ")?.1));
    let prefixes = Vec::from_iter(lists.flat_map(|list| list.split('`').skip(1).step_by(2)));
    assert!(prefixes.contains(&"ghp_") && prefixes.contains(&"npm_"));
    for prefix in prefixes {
        let text = format!("got {prefix}$ today");
        assert_left(&credentials(), json!(text), json!("got # today"));
    }
    let variables = "npm_package_dependencies_react npm_config_globalconfig_prefix";
    assert_eq!(left(&credentials(), json!(variables)), variables);
}

#[test]
fn the_prefix_of_a_string_hides_no_random_word_whatever_it_starts_with() {
    for form in [
        "key=b'@' sent",
        "{b'x-key': b\"@\"} sent",
        "key: u'@' sent",
        "key: [b'@', b'@'] sent",
        "key => <<\"@\">> sent",
        "Bearer b'@' sent",
        "secret <<\"@\">> sent",
    ] {
        for start in ["-", "_", "7", "+", "/", "--"] {
            let [text, expected] = [&format!("{start}$"), "#"].map(|word| form.replace('@', word));
            assert_left(&credentials(), json!(text), json!(expected));
        }
    }
}

#[test]
fn each_random_word_of_a_list_is_hidden_however_it_is_printed() {
    for text in [
        "aKey:\n- $\n- old\n- $\nid: @",
        r#"aKey: []string{"$", "$"}, id: "@""#,
        "[aKey] => Array\n(\n    [0] => $\n    [1] => $\n)\n[id] => @",
        "{'aKey': ('old', b'$', '$'), 'id': '@'}",
        r#"aKey: "$", "$", "id": "@""#,
        r#"#{<<"aKey">> => [<<"$">>,<<"$">>],<<"id">> => <<"@">>}"#,
        r#"aKey=$ (request @) {"aKey": {"node_id": "@"}}"#,
    ] {
        let text = text.replace('@', &random_word(&BASE62[..36], 2));
        assert_left(&credentials(), json!(text), json!(text.replace('$', "#")));
    }
}

#[test]
fn prose_paths_identifiers_and_uuids_are_not_random() {
    for word in [
        "AbstractSingletonProxyFactoryBean",
        "getUserAccountByEmailAddress2",
        "E_CONNECTION_RESET_BY_PEER",
        "apis/apps/v1beta1/namespaces/k8s-system",
        "photos%2F2026%2F03%2Fbeach%2Fat%2Fsunset",
        "2026-12-24T10-00-00Z-backup",
        "12345678901234567890123456789012",
        "orders/3f2b8c1e-7a4d-4e09-9b61-0c5d2e8f7a13",
        "sk-learn-model-version-2",
    ] {
        let record = json!({"key": word, "a": format!("token {word}")});
        assert_eq!(left(&credentials(), record.clone()), record);
    }
}

#[test]
fn a_credential_in_text_is_hidden_and_the_text_around_it_stays() {
    let pem = |line: &str, label: &str| format!("-----{line} {label}-----");
    let block = |label, body| format!("a {}{body}{} z", pem("BEGIN", label), pem("END", label));
    for label in ["EC PRIVATE KEY", "PGP PRIVATE KEY BLOCK"] {
        assert_left(
            &credentials(),
            json!(block(label, "\nE-\n$\n")),
            json!(block(label, "#")),
        );
        let cut_off = |body| json!(pem("BEGIN", label) + body);
        assert_left(&credentials(), cut_off("\n$\n$"), cut_off("#"));
    }
    assert_left(
        &credentials(),
        json!(block("PUBLIC KEY", "\n$\n")),
        json!(block("PUBLIC KEY", "\n$\n")),
    );
    for (text, expected) in [
        ("a eyJ$.$.$. eyJ$..$.$.$ eyJ$.e z", "a #. # # z"),
        ("Bearer eyJ$.e30.signed z", "Bearer # z"),
        ("cursor eyJ$. z", "cursor eyJ$. z"),
        (
            "A=sk-proj-$, task-$ (ghs_$) a\\nAIza$ xoxp-123456789012-123456789012-$",
            "A=#, task-$ (#) a\\n# #",
        ),
        (
            "Bearer ya29.$ z accessToken '$' Basic%20$&a PLAIN $\\/$",
            "Bearer # z accessToken '#' Basic%20#&a PLAIN #",
        ),
        (
            "id $ commit=$ code: $ ?zipcode=$",
            "id $ commit=$ code: $ ?zipcode=$",
        ),
        (
            "code=$&appid=$&amp;code=$&code=404",
            "code=#&appid=#&amp;code=#&code=404",
        ),
        (
            "view_key=$ z --view-key $ <aKey>$</aKey> public_key=$ key=$.png",
            "view_key=# z --view-key # <aKey>#</aKey> public_key=$ key=$.png",
        ),
        (
            r#"Object {"aKey": Array [String("$")], "id": String("$")}"#,
            r##"Object {"aKey": Array [String("#")], "id": String("$")}"##,
        ),
        (
            "/bin/mysqldump -h mariadb -p'a b' -P1 z",
            "/bin/mysqldump -h mariadb -p'#' -P1 z",
        ),
        (r#"mariadb -e "a; b" -pa z"#, r#"mariadb -e "a; b" -p#"#),
        ("mysql -p shop; mkdir -pv a", "mysql -p shop; mkdir -pv a"),
        ("mysql --password='a' z", "mysql --password='#' z"),
        (
            "sshpass -p 'a' ssh -p 22 && sshpass -e ssh -p 22",
            "sshpass -p '#' ssh -p 22 && sshpass -e ssh -p 22",
        ),
        (
            "docker --config c login -p a",
            "docker --config c login -p #",
        ),
        (
            "curl -u ann x://h:80 | curl -sSu 'ann:a' z",
            "curl -u ann x://h:80 | curl -sSu 'ann:#' z",
        ),
        (
            "['curl', '--user', 'a:', 'z']",
            "['curl', '--user', '#', 'z']",
        ),
        (
            r#"[String("redis-cli"), String("-a"), String("a")]"#,
            r#"[String("redis-cli"), String("-a"), #"#,
        ),
        (
            "IDENTIFIED WITH sha2 BY 'a' z",
            "IDENTIFIED WITH sha2 BY '#' z",
        ),
        (
            "create user u identified by a",
            "create user u identified by #",
        ),
        (
            "a user is identified by name",
            "a user is identified by name",
        ),
    ] {
        assert_left(&credentials(), text.into(), expected.into());
        assert_left(
            &credentials().search_credentials(false),
            text.into(),
            text.into(),
        );
    }
}

#[test]
fn a_key_is_hidden_in_each_shape_unless_an_exception_keeps_it() {
    let redactor = credentials();
    let kept = redactor.clone().except(["aKey", "code"]).unwrap();
    for (record, expected) in [
        (
            json!({"aKey": "$", "id": "$", "aPublicKey": "$"}),
            json!({"aKey": "#", "id": "$", "aPublicKey": "$"}),
        ),
        (json!({"aKey": ["$"]}), json!({"aKey": "#"})),
        (json!({"x.aKey[0]": "$"}), json!({"x.aKey[0]": "#"})),
        (
            json!({"aKey": {"node_id": "$"}}),
            json!({"aKey": {"node_id": "$"}}),
        ),
        (json!(["aKey", "$", "$"]), json!(["aKey", "#", "$"])),
        (
            json!({"name": "aKey", "value": {"stringValue": "$"}}),
            json!({"name": "aKey", "value": "#"}),
        ),
        (
            json!("{name: 'aKey', a: 1, value: '$'} ?code=$"),
            json!("{name: 'aKey', a: 1, value: '#'} ?code=#"),
        ),
    ] {
        assert_left(&redactor, record.clone(), expected);
        if record.get("x.aKey[0]").is_none() {
            assert_left(&kept, record.clone(), record);
        }
    }
    for repeated in [
        r#"{"aKey": "$", "aKey": "a"}"#,
        r#"{"a": "Bearer $", "a": "b"}"#,
    ] {
        assert_left(&redactor, repeated.into(), json!("#"));
    }
}

#[test]
fn a_password_option_in_an_array_is_hidden() {
    for (record, expected) in [
        (
            json!(["mysql", "-p", "shop", "-pé"]),
            json!(["mysql", "-p", "shop", "-p#"]),
        ),
        (
            json!(["sudo", "curl", "-u", "ann:a:b", "-uann:a", "-u", "ann"]),
            json!(["sudo", "curl", "-u", "ann:#", "-uann:#", "-u", "ann"]),
        ),
        (
            json!(["docker", "login", "-p", 12, "z"]),
            json!(["docker", "login", "-p", "#", "z"]),
        ),
        (
            json!(["sshpass", "-pa", "ssh", "-p", "22"]),
            json!(["sshpass", "-p#", "ssh", "-p", "22"]),
        ),
        (
            json!([["redis-cli"], "-a", "docker", "run", "-p", "80"]),
            json!([["redis-cli"], "-a", "docker", "run", "-p", "80"]),
        ),
    ] {
        assert_left(&credentials(), record, expected);
    }
}

#[test]
fn what_the_manual_lists_as_missed_stays_and_a_public_ssh_key_does_not() {
    let redactor = Redactor::for_logs();
    for text in [
        "mysql -Bphunter2",
        "curl -x ann:hunter2@proxy",
        "ALTER USER ann IDENTIFIED BY 'new' REPLACE 'hunter2'",
        r#"jdbc:oracle:thin:app[ann]/hunter2@db jdbc:oracle:thin:"ann"/hunter2@db"#,
        "#0 /srv/db.php(7): connect('ann', 'hunter2')",
    ] {
        let left = left(&redactor, text.into()).to_string();
        assert_eq!(
            left.matches("hunter2").count(),
            text.matches("hunter2").count(),
            "{left}"
        );
    }
    assert_eq!(redactor.redact(&mut json!({"ssh_public_key": "a"})), 1);
}

#[test]
fn no_harmless_payload_changes() {
    let own = r#"{"ssh_url": "git@example.org:a/b.git", "license": {"key": "mit"}, "sha": "$", "url": "https://example.org/a/commit/$"}"#;
    let mut payloads = own.replace('$', &random_word(&BASE62[..16], 2)) + "\n";
    for file in extra_files("DOTTIE_PAYLOADS", "ndjson") {
        payloads += &fs::read_to_string(file).unwrap();
    }
    let redactor = Redactor::for_logs();
    for payload in payloads.lines().map(|line| line.parse::<Value>().unwrap()) {
        assert_eq!(left(&redactor, payload.clone()), payload);
    }
    println!("{} payloads", payloads.lines().count());
}
