//! Picking from text and scanning it, beside matching in the parsed text.

#![no_main]

use std::sync::LazyLock;

use dottie::PatternSet;
use laws::{Draw, sets};

static SET: LazyLock<PatternSet> =
    LazyLock::new(|| PatternSet::new(["**.a", "*[last]", "[:-2].b*", "[1].*.0"]).unwrap());
static FROM_THE_START: LazyLock<PatternSet> =
    LazyLock::new(|| PatternSet::new(["**.a", "[:2].b*", "[1].*.0"]).unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    sets::check_json(&SET, bytes);
    sets::check_json(&FROM_THE_START, bytes);
    sets::scanning_gives_the_outermost_matches(&mut Draw::new(bytes));
    sets::parsing_gives_what_picking_does(&mut Draw::new(bytes));
});
