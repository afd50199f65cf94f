//! Sequences of writes.

#![no_main]

use laws::{Draw, containers, set_all, writes};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    writes::writes_match_the_model_and_failures_change_nothing(&mut Draw::new(bytes));
    writes::what_was_set_is_got_back_and_nothing_else_changes(&mut Draw::new(bytes));
    writes::force_set_is_set_once_the_obstacle_is_null(&mut Draw::new(bytes));
    set_all::set_all_is_set_at_each_match(&mut Draw::new(bytes));
    containers::a_bare_container_behaves_as_its_value(&mut Draw::new(bytes));
});
