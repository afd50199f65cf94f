//! Reading overrides, applying them, and taking them back.

#![no_main]

use laws::{Draw, overrides, secrecy};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = std::str::from_utf8(bytes) {
        let doc = serde_json::json!({"a": [[1]], "b": true, "n": 1, "o": {}, "s": ""});
        overrides::check_argument(text, doc);
        overrides::check_value(text);
    }
    overrides::any_text_is_an_override_or_malformed(&mut Draw::new(bytes));
    overrides::overrides_apply_in_order_and_all_or_none(&mut Draw::new(bytes));
    overrides::text_survives_every_layer(&mut Draw::new(bytes));
    secrecy::no_error_repeats_its_input(&mut Draw::new(bytes));
});
