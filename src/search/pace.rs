//! Searches are `async` so that they can pause anywhere and go on later, with no threads.
//! They count work, not time, so the same input always takes the same path.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Work between pauses. A unit is roughly one inner-loop step, so this is a millisecond or so.
const SLICE: u64 = 200_000;

#[derive(Default)]
pub struct Pace {
    spent: Cell<u64>,
    paused_at: Cell<u64>,
}

impl Pace {
    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Records work, and pauses if a slice is used up.
    pub async fn spend(&self, work: usize) {
        self.spent.set(self.spent() + work as u64);
        if self.spent() - self.paused_at.get() >= SLICE {
            self.paused_at.set(self.spent());
            let mut paused = false;
            poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending })
                .await;
        }
    }
}

/// Runs a search to its end.
pub fn finish<T>(search: impl Future<Output = T>) -> T {
    let mut search = pin!(search);
    loop {
        if let Poll::Ready(output) = search.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return output;
        }
    }
}
