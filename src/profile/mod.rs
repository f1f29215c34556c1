//! The profile method, for legs that fork: decide whether a threshold T can be met by climbing from the tips
//! to the centre, and search for the least such T. `docs/trees.md` says why it is exact.

mod assemble;
mod climb;
mod cluster;
mod history;
mod nearest;
mod network;
mod opening;
mod pass;
mod reason;
mod sieve;
mod state;
#[cfg(test)]
mod tests;
mod tidy;

use std::cell::{Cell, RefCell};

use crate::pace::Pace;
use crate::probe::{Fog, Threshold, Verdict};
use crate::{Instance, Place, Solution};
use cluster::Cluster;
pub use network::Network;
use pass::Pass;
pub use reason::stranded_user;
use sieve::{Overflow, Room};

/// The room that the first passes get.
pub const FIRST_ROOM: Room = Room { width: 1, covers: 16, bytes: 64 << 20 };
/// More states than this for one cover would not fit in those bytes.
const MAX_WIDTH: usize = 1 << 19;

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
        let (mut fog, mut probe, mut merged_covers) = (Fog::default(), 0.0, false);
        while lower.get() < upper.get() && target.is_none_or(|t| (lower.get()..upper.get()).contains(&t)) {
            let threshold = Threshold::new(target.unwrap_or(probe));
            let verdict = self.decide(&threshold, room, &mut merged_covers).await;
            match verdict {
                Verdict::Yes(clusters) => {
                    upper.set(cluster::cost(&self.network, &clusters));
                    self.best.replace(clusters);
                }
                Verdict::No => lower.set(threshold.alike().1.min(upper.get())),
                Verdict::Undecided => fog.add(&threshold),
            }
            let whole = (lower.get(), upper.get());
            let gap = fog.gap_to_try(whole, target.is_some());
            if gap.is_none() && merged_covers {
                room.covers = room.covers.saturating_mul(4);
            } else if gap.is_none() && room.width < MAX_WIDTH {
                room.width *= 2;
            } else if gap.is_none() {
                return;
            }
            // Low thresholds fail early and high ones are dear, so the middle is the geometric one.
            let (from, to) = gap.unwrap_or(whole);
            probe =
                Some(from.sqrt() * to.sqrt()).filter(|middle| (from..to).contains(middle)).unwrap_or(from);
        }
    }

    /// A blending pass proves a no, and the sites that it suggests usually prove a yes.
    async fn decide(
        &self,
        threshold: &Threshold,
        room: Room,
        merged_covers: &mut bool,
    ) -> Verdict<Vec<Cluster>> {
        for overflow in [Overflow::Blend, Overflow::Drop] {
            let mut pass = Pass::new(&self.network, threshold, &self.pace, room, overflow);
            match pass.run().await {
                Verdict::No if overflow == Overflow::Blend => return Verdict::No,
                Verdict::Yes(sites) => {
                    if let Some(clusters) =
                        assemble::clusters(&self.network, &sites, threshold, &self.pace).await
                    {
                        return Verdict::Yes(clusters);
                    }
                    debug_assert_eq!(overflow, Overflow::Blend);
                }
                _ => {}
            }
            if overflow == Overflow::Blend {
                *merged_covers = pass.merged_covers;
            }
        }
        Verdict::Undecided
    }
}
