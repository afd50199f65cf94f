//! The pattern parser and the matcher.

#![no_main]

use laws::{Draw, patterns};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = std::str::from_utf8(bytes) {
        patterns::check_text(text, serde_json::json!({"a": [0, {"*": 1}], "0": null}));
    }
    patterns::any_text_is_a_pattern_or_malformed(&mut Draw::new(bytes));
    patterns::patterns_agree_with_a_naive_matcher(&mut Draw::new(bytes));
    patterns::a_printed_key_is_a_pattern_for_its_own_place(&mut Draw::new(bytes));
});
