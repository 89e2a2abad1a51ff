//! Sharing the server fairly: how often a client may ask, and where costly answers wait.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::http::Refusal;
use crate::budget::Budget;

/// A budget that is ample for reading an ordinary answer: a few milliseconds.
const ORDINARY: Budget = Budget::new(3_000_000);

/// Locks a mutex. Ours guard nothing that a panic could leave half changed.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A limit on each client's rate of requests, by the generic cell rate algorithm.
pub(super) struct RateLimit<Client> {
    /// The time between requests that a client can keep up.
    interval: Duration,
    /// How far ahead of that pace a client may get.
    burst: Duration,
    /// For each client, when its requests so far would have ended at that pace.
    due: Mutex<HashMap<Client, Instant>>,
}

impl<Client: Hash + Eq> RateLimit<Client> {
    pub fn new(each_second: u32, at_once: u32) -> Self {
        let interval = Duration::from_secs(1) / each_second;
        RateLimit { interval, burst: interval * at_once, due: Mutex::default() }
    }

    /// Counts a request, or refuses it.
    pub fn admit(&self, client: Client) -> Result<(), Refusal> {
        self.admit_at(client, Instant::now())
    }

    fn admit_at(&self, client: Client, now: Instant) -> Result<(), Refusal> {
        let mut clients = lock(&self.due);
        if clients.len() == clients.capacity() {
            clients.retain(|_, due| *due > now);
        }
        let due = clients.entry(client).or_insert(now);
        let next = now.max(*due) + self.interval;
        if next > now + self.burst {
            return Err(Refusal::TooFast);
        }
        *due = next;
        Ok(())
    }
}

/// A bounded queue of jobs, which run one at a time.
pub(super) struct Queue {
    /// The maximum number of jobs that may wait or run.
    places: usize,
    taken: AtomicUsize,
    turn: Mutex<()>,
}

impl Queue {
    /// The queue that everybody's costly answers share.
    pub fn shared() -> Queue {
        Queue::new(32)
    }

    /// The queue that one student's costly answers pass first, so that they hold one shared place.
    pub fn own() -> Queue {
        Queue::new(4)
    }

    fn new(places: usize) -> Queue {
        Queue { places, taken: AtomicUsize::new(0), turn: Mutex::default() }
    }

    fn in_turn<T>(&self, work: impl FnOnce() -> T) -> Result<T, Refusal> {
        /// Gives the place back, even if the work panics.
        struct Place<'a>(&'a AtomicUsize);
        impl Drop for Place<'_> {
            fn drop(&mut self) {
                self.0.fetch_sub(1, Ordering::Relaxed);
            }
        }
        let ahead = self.taken.fetch_add(1, Ordering::Relaxed);
        let _place = Place(&self.taken);
        if ahead >= self.places {
            return Err(Refusal::TooFast);
        }
        let _turn = lock(&self.turn);
        Ok(work())
    }
}

/// Where answers that are costly to read take turns, so that together they use one core at most
/// and nobody else waits for them.
#[derive(Clone, Copy)]
pub(super) struct SlowLane<'a> {
    pub shared: &'a Queue,
    pub own: Option<&'a Queue>,
}

impl SlowLane<'_> {
    /// Does `read` and then `finish`: at once if `read` is cheap, and otherwise in their turn.
    /// The first try of `read` may be cut short anywhere, so it must store nothing.
    pub fn run<A, B>(
        self,
        read: impl Fn() -> A,
        finish: impl FnOnce(A) -> B,
    ) -> Result<B, Refusal> {
        if let Some(cheap) = ORDINARY.attempt(&read) {
            return Ok(finish(cheap));
        }
        let costly = || self.shared.in_turn(|| finish(read()));
        match self.own {
            Some(own) => own.in_turn(costly)?,
            None => costly(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::charge;

    #[test]
    fn a_client_gets_its_burst_and_then_its_pace() {
        let (limit, start) = (RateLimit::new(10, 3), Instant::now());
        let admitted = |client, millis| {
            let now = start + Duration::from_millis(millis);
            (0..9).filter(|_| limit.admit_at(client, now).is_ok()).count()
        };
        assert_eq!(admitted("s001", 0), 3);
        assert_eq!(admitted("s002", 0), 3);
        assert_eq!(admitted("s001", 200), 2);
        assert_eq!(admitted("s001", 60_000), 3);
    }

    #[test]
    fn cheap_work_passes_a_full_lane_and_costly_work_gets_its_whole_budget() {
        let (shared, full) = (Queue::shared(), Queue::new(0));
        let lane = |own| SlowLane { shared: &shared, own };
        let costly = || Budget::DEFAULT.run(|| charge(2 * ORDINARY.steps())).is_ok();
        assert!(matches!(lane(None).run(costly, |it| it), Ok(true)));
        assert!(matches!(lane(Some(&full)).run(|| charge(1), |it| it), Ok(())));
        assert!(matches!(lane(Some(&full)).run(costly, |it| it), Err(Refusal::TooFast)));
    }
}
