//! What every solver produces: the multi-leg clusters, and where each leg's single-leg part begins.

use serde::Serialize;

use crate::search::progress::Progress;
use crate::spider::sorted::Spider;

/// The users `from..to` of a leg, counted from the centre. Never empty.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct Run {
    /// The index of the leg.
    pub leg: usize,
    /// The rank of the first user.
    pub from: usize,
    /// The rank after the last.
    pub to: usize,
}

impl Run {
    /// The number of users.
    pub fn size(&self) -> usize {
        self.to - self.from
    }
}

#[derive(Clone)]
pub struct Plan {
    /// For each leg, how many of its first users are in `shared`.
    pub cuts: Vec<usize>,
    pub shared: Vec<Vec<Run>>,
}

impl Plan {
    /// The better of two plans that need no search: every leg alone, or everyone in one cluster.
    pub fn obvious(spider: &Spider) -> Self {
        let apart = Self { cuts: vec![0; spider.legs.len()], shared: Vec::new() };
        let cuts: Vec<usize> = spider.legs.iter().map(|leg| leg.x.len()).collect();
        let whole_legs = cuts.iter().enumerate().map(|(leg, &to)| Run { leg, from: 0, to });
        let everyone: Vec<Run> = whole_legs.filter(|run| run.to > 0).collect();
        if everyone.is_empty() || apart.cost(spider) <= cluster_cost(spider, &everyone) {
            apart
        } else {
            Self { cuts, shared: vec![everyone] }
        }
    }

    pub fn cost(&self, spider: &Spider) -> f64 {
        let single = spider.legs.iter().zip(&self.cuts).map(|(leg, &cut)| leg.suffix[cut]);
        single.chain(self.shared.iter().map(|runs| cluster_cost(spider, runs))).fold(0.0, f64::max)
    }
}

impl Progress<Plan> {
    pub fn start(spider: &Spider) -> Self {
        let plan = Plan::obvious(spider);
        let cost = plan.cost(spider);
        Self::new(plan, cost)
    }

    pub fn offer_plan(&self, spider: &Spider, plan: Plan) {
        let cost = plan.cost(spider);
        self.offer(plan, cost);
    }
}

/// A cluster as an interval on the line through its farthest user's leg: `(leg, a, b)`, as in `cost`.
pub fn fold(spider: &Spider, runs: &[Run]) -> (usize, f64, f64) {
    let far = |run: &Run| spider.legs[run.leg].x[run.to - 1];
    let (mut leg, mut a, mut b) = (runs[0].leg, f64::INFINITY, f64::NEG_INFINITY);
    for run in runs {
        if far(run) > b {
            leg = run.leg;
            b = far(run);
        }
    }
    for run in runs {
        let inner = if run.leg == leg { spider.legs[leg].x[run.from] } else { -far(run) };
        if inner < a {
            a = inner;
        }
    }
    (leg, a, b)
}

pub fn cluster_cost(spider: &Spider, runs: &[Run]) -> f64 {
    let (leg, a, b) = fold(spider, runs);
    spider.legs[leg].sites.cost(a, b)
}

/// The id of the facility that serves the cluster best. For gathering only.
pub fn best_facility(spider: &Spider, runs: &[Run]) -> u32 {
    let (leg, a, b) = fold(spider, runs);
    spider.legs[leg].sites.best(a, b).1
}
