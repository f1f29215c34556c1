//! The search for the least threshold on a tree: cheap bounds first, then profile passes for what is left.

use std::cell::Cell;

use super::bisection::Bisection;
use super::budget::Budget;
use super::cluster::{self, Cluster};
use super::counting::Counting;
use super::decide::Profiles;
use super::need::raise_to_greatest_need;
use super::network::Network;
use super::{assemble, tidy};
use crate::search::narrow::narrow;
use crate::search::progress::Progress;
use crate::search::threshold::{Threshold, Verdict};
use crate::{Instance, Place, Shares, Solution};

/// A counting pass saves work at each fork. With fewer chains than this, a profile pass is about as quick.
const MANY_CHAINS: usize = 200;

/// With narrower clusters, counting is given up at its first undecided threshold.
const CHAINS_OF_A_WIDE_CLUSTER: f64 = 24.0;
/// Work, as `Pace` counts it: some milliseconds.
const SLOW_START: u64 = 1_000_000;
/// A bisection stops once it can close no more than this share of the gap between the bounds.
const NEGLIGIBLE: f64 = 1.0 / 64.0;

/// A search and what it has achieved, readable whenever it pauses.
pub struct Search {
    pub network: Network,
    facility_count: usize,
    /// The first grouping has been tidied.
    has_split: Cell<bool>,
    pub progress: Progress<Vec<Cluster>>,
}

impl Search {
    /// The input must be valid and feasible.
    pub fn new(instance: &Instance, forks: &[Option<Place>]) -> Self {
        let network = Network::new(instance, forks);
        let best = Cluster::everyone(&network);
        let cost = cluster::cost(&network, &best);
        Self {
            progress: Progress::new(best, cost),
            facility_count: instance.facility_count(),
            has_split: Cell::new(false),
            network,
        }
    }

    /// The best grouping so far, tidied.
    pub fn solution(&self) -> Solution<Shares> {
        let clusters = tidy::tidy(&self.network, self.progress.best());
        cluster::solution(&self.network, &clusters, self.facility_count, self.progress.lower())
    }

    /// Narrows the bounds until they meet, or lie on one side of `target`, or no budget would help.
    pub async fn run(&self, target: Option<f64>, budget: Budget) {
        let Self { network, progress, .. } = self;
        raise_to_greatest_need(network, progress).await;
        let counts = network.chains.len() >= MANY_CHAINS;
        let trusts_counting = counts && self.has_wide_clusters();
        if counts {
            self.narrow_by_counting(target, trusts_counting).await;
        }
        narrow(
            &mut Profiles::new(network, progress, budget, target.is_some(), trusts_counting),
            progress,
            target,
        )
        .await;
    }

    /// Moves both bounds by counting passes. They usually meet. Unless it `persists`, it gives up at the
    /// first undecided threshold.
    pub async fn narrow_by_counting(&self, target: Option<f64>, persists: bool) {
        let counting = Counting::new(&self.network, &self.progress.pace);
        if let Some(target) = target {
            if (self.progress.lower()..self.progress.upper()).contains(&target) {
                self.count(&counting, &Threshold::new(target)).await;
            }
            return;
        }
        // An undecided threshold passes at first, which raises the lower bound. Then it fails, which lowers
        // the upper one.
        for undecided_passes in [true, false] {
            let mut bisection = Bisection::new(self.progress.bounds());
            while let Some(threshold) = bisection.next() {
                let passed = match self.count(&counting, &threshold).await {
                    Verdict::Yes(()) => true,
                    Verdict::No => false,
                    Verdict::Undecided if !persists => return,
                    Verdict::Undecided => undecided_passes,
                };
                bisection.record(&threshold, passed);
                let (lower, upper) = self.progress.bounds();
                bisection.upper = bisection.upper.min(upper);
                if bisection.upper - bisection.lower < NEGLIGIBLE * (upper - lower) {
                    break;
                }
            }
        }
    }

    /// Whether r users are spread over many chains, on average. That is what makes profile passes dear.
    fn has_wide_clusters(&self) -> bool {
        let Network { chains, r, .. } = &self.network;
        chains.len() as f64 * f64::from(*r) >= CHAINS_OF_A_WIDE_CLUSTER * f64::from(self.network.user_count())
    }

    /// The first grouping is everyone together, which is far too wide to show as the best so far. If the search
    /// is slow to replace it, tidying makes a fair grouping out of it.
    fn split_first_grouping(&self) {
        let Self { network, progress, .. } = self;
        if progress.pace.spent() > SLOW_START
            && progress.upper() > 2.0 * progress.lower()
            && !self.has_split.replace(true)
        {
            let clusters = tidy::tidy(network, progress.best());
            let cost = cluster::cost(network, &clusters);
            progress.offer(clusters, cost);
        }
    }

    /// One counting pass, and what it does for the bounds. Undecided if the sites that it suggests do not work.
    async fn count(&self, counting: &Counting<'_>, threshold: &Threshold) -> Verdict<()> {
        let Self { network, progress, .. } = self;
        self.split_first_grouping();
        let Some(sites) = counting.run(threshold).await else {
            progress.raise_lower(threshold.alike().1);
            return Verdict::No;
        };
        let Some(clusters) = assemble::clusters(network, &sites, threshold, &progress.pace).await else {
            return Verdict::Undecided;
        };
        let cost = cluster::cost(network, &clusters);
        progress.offer(clusters, cost);
        Verdict::Yes(())
    }
}
