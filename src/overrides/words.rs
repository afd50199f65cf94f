//! Finds where a part such as `DB_MAX_CONNS` nests, for `Variables::single_underscore`.
//!
//! The part is split into the words `DB`, `MAX` and `CONNS`. A *grouping* divides them into runs,
//! each of which names an existing child: here `DB`, and then `MAX_CONNS`. The search tries every
//! grouping, breadth first, and visits only the values that the words can reach.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Ordering;
use core::ops::Range;

use serde_json::Value;

use super::cursor::NameCursor;
use super::spellings::{Likeness, NotesId, Spellings, closest, without_punctuation};
use crate::key::Segment;
use crate::node::index_of;
use crate::node::spelling::{has_sign, push_loose};

/// A word such as `-` has an empty loose form, so it can join the run before it or the run after
/// it. Each such word multiplies the groupings: `A_-_B` is both `A_-`, `B` and `A`, `-_B`.
pub(super) const MAX_DASH_WORDS: usize = 64;

/// The words of one part. The examples are for `DB_MAX_CONNS`.
pub(super) struct Words<'p> {
    part: &'p str,
    /// The search form of all the words together: `dbmaxconns`. That of a run of words is a slice
    /// of it, such as `maxconns`.
    search_form: String,
    words: Vec<Word>,
}

/// Where one word stands. For `MAX`, that is at `3..6` of the part and `2..5` of the search form.
struct Word {
    in_part: Range<usize>,
    in_search_form: Range<usize>,
}

/// One way to group the words of a part.
pub(super) struct Grouping<'p> {
    /// Each child on the way, with the run of words that names it: `db` with `DB`, and then
    /// `maxConns` with `MAX_CONNS`.
    pub(super) steps: Vec<(Segment<'static>, &'p str)>,
    /// The words that are left over, which name one new member: `USER_NAME` in `DB_USER_NAME`, if
    /// `db` has no such member. It may be empty.
    pub(super) rest: &'p str,
    /// Whether all the words name children that exist.
    pub(super) exists: bool,
}

/// A value that the first words of the part lead to.
struct ReachedValue<'v> {
    value: &'v Value,
    notes: NotesId,
    words_taken: usize,
    /// How well the worst name on the way here matched. It is lower if `A_B` stood for `a.b` than
    /// if it stood for `aB`.
    likeness: Likeness,
    /// The position of the parent among the reached values, and the segment from there. For the
    /// member `db` of the value at which the search starts, it is `(0, db)`.
    parent: Option<(usize, Segment<'static>)>,
}

impl ReachedValue<'_> {
    /// Of two groupings, the one that ends at the value of higher rank is the better.
    fn rank(&self) -> (usize, Likeness) {
        (self.words_taken, self.likeness)
    }
}

impl<'p> Words<'p> {
    /// Splits `part` into words. It is `None` if more than [`MAX_DASH_WORDS`] of them have an empty
    /// loose form.
    pub(super) fn of(part: &'p str) -> Option<Self> {
        let mut search_form = String::with_capacity(part.len());
        let mut words = Vec::new();
        let mut start = 0;
        let mut dash_words = 0;
        for word in part.split('_') {
            if !word.is_empty() {
                let before = search_form.len();
                push_loose(&without_punctuation(word), &mut search_form);
                dash_words += usize::from(search_form.len() == before);
                words.push(Word {
                    in_part: start..start + word.len(),
                    in_search_form: before..search_form.len(),
                });
            }
            start += word.len() + 1;
        }
        (dash_words <= MAX_DASH_WORDS).then_some(Self {
            part,
            search_form,
            words,
        })
    }

