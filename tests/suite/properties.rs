//! Each law of `tests/laws`, on seeded inputs. `PROPTEST_CASES` sets how many.

use std::env;

use proptest::collection::vec;
use proptest::prelude::any;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use serde_json::json;

use crate::laws::{self, Draw};

pub fn check(law: fn(&mut Draw)) {
    let config = Config {
        cases: env::var("PROPTEST_CASES").map_or(1000, |cases| cases.parse().unwrap()),
        failure_persistence: None,
        ..Config::default()
    };
    let rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let outcome = TestRunner::new_with_rng(config, rng).run(&vec(any::<u8>(), 64..600), |bytes| {
        law(&mut Draw::new(&bytes));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

#[test]
fn null_deletes_as_json_merge_patch_does() {
    check(|draw| {
        let (mut ours, layer) = (json!({"a": draw.value(4)}), json!({"a": draw.value(4)}));
        let (mut theirs, before) = (ours.clone(), ours.clone());
        json_patch::merge(&mut theirs, &layer);
        let merger = dottie::Merger::new().null_deletes(true);
        merger.merge(&mut ours, "", layer.clone()).unwrap();
        assert_eq!(ours, theirs, "{layer} over {before}");
    });
}

macro_rules! laws {
    ($($module:ident::$law:ident,)*) => {$(
        #[test]
        fn $law() {
            check(laws::$module::$law);
        }
    )*};
}

laws! {
    keys::printing_and_parsing_are_inverse,
    keys::any_text_is_a_key_or_malformed_everywhere,
    keys::all_reads_agree,
    keys::reads_agree_with_json_pointer,
    absent::try_get_finds_what_get_does_and_refuses_what_set_does,
    mistakes::a_string_key_does_what_its_path_does_or_refuses,
    mistakes::an_id_in_a_string_key_never_reaches_another_user,
    mistakes::a_printed_key_names_its_place_in_every_call,
    mistakes::a_dotted_name_never_passes_for_absent,
    advice::the_same_call_works_with_the_key_that_it_offers,
    advice::a_parsed_key_is_offered_no_new_member_for_an_index,
    advice::a_key_that_resolving_offers_is_not_behind_a_wrong_shape,
    resolve::a_printed_key_resolves_to_itself,
    resolve::names_joined_without_quotes_resolve_to_their_place,
    resolve::any_text_resolves_or_is_refused,
    resolve::a_tuple_is_the_key_of_its_items,
    unguessed::a_removed_member_resolves_strictly_to_its_place_or_is_refused,
    unguessed::one_place_has_one_strict_key,
    unguessed::each_key_that_an_error_offers_is_accepted,
    unguessed::a_checked_key_is_resolved_against_null_and_prints_back,
    set_all::set_all_is_set_at_each_match,
    writes::writes_match_the_model_and_failures_change_nothing,
    writes::what_was_set_is_got_back_and_nothing_else_changes,
    writes::force_set_is_set_once_the_obstacle_is_null,
    containers::a_bare_container_behaves_as_its_value,
    patterns::patterns_agree_with_a_naive_matcher,
    patterns::writes_are_alike_at_any_depth,
    patterns::a_printed_key_is_a_pattern_for_its_own_place,
    patterns::any_text_is_a_pattern_or_malformed,
    sets::a_set_matches_the_union_of_its_patterns,
    sets::parsing_gives_what_picking_does,
    sets::scanning_gives_the_outermost_matches,
    sets::any_text_is_a_set_or_refused,
    redact::redacted_prints_what_redact_leaves,
    redact::nothing_is_left_that_a_set_would_mask,
    redact::a_secret_stays_masked_in_another_shape,
    redact::any_text_is_a_secret_or_refused,
    shapes::case_never_hides_a_name,
    named::a_named_secret_is_hidden_in_every_spelling_and_form,
    shapes::flattening_never_hides_a_name,
    shapes::a_string_never_hides_its_json,
    shapes::a_repeated_name_never_hides_a_value,
    shapes::a_repeated_name_never_hides_text_or_a_pair,
    shapes::a_name_is_matched_alike_wherever_it_stands,
    printed::printing_does_not_hide_a_name,
    printed::any_text_is_scanned_and_only_pieces_of_it_are_hidden,
    printed_keys::printing_does_not_hide_the_name_of_a_key,
    printed_pairs::printing_does_not_take_a_pair_apart,
    printed_pairs::a_pair_never_shows_more,
    second_pass::forcing_the_second_pass_hides_nothing_more,
    shapes::doubt_never_rescues,
    shapes::quoting_is_followed_eight_levels_deep,
    overrides::text_reads_back_as_it_was_typed,
    overrides::text_survives_every_layer,
    overrides::any_text_is_an_override_or_malformed,
    overrides::overrides_apply_in_order_and_all_or_none,
    messages::no_message_shows_data,
    secrecy::no_error_repeats_its_input,
    flat::unflatten_reverses_flatten,
    flat::plain_names_are_the_joined_names_or_a_conflict,
    flat::walks_list_every_place,
    flat::unflatten_keeps_every_entry_or_fails,
}
