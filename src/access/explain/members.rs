//! Lists the members of an object that lacks the one that was asked for.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::error::push_quote_name;
use crate::node::member::Object;

/// The most members that a message lists, and the most bytes of each.
const LISTED_MEMBERS: usize = 6;
const MEMBER_LIMIT: usize = 40;
/// A larger object is only counted, so that an error's cost does not grow with the document.
const RANKED_MEMBERS: usize = 256;

/// Adds a text such as "it has `a`, `b` and 3 more".
pub(super) fn push_members(message: &mut String, object: &Object, wanted: &str) {
    match object.len() {
        0 => message.push_str("it is empty"),
        len if len > RANKED_MEMBERS => message.extend(["it has ", &len.to_string(), " keys"]),
        len => {
            let mut gap = "it has ";
            for name in likest(object, wanted) {
                message.push_str(gap);
                push_quote_name(message, name, MEMBER_LIMIT);
                gap = ", ";
            }
            if len > LISTED_MEMBERS {
                message.extend([" and ", &(len - LISTED_MEMBERS).to_string(), " more"]);
            }
        }
    }
}

/// The [`LISTED_MEMBERS`] names that start most like `wanted`, in alphabetical order.
fn likest<'v>(object: &'v Object, wanted: &str) -> impl Iterator<Item = &'v str> {
    let likeness = |name: &str| {
        let pairs = name.bytes().zip(wanted.bytes());
        pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
    };
    let mut best = Vec::with_capacity(LISTED_MEMBERS + 1);
    for name in object.keys() {
        let ranked = (Reverse(likeness(name)), name.as_str());
        let better = best.iter().rposition(|other| *other < ranked);
        best.insert(better.map_or(0, |better| better + 1), ranked);
        best.truncate(LISTED_MEMBERS);
    }
    best.sort_unstable_by_key(|&(_, name)| name);
    best.into_iter().map(|(_, name)| name)
}
