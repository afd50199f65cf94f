//! Tells the number of a payment card from other long numbers.

use core::ops::RangeInclusive;

pub(in crate::redact) const MIN_CARD_DIGITS: usize = 15;

/// The first four digits of a card of 16: Mir, Mastercard, JCB, Visa, Mastercard again, Discover,
/// UnionPay, and Discover again.
#[rustfmt::skip]
const ISSUERS: [RangeInclusive<u64>; 8] = [
    2200..=2204, 2221..=2720, 3528..=3589, 4000..=4999, 5100..=5599, 6011..=6011, 6200..=6299, 6440..=6599,
];

/// The lengths of the groups in which a card is written.
pub(in crate::redact) const CARD_GROUPINGS: [&[usize]; 5] =
    [&[16], &[15], &[4, 4, 4, 4], &[4, 6, 5], &[4, 4, 4, 3]];

/// One long number in ten passes Luhn's test, so a card needs its issuer's prefix and length too.
#[inline]
pub(in crate::redact) fn is_card(number: u64) -> bool {
    let has_issuer = match number / 1_000_000_000_000 {
        0..=339 => false,
        340..=349 | 370..=379 => true,
        prefix => ISSUERS.iter().any(|issuer| issuer.contains(&prefix)),
    };
    has_issuer && passes_luhn(number)
}

fn passes_luhn(mut number: u64) -> bool {
    let mut sum = 0;
    while number > 0 {
        let doubled = number / 10 % 10 * 2;
        sum += number % 10 + doubled / 10 + doubled % 10;
        number /= 100;
    }
    sum % 10 == 0
}
