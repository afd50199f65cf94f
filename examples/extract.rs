//! Prints the part of a JSON file, or of each line of a JSON Lines file, that the patterns pick.
//! With `--each` it prints each match as a line, and then the file may be larger than memory.
//!
//! ```text
//! cargo run --release --example extract -- FILE 'users[*].name' total    (`-` reads standard input)
//! cargo run --release --example extract -- --each FILE 'users[*].name'
//! ```

mod support;

use std::io::{self, BufRead, BufWriter, Read, Write};
use std::process::ExitCode;

use clap::Parser;
use dottie::PatternSet;
use serde::de::DeserializeSeed;
use serde_json::{Deserializer, Value};
use support::{Outcome, in_file};

/// Prints the part of a JSON or JSON Lines file that the patterns pick.
#[derive(Parser)]
struct Args {
    /// Prints each match as a line, and keeps none in memory. It cannot count from the end of an array
    #[arg(long)]
    each: bool,
    /// The file, or - for standard input
    file: String,
    /// What to pick, such as 'users[*].name'
    #[arg(required = true)]
    patterns: Vec<String>,
}

fn main() -> ExitCode {
    let args = Args::parse();
    let job = if args.each { scan } else { pick };
    let wanted = PatternSet::new(&args.patterns).map_err(Into::into);
    support::exit_code(wanted.and_then(|wanted| job(&wanted, &args.file)))
}

/// For a single value, `wanted.parse_reader(input)` would do. The seed reads one after another.
fn pick(wanted: &PatternSet, file: &str) -> Outcome {
    let mut text = Deserializer::from_reader(support::open(file)?);
    loop {
        let picked = wanted.deserialize(&mut text).map_err(in_file(file))?;
        io::stdout().write_all(format!("{picked}\n").as_bytes())?;
        match text.end() {
            // More text follows.
            Err(error) if error.is_syntax() => {}
            end => return end.map_err(in_file(file)),
        }
    }
}

/// For a single value, `wanted.scan_reader(input, …)` would do.
fn scan(wanted: &PatternSet, file: &str) -> Outcome {
    let mut input = support::open(file)?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut lines_above = 0;
    for values_before in 0_u64.. {
        let mut text = NextValue {
            input: &mut input,
            progress: Progress::default(),
        };
        let scanned = wanted.scan_reader(&mut text, |_, value: Value| writeln!(out, "{value}"));
        match scanned {
            Ok(written) => written?,
            // The file ends after its last value.
            Err(error) if error.is_eof() && values_before > 0 && !text.progress.has_begun => break,
            Err(error) if values_before > 0 && error.line() > 0 => {
                let line = lines_above + error.line();
                return Err(in_file(file)(format!(
                    "line {line}: {error}, counted from the value before"
                )));
            }
            Err(error) => return Err(in_file(file)(error)),
        }
        lines_above += text.progress.line_ends;
    }
    Ok(out.flush()?)
}

/// Reads `input` up to the end of its next value. A scan takes one value, and `serde_json`'s
/// stream could hand it that value only by holding all of it in memory.
struct NextValue<R> {
    input: R,
    progress: Progress,
}

#[derive(Default)]
struct Progress {
    line_ends: usize,
    has_begun: bool,
    has_ended: bool,
    depth: isize,
    in_string: bool,
    is_escaped: bool,
}

impl<R: BufRead> Read for NextValue<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let so_far = &mut self.progress;
        if so_far.has_ended {
            return Ok(0);
        }
        let mut len = 0;
        for (&byte, room) in self.input.fill_buf()?.iter().zip(buffer) {
            *room = byte;
            len += 1;
            so_far.has_begun |= !byte.is_ascii_whitespace();
            so_far.line_ends += usize::from(byte == b'\n');
            match byte {
                _ if so_far.is_escaped => so_far.is_escaped = false,
                b'"' => so_far.in_string = !so_far.in_string,
                _ if so_far.in_string => so_far.is_escaped = byte == b'\\',
                b'[' | b'{' => so_far.depth += 1,
                b']' | b'}' => so_far.depth -= 1,
                _ => {}
            }
            let is_outside = so_far.has_begun && so_far.depth == 0 && !so_far.in_string;
            if is_outside && (byte.is_ascii_whitespace() || matches!(byte, b']' | b'}' | b'"')) {
                so_far.has_ended = true;
                break;
            }
        }
        self.input.consume(len);
        Ok(len)
    }
}
