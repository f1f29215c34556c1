//! A grouping that can be changed one move at a time.

use crate::Place;
use crate::spider::paper::rising;
use crate::spider::paper::trace::MAX_TRACED_POINTS;
use crate::spider::plan::{Run, cluster_cost};
use crate::spider::sorted::Spider;
use crate::support::random::Random;

/// A user is its rank in the paper's fixed order: outward, with ties by leg and then along the leg.
pub struct Tangle<'a> {
    /// Whose users these are.
    pub spider: &'a Spider,
    /// Each user, as a run of one.
    pub users: Vec<Run>,
    /// Each user's cluster.
    pub cluster: Vec<usize>,
}

impl<'a> Tangle<'a> {
    /// Everyone in cluster 0.
    fn new(spider: &'a Spider) -> Self {
        let mut listed = Vec::new();
        for (leg, sorted) in spider.legs.iter().enumerate() {
            listed.extend((0..sorted.x.len()).map(|from| Run { leg, from, to: from + 1 }));
        }
        let mut tangle = Self { spider, cluster: vec![0; listed.len()], users: listed };
        let order = tangle.sorted(&tangle.everyone(), &|place| place.x);
        tangle.users = order.iter().map(|&user| tangle.users[user]).collect();
        tangle
    }

    /// The grouping with these clusters in the order of `Assignment::users`, if it is valid.
    pub fn read(spider: &'a Spider, groups: &[i32]) -> Option<Self> {
        let mut tangle = Self::new(spider);
        if groups.len() != tangle.users.len() || groups.iter().any(|&group| group as u64 >= MAX_TRACED_POINTS)
        {
            return None;
        }
        for user in 0..groups.len() {
            tangle.cluster[user] = groups[tangle.entry(user)] as usize;
        }
        tangle.is_valid().then_some(tangle)
    }

    /// Deals the users out at random, then makes a few swaps that help, so that the start is not absurd.
    pub fn deal(spider: &'a Spider, random: &mut Random) -> Self {
        let mut tangle = Self::new(spider);
        let users = tangle.users.len();
        // Where there is room, the last cluster gets enough to be split.
        let most = users / spider.r;
        let clusters = if most > 3 { most - 1 } else { most };
        for user in 0..users {
            tangle.cluster[user] = (user / spider.r).min(clusters - 1);
            tangle.swap(user, random.below(user + 1));
        }
        for _ in 0..users {
            let pair = [random.below(users), random.below(users)];
            let price =
                |tangle: &Self| tangle.price(tangle.cluster[pair[0]]) + tangle.price(tangle.cluster[pair[1]]);
            let before = price(&tangle);
            tangle.swap(pair[0], pair[1]);
            if price(&tangle) > before {
                tangle.swap(pair[0], pair[1]);
            }
        }
        tangle
    }

    fn entry(&self, user: usize) -> usize {
        let Run { leg, from, .. } = self.users[user];
        self.spider.entry(leg, from)
    }

    /// The user with this index in `Assignment::users`.
    pub fn user_of(&self, entry: usize) -> Option<usize> {
        (0..self.users.len()).find(|&user| self.entry(user) == entry)
    }

    /// Where a user stands.
    pub fn place(&self, user: usize) -> Place {
        let Run { leg, from, .. } = self.users[user];
        Place { leg, x: self.spider.legs[leg].x[from] }
    }

    fn sorted(&self, users: &[usize], key: &dyn Fn(Place) -> f64) -> Vec<usize> {
        let order = rising(users.len(), &|index| key(self.place(users[index])));
        order.iter().map(|&(_, index)| users[index as usize]).collect()
    }

    fn everyone(&self) -> Vec<usize> {
        self.those(&|_| true)
    }

    /// The users that pass a test, in order.
    pub fn those(&self, test: &dyn Fn(usize) -> bool) -> Vec<usize> {
        (0..self.users.len()).filter(|&user| test(user)).collect()
    }

    /// A cluster's users, in order.
    pub fn members(&self, cluster: usize) -> Vec<usize> {
        self.those(&|user| self.cluster[user] == cluster)
    }

    /// One more than the highest number in use.
    pub fn numbers(&self) -> usize {
        self.cluster.iter().max().map_or(0, |last| last + 1)
    }

    /// A cluster's users in order, with neighbours on a leg joined into one run.
    pub fn runs(&self, cluster: usize) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        for user in self.members(cluster) {
            let run = self.users[user];
            match runs.last_mut() {
                Some(last) if last.leg == run.leg && last.to == run.from => last.to = run.to,
                _ => runs.push(run),
            }
        }
        runs
    }

    fn price(&self, cluster: usize) -> f64 {
        let runs = self.runs(cluster);
        if runs.is_empty() { 0.0 } else { cluster_cost(self.spider, &runs) }
    }

    /// The price of the dearest cluster.
    pub fn cost(&self) -> f64 {
        (0..self.numbers()).map(|cluster| self.price(cluster)).fold(0.0, f64::max)
    }

    /// Whether every cluster has at least r users.
    pub fn is_valid(&self) -> bool {
        self.cluster.iter().all(|&cluster| self.members(cluster).len() >= self.spider.r)
    }

    /// Two users change clusters with each other.
    pub fn swap(&mut self, a: usize, b: usize) {
        self.cluster.swap(a, b);
    }

    /// `user` joins the cluster of `host`.
    pub fn hand_over(&mut self, user: usize, host: usize) {
        self.cluster[user] = self.cluster[host];
    }

    /// The whole cluster of `user` joins that of `host`.
    pub fn merge(&mut self, user: usize, host: usize) {
        for member in self.members(self.cluster[user]) {
            self.hand_over(member, host);
        }
    }

    /// The r members nearest to `user` take the first free number.
    pub fn split(&mut self, user: usize) {
        let members = self.members(self.cluster[user]);
        let anchor = self.place(user);
        let free =
            (0..self.numbers()).find(|number| !self.cluster.contains(number)).unwrap_or(self.numbers());
        for &member in &self.sorted(&members, &|place| place.distance(anchor))[..self.spider.r] {
            self.cluster[member] = free;
        }
    }
}
