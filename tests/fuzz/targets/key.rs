//! The key parser and printer, and reads.

#![no_main]

use laws::{Draw, keys};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = std::str::from_utf8(bytes) {
        let doc = serde_json::json!({"a": [0, {"a.b": 1}], "0": null});
        keys::check_text(text, &dottie::Syntax::default(), doc);
    }
    keys::any_text_is_a_key_or_malformed_everywhere(&mut Draw::new(bytes));
    keys::printing_and_parsing_are_inverse(&mut Draw::new(bytes));
    keys::all_reads_agree(&mut Draw::new(bytes));
    keys::reads_agree_with_json_pointer(&mut Draw::new(bytes));
});
