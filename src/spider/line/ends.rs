//! The monotone queue behind both passes of the line case.

/// Candidate ends for the cluster that starts at the current cut. Each new end is nearer than the
/// others and so evicts those with no better score: from front to back, scores rise.
pub struct Ends {
    /// The queue is `items[front..back]`.
    items: Vec<(f64, usize)>,
    front: usize,
    back: usize,
}

impl Ends {
    pub fn new(most: usize) -> Self {
        Self { items: vec![(0.0, 0); most.min(256)], front: 0, back: 0 }
    }

    /// With four callers it is otherwise left out of line, which costs a large solve 7%.
    #[inline(always)]
    pub fn push(&mut self, score: f64, end: usize) {
        while self.back > self.front && self.items[self.back - 1].0 >= score {
            self.back -= 1;
        }
        if self.back == self.items.len() {
            self.items = with_room(&self.items[self.front..]);
            self.back -= self.front;
            self.front = 0;
        }
        self.items[self.back] = (score, end);
        self.back += 1;
    }

    pub fn is_empty(&self) -> bool {
        self.front == self.back
    }

    /// The least, over the ends, of the larger of an end's score and the cost of the cluster up to it.
    /// There must be an end.
    #[inline]
    pub fn least_worst(&mut self, mut cost: impl FnMut(usize) -> f64) -> f64 {
        loop {
            let (rest, end) = self.items[self.front];
            let first = cost(end);
            // Once the first cluster costs as much as the next end's rest, this end never wins again.
            if self.front + 1 == self.back || first < self.items[self.front + 1].0 {
                return if first > rest { first } else { rest };
            }
            self.front += 1;
        }
    }

    /// The best score among the ends that are `allowed`, and its end. One that is not is dropped for good.
    #[inline]
    pub fn best_allowed(&mut self, mut allowed: impl FnMut(usize) -> bool) -> Option<(f64, usize)> {
        while !self.is_empty() && !allowed(self.items[self.front].1) {
            self.front += 1;
        }
        (!self.is_empty()).then(|| self.items[self.front])
    }
}

/// Leaving the spent front behind keeps the queue in cache on a long leg.
#[cold]
fn with_room(queue: &[(f64, usize)]) -> Vec<(f64, usize)> {
    let mut items = vec![(0.0, 0); 2 * queue.len() + 256];
    items[..queue.len()].copy_from_slice(queue);
    items
}
