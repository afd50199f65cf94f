//! Follows the brackets of lines that are not JSON, to tell whether the next line may lie inside.
//!
//! A line from inside a longer value can be JSON too, but has lost the names that make it secret.

#[derive(Default)]
pub struct Brackets {
    /// Each bracket that is open, and the line that opened it.
    open: Vec<(u8, usize)>,
    /// The latest byte outside strings and comments that is no white space.
    last: u8,
    /// The latest line, if it was not printed.
    above: Option<Ending>,
}

#[derive(Clone, Copy)]
struct Ending {
    /// It ends in `:` or `,`.
    dangles: bool,
    /// It ends inside a string or a bracket of its own, so it is a record that was cut off.
    is_cut: bool,
}

impl Brackets {
    /// Whether a line that is JSON may be a part of those above. If not, they are forgotten.
    pub fn may_hold(&mut self, text: &[u8]) -> bool {
        let is_record = matches!(text.trim_ascii_start(), [b'{' | b'[', ..]);
        // In an object a record can stand only as a value. Elsewhere it shows that the object was cut.
        while let (true, Some(&(b'{', line))) = (is_record, self.open.last()) {
            if b":=>(".contains(&self.last) {
                break;
            }
            self.give_up(line);
        }
        let is_indented = text.starts_with(b" ") || text.starts_with(b"\t");
        let follows = |above: Ending| is_indented || above.dangles && !(above.is_cut && is_record);
        !self.open.is_empty() || self.above.take().is_some_and(follows)
    }

    /// Reads a line that is left out.
    pub fn note(&mut self, line: usize, text: &[u8], is_json: bool) {
        let awaiting = (self.last == b':' && !is_json).then(|| self.open.last().copied());
        let (mut at, mut ends_in_string) = (0, false);
        while let Some(&byte) = text.get(at) {
            let before = at.checked_sub(1).map_or(b' ', |before| text[before]);
            let is_inside = !self.open.is_empty();
            if let (true, b' ' | b'\t', Some(len)) = (is_inside, before, comment(&text[at..])) {
                at += len;
                continue;
            }
            match (byte, self.open.last()) {
                // After a letter a quote is prose, and after an escape `[` starts a colour.
                (b'"' | b'\'', Some(_)) if !before.is_ascii_alphanumeric() => {
                    match string(&text[at..]) {
                        Some(len) => at += len - 1,
                        // It may be an apostrophe, and then the JSON behind it counts.
                        None if byte == b'\''
                            && text[at..].iter().any(|b| b"\"[{:".contains(b)) => {}
                        None => (at, ends_in_string) = (text.len(), true),
                    }
                }
                (b'[' | b'{', _) if before != 0x1B => self.open.push((byte, line)),
                (b']', Some((b'[', _))) | (b'}', Some((b'{', _))) => drop(self.open.pop()),
                _ => {}
            }
            if !byte.is_ascii_whitespace() {
                self.last = byte;
            }
            at += 1;
        }
        // A plain line may have come between a name and its value.
        if awaiting == Some(self.open.last().copied()) && self.last != b',' {
            self.last = b':';
        }
        self.above = Some(Ending {
            dangles: matches!(text.trim_ascii_end(), [.., b':' | b',']),
            is_cut: ends_in_string || self.open.last().is_some_and(|&(_, by)| by == line),
        });
        if ends_in_string {
            self.give_up(line);
        }
    }

    /// Forgets the brackets of a line that was cut off. Those of earlier lines are still open.
    fn give_up(&mut self, line: usize) {
        let earlier = self.open.partition_point(|&(_, by)| by < line);
        self.open.truncate(earlier);
        self.last = b'}';
    }
}

/// The length of the string that `text` starts with, if it ends.
fn string(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != text[0] {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// The length of the comment that `text` starts with, if it does.
fn comment(text: &[u8]) -> Option<usize> {
    let end = match text {
        [b'/', b'/', ..] | [b'#', b' ', ..] => None,
        [b'/', b'*', rest @ ..] => rest.windows(2).position(|pair| pair == b"*/"),
        _ => return None,
    };
    Some(end.map_or(text.len(), |end| end + 4))
}
