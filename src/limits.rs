//! Stopping a computation that has run out of time, of room or of stack.
//!
//! A `?` on every product would bury the algorithms that the book prints. So the arithmetic looks at the
//! clock and the stack now and then, and at the size of what it is about to make. At a limit it unwinds the
//! stack to [`within`], which turns that into an error.
//!
//! A program built with `panic = "abort"` cannot unwind. There no deadline is set, and the other limits
//! panic, with a message that starts with [`PANIC_PREFIX`].

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::{Duration, Instant};

use crate::Error;

/// The highest degree of a polynomial that is made on the way to an answer.
pub const MAX_WORKING_DEGREE: usize = 1_000_000;
/// The most bits in a power of a number that is made on the way.
pub const MAX_WORKING_BITS: usize = 20_000_000;
/// The most bits in all the coefficients of a power of a polynomial.
pub const MAX_WORKING_TOTAL_BITS: u64 = 4_000_000_000;
/// The bytes of stack that a computation may use: three quarters of what Rust gives a new thread.
pub const DEFAULT_STACK_BYTES: usize = if cfg!(target_family = "wasm") { 768 << 10 } else { 1536 << 10 };
/// What marks the message of a limit that cannot unwind.
pub const PANIC_PREFIX: &str = "limit reached: ";

thread_local! {
    static DEADLINE: Cell<Option<Instant>> = const { Cell::new(None) };
    static WORK_LEFT: Cell<usize> = const { Cell::new(0) };
    static READINGS: Cell<u64> = const { Cell::new(0) };
    static LAST_READING: Cell<u64> = const { Cell::new(u64::MAX) };
    static STACK_BYTES: Cell<usize> = const { Cell::new(DEFAULT_STACK_BYTES) };
    /// The stack grows downwards, and may not pass this address. It is 0 outside [`within`].
    static STACK_FLOOR: Cell<usize> = const { Cell::new(0) };
}

/// Reading the clock takes as long as a small product, so it waits for this much work, counted in bits.
const WORK_PER_READING: usize = 1 << 15;
/// What a step of unknown size counts for.
const WORK_PER_STEP: usize = 1 << 10;

struct OutOfTime;
struct OutOfWork;
struct TooLarge(String);

/// Runs `work`, and stops it once `timeout` has passed, or at another of this module's limits.
///
/// ```
/// use antiderivative::{Error, algebra::{Polynomial, Rational, Ring}, limits};
///
/// let p = Polynomial::<Rational>::from_integers(&[1, 1]);
/// let outcome = limits::within(Some(std::time::Duration::ZERO), || Ok(p.pow(10_000)));
/// assert!(matches!(outcome, Err(Error::Limit(_))));
/// assert!(matches!(limits::within(None, || Ok(p.pow(1_000_000_000))), Err(Error::Limit(_))));
/// ```
pub fn within<T>(timeout: Option<Duration>, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let own = timeout.filter(|_| cfg!(panic = "unwind")).and_then(|time| Instant::now().checked_add(time));
    let (outer_deadline, outer_floor) = (DEADLINE.get(), STACK_FLOOR.get());
    DEADLINE.set(own.into_iter().chain(outer_deadline).min());
    STACK_FLOOR.set(outer_floor.max(stack_address().saturating_sub(STACK_BYTES.get())));
    WORK_LEFT.set(0);
    let result = catch_unwind(AssertUnwindSafe(work));
    DEADLINE.set(outer_deadline);
    STACK_FLOOR.set(outer_floor);
    result.unwrap_or_else(|cause| Err(explain(&*cause, timeout)))
}

/// The result of `work`, unless it takes more than its `share` of [`work_done`]. Without unwinding it has no limit.
pub(crate) fn at_most<T>(share: u64, work: impl FnOnce() -> T) -> Option<T> {
    let outer = LAST_READING.get();
    if cfg!(panic = "unwind") {
        LAST_READING.set(outer.min(work_done() + share));
    }
    let result = catch_unwind(AssertUnwindSafe(work));
    LAST_READING.set(outer);
    match result {
        Err(cause) if !cause.is::<OutOfWork>() => resume_unwind(cause),
        result => result.ok(),
    }
}

/// Runs `work` without adding to [`work_done`]. It is for filling a cache, so that whether a computation fits its
/// share does not depend on what the thread did before.
pub(crate) fn uncounted<T>(work: impl FnOnce() -> T) -> T {
    let (readings, left, last) = (READINGS.get(), WORK_LEFT.get(), LAST_READING.replace(u64::MAX));
    let result = work();
    READINGS.set(readings);
    WORK_LEFT.set(left);
    LAST_READING.set(last);
    result
}

