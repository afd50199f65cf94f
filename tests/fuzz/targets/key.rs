//! The key parser and printer, reads, and `resolve_key`.

#![no_main]

use laws::{Draw, keys, resolve, unguessed};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = std::str::from_utf8(bytes) {
        let doc = serde_json::json!({"a": [0, {"a.b": 1}], "0": null});
        keys::check_text(text, &dottie::Syntax::default(), doc.clone());
        unguessed::check_checked_key(text, &doc);
        resolve::check_text(text, &dottie::Syntax::default(), doc);
    }
    keys::any_text_is_a_key_or_malformed_everywhere(&mut Draw::new(bytes));
    keys::printing_and_parsing_are_inverse(&mut Draw::new(bytes));
    keys::all_reads_agree(&mut Draw::new(bytes));
    keys::reads_agree_with_json_pointer(&mut Draw::new(bytes));
    resolve::a_printed_key_resolves_to_itself(&mut Draw::new(bytes));
    resolve::names_joined_without_quotes_resolve_to_their_place(&mut Draw::new(bytes));
    resolve::any_text_resolves_or_is_refused(&mut Draw::new(bytes));
    unguessed::one_place_has_one_strict_key(&mut Draw::new(bytes));
    unguessed::each_key_that_an_error_offers_is_accepted(&mut Draw::new(bytes));
    resolve::a_tuple_is_the_key_of_its_items(&mut Draw::new(bytes));
});
