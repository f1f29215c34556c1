//! The profile method, for legs that fork: decide whether a threshold T can be met by climbing from the tips
//! to the centre, and search for the least such T. `docs/internals/trees.md` says why it is exact, and explains
//! the words *site*, *chain*, *cover*, *profile*, *lane*, *blend* and *drop*.
//!
//! | File | Job |
//! |---|---|
//! | `network`, `nearest` | the tree as chains, and distances on it |
//! | `pass` | one climb at one threshold. At each chain it uses the next four rows. |
//! | `crowd`, `climb` | the users in play, and which of them each site reaches |
//! | `state`, `step` | a state, and how it joins another and climbs |
//! | `opening`, `history` | which sites to open on the chain, and the record of that |
//! | `sieve` | which states to keep |
//! | `assemble`, `cluster`, `tidy` | from the open sites to the answer |
//! | `reason` | why a threshold fails, in words |

mod assemble;
mod climb;
mod cluster;
mod crowd;
mod history;
mod nearest;
mod network;
mod opening;
mod pass;
mod reason;
mod sieve;
mod state;
mod step;
#[cfg(test)]
mod tests;
mod tidy;

use std::cell::{Cell, RefCell};

use crate::search::pace::Pace;
use crate::search::probe::{Fog, Threshold, Verdict};
use crate::{Instance, Place, Solution};
use cluster::Cluster;
pub use network::Network;
use pass::Pass;
pub use reason::stranded_user;
use sieve::Overflow;
pub use sieve::Room;

/// A part is searched alone if it has less than one in so many of the stacks.
const SMALL_PART: usize = 2;
/// The whole is tried again once a part's bounds are so many times closer than those of the whole.
const NEAR: f64 = 16.0;

/// A search and what it has achieved, readable whenever it pauses.
pub struct Search {
    network: Network,
    facility_count: usize,
    pace: Pace,
    best: RefCell<Vec<Cluster>>,
    /// The cost of `best`.
    pub value: Cell<f64>,
    pub lower_bound: Cell<f64>,
}

impl Search {
    /// The input must be valid and feasible.
    pub fn new(instance: &Instance, forks: &[Option<Place>]) -> Self {
        let network = Network::new(instance, forks);
        let best = Cluster::everyone(&network);
        Self {
            value: Cell::new(cluster::cost(&network, &best)),
            lower_bound: Cell::new(0.0),
            best: RefCell::new(best),
            pace: Pace::default(),
            facility_count: instance.facility_count(),
            network,
        }
    }

    /// The best grouping so far, tidied.
    pub fn solution(&self) -> Solution {
        let clusters = tidy::tidy(&self.network, self.best.borrow().clone());
        cluster::solution(&self.network, &clusters, self.facility_count, self.lower_bound.get())
    }

    /// Narrows the bounds until they meet, or lie on one side of `target`, or more room would not help.
    pub async fn run(&self, target: Option<f64>, mut room: Room) {
        let (lower, upper) = (&self.lower_bound, &self.value);
        let (mut fog, mut probe, mut failures) = (Fog::default(), 0.0, 0);
        while lower.get() < upper.get() && target.is_none_or(|t| (lower.get()..upper.get()).contains(&t)) {
            let threshold = Threshold::new(target.unwrap_or(probe));
            let mut pass = Pass::new(&self.network, &threshold, &self.pace, room);
            let verdict = self.decide(&mut pass).await;
            failures = if matches!(verdict, Verdict::No) { failures + 1 } else { 0 };
            match verdict {
                Verdict::Yes(clusters) => {
                    upper.set(cluster::cost(&self.network, &clusters));
                    self.best.replace(clusters);
                }
                Verdict::No => {
                    lower.set(threshold.alike().1.min(upper.get()));
                    if target.is_none() && self.is_small(pass.chain) {
                        probe = self.satisfy(pass.chain, room).await;
                        continue;
                    }
                }
                Verdict::Undecided => fog.add(&threshold),
            }
            let whole = (lower.get(), upper.get());
            let gap = fog.gap_to_try(whole, target.is_some());
            if gap.is_none() {
                let Some(larger) = room.grown(pass.merged_covers) else { return };
                room = larger;
            }
            probe = next_probe(gap.unwrap_or(whole), failures);
        }
    }

    /// A blending pass proves a no, and the sites that it suggests usually prove a yes.
    async fn decide(&self, pass: &mut Pass<'_>) -> Verdict<Vec<Cluster>> {
        for overflow in [Overflow::Blend, Overflow::Drop] {
            match pass.run(self.network.chains.len() - 1, overflow).await {
                Verdict::No if overflow == Overflow::Blend => return Verdict::No,
                Verdict::Yes(sites) => {
                    if let Some(clusters) =
                        assemble::clusters(&self.network, &sites, pass.threshold, &self.pace).await
                    {
                        return Verdict::Yes(clusters);
                    }
                }
                _ => {}
            }
        }
        Verdict::Undecided
    }

    /// Whether a pass over `chain` and all below it costs much less than one over the whole tree.
    fn is_small(&self, chain: usize) -> bool {
        let chains = &self.network.chains;
        SMALL_PART * (chains[chain].users.end - chains[chains[chain].first].users.start)
            < self.network.users.len()
    }

    /// The optimum is often set in one corner of the tree. This raises the lower bound by passes over the
    /// part that failed last, until it is near what that part needs, and returns the threshold to try on all.
    async fn satisfy(&self, chain: usize, room: Room) -> f64 {
        let (lower, upper) = (&self.lower_bound, self.value.get());
        let (mut enough, mut failures) = (upper, 0);
        while lower.get() < enough && NEAR * (enough - lower.get()) > (upper - enough).min(enough) {
            let threshold = Threshold::new(next_probe((lower.get(), enough), failures));
            let mut pass = Pass::new(&self.network, &threshold, &self.pace, room);
            if let Verdict::No = pass.run(chain, Overflow::Blend).await {
                lower.set(threshold.alike().1.min(upper));
                failures += 1;
            } else {
                enough = threshold.alike().0;
                failures = 0;
            }
        }
        enough.max(lower.get())
    }
}

/// A threshold in `from..to`, given how many in a row have failed.
#[inline(never)]
fn next_probe((from, to): (f64, f64), failures: u32) -> f64 {
    // Failure after failure just below the upper bound suggests that it is the optimum. Otherwise take the
    // geometric middle, as low thresholds fail early and high ones are dear.
    let probe = if failures % 4 == 3 && from > 0.99 * to { to.next_down() } else { from.sqrt() * to.sqrt() };
    if (from..to).contains(&probe) { probe } else { from }
}
