//! The redactor's patterns, and what it leaves of a document.

#![no_main]

use std::sync::LazyLock;

use dottie::Redactor;
use laws::{Draw, printed, printed_keys, printed_pairs, redact, second_pass, shapes};

static REDACTOR: LazyLock<Redactor> = LazyLock::new(|| {
    let redactor = Redactor::new(["a", "b.c*", "*[last].0"]).unwrap();
    redactor
        .except(["b.ca"])
        .unwrap()
        .search_text(true)
        .search_pairs(true)
        .search_credentials(true)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = std::str::from_utf8(bytes) {
        redact::check_text(text);
        printed::check_text(text);
        redact::check_document(&REDACTOR, &serde_json::json!({"b": text, text: [0]}));
    }
    redact::redacted_prints_what_redact_leaves(&mut Draw::new(bytes));
    redact::nothing_is_left_that_a_set_would_mask(&mut Draw::new(bytes));
    redact::a_secret_stays_masked_in_another_shape(&mut Draw::new(bytes));
    shapes::case_never_hides_a_name(&mut Draw::new(bytes));
    shapes::flattening_never_hides_a_name(&mut Draw::new(bytes));
    shapes::a_string_never_hides_its_json(&mut Draw::new(bytes));
    shapes::a_repeated_name_never_hides_a_value(&mut Draw::new(bytes));
    shapes::a_repeated_name_never_hides_text_or_a_pair(&mut Draw::new(bytes));
    shapes::a_name_is_matched_alike_wherever_it_stands(&mut Draw::new(bytes));
    printed::printing_does_not_hide_a_name(&mut Draw::new(bytes));
    printed::any_text_is_scanned_and_only_pieces_of_it_are_hidden(&mut Draw::new(bytes));
    printed_keys::printing_does_not_hide_the_name_of_a_key(&mut Draw::new(bytes));
    printed_pairs::printing_does_not_take_a_pair_apart(&mut Draw::new(bytes));
    printed_pairs::a_pair_never_shows_more(&mut Draw::new(bytes));
    second_pass::forcing_the_second_pass_hides_nothing_more(&mut Draw::new(bytes));
    shapes::doubt_never_rescues(&mut Draw::new(bytes));
    shapes::quoting_is_followed_eight_levels_deep(&mut Draw::new(bytes));
});
