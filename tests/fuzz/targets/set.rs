//! The text of pattern sets, and what they match.

#![no_main]

use laws::{Draw, sets};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = std::str::from_utf8(bytes) {
        sets::check_text(text, &serde_json::json!({"a": [0, {"*": 1}], "Ab": null}));
    }
    sets::any_text_is_a_set_or_refused(&mut Draw::new(bytes));
    sets::a_set_matches_the_union_of_its_patterns(&mut Draw::new(bytes));
});
