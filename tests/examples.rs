//! Runs the examples as a user would.

use std::io::Write;
use std::process::{Command, Stdio};

/// Gives the output of a run that succeeds, or the error output of one that fails.
fn run(example: &str, args: &[&str], env: &[(&str, &str)], input: &[u8]) -> Result<String, String> {
    let mut child = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--example", example, "--"])
        .args(args)
        .envs(env.iter().copied())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout).unwrap()),
        false => Err(String::from_utf8(output.stderr).unwrap()),
    }
}

#[track_caller]
fn assert_fails_with(outcome: Result<String, String>, expected: &str) {
    let message = outcome.unwrap_err();
    assert!(message.contains(expected), "{message}");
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
fn query_names_what_is_wrong_with_its_input() {
    for (input, cause) in [
        (&b"\xFF\xFE{\0}\0"[..], "is in UTF-16"),
        (b"\0{\0}", "is in UTF-16"),
        (b"\xFF\xFE\0\x001\0\0\0", "is in UTF-32"),
        (b"[\n\"caf\xE9\"]", "is not UTF-8 on line 2"),
        (b"{a: 1}", "standard input is not JSON"),
    ] {
        assert_fails_with(run("query", &["-", "a"], &[], input), cause);
    }
}
