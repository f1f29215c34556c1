//! Decides thresholds by profile passes, and chooses which to try.

use super::assemble;
use super::beam::Overflow;
use super::bisection::{Bisection, Steps};
use super::budget::{Budget, Budgets};
use super::cluster::{self, Cluster};
use super::network::{Network, Spot};
use super::pass::Pass;
use crate::search::narrow::Method;
use crate::search::progress::Progress;
use crate::search::threshold::{Threshold, Verdict};

/// A subtree is searched alone if it has less than one in so many of the stacks.
const SMALL_PART: usize = 2;

pub struct Profiles<'a> {
    network: &'a Network,
    progress: &'a Progress<Vec<Cluster>>,
    budgets: Budgets,
    /// Only one threshold is wanted, so there is no use in searching a subtree.
    has_target: bool,
    /// The next threshold is to be just below the upper bound, as that is probably the optimum.
    trusts_upper: bool,
    /// The sites of a blending pass have failed once, so from now on the dropping pass goes first.
    drops_first: bool,
    /// The last pass had to merge covers.
    merged_covers: bool,
    /// These start afresh whenever the lower bound is likely to be the optimum.
    steps: Steps,
}

impl<'a> Profiles<'a> {
    pub fn new(
        network: &'a Network,
        progress: &'a Progress<Vec<Cluster>>,
        budget: Budget,
        has_target: bool,
        trusts_upper: bool,
    ) -> Self {
        Self {
            network,
            progress,
            budgets: Budgets::new(budget),
            has_target,
            trusts_upper,
            drops_first: false,
            merged_covers: false,
            steps: Steps::default(),
        }
    }

    /// A blending pass proves a no, and the sites that it suggests usually prove a yes. A dropping pass
    /// proves a yes. Unless the verdict is yes, `pass` is left at the chain that is to blame.
    async fn run(&mut self, pass: &mut Pass<'_>) -> Verdict<Vec<Cluster>> {
        let root = self.network.root();
        let blended = !self.drops_first;
        if blended {
            match pass.run(root, Overflow::Blend).await {
                Verdict::No => return Verdict::No,
                Verdict::Yes(sites) => {
                    if let Some(clusters) = self.assemble(&sites, pass.threshold).await {
                        return Verdict::Yes(clusters);
                    }
                }
                Verdict::Undecided => {}
            }
            self.drops_first = true;
        }
        if let Verdict::Yes(sites) = pass.run(root, Overflow::Drop).await {
            return self.assemble(&sites, pass.threshold).await.map_or(Verdict::Undecided, Verdict::Yes);
        }
        let refuted = !blended && matches!(pass.run(pass.chain, Overflow::Blend).await, Verdict::No);
        if refuted { Verdict::No } else { Verdict::Undecided }
    }

    async fn assemble(&self, sites: &[Spot], threshold: &Threshold) -> Option<Vec<Cluster>> {
        assemble::clusters(self.network, sites, threshold, &self.progress.pace).await
    }

    /// The optimum is often set in one corner of the tree. This raises the lower bound to the least threshold
    /// at which a blending pass gets past `chain`, by passes over its subtree alone.
    async fn raise_to_pass(&self, chain: usize) {
        let mut bisection = Bisection::new(self.progress.bounds());
        while let Some(threshold) = bisection.next() {
            let mut pass = Pass::new(self.network, &threshold, &self.progress.pace, self.budgets.clone());
            bisection.record(&threshold, !matches!(pass.run(chain, Overflow::Blend).await, Verdict::No));
            self.progress.raise_lower(bisection.lower);
        }
    }
}

impl Method for Profiles<'_> {
    type Grouping = Vec<Cluster>;
    const UNDECIDED_PER_BUDGET: u32 = 2;

    async fn decide(&mut self, threshold: &Threshold) -> Verdict<(Vec<Cluster>, f64)> {
        let Self { network, progress, .. } = *self;
        let mut pass = Pass::new(network, threshold, &progress.pace, self.budgets.clone());
        let verdict = self.run(&mut pass).await;
        self.merged_covers = pass.merged_covers;
        self.steps.record(matches!(verdict, Verdict::No));
        let is_small = SMALL_PART * network.stacks_under(pass.chain).len() < network.users.len();
        match verdict {
            Verdict::No if is_small && !self.has_target => {
                progress.raise_lower(threshold.alike().1);
                self.raise_to_pass(pass.chain).await;
                self.steps = Steps::default();
            }
            Verdict::Undecided => {
                self.budgets.add_hard_part(network.chains[pass.chain].first..pass.chain + 1)
            }
            _ => {}
        }
        verdict.map(|clusters| {
            let cost = cluster::cost(network, &clusters);
            (clusters, cost)
        })
    }

    fn next_threshold(&mut self, from: f64, to: f64) -> f64 {
        if std::mem::take(&mut self.trusts_upper) { to.next_down() } else { self.steps.next(from, to) }
    }

    fn raise_budget(&mut self) -> bool {
        self.steps = Steps::default();
        self.budgets.raise(self.merged_covers)
    }
}
