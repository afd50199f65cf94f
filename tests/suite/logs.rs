//! The redactor's searches of text and of pairs, and its common names.

use std::fs;
use std::path::Path;

use allocation_counter::measure;
use dottie::Redactor;
use serde_json::{Value, json};

use crate::redact::left;
use crate::support::{extra_files, files_in};

fn pin() -> Redactor {
    searching(&["pin"])
}

fn searching(patterns: &[&str]) -> Redactor {
    Redactor::new(patterns).unwrap().mask("#")
}

#[test]
fn every_log_record_hides_and_keeps_what_it_says() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/logs");
    let redactor = Redactor::for_logs();
    for file in [files_in(&own, "jsonl"), extra_files("DOTTIE_LOGS", "jsonl")].concat() {
        let text = fs::read_to_string(&file).unwrap();
        assert!(!text.is_empty(), "{} holds no records", file.display());
        for line in text.lines() {
            let case: Value = line.replace('¦', "").parse().unwrap();
            let printed = left(&redactor, case["record"].clone()).to_string();
            for (list, must_appear) in [("hide", false), ("keep", true)] {
                for text in dottie::fetch_as::<Vec<&str>>(&case, list).unwrap() {
                    assert_eq!(printed.contains(text), must_appear, "{text} in {printed}");
                }
            }
        }
    }
}

#[test]
fn stack_traces_access_logs_sql_and_build_output_stay() {
    let (text, redactor) = (include_str!("../logs/ordinary.txt"), Redactor::for_logs());
    for line in text.lines().chain([text]) {
        assert_eq!(left(&redactor, line.into()), line);
    }
}

