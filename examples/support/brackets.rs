//! Follows the brackets of lines that are not JSON, to tell whether the next line may lie inside.
//!
//! A line from inside a longer value can be JSON by itself, but it has lost the names that make it
//! a secret.

#[derive(Default)]
pub struct Brackets {
    /// Each bracket that is open, and the line that opened it.
    open: Vec<(u8, usize)>,
    /// The latest byte outside strings and comments, apart from white space.
    last: u8,
    /// How the previous line ended, if it was left out.
    above: Option<Ending>,
}

#[derive(Clone, Copy)]
struct Ending {
    /// The line ends in `:` or `,`, so a value should follow.
    dangles: bool,
    /// The line ends inside a string, or inside a bracket that it opened itself. So it is a record
    /// that was cut off.
    is_cut: bool,
}

impl Brackets {
    /// Whether a line that is JSON may be a part of the lines above it. If it cannot be, those
    /// lines are forgotten.
    pub fn may_hold(&mut self, text: &[u8]) -> bool {
        let is_record = matches!(text.trim_ascii_start(), [b'{' | b'[', ..]);
        // Inside an object, a record can only follow a name and its separator. Anywhere else it is
        // a new record, which shows that the object was cut off.
        while let Some(&(b'{', line)) = self.open.last() {
            if !is_record || b":=>(".contains(&self.last) {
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
        let mut at = 0;
        let mut ends_in_string = false;
        while let Some(&byte) = text.get(at) {
            let before = at.checked_sub(1).map_or(b' ', |before| text[before]);
            let may_be_comment = !self.open.is_empty() && matches!(before, b' ' | b'\t');
            if let Some(len) = comment(&text[at..]).filter(|_| may_be_comment) {
                at += len;
                continue;
            }
            match (byte, self.open.last()) {
                // A quote after a letter is an apostrophe. A `[` after the escape character starts
                // a colour code.
                (b'"' | b'\'', Some(_)) if !before.is_ascii_alphanumeric() => {
                    match string(&text[at..]) {
                        Some(len) => at += len - 1,
                        // This quote may be an apostrophe too, and then the brackets after it must
                        // be counted.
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
        // A line of plain text may have come between a name and its value, so the value is still
        // awaited.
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
