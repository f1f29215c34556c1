//! The profile method, for legs that fork: decide whether a threshold T can be met by climbing from the tips
//! to the centre, and search for the least such T. `docs/internals/trees.md` says why it is exact, and explains
//! the words *site*, *chain*, *cover*, *profile*, *lane*, *blend* and *drop*.
//!
//! | File | Job |
//! |---|---|
//! | `network`, `nearest` | the tree as chains, and distances on it |
//! | `pass` | one climb at one threshold. At each chain it uses the next four rows. |
//! | `users`, `climb` | the users in play, and which of them each site reaches |
//! | `state`, `transition` | a state, and how it joins another and climbs |
//! | `opening`, `back_pointers` | which sites to open on the chain, and the record of that |
//! | `beam` | which states to keep |
//! | `assemble`, `cluster`, `tidy` | from the open sites to the answer |
//! | `reason` | why a threshold fails, in words |

mod assemble;
mod back_pointers;
mod beam;
mod cluster;
mod nearest;
mod network;
mod opening;
mod pass;
mod reach;
mod state;
mod surroundings;
#[cfg(test)]
mod tests;
mod tidy;
mod transition;
mod user_list;

use crate::search::narrow::{Method, narrow};
use crate::search::progress::Progress;
use crate::search::threshold::{Threshold, Verdict};
use crate::{Instance, Place, Solution};
pub use beam::Budget;
use beam::Overflow;
use cluster::Cluster;
pub use network::Network;
use pass::Pass;
pub use surroundings::Surroundings;

/// A part is searched alone if it has less than one in so many of the stacks.
const SMALL_PART: usize = 2;
/// The whole is tried again once a part's bounds are so many times closer than those of the whole.
const NEAR: f64 = 16.0;

/// A search and what it has achieved, readable whenever it pauses.
pub struct Search {
    network: Network,
    facility_count: usize,
    pub progress: Progress<Vec<Cluster>>,
}

impl Search {
    /// The input must be valid and feasible.
    pub fn new(instance: &Instance, forks: &[Option<Place>]) -> Self {
        let network = Network::new(instance, forks);
        let best = Cluster::everyone(&network);
        let cost = cluster::cost(&network, &best);
        Self { progress: Progress::new(best, cost), facility_count: instance.facility_count(), network }
    }

    /// The best grouping so far, tidied.
    pub fn solution(&self) -> Solution {
        let clusters = tidy::tidy(&self.network, self.progress.best());
        cluster::solution(&self.network, &clusters, self.facility_count, self.progress.lower())
    }

    /// Narrows the bounds until they meet, or lie on one side of `target`, or more budget would not help.
    pub async fn run(&self, target: Option<f64>, budget: Budget) {
        let mut method = Profiles {
            search: self,
            budget,
            merged_covers: false,
            failures: 0,
            hint: None,
            free: target.is_none(),
        };
        narrow(&mut method, &self.progress, target).await;
    }

    /// A blending pass proves a no, and the sites that it suggests usually prove a yes.
    async fn decide(&self, pass: &mut Pass<'_>) -> Verdict<Vec<Cluster>> {
        for overflow in [Overflow::Blend, Overflow::Drop] {
            match pass.run(self.network.chains.len() - 1, overflow).await {
                Verdict::No if overflow == Overflow::Blend => return Verdict::No,
                Verdict::Yes(sites) => {
                    if let Some(clusters) =
                        assemble::clusters(&self.network, &sites, pass.threshold, &self.progress.pace).await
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
    async fn satisfy(&self, chain: usize, budget: Budget) -> f64 {
        let (lower, upper) = (&self.progress, self.progress.upper());
        let (mut enough, mut failures) = (upper, 0);
        while lower.lower() < enough && NEAR * (enough - lower.lower()) > (upper - enough).min(enough) {
            let threshold = Threshold::new(next_probe((lower.lower(), enough), failures));
            let mut pass = Pass::new(&self.network, &threshold, &self.progress.pace, budget);
            if let Verdict::No = pass.run(chain, Overflow::Blend).await {
                lower.raise_lower(threshold.alike().1);
                failures += 1;
            } else {
                enough = threshold.alike().0;
                failures = 0;
            }
        }
        enough.max(lower.lower())
    }
}

struct Profiles<'a> {
    search: &'a Search,
    budget: Budget,
    merged_covers: bool,
    failures: u32,
    hint: Option<f64>,
    free: bool,
}

impl Method for Profiles<'_> {
    type Grouping = Vec<Cluster>;

    async fn decide(&mut self, threshold: &Threshold) -> Verdict<(Vec<Cluster>, f64)> {
        let Search { network, progress, .. } = self.search;
        let mut pass = Pass::new(network, threshold, &progress.pace, self.budget);
        let verdict = self.search.decide(&mut pass).await;
        self.merged_covers = pass.merged_covers;
        self.failures = if matches!(verdict, Verdict::No) { self.failures + 1 } else { 0 };
        if self.failures > 0 && self.free && self.search.is_small(pass.chain) {
            progress.raise_lower(threshold.alike().1);
            self.hint = Some(self.search.satisfy(pass.chain, self.budget).await);
        }
        verdict.map(|clusters| {
            let cost = cluster::cost(network, &clusters);
            (clusters, cost)
        })
    }

    fn next_threshold(&mut self, from: f64, to: f64) -> f64 {
        self.hint
            .take()
            .filter(|hint| (from..to).contains(hint))
            .unwrap_or(next_probe((from, to), self.failures))
    }

    fn raise_budget(&mut self) -> bool {
        self.budget.grown(self.merged_covers).map(|larger| self.budget = larger).is_some()
    }
}

/// A threshold in `from..to`, given how many in a row have failed.
fn next_probe((from, to): (f64, f64), failures: u32) -> f64 {
    // Failure after failure just below the upper bound suggests that it is the optimum. Otherwise take the
    // geometric middle, as low thresholds fail early and high ones are dear.
    let probe = if failures % 4 == 3 && from > 0.99 * to { to.next_down() } else { from.sqrt() * to.sqrt() };
    if (from..to).contains(&probe) { probe } else { from }
}
