//! Sorts variables into the order in which they apply: parents before their children, and numbers
//! by their value. So `APP__V__2` comes before `APP__V__10`, whatever the order of the environment.
//!
//! They are sorted with a `BinaryHeap`, because a heap compiles to a tenth of the code of a sort.

use alloc::collections::BinaryHeap;
use alloc::string::String;
use alloc::vec::Vec;

use super::assignment::{AssignedValue, Assignee, Override, Variable};
use crate::node::spelling::loose;

/// A variable and its text. It sorts by its fields, in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ranked {
    rank: Vec<RankedPart>,
    variable: Variable,
    /// Its position in the input. If a name is repeated, this makes the last one win.
    position: usize,
    text: String,
}

/// One part of a name, as it sorts. A number has its length here, so that shorter numbers come
/// first. Any other part has [`NAME`], so that it comes after the numbers.
type RankedPart = (usize, String);
const NAME: usize = usize::MAX;

impl Ranked {
    /// The rank is made of loose forms, so that `APP__db` counts as the parent of `APP__DB__PORT`.
    pub(super) fn new(variable: Variable, position: usize, text: &str) -> Self {
        let mut rank = Vec::new();
        for part in variable.parts() {
            if variable.splits_words {
                push_words(&loose(part), &mut rank)
            } else {
                rank.push(ranked_part(loose(part)))
            }
        }
        Self {
            rank,
            variable,
            position,
            text: text.into(),
        }
    }
}

pub(super) fn in_order(mut found: BinaryHeap<Ranked>) -> Vec<Override> {
    let mut overrides = Vec::with_capacity(found.len());
    while let Some(Ranked { variable, text, .. }) = found.pop() {
        let assignee = Assignee::Variable(variable);
        let assigned = AssignedValue::Text(text);
        overrides.push(Override { assignee, assigned });
    }
    overrides.reverse();
    overrides
}

/// With single underscores, it is not known yet where a name nests. So the name is split only into
/// its runs of digits and its runs of other characters.
fn push_words(words: &str, rank: &mut Vec<RankedPart>) {
    let mut in_number = false;
    for c in words.chars() {
        match (c, rank.last_mut()) {
            ('_', _) => {}
            ('0'..='9', Some((len, digits))) if in_number => {
                digits.push(c);
                *len += 1;
            }
            (_, Some((NAME, name))) if !c.is_ascii_digit() => name.push(c),
            _ => rank.push(ranked_part(c.into())),
        }
        in_number = c.is_ascii_digit();
    }
}

fn ranked_part(text: String) -> RankedPart {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        (text.len(), text)
    } else {
        (NAME, text)
    }
}
