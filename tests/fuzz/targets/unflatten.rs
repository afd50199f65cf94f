//! Flattening, and unflattening any entries.

#![no_main]

use laws::{Draw, flat};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    flat::unflatten_keeps_every_entry_or_fails(&mut Draw::new(bytes));
    flat::unflatten_reverses_flatten(&mut Draw::new(bytes));
    flat::plain_names_are_the_joined_names_or_a_conflict(&mut Draw::new(bytes));
    flat::walks_list_every_place(&mut Draw::new(bytes));
});
