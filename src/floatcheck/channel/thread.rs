//! A Rust subject, called on a thread that can be left behind if it hangs.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::time::Duration;
use std::{mem, thread};

use super::{Channel, Response};
use crate::floatcheck::fault::{Fault, FaultKind};
use crate::floatcheck::request::Request;
use crate::floatcheck::subject::ask;
use crate::floatcheck::{Coverage, Refusal, Subject};

/// As much stack as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

thread_local! {
    /// On a worker thread, the file and line of its last panic. On any other thread it is `None`.
    static PANIC_PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
}

pub(super) struct Thread {
    subject: Arc<dyn Subject>,
    worker: Option<Worker>,
}

/// Responses are handed over a batch at a time, since waking a thread costs more than most calls.
struct Worker {
    batches: Sender<Arc<[Request]>>,
    responses: Arc<Mutex<Vec<Response>>>,
    finished: Receiver<()>,
}

impl Thread {
    pub(super) fn new(subject: impl Subject) -> Self {
        Thread { subject: Arc::new(subject), worker: None }
    }
}

impl Channel for Thread {
    fn ask(
        &mut self,
        requests: &Arc<[Request]>,
        timeout: Duration,
        progress: &mut dyn FnMut(usize),
    ) -> Vec<Response> {
        let worker = self.worker.take().unwrap_or_else(|| Worker::start(self.subject.clone()));
        // If the worker is gone, the wait below says so.
        let _ = worker.batches.send(requests.clone());
        let mut answered = 0;
        loop {
            let wait = worker.finished.recv_timeout(timeout);
            let mut responses = lock(&worker.responses);
            let fault = match wait {
                Ok(()) => None,
                Err(RecvTimeoutError::Disconnected) => {
                    Some(Fault::new(FaultKind::Crash, "the subject's thread ended"))
                }
                Err(_) if responses.len() > answered || responses.len() == requests.len() => {
                    answered = responses.len();
                    drop(responses);
                    progress(answered);
                    continue;
                }
                Err(_) => {
                    Some(Fault::new(FaultKind::Hang, format!("no result within {:?}", timeout)))
                }
            };
            let mut taken = mem::take(&mut *responses);
            drop(responses);
            match fault {
                Some(fault) => taken.push(Response::Fault(fault)),
                None => self.worker = Some(worker),
            }
            progress(taken.len());
            return taken;
        }
    }

    fn replay(&self, request: &str, _: &Coverage) -> String {
        format!(r##"Check::new().replay(subject, r#"{request}"#)"##)
    }
}

impl Worker {
    fn start(subject: Arc<dyn Subject>) -> Self {
        silence_workers();
        let (batches, incoming) = mpsc::channel::<Arc<[Request]>>();
        let (finish, finished) = mpsc::channel();
        let responses = Arc::new(Mutex::new(Vec::new()));
        let shared = Arc::downgrade(&responses);
        let work = move || {
            PANIC_PLACE.set(Some(String::new()));
            for batch in incoming {
                for request in batch.iter() {
                    let response = call(&*subject, request);
                    // After a hang nobody waits for this worker any more, and it stops here.
                    let responses = shared.upgrade()?;
                    lock(&responses).push(response);
                }
                drop(batch);
                finish.send(()).ok()?;
            }
            Some(())
        };
        // If it cannot start, `finish` is dropped, which is reported as a crash.
        let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
        Worker { batches, responses, finished }
    }
}

fn lock(responses: &Mutex<Vec<Response>>) -> MutexGuard<'_, Vec<Response>> {
    responses.lock().unwrap_or_else(PoisonError::into_inner)
}

fn call(subject: &dyn Subject, request: &Request) -> Response {
    match panic::catch_unwind(AssertUnwindSafe(|| ask(subject, request))) {
        Ok(Ok(reply)) => Response::Reply(reply),
        Ok(Err(Refusal::Unsupported)) => Response::Unsupported,
        Ok(Err(Refusal::Error(message))) => Response::Fault(Fault::new(FaultKind::Error, message)),
        Err(payload) => {
            let text = payload
                .downcast_ref::<String>()
                .map(String::as_str)
                .or_else(|| payload.downcast_ref::<&str>().copied())
                .unwrap_or("a panic without a message");
            let place = PANIC_PLACE.replace(Some(String::new())).unwrap_or_default();
            Response::Fault(Fault::new(FaultKind::Panic, format!("{text}{place}")))
        }
    }
}

/// Keeps a subject's panics, which may be thousands, off standard error. Panics on any other thread
/// go to the hook that was there before.
fn silence_workers() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let on_worker = PANIC_PLACE.try_with(|place| place.borrow().is_some());
            if on_worker != Ok(true) {
                return previous(info);
            }
            if let Some(place) = info.location() {
                let file = place.file().rsplit(['/', '\\']).next().unwrap_or_default();
                PANIC_PLACE.set(Some(format!(" ({file}:{})", place.line())));
            }
        }));
    });
}
