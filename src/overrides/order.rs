//! The order in which variables apply: parents first, and numbers by value.

use alloc::string::String;
use alloc::vec::Vec;

use super::assignment::Variable;
use crate::node::spelling::loose;

/// Numbers sort by their length and so by value, and then come names.
pub(super) type Rank = (usize, String);

/// Names that may stand for one member rank alike, so that `APP__db` comes before `APP__DB__PORT`.
pub(super) fn rank(variable: &Variable) -> Vec<Rank> {
    let parts = variable.parts().map(loose);
    if !variable.splits_words {
        return parts.map(of_piece).collect();
    }
    // Where the name nests is not known yet, so only its digits are set apart.
    let name = Vec::from_iter(parts).join("_");
    let words = name.split('_').flat_map(|word| {
        let runs = word
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(String::from_utf8_lossy)
    });
    let mut ranks: Vec<Rank> = Vec::new();
    for rank in words.map(|run| of_piece(run.into())) {
        match (ranks.last_mut(), rank) {
            (Some((usize::MAX, text)), (usize::MAX, more)) => text.push_str(&more),
            (_, rank) => ranks.push(rank),
        }
    }
    ranks
}

fn of_piece(piece: String) -> Rank {
    match piece.bytes().all(|byte| byte.is_ascii_digit()) {
        true => (piece.len(), piece),
        false => (usize::MAX, piece),
    }
}