/// Lets later computations on this thread use so many `bytes` of its stack, which has to be larger than that.
pub fn allow_stack(bytes: usize) {
    STACK_BYTES.set(bytes);
}

fn explain(cause: &(dyn Any + Send), timeout: Option<Duration>) -> Error {
    if cause.is::<OutOfTime>() {
        let limit = timeout.map(|time| format!(" of {} s", time.as_secs_f64())).unwrap_or_default();
        return Error::Limit(format!("stopped at the time limit{limit}"));
    }
    if let Some(TooLarge(reason)) = cause.downcast_ref() {
        return Error::Limit(reason.clone());
    }
    let message =
        cause.downcast_ref::<String>().map(String::as_str).or(cause.downcast_ref::<&str>().copied());
    Error::Internal(message.unwrap_or("a computation failed").to_owned())
}

/// Leaves the computation, which becomes an [`Error::Limit`] with this `reason`.
#[cold]
pub(crate) fn refuse(reason: String) -> ! {
    // Outside `within` nobody would show the reason, and only a panic does.
    if cfg!(panic = "unwind") && STACK_FLOOR.get() != 0 {
        resume_unwind(Box::new(TooLarge(reason)));
    }
    panic!("{PANIC_PREFIX}{reason}")
}

/// Leaves the computation, unless a polynomial of this `degree` may be made.
#[inline]
pub(crate) fn check_degree(degree: usize) {
    if degree > MAX_WORKING_DEGREE {
        refuse(format!("a polynomial on the way would pass the limit of degree {MAX_WORKING_DEGREE}"));
    }
}

/// Leaves the computation, unless a polynomial of this `degree` with coefficients of so many `bits` may be
/// made. A number has degree 0.
pub(crate) fn check_size(degree: usize, bits: usize) {
    check_degree(degree);
    if bits > MAX_WORKING_BITS {
        refuse(format!("a number on the way would pass the limit of {MAX_WORKING_BITS} bits"));
    }
    if degree as u64 * bits as u64 > MAX_WORKING_TOTAL_BITS {
        refuse(format!("a polynomial on the way would pass the limit of {MAX_WORKING_TOTAL_BITS} bits"));
    }
}

/// Leaves the computation if its deadline has passed or its stack is used up. Every loop that can run long,
/// and every recursion that can go deep, comes through here.
#[inline]
pub(crate) fn checkpoint() {
    checkpoint_after(0);
}

/// A [`checkpoint`] for a step on numbers of so many `bits`. A long step always reads the clock.
#[inline]
pub(crate) fn checkpoint_after(bits: usize) {
    if stack_address() < STACK_FLOOR.get() {
        refuse_depth();
    }
    match WORK_LEFT.get().checked_sub(bits.max(WORK_PER_STEP)) {
        Some(left) => WORK_LEFT.set(left),
        None => read_clock(),
    }
}

/// A count that grows with the work of this thread. Unlike the time, it does not depend on the machine or its load.
pub(crate) fn work_done() -> u64 {
    READINGS.get()
}

#[inline]
fn stack_address() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(&marker).addr()
}

#[cold]
fn refuse_depth() -> ! {
    refuse(format!("the recursion went deeper than the limit of {} KiB of stack", STACK_BYTES.get() >> 10))
}

#[cold]
fn read_clock() {
    WORK_LEFT.set(WORK_PER_READING);
    READINGS.set(READINGS.get() + 1);
    if READINGS.get() > LAST_READING.get() {
        resume_unwind(Box::new(OutOfWork));
    }
    if DEADLINE.get().is_some_and(|deadline| Instant::now() >= deadline) {
        resume_unwind(Box::new(OutOfTime));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forever() {
        loop {
            checkpoint();
        }
    }

    #[test]
    fn a_share_of_work_ends_its_own_computation_and_no_other() {
        assert_eq!(within(None, || Ok((at_most(10, forever), at_most(10, || 1)))).unwrap(), (None, Some(1)));
        let late = within(Some(Duration::ZERO), || Ok(at_most(10, forever)));
        assert!(matches!(late, Err(Error::Limit(_))));
    }

    #[test]
    fn filling_a_cache_takes_nothing_from_a_share_but_keeps_the_deadline() {
        let long = || (0..100).for_each(|_| checkpoint_after(2 * WORK_PER_READING));
        assert_eq!((at_most(10, long), at_most(10, || uncounted(long))), (None, Some(())));
        assert_eq!(at_most(10, || (uncounted(long), long())), None);
        let late = within(Some(Duration::ZERO), || Ok(at_most(10, || uncounted(forever))));
        assert!(matches!(late, Err(Error::Limit(_))));
    }
}
