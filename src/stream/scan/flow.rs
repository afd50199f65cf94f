//! What the closure of a scan may return.

use core::ops::ControlFlow;

/// What the closure of a [scan](crate::PatternSet::scan_str) returns: `()` to read to the end, or a
/// `ControlFlow<B>` or `Result<(), E>` whose first `Break` or `Err` stops it. The trait is sealed.
///
/// It needs the `patterns` feature.
///
/// ```
/// use std::ops::ControlFlow;
///
/// let ids = dottie::PatternSet::new(["[*].id"])?;
/// let first = ids.scan_str(r#"[{"id": 7}, {"id": "#, |_, id: u8| ControlFlow::Break(id))?;
/// assert_eq!(first, ControlFlow::Break(7));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "the closure of a scan cannot return `{Self}`",
    note = "return `()`, a `ControlFlow<B>` or a `Result<(), E>`"
)]
pub trait Flow: SealedFlow {}

// `stops` takes `this` and not `self`. As a method, it would be offered on every type that is bound
// by `Flow`.
pub trait SealedFlow {
    const GO_ON: Self;

    fn stops(this: &Self) -> bool;
}

impl Flow for () {}

impl SealedFlow for () {
    const GO_ON: Self = ();

    #[inline]
    fn stops((): &Self) -> bool {
        false
    }
}

impl<B> Flow for ControlFlow<B> {}

impl<B> SealedFlow for ControlFlow<B> {
    const GO_ON: Self = Self::Continue(());

    fn stops(this: &Self) -> bool {
        this.is_break()
    }
}

impl<E> Flow for Result<(), E> {}

impl<E> SealedFlow for Result<(), E> {
    const GO_ON: Self = Ok(());

    fn stops(this: &Self) -> bool {
        this.is_err()
    }
}