    /// The grouping that takes the most words. If another grouping is just as good, that one is
    /// returned too.
    pub(super) fn best_groupings(
        &self,
        start: &mut NameCursor<'_, '_>,
    ) -> [Option<Grouping<'p>>; 2] {
        let Some((value, notes)) = start.reached else {
            return [None, None];
        };
        let spellings = &mut *start.spellings;
        let mut reached = vec![ReachedValue {
            value,
            notes,
            words_taken: 0,
            likeness: Likeness::Close,
            parent: None,
        }];
        let mut at = 0;
        let mut best = [None::<usize>; 2];
        while let Some(from) = reached.get(at) {
            if self.may_end_at(from) {
                match best[0].map(|end| from.rank().cmp(&reached[end].rank())) {
                    None | Some(Ordering::Greater) => best = [Some(at), None],
                    Some(Ordering::Equal) => best[1] = best[1].or(Some(at)),
                    Some(Ordering::Less) => {}
                }
            }
            let parent = from.value;
            let parent_notes = from.notes;
            for (segment, words_taken, likeness) in self.steps(spellings, from) {
                let Some((child_id, value)) = (start.find_child)(parent, &segment) else {
                    continue;
                };
                let segment = child_id.segment().into_owned();
                let notes = spellings.below(parent_notes, &segment);
                // Words such as `-` can lead to one value in many ways, which count as one.
                if !spellings.arrivals(notes).contains(&words_taken) {
                    spellings.arrivals(notes).push(words_taken);
                    let parent = Some((at, segment));
                    reached.push(ReachedValue {
                        value,
                        notes,
                        words_taken,
                        likeness,
                        parent,
                    });
                }
            }
            at += 1;
        }
        for visited in &reached {
            spellings.arrivals(visited.notes).clear();
        }
        best.map(|end| Some(self.grouping(&reached, end?)))
    }

    /// The word at this position, if it is a number.
    fn number(&self, at: usize) -> Option<Segment<'static>> {
        let word = Segment::from(&self.part[self.words.get(at)?.in_part.clone()]);
        index_of(&word).map(|_| word.into_owned())
    }

    /// A run of one or more words, as it is spelt in the part.
    fn spelling(&self, run: Range<usize>) -> &'p str {
        &self.part[self.words[run.start].in_part.start..self.words[run.end - 1].in_part.end]
    }

    fn search_form(&self, run: Range<usize>) -> Cow<'_, str> {
        let (first, last) = (&self.words[run.start], &self.words[run.end - 1]);
        let form = &self.search_form[first.in_search_form.start..last.in_search_form.end];
        // The search form of `V1_2` keeps the `_` between the digits. That `_` is no part of the
        // run `2`.
        let form = form.trim_start_matches('_');
        if has_sign(self.spelling(run)) {
            format!("-{form}").into()
        } else {
            form.into()
        }
    }

    /// Each child of `from` that the next run of words may name. With each child come the number of
    /// words taken so far, and the worst likeness so far.
    fn steps(
        &self,
        spellings: &mut Spellings,
        from: &ReachedValue<'_>,
    ) -> Vec<(Segment<'static>, usize, Likeness)> {
        let first = from.words_taken;
        let mut steps = Vec::new();
        let Value::Object(object) = from.value else {
            steps.extend(
                self.number(first)
                    .map(|number| (number, first + 1, from.likeness)),
            );
            return steps;
        };
        for end in first + 1..=self.words.len() {
            let Some(candidates) =
                spellings.preexisting(from.notes, object, &self.search_form(first..end))
            else {
                // No member even starts with these words, so a longer run cannot match either.
                break;
            };
            if let Some((names, likeness)) = closest(candidates, self.spelling(first..end)) {
                for name in names {
                    steps.push((name.into(), end, likeness.min(from.likeness)));
                }
            }
        }
        steps
    }

    /// A grouping may end where the words run out, or where those that are left can name a new
    /// child.
    fn may_end_at(&self, end: &ReachedValue<'_>) -> bool {
        let has_taken_all = end.words_taken == self.words.len();
        match end.value {
            Value::Array(_) if self.number(end.words_taken).is_some() => true,
            value => end.words_taken > 0 && (has_taken_all || value.is_object()),
        }
    }

    fn grouping(&self, reached: &[ReachedValue<'_>], end: usize) -> Grouping<'p> {
        let mut child = &reached[end];
        let mut steps = Vec::new();
        let mut taken = child.words_taken;
        if let Some(number) = self.number(taken).filter(|_| child.value.is_array()) {
            steps.push((number, self.spelling(taken..taken + 1)));
            taken += 1;
        }
        while let Some((parent, segment)) = &child.parent {
            let parent = &reached[*parent];
            steps.push((
                segment.clone(),
                self.spelling(parent.words_taken..child.words_taken),
            ));
            child = parent;
        }
        steps.reverse();
        let rest = self
            .words
            .get(taken)
            .map_or("", |word| &self.part[word.in_part.start..]);
        let exists = reached[end].words_taken == self.words.len();
        Grouping {
            steps,
            rest,
            exists,
        }
    }
}