#[test]
fn a_value_in_text_ends_only_where_that_is_certain() {
    for (text, expected) in [
        (r#"pin: "a\\", id: 7"#, r##"pin: "#", id: 7"##),
        (
            r#"> \"pin\": \"a\\\"b\", \"id\": 7"#,
            r##"> \"pin\": \"#\", \"id\": 7"##,
        ),
        ("pin='a'b id=7 \n", "pin=# \n"),
        ("pin='a id=7", "pin=#"),
        ("pin=''", "pin=''"),
        ("pin= \n", "pin= \n"),
        ("pin==a", "pin=#"),
        ("?pin=&id=7#pin=a b&id=8", "?pin=&id=7#pin=#&id=8"),
        ("?pin='a'&id=7", "?pin=#&id=7"),
        ("?user%5Bpin%5D=a%26b&id=7", "?user%5Bpin%5D=#&id=7"),
        ("#pin: a&b", "#pin: #"),
        ("pin='a' pin='b' id=7", "pin='#' pin='#' id=7"),
        ("<pin>a</pin><id>7</id>", "<pin>#</pin><id>7</id>"),
        ("<pin><a>1</a></pin><id>7</id>", "<pin>#"),
        ("<pin/><pin></pin>", "<pin/><pin></pin>"),
        ("pin::new a::pin: 1", "pin::new a::pin: #"),
        ("pin.rs:42 a.pin:42", "pin.rs:42 a.pin:#"),
        (r#"> {"pin.old":42}"#, r#"> {"pin.old":#"#),
        ("pin 1, pin, 2 -pin 3", "pin 1, pin, 2 -pin #"),
        (
            "x://:a@h x://b:@h x://u:c@d@h:1/@",
            "x://:#@h x://#:@h x://u:#@",
        ),
        (
            "x://h:80/a@b x://h/a@b x://[::1]/@",
            "x://h:80/a@b x://h/a@b x://[::1]/@",
        ),
    ] {
        assert_eq!(left(&pin(), text.into()), expected, "{text}");
    }
}

#[test]
fn a_name_is_found_apart_from_its_value() {
    for (text, expected) in [
        (
            r#"> [{"name":"pin","a":"}","value":"1"},{"name":"id","value":7}]"#,
            r##"> [{"name":"pin","a":"}","value":"#"},{"name":"id","value":7}]"##,
        ),
        (
            "- name: pin\n  type: x\n- name: id\n  value: 7",
            "- name: pin\n  type: x\n- name: id\n  value: 7",
        ),
        (
            "{value: 7, name: id} {name: pin} {value: 7}",
            "{value: 7, name: id} {name: pin} {value: 7}",
        ),
        (
            "map[name:pin type:x value:1]",
            "map[name:pin type:x value:#",
        ),
        (
            "<e key='pin'>1</e><e key='id'>7</e><e key='pin'/>7",
            "<e key='pin'>#</e><e key='id'>7</e><e key='pin'/>7",
        ),
        (
            "<name>pin</name><value>1</value><name>id</name><value>7</value>",
            "<name>pin</name><value>#</value><name>id</name><value>7</value>",
        ),
        (
            r#"Cfg { grant: "pin", id: 7 } f(env["pin"], 7)"#,
            r#"Cfg { grant: "pin", id: 7 } f(env["pin"], 7)"#,
        ),
        (r#"> ["pin", 1]"#, r#"> ["pin", #"#),
        (r#"pin:"a", "b", "c d": 7"#, r##"pin:"#", "#", "c d": 7"##),
        (
            r#"Map("pin" -> "1", "id" -> 7) $pin->get()"#,
            r##"Map("pin" -> "#", "id" -> 7) $pin->get()"##,
        ),
        ("[pin] #42 failed", "[pin] #42 failed"),
        ("&#112;in&#x3D;1", "&#112;in&#x3D;#"),
        ("&#233;pin=1", "&#233;pin=#"),
        ("?pin=a&#39;b&amp;id=7", "?pin=#&amp;id=7"),
        ("'x://u:a@b/c@h/d','e@f'", "'x://u:#@h/d','e@f'"),
        ("x://:a@h,x://:b@h", "x://:#@h,x://:#@h"),
        (
            "{url: 'u:a:b@c@unix(/s)/d'} a:b@c",
            "{url: 'u:#@unix(/s)/d'} a:b@c",
        ),
        (
            r#"jdbc:oracle:thin:u/"a@b"@h jdbc:oracle:thin:@h/d"#,
            "jdbc:oracle:thin:u/#@h jdbc:oracle:thin:@h/d",
        ),
    ] {
        assert_eq!(left(&pin(), text.into()), expected, "{text}");
    }
}

#[test]
fn each_form_of_a_connection_string_for_go_loses_only_its_password() {
    for password in ["pw", "p:w", "p@w", "p/w+=", "p@/w", "p://w"] {
        for (start, end) in [
            ("", "/shop"),
            ("", "/"),
            ("", "tcp/shop?tls=true"),
            ("", "unix(/run/db.sock)/shop"),
            ("", "cloudsql(p:eu:db)/shop"),
            ("", "tcp/shop?loc=Europe%2FOslo&tag=a%40b"),
            ("", "/shop%2Feu?tag=a&#64;b"),
            ("", "cloudsql(a%40b%20c)/shop"),
            ("mysql://", "tcp(db:3306)/shop"),
        ] {
            let text = |password| format!("open {start}app:{password}@{end} failed");
            if !password.contains("://") || end.contains('(') && start.is_empty() {
                assert_eq!(left(&pin(), text(password).into()), text("#"));
            }
        }
    }
    assert_eq!(left(&pin(), "app:pw@own/shop".into()), "app:#@own/shop");
    for text in [
        "at file:///app/node_modules/@babel/core",
        r"at C:\app\node_modules\@babel/core",
        "GET https://social.example/@/ann https://cdn.example/lib@latest/main.js",
        "error:@scope/lib/main.js pulling app:1.2@sha256:0a1b",
        "jdbc:oracle:thin:@//db:1521/shop lock:Node@6d06d69c(held)",
    ] {
        assert_eq!(left(&pin(), text.into()), text);
    }
}

#[test]
fn a_quoted_word_before_a_colon_is_a_value_unless_a_comma_parts_it_from_the_name() {
    for (text, expected) in [
        ("bad pin 'a1': expired", "bad pin '#': expired"),
        ("bad pin b'a1': expired", "bad pin b'#': expired"),
        (r#"> \"bad pin \"a\": old"#, r##"> \"bad pin \"#\": old"##),
        ("bad pin 'a b': expired", "bad pin #"),
        ("pin 'pin': 'a' sent", "pin '#': '#' sent"),
        ("'type': 'pin', 'id': 7", "'type': 'pin', 'id': 7"),
    ] {
        assert_eq!(left(&pin(), text.into()), expected, "{text}");
    }
}

#[test]
fn an_odd_mark_beside_a_secret_does_not_uncover_it() {
    let redactor = Redactor::for_logs().mask("#");
    for (text, expected) in [
        (r#"Token(:>"Zq")"#, r##"Token(:>"#")"##),
        (r#""pa'ssword" -> "%22Zq""#, r##""pa'ssword" -> "#""##),
        ("app:Zq@/Zq%40tcp/shop", "app:#%40tcp/shop"),
        ("app:Zq%40/Zq%2540tcp/shop", "app:#%2540tcp/shop"),
    ] {
        assert_eq!(left(&redactor, text.into()), expected, "{text}");
    }
}

#[test]
fn an_erlang_binary_hides_no_name() {
    for text in [
        r#"#{<<"id">> => 7,<<"pin">> => <<"s3cret">>}"#,
        r#"[{<<"id">>,7},{<<"pin">>,<<"s3cret">>}]"#,
        r#"[{<<"id">>,7},{<<"pin">>,s3cret}]"#,
        r#"[{<<"id">>,7},{pin,<<"s3cret"/utf8>>}]"#,
        r#"#{id => 7,<<"name">> => <<"pin">>,<<"a">> => <<"}">>,<<"value">> => <<"s3cret">>}"#,
    ] {
        for text in [text.into(), format!("{text:?}")] {
            let left = left(&pin(), format!("crash {text}").into()).to_string();
            assert!(left.contains('7') && !left.contains("s3cret"), "{left}");
        }
    }
}

#[test]
fn a_long_item_before_many_commas_stays() {
    let (literal, marks) = ("a".repeat(10_000), ", ?".repeat(10_000));
    let text = format!("INSERT INTO keys (name, value) VALUES ('{literal}'{marks}) -- value=1");
    assert_eq!(left(&Redactor::for_logs(), json!(text)), text);
}

#[test]
fn a_path_is_followed_through_the_brackets_of_a_text() {
    let text = r#"body={"card":{"a":"}","code":"1"},"code":"2","v":["3","4"]} end"#;
    for (pattern, hidden) in [
        ("**.card.code", "1"),
        ("msg.card.code", "1"),
        ("msg.body.card.code", "1"),
        ("**.v[1]", "4"),
    ] {
        let left = left(&searching(&[pattern]), json!({"msg": text}));
        assert_eq!(left["msg"], text.replace(hidden, "#"), "{pattern}");
    }
}

#[test]
fn a_path_is_followed_through_the_elements_of_xml() {
    let text = r#"<o><card><br/><id>7</id><code>1</code></card><code>2</code><card>{"id": 7, "code": "1"}</card></o>"#;
    assert_eq!(
        left(&searching(&["card.code"]), text.into()),
        text.replace('1', "#")
    );
}

#[test]
fn a_name_that_is_forgotten_under_open_brackets_hides_the_rest() {
    let deep = |name| {
        format!(
            "> {{name: {name}, a: {}{}, value: s3cret}}",
            "(".repeat(999),
            ")".repeat(999)
        )
    };
    assert!(
        !left(&pin(), deep("pin").into())
            .to_string()
            .contains("s3cret")
    );
    assert_eq!(left(&pin(), deep("spin").into()), deep("spin"));
}

#[test]
fn a_password_in_a_url_is_hidden_wherever_it_is() {
    let url = "x://u:s3cret@h";
    let doc = json!({"a": [url, json!([{"b": url}]).to_string(), format!("{{\"cut {url}")]});
    for redactor in [searching(&[]), searching(&[".z.z"]).except(["**"]).unwrap()] {
        assert_eq!(
            left(&redactor, doc.clone()).to_string(),
            doc.to_string().replace("s3cret", "#")
        );
    }
    assert_eq!(left(&pin().search_text(false), json!(url)), url);
}

#[test]
fn each_hidden_piece_goes_to_the_mask_as_a_string() {
    let (doc, mut seen) = (json!(["?pin=1&pin=2", "pin: 'three'"]), Vec::new());
    let count = pin().redact_with(&mut doc.clone(), |piece| seen.push(piece.take()));
    assert_eq!(json!([count, seen]), json!([3, ["1", "2", "three"]]));
    assert_eq!(
        left(&pin().mask([0]), doc),
        json!(["?pin=[0]&pin=[0]", "pin: '[0]'"])
    );
}

#[test]
fn a_string_of_json_keeps_the_white_space_after_it() {
    let redactor = Redactor::new(["pin"]).unwrap().mask(0);
    assert_eq!(
        left(&redactor, json!("{\"pin\": 1} \r\n")),
        "{\"pin\":0} \r\n"
    );
}

#[test]
fn a_repeated_name_masks_a_string_only_if_it_may_hide_something() {
    for (text, is_masked) in [
        (r#"{"a": "pin=1", "a": "x"}"#, true),
        (
            r#"{"name": "pin", "name": "x", "value": 1, "pin": 2}"#,
            true,
        ),
        (
            r#"{"time": "12:30", "time": "12:31", "name": "a", "name": "b"}"#,
            false,
        ),
    ] {
        assert_eq!(
            left(&pin(), text.into()),
            if is_masked { "#" } else { text }
        );
    }
}

#[test]
fn the_value_of_a_pair_is_masked() {
    for (record, expected) in [
        (
            json!({"AKey": "x", "aValue": 1, "zName": "db.PIN", "VALUES": [1], "valued": 1}),
            json!({"AKey": "x", "aValue": "#", "zName": "db.PIN", "VALUES": "#", "valued": 1}),
        ),
        (
            json!({"name": ["pin"], "value": 1}),
            json!({"name": ["pin"], "value": 1}),
        ),
        (
            json!(["--pin", "pin", {}, 1, "pin"]),
            json!(["--pin", "#", "#", 1, "pin"]),
        ),
        (
            json!(["a .pin", 1, "a/.pin", 2, "=.pin", 3]),
            json!(["a .pin", 1, "a/.pin", 2, "=.pin", 3]),
        ),
    ] {
        assert_eq!(left(&pin(), record.clone()), expected);
        assert_eq!(left(&pin().search_pairs(false), record.clone()), record);
    }
}

#[test]
fn an_exception_for_one_name_of_a_pair_does_not_overrule_another() {
    let redactor = searching(&["*token*"])
        .except(["token_type", "kept.value"])
        .unwrap();
    let pair = |name| json!({"name": "token_type", "key": name, "value": 1, "tokenValue": 2});
    let doc = json!({"a": pair("id"), "b": pair("token"), "kept": pair("token")});
    let left = left(&redactor, doc);
    let values = ["a", "b", "kept"].map(|at| json!([left[at]["value"], left[at]["tokenValue"]]));
    assert_eq!(json!(values), json!([[1, "#"], ["#", "#"], [1, "#"]]));
}

#[test]
fn the_common_names_take_secrets_and_leave_their_look_alikes() {
    let secret = "Password passphrase pwd client_secret accessToken X-Api-Key aws_access_key_id \
        privateKey credentials Authorization Set-Cookie session session_id JSESSIONID PHPSESSID \
        connect.sid X-Amz-Signature auth pass DB_PASS jwt dsn sig X-Auth-Key signing_key \
        encryption_key master_key AccountKey adminPass APP_KEY appKey privKey ssh_key hmacKey mnemonic \
        otp totp userPin CVV2 cvc cardNumber ssn iban pw pswd psk creds bearer csrf XSRF authHeader \
        auth_code recovery_codes backupCodes seed_phrase client-key-data userPass urlSig X-Sig authkey";
    let harmless = "author author_keywords passed bypass key signal session_count design pass_rate call_sid shipping sig_alg";
    let redactor = Redactor::for_logs();
    for (names, count) in [(secret, 1), (harmless, 0)] {
        for name in names.split_whitespace() {
            assert_eq!(redactor.redact(&mut json!({name: 1})), count, "{name}");
        }
    }
    let more = redactor.also(["key"]).unwrap().also(["author"]).unwrap();
    assert_eq!(
        more.redact(&mut json!({"key": 1, "author": 1, "pwd": 1})),
        3
    );
    assert!(more.also(["a,b"]).is_err());
}

#[test]
fn a_name_matches_any_run_of_whole_words() {
    for (pattern, hidden, shown) in [
        (
            "api_key",
            "apiKey apikey API-KEY X-Api-Key stripe_api_keys APIKey api.key api2key",
            "rapid_key api_keyboard api_old_key",
        ),
        ("apikey", "api_key X-Api-Key apiKeys", "api_keyed"),
        (
            "pin",
            "userPin db__pin pin2 PINs oldPIN2 ユーザーpin",
            "shipping Spin pinned SPIN pínned",
        ),
        ("tokens", "token accessToken", "tokenizer"),
        ("key1", "key_1 oldKey1", "key2 key12"),
        ("şifre", "yeniŞifre ESKİ_ŞİFRE", "deşifre"),
        (r#"["pin"]"#, "PIN db.pin", "userPin pins"),
    ] {
        for (names, count) in [(hidden, 1), (shown, 0)] {
            for name in names.split(' ') {
                for mut doc in [
                    json!({name: 1}),
                    json!([name, 1]),
                    json!(format!("{name}=1")),
                ] {
                    assert_eq!(
                        searching(&[pattern]).redact(&mut doc),
                        count,
                        "{pattern} in {doc}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_path_matches_at_any_depth_unless_it_starts_with_a_dot_or_is_an_exception() {
    let doc = json!({"card": {"code": 1}, "params": {"card": {"code": 2}}, "oldCard": {"code": 3}});
    let shown = |redactor: Redactor| {
        let left = left(&redactor, doc.clone()).to_string();
        String::from_iter("123".chars().filter(|&digit| left.contains(digit)))
    };
    for (redactor, expected) in [
        (searching(&["card.code"]), ""),
        (searching(&[".card.code"]), "2"),
        (searching(&[r#".["card"].code"#]), "23"),
        (searching(&[".code"]), "123"),
        (searching(&["code"]).except(["card.code"]).unwrap(), "1"),
        (searching(&["code"]).except([".code"]).unwrap(), ""),
    ] {
        assert_eq!(shown(redactor), expected);
    }
}

/// Quadratic time would not finish here.
#[test]
fn a_long_text_of_one_thing_is_scanned_in_memory_that_follows_it() {
    #[rustfmt::skip]
    let units = [
        "\"", "=", "%3D", "://", "a", "\\", " '", "pin='\\", "?pin=", "a://b:", "--", "a--", "<a", "a<pin>",
        "%25", "\"]", "\x1b[", "pin='a' ", "pin,\"a\":", "é", "a.", "value ", "\" \n", "]%5Cb'", "(", "<a ",
    ];
    for unit in units {
        let mut doc = Value::from(unit.repeat(100_000 / unit.len()) + "=");
        let counted = measure(|| _ = pin().redact(&mut doc));
        assert!(counted.bytes_max < 1_500_000, "{unit}: {counted:?}");
    }
}
