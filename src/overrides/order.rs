//! The order in which variables apply: parents first, and numbers by value.

use alloc::collections::BinaryHeap;
use alloc::string::String;
use alloc::vec::Vec;

use super::assignment::{Given, Override, Target, Variable};
use crate::node::spelling::loose;

/// A variable with its text. Of a repeated name, the later position sorts last.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ranked {
    rank: Vec<Piece>,
    variable: Variable,
    position: usize,
    text: String,
}

/// Numbers sort by their length and so by value, and then come names, which have the length `NAME`.
type Piece = (usize, String);
const NAME: usize = usize::MAX;

impl Ranked {
    /// Names that may stand for one member rank alike, so that `APP__db` comes before `APP__DB__PORT`.
    pub(super) fn new(variable: Variable, position: usize, text: &str) -> Self {
        let mut rank = Vec::new();
        for part in variable.parts() {
            if variable.splits_words {
                push_words(&loose(part), &mut rank)
            } else {
                rank.push(piece(loose(part)))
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
        let (target, given) = (Target::Variable(variable), Given::Text(text));
        overrides.push(Override { target, given });
    }
    overrides.reverse();
    overrides
}

/// Where the name nests is not known yet, so only its digits are set apart.
fn push_words(words: &str, rank: &mut Vec<Piece>) {
    let mut in_number = false;
    for c in words.chars() {
        match (c, rank.last_mut()) {
            ('_', _) => {}
            ('0'..='9', Some((len, digits))) if in_number => {
                digits.push(c);
                *len += 1;
            }
            (_, Some((NAME, name))) if !c.is_ascii_digit() => name.push(c),
            _ => rank.push(piece(c.into())),
        }
        in_number = c.is_ascii_digit();
    }
}

fn piece(text: String) -> Piece {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        (text.len(), text)
    } else {
        (NAME, text)
    }
}
