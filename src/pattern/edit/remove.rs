//! Removing many children of one container, so that an array or an ordered map shifts only once.

use serde_json::Value;

use crate::node::discard;

/// What becomes of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Keep,
    Remove,
}

/// Removes the children at these positions, which count in document order and must be sorted.
pub(super) fn remove_children(parent: &mut Value, positions: &[usize]) {
    let Some(&first) = positions.first() else {
        return;
    };
    let mut rest = positions.iter().peekable();
    let mut stays = |at: usize, child: &mut Value| {
        let goes = rest.next_if_eq(&&at).is_some();
        if goes {
            discard(child.take());
        }
        !goes
    };
    match parent {
        Value::Object(object) => {
            let mut numbers = 0..;
            object.retain(|_, member| numbers.next().is_some_and(|at| stays(at, member)));
        }
        Value::Array(array) => {
            let mut kept = first;
            for at in first..array.len() {
                if stays(at, &mut array[at]) {
                    array.swap(kept, at);
                    kept += 1;
                }
            }
            array.truncate(kept);
        }
        _ => {}
    }
}
