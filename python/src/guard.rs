//! Runs Rust's work so that it can neither block the interpreter nor take it down.

use std::cell::RefCell;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;
use std::{mem, process};

use casteljau::notation::Located;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// The limit on nesting was chosen for a stack of 8 MiB, and a Python thread may have far less.
const MIN_STACK_BYTES: usize = 7 << 20;
const NEW_STACK_BYTES: usize = 16 << 20;

/// The arguments of `casteljau.Error`: the message, the hint, and the place.
pub type Details = (String, Option<String>, Option<Place>);

/// Where a text came from, the number of the line at fault, that line, and the first and the
/// number of its characters that are meant.
type Place = (String, usize, String, usize, usize);

/// What becomes a `casteljau.Error`.
pub struct Failure(pub Box<Details>);

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Failure(Box::new((message.to_string(), None, None)))
    }
}

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        let first: &(dyn std::error::Error + 'static) = &error;
        let mut causes = std::iter::successors(Some(first), |error| (*error).source());
        let Some(located) = causes.find_map(|error| error.downcast_ref::<Located>()) else {
            return Failure::new(&error);
        };
        let ((number, column), diagnostic) = (located.position(), &located.diagnostic);
        let line = located.text.lines().nth(number - located.first_line).unwrap_or_default();
        let width = located.text.get(diagnostic.span.clone()).unwrap_or_default().chars().count();
        let place = (located.origin.clone(), number, line.to_owned(), column, width);
        Failure(Box::new((diagnostic.message.clone(), diagnostic.hint.clone(), Some(place))))
    }
}

/// Runs `work` without the interpreter's lock, on a stack that is large enough. It may end early by
/// unwinding with a [`PyErr`], which is then raised; any other panic becomes an error.
pub fn detached<T: Send>(
    py: Python,
    work: impl FnOnce() -> Result<T, Failure> + Send,
) -> PyResult<T> {
    let work = || with_live_threads(|| with_stack(work));
    let failure = match py.detach(|| catch_unwind(AssertUnwindSafe(work))) {
        Ok(Ok(result)) => return Ok(result),
        Ok(Err(failure)) => failure,
        Err(panic) => match panic.downcast::<PyErr>() {
            Ok(error) => return Err(*error),
            Err(panic) => {
                let text = panic.downcast_ref::<String>().map(String::as_str);
                let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
                Failure::new(format_args!("a bug in casteljau: {text}"))
            }
        },
    };
    Err(PyErr::from_value(py.import("casteljau._errors")?.getattr("Error")?.call1(*failure.0)?))
}

pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(MIN_STACK_BYTES, NEW_STACK_BYTES, work)
}

/// A fork, as `multiprocessing` makes, copies rayon's global pool but not its threads, and parallel
/// work would wait for them for ever. So a forked process works in a pool of its own.
fn with_live_threads<T: Send>(
    work: impl FnOnce() -> Result<T, Failure> + Send,
) -> Result<T, Failure> {
    static FIRST_PROCESS: LazyLock<u32> = LazyLock::new(process::id);
    thread_local!(static POOL: RefCell<Option<(u32, ThreadPool)>> = const { RefCell::new(None) });
    let id = process::id();
    if id == *FIRST_PROCESS {
        return work();
    }
    POOL.with_borrow_mut(|slot| {
        let pool = match slot.take() {
            Some((owner, pool)) if owner == id => pool,
            stale => {
                // Dropping it would signal threads that are not there.
                mem::forget(stale);
                ThreadPoolBuilder::new().stack_size(NEW_STACK_BYTES).build()?
            }
        };
        slot.insert((id, pool)).1.install(work)
    })
}
