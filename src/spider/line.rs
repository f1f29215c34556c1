//! The line case: one leg on its own. Both functions take O(n + m) time, whatever r is.

use std::ops::Range;

use crate::spider::cost::Sites;

/// Candidate ends for the cluster that starts at the current user. Each new end is nearer than the
/// others and so evicts those with no better score: from front to back, scores rise.
struct Ends {
    /// The queue is `items[front..back]`.
    items: Vec<(f64, usize)>,
    front: usize,
    back: usize,
}

impl Ends {
    fn new(most: usize) -> Self {
        Self { items: vec![(0.0, 0); most.min(256)], front: 0, back: 0 }
    }

    #[inline(always)]
    fn push(&mut self, score: f64, end: usize) {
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
}

/// Leaving the spent front behind keeps the queue in cache on a long leg.
#[cold]
fn with_room(queue: &[(f64, usize)]) -> Vec<(f64, usize)> {
    let mut items = vec![(0.0, 0); 2 * queue.len() + 256];
    items[..queue.len()].copy_from_slice(queue);
    items
}

/// For each `c` in `0..=n`, the optimum for `x[c..]`: 0 for nobody, infinite for fewer than `r`.
///
/// For the user at index `c`, the paper's R- is entry `c` and its R+ is entry `c + 1`.
pub fn suffix_optima(x: &[f64], sites: &Sites, r: usize) -> Vec<f64> {
    let n = x.len();
    let mut suffix = vec![f64::INFINITY; n + 1];
    suffix[n] = 0.0;
    let mut ends = Ends::new((n + 1).saturating_sub(r));
    let mut cost = sites.inward_costs();
    for start in (0..(n + 1).saturating_sub(r)).rev() {
        ends.push(suffix[start + r], start + r);
        suffix[start] = loop {
            let (rest, end) = ends.items[ends.front];
            let first = cost(x[start], x[end - 1]);
            // Once the first cluster costs as much as the next end's rest, this end never wins again.
            if ends.front + 1 == ends.back || first < ends.items[ends.front + 1].0 {
                break if first > rest { first } else { rest };
            }
            ends.front += 1;
        };
    }
    suffix
}

/// Cuts `x[cut..]` into clusters of `r` to `2r - 1` users that reach `suffix[cut]`, which must be finite.
/// Among such ways it takes the least total width, so that breaks fall in the gaps a person would choose.
pub fn split(x: &[f64], sites: &Sites, suffix: &[f64], r: usize, cut: usize) -> Vec<Range<usize>> {
    let (n, bound) = (x.len(), suffix[cut]);
    if cut == n {
        return Vec::new();
    }
    let mut total_width = vec![0.0; n + 1];
    let mut best_end = vec![0u32; n + 1];
    let mut ends = Ends::new((n + 1).saturating_sub(cut + r));
    let mut cost = sites.inward_costs();
    for start in (cut..(n + 1).saturating_sub(r)).rev() {
        if suffix[start + r] <= bound {
            ends.push(x[start + r - 1] + total_width[start + r], start + r);
        }
        if suffix[start] > bound {
            continue;
        }
        loop {
            let (score, end) = ends.items[ends.front];
            if end < start + 2 * r && cost(x[start], x[end - 1]) <= bound {
                total_width[start] = score - x[start];
                best_end[start] = end as u32;
                break;
            }
            ends.front += 1;
        }
    }
    let (mut clusters, mut start) = (Vec::new(), cut);
    while start < n {
        clusters.push(start..best_end[start] as usize);
        start = best_end[start] as usize;
    }
    clusters
}
