//! Runs the examples as a user would.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

fn example(name: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--quiet", "--example", name, "--"]);
    command
}

fn output(name: &str, args: &[&str], env: &[(&str, &str)], input: &[u8]) -> Output {
    let mut child = example(name)
        .args(args)
        .envs(env.iter().copied())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // One that refuses its arguments may be gone before it is given its input.
    let written = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    assert!(written.is_ok() || !output.status.success());
    output
}

/// Gives the output of a run that succeeds, or the error output of one that fails.
fn run(name: &str, args: &[&str], env: &[(&str, &str)], input: &[u8]) -> Result<String, String> {
    let output = output(name, args, env, input);
    if output.status.success() {
        Ok(String::from_utf8(output.stdout).unwrap())
    } else {
        Err(String::from_utf8(output.stderr).unwrap())
    }
}

#[track_caller]
fn assert_fails_with(outcome: Result<String, String>, expected: &str) {
    let message = outcome.unwrap_err();
    assert!(message.contains(expected), "{message}");
}

#[test]
fn basics_shows_each_way_in_and_each_source_of_keys() {
    let output = run("basics", &[], &[], b"").unwrap();
    assert_eq!(output.matches("error: ").count(), 6);
    assert!(
        output.contains("error: malformed key `users.`") && output.contains("use `delete_all`")
    );
    assert!(output.contains(r#"port of {"db":{}}: 5432"#));
    assert!(output.contains("error: cannot read `db.port`: `db` is a string"));
    let after: Value = output.split("after: ").nth(1).unwrap().parse().unwrap();
    let ann = json!({"address": {"city": "Lima"}, "age": 30, "tags": ["admin", "new", "paid"]});
    let users = json!({"ann": ann, "bo@example.org": {"tags": ["guest"]}});
    assert_eq!(after, json!({"editor.tabSize": 2, "users": users}));
}

#[test]
fn query_prints_each_value_or_fails() {
    let input = "\u{feff}{\"a\": [1, \"é\"]}\r\n".as_bytes();
    assert_eq!(
        run("query", &["-", "a[last]", "a.0"], &[], input).unwrap(),
        "\"é\"\n1\n"
    );
    assert_fails_with(
        run("query", &["-", "a[2]", "a"], &[], input),
        "`a` has 2 elements",
    );
    assert_fails_with(
        run("query", &["absent.json", "a"], &[], b""),
        "cannot read absent.json",
    );
    assert!(run("query", &[], &[], b"").unwrap().contains("\"Lima\""));
}

#[test]
fn query_resolves_its_keys() {
    let input = br#"{"a.b": {"c": 1}}"#;
    let found = run("query", &["-", "a.b.c", "."], &[], input);
    assert_eq!(found.unwrap(), "1\n{\"a.b\":{\"c\":1}}\n");
    assert_fails_with(run("query", &["-", "a.b."], &[], input), "write a name");
}

#[test]
fn config_reads_and_changes_names_with_dots() {
    let doc = json!({
        "editor.tabSize": 4,
        "labels": {"app.kubernetes.io/name": "db"},
        "Loading": "a",
        "Loading...": "b",
        "users": {"ann": 1},
    });
    let config = |args: &[&str]| {
        run(
            "config",
            &[&["-"], args].concat(),
            &[],
            doc.to_string().as_bytes(),
        )
    };
    let printed = |args: &[&str]| config(args).unwrap().parse::<Value>().unwrap();
    for (key, pointer, value, stored) in [
        ("editor.tabSize", "/editor.tabSize", &["-2"][..], json!(-2)),
        (
            "editor.tabSize",
            "/editor.tabSize",
            &["--string", "2"],
            json!("2"),
        ),
        (
            "labels.app.kubernetes.io/name",
            "/labels/app.kubernetes.io~1name",
            &["1.10"],
            json!("1.10"),
        ),
        (
            "Loading...",
            "/Loading...",
            &["null", "--json"],
            json!(null),
        ),
    ] {
        let mut expected = doc.clone();
        let old = std::mem::replace(expected.pointer_mut(pointer).unwrap(), stored);
        assert_eq!(printed(&["get", key]), old);
        assert_eq!(printed(&[&["set", key], value].concat()), expected);
    }
    let left = printed(&["unset", "Loading..."]);
    assert_eq!(
        (left.get("Loading..."), &left["Loading"]),
        (None, &json!("a"))
    );
    assert!(
        config(&["list"])
            .unwrap()
            .contains("[\"editor.tabSize\"] = 4\n")
    );
    for (args, advice) in [
        (&["unset", "users."][..], "write a name there"),
        (&["set", "users.*", "1"], "write a name or an index"),
        (&["unset", "users.bo"], "key not found"),
        (&["set", "editor.tabSize", "wide"], "expected a number"),
        (&["set", "--json", "a", "{"], "VALUE is not JSON"),
    ] {
        assert_fails_with(config(args), advice);
    }
}

#[test]
fn config_never_guesses_that_a_new_name_nests() {
    let doc = br#"{"dependencies": {"socket.io": "4"}}"#;
    let config = |args: &[&str]| run("config", &[&["-"], args].concat(), &[], doc);
    let (one_name, nested) = (
        r#"dependencies["lodash.merge"]"#,
        r#"dependencies["lodash"]["merge"]"#,
    );
    let refusal = config(&["set", "dependencies.lodash.merge", "4"]).unwrap_err();
    assert!(refusal.contains(one_name) && refusal.contains(nested));
    for (args, pointer) in [
        (&["set", one_name, "4"][..], "/dependencies/lodash.merge"),
        (&["set", nested, "4"], "/dependencies/lodash/merge"),
        (&["set", "--nest", "db.port", "4"], "/db/port"),
    ] {
        let printed: Value = config(args).unwrap().parse().unwrap();
        assert_eq!(printed.pointer(pointer), Some(&json!(4)), "{args:?}");
    }
    for command in ["get", "unset"] {
        for key in ["dependencies.socket.a.b", "dependencies.lodash.merge"] {
            let message = config(&[command, key]).unwrap_err();
            assert!(message.contains("key not found") && !message.contains("nest"));
        }
    }
}

/// Each example that reads a file, with arguments that suit `{"a": ["é"]}`.
const READERS: [(&str, &[&str]); 7] = [
    ("query", &["-", "a"]),
    ("config", &["-", "list"]),
    ("flatten", &["-"]),
    ("extract", &["-", "a"]),
    ("extract", &["--each", "-", "a"]),
    ("redact", &["-"]),
    ("redact", &["--lines", "-"]),
];

#[test]
fn a_byte_order_mark_and_utf16_change_no_result() {
    let text = "{\"a\": [\"é🦀\"]}\r\n";
    let marked = format!("\u{feff}{text}");
    let in_utf16 =
        |bytes: fn(u16) -> [u8; 2]| Vec::from_iter(marked.encode_utf16().flat_map(bytes));
    for (name, args) in READERS {
        let expected = run(name, args, &[], text.as_bytes()).unwrap();
        assert!(expected.contains("é🦀"), "{expected}");
        for input in [
            marked.clone().into(),
            in_utf16(u16::to_le_bytes),
            in_utf16(u16::to_be_bytes),
        ] {
            assert_eq!(run(name, args, &[], &input).unwrap(), expected);
        }
    }
}

#[test]
fn a_byte_that_is_not_valid_is_an_error_even_where_it_is_skipped() {
    for (name, args) in READERS {
        for input in [&b"{\"z\": \"caf\xE9\"}"[..], b"\xFF\xFE\"\0\0\xD8\"\0"] {
            let message = "cannot read standard input: encountered a malformed byte sequence";
            assert_fails_with(run(name, args, &[], input), message);
        }
    }
}

#[test]
fn an_error_in_the_json_is_serde_jsons_own() {
    let text = "{\n  // port\n  \"a\": 1}";
    let message = format!("standard input: {}", text.parse::<Value>().unwrap_err());
    for (name, args) in &READERS[..6] {
        assert_fails_with(run(name, args, &[], text.as_bytes()), &message);
    }
}

#[test]
fn overrides_apply_the_environment_and_then_the_arguments() {
    let env = [
        ("APP__DB__PORT", "6543"),
        ("APP__DB__HOST", "from-env"),
        ("APP__DB__MAX_CONNS", "9"),
        ("APP__servers__0__host", "z"),
    ];
    let args = [
        "--set",
        "annotations.tag=1.10",
        "--set=db.host=12345",
        "--no-defaults",
    ];
    for args in [&args[..3], &args[..]] {
        let output = run("overrides", args, &env, b"").unwrap();
        for expected in [
            "port: 6543",
            "max_conns: 9",
            r#""tag": "1.10""#,
            r#"host: "12345""#,
            r#"host: "z""#,
        ] {
            assert!(output.contains(expected), "{expected} in {output}");
        }
    }
}

#[test]
fn overrides_nest_at_single_underscores() {
    let env = [("APP_DB_MAX_CONNS", "9"), ("APPDATA", "x")];
    let output = run("overrides", &[], &env, b"").unwrap();
    assert!(output.contains("max_conns: 9,"), "{output}");
}

#[test]
fn overrides_lay_a_file_over_the_defaults() {
    let output = run("overrides", &["-"], &[], br#"{"db": {"port": 1}}"#).unwrap();
    assert!(
        output.contains("port: 1,") && output.contains("localhost"),
        "{output}"
    );
}

#[test]
fn overrides_name_the_key_at_fault_and_not_the_value() {
    for (arg, expected) in [
        (
            "db.prot=70000",
            "cannot read `db.prot`: unknown field `prot`",
        ),
        ("servers[last].port=70000", "cannot read `servers[1].port`"),
        ("db.port.x=70000", "`db.port` is a number, not an object"),
        ("db[=70000", "the `[` at byte 2 is never closed"),
        ("db.port 70000", "KEY=VALUE"),
    ] {
        let message = run("overrides", &["--set", arg], &[], b"").unwrap_err();
        assert!(
            message.contains(expected) && !message.contains("70000"),
            "{message}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_variable_that_is_not_utf8_counts_only_with_the_prefix() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let errors = |name: &[u8], value: &[u8]| {
        let mut command = example("overrides");
        command.env(OsStr::from_bytes(name), OsStr::from_bytes(value));
        String::from_utf8(command.output().unwrap().stderr).unwrap()
    };
    assert_eq!(errors(b"OTHER_\xFF", b"\xFF"), "");
    assert!(errors(b"APP__\xFF", b"1").contains("is not UTF-8"));
    assert!(errors(b"APP__DB__HOST", b"\xFF").contains("`APP__DB__HOST`"));
}

#[test]
fn redact_masks_matches_and_creates_nothing() {
    let input = br#"{"to": [{"email": "a"}, {}], "form": {"card": 1}, "id": 2}"#;
    let output = run(
        "redact",
        &["-", "**.email", "form.**", "absent.x"],
        &[],
        input,
    )
    .unwrap();
    let expected = json!({"to": [{"email": "***"}, {}], "form": "***", "id": 2});
    assert_eq!(serde_json::from_str::<Value>(&output).unwrap(), expected);
    assert_fails_with(
        run("redact", &["-", "to[+]"], &[], input),
        "malformed pattern",
    );
}

#[test]
fn redact_ignores_case_takes_exceptions_and_refuses_foreign_syntax() {
    let input = br#"{"h": {"X-Key-Id": "s3cret"}}"#;
    let redact = |args: &[&str]| run("redact", args, &[], input);
    assert_eq!(
        redact(&["-", "h.x-key-*"]).unwrap(),
        "{\"h\":{\"X-Key-Id\":\"***\"}}\n"
    );
    let excepted = redact(&["-", "h.*", "--except", "*-id"]);
    assert!(excepted.unwrap().contains("s3cret"));
    assert_fails_with(redact(&["-", "$.h"]), "JSONPath");
    assert_fails_with(redact(&["-", "--exept", "h"]), "--exept");
}

#[test]
fn redact_reads_one_value_after_another_and_stops_at_other_text() {
    let (record, masked) = (r#"{"pin": "s3cret"}"#, "{\"pin\":\"***\"}\n");
    let [out, errors] = redact_lines(&["pin", "nip"], &[record, "", "{", r#""pin": [1]}"#]);
    assert_eq!(out, masked.repeat(2));
    assert_eq!(errors, "pin: 2 masked\nnip: 0 masked, it matched nothing\n");
    let [out, errors] = redact_lines(&["pin"], &[record, "pin=s3cret", record]);
    assert_eq!(out, masked);
    assert!(
        errors.contains("at line 2 column 1") && !errors.contains("s3cret"),
        "{errors}"
    );
}

#[test]
fn redact_masks_a_line_that_is_not_json_as_text() {
    let lines = [
        r#"{"token": "s3cret"}"#,
        r#"web-1 | {"token":"s3cret","id":1}"#,
        "",
        r#"{"a": "s3cret"#,
        "ready",
    ];
    let expected = [
        r#"{"token":"***"}"#,
        r#"web-1 | {"token":"***","id":1}"#,
        "",
        "***",
        "ready",
    ];
    assert!(redact_lines(&["--lines"], &lines)[0].lines().eq(expected));
}

#[test]
fn extract_picks_from_a_document_or_from_each_line() {
    let extract = |input: &str| run("extract", &["-", "a[last]"], &[], input.as_bytes());
    assert_eq!(
        extract("{\n\"a\": [1, 2],\n\"b\": 3\n}").unwrap(),
        "{\"a\":[null,2]}\n"
    );
    assert_eq!(
        extract("\u{feff}{\"a\": [1]}\r\n\r\n{\"b\": 2}\r\n").unwrap(),
        "{\"a\":[1]}\n{}\n"
    );
    assert_fails_with(
        extract("{}\n{}\n# end"),
        "expected value at line 3 column 1",
    );
}

#[test]
fn extract_prints_each_match_as_a_line() {
    let each =
        |pattern, input: &str| run("extract", &["--each", "-", pattern], &[], input.as_bytes());
    let rows = r#"[{"a": "x\ny"}, {}, {"a": [1]}]"#;
    assert_eq!(each("[*].a", rows).unwrap(), "\"x\\ny\"\n[1]\n");
    assert_fails_with(each("[last]", rows), "cannot scan");
}

#[test]
fn extract_scans_each_line_and_names_the_one_at_fault() {
    let each = |input: &str| run("extract", &["--each", "-", "a"], &[], input.as_bytes());
    assert_eq!(
        each(r#"{"a": 1}{"a": 2} 7 "x" {"a": 3}"#).unwrap(),
        "1\n2\n3\n"
    );
    let lines = "\n{\"a\": \"}\\\"\\\\\"}\r\n\r\n7\n{\n\"a\": [2]\n}\n{\"a\": 3}";
    for end in ["", "\n", "\n \n", "\n "] {
        assert_eq!(
            each(&format!("{lines}{end}")).unwrap(),
            "\"}\\\"\\\\\"\n[2]\n3\n"
        );
    }
    let message = "line 9: cannot read `a`: expected value";
    assert_fails_with(each(&format!("{lines}\n{{\"a\": NaN}}\n{{}}")), message);
    assert_fails_with(each("{}\n{\"a\": [\n"), "EOF while parsing");
}

/// What the redact example prints of these lines, and its messages.
fn redact_lines(args: &[&str], lines: &[&str]) -> [String; 2] {
    let output = output(
        "redact",
        &[&["-"], args].concat(),
        &[],
        lines.join("\n").as_bytes(),
    );
    [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap())
}

#[test]
fn redact_searches_text_and_pairs_for_the_common_names() {
    let record = r#"{"argv":["--password","s3cret"],"url":"/in?api_key=s3cret&page=2"}"#;
    let [out, errors] = redact_lines(&[], &[record]);
    assert_eq!(out, record.replace("s3cret", "***") + "\n");
    assert_eq!(errors, "the common names: 2 masked\n");
    assert_eq!(redact_lines(&["password", "api_key"], &[record])[0], out);
}

#[test]
fn redact_credits_a_pattern_with_its_matches_alone() {
    let deep = (0..9).fold(String::from("a"), |name, _| json!([name]).to_string());
    let record = json!({"body": "{\"a", "pin": "{\"a", "form": r#"{"pin": 1}"#, deep: 1});
    let [_, errors] = redact_lines(&["pin", "nip"], &[&record.to_string()]);
    assert_eq!(errors, "pin: 2 masked\nnip: 0 masked, it matched nothing\n");
}

#[test]
fn flatten_refuses_a_small_file_with_huge_keys() {
    let input = json!({"n".repeat(50_000): vec![0; 25_000]}).to_string();
    assert_fails_with(
        run("flatten", &["-"], &[], input.as_bytes()),
        "max_key_bytes",
    );
}

#[test]
fn flatten_and_undo_keep_awkward_keys() {
    let awkward = json!({"a = 1": "b = \"2\"", " c ": [{}], "d =": 0.1, "": {"\n": []}});
    for doc in [awkward, json!({"\u{feff}e": 1}), json!({}), json!(null)] {
        let lines = run("flatten", &["-"], &[], doc.to_string().as_bytes()).unwrap();
        for line_end in ["\n", "\r", " \r\n\r\n"] {
            let input = lines.replace('\n', line_end);
            let undone = run("flatten", &["--undo", "-"], &[], input.as_bytes()).unwrap();
            assert_eq!(serde_json::from_str::<Value>(&undone).unwrap(), doc);
        }
    }
    assert_eq!(
        run("flatten", &["-"], &[], br#"{"a": ["x"]}"#).unwrap(),
        "a[0] = \"x\"\n"
    );
    assert_fails_with(
        run("flatten", &["--undo", "-"], &[], b"a=1\nb = x, c = 2"),
        "line 2: the value is not JSON",
    );
}
