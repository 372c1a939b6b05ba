//! Stopping a computation whose time has run out.
//!
//! A `?` on every product would bury the algorithms that the book prints. So the arithmetic looks at a
//! deadline now and then, and when it has passed, unwinds the stack to [`within`], which turns that
//! into an error. A program built with `panic = "abort"` cannot unwind: there, no deadline is set.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::{Duration, Instant};

use crate::Error;

thread_local! {
    static DEADLINE: Cell<Option<Instant>> = const { Cell::new(None) };
    static WORK_LEFT: Cell<usize> = const { Cell::new(0) };
}

/// Reading the clock takes as long as a small product, so it waits for this much work, counted in bits.
const WORK_PER_READING: usize = 1 << 15;
/// What a step of unknown size counts for.
const WORK_PER_STEP: usize = 1 << 10;

struct OutOfTime;

/// Runs `work`, and stops it once `timeout` has passed.
///
/// ```
/// use antiderivative::{Error, algebra::{Polynomial, Rational, Ring}, limits};
///
/// let p = Polynomial::<Rational>::from_integers(&[1, 1]);
/// let outcome = limits::within(Some(std::time::Duration::ZERO), || Ok(p.pow(100_000)));
/// assert!(matches!(outcome, Err(Error::Limit(_))));
/// ```
pub fn within<T>(timeout: Option<Duration>, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let own = timeout.filter(|_| cfg!(panic = "unwind")).and_then(|time| Instant::now().checked_add(time));
    let outer = DEADLINE.get();
    DEADLINE.set(own.into_iter().chain(outer).min());
    WORK_LEFT.set(0);
    let result = catch_unwind(AssertUnwindSafe(work));
    DEADLINE.set(outer);
    result.unwrap_or_else(|cause| Err(explain(&*cause, timeout)))
}

fn explain(cause: &(dyn Any + Send), timeout: Option<Duration>) -> Error {
    if cause.is::<OutOfTime>() {
        let limit = timeout.map(|time| format!(" of {} s", time.as_secs_f64())).unwrap_or_default();
        return Error::Limit(format!("stopped at the time limit{limit}"));
    }
    let message =
        cause.downcast_ref::<String>().map(String::as_str).or(cause.downcast_ref::<&str>().copied());
    Error::Internal(message.unwrap_or("a computation failed").to_owned())
}

/// Leaves the computation if its deadline has passed. Every loop that can run long comes through here.
#[inline]
pub(crate) fn checkpoint() {
    checkpoint_after(0);
}

/// A [`checkpoint`] for a step on numbers of so many `bits`. A long step always reads the clock.
#[inline]
pub(crate) fn checkpoint_after(bits: usize) {
    match WORK_LEFT.get().checked_sub(bits.max(WORK_PER_STEP)) {
        Some(left) => WORK_LEFT.set(left),
        None => read_clock(),
    }
}

#[cold]
fn read_clock() {
    WORK_LEFT.set(WORK_PER_READING);
    if DEADLINE.get().is_some_and(|deadline| Instant::now() >= deadline) {
        resume_unwind(Box::new(OutOfTime));
    }
}
