//! Sorts variables into the order in which they apply: parents before their children, and numbers
//! by their value. So `APP__V__2` comes before `APP__V__10`, whatever the order of the environment.

use alloc::string::String;
use alloc::vec::Vec;

use super::assignment::{AssignedValue, Assignee, Override, Variable};
use crate::node::spelling::loose;

/// One part of a name, as it sorts. A number has its length here, so that shorter numbers come
/// first. Any other part has [`NAME`], so that it comes after the numbers.
type RankedPart = (usize, String);
const NAME: usize = usize::MAX;

/// Sorts variables with their texts. Those of one name keep their order, so that the last one wins.
pub(super) fn in_order(mut found: Vec<(Variable, String)>) -> Vec<Override> {
    found.sort_by_cached_key(|(variable, _)| (rank(variable), variable.name.clone()));
    let as_override = |(variable, text)| Override {
        assignee: Assignee::Variable(variable),
        assigned: AssignedValue::Text(text),
    };
    found.into_iter().map(as_override).collect()
}

/// The rank is made of loose forms, so that `APP__db` counts as the parent of `APP__DB__PORT`.
fn rank(variable: &Variable) -> Vec<RankedPart> {
    let mut rank = Vec::new();
    for part in variable.parts() {
        if variable.splits_words {
            push_words(&loose(part), &mut rank);
        } else {
            rank.push(ranked_part(loose(part)));
        }
    }
    rank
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
