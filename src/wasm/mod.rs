//! The only module that knows JavaScript. Points cross as typed arrays, small records through serde.

mod classroom;
mod fault;
#[cfg(feature = "hardness")]
mod hardness;
mod lesson;
mod panic;

use js_sys::{Float64Array, Int32Array, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use wasm_bindgen::prelude::*;

use self::fault::fault;
use crate::{Error, Instance, Leg, Options, Place, Shares, Stack, StackSolver, Status, Tree};

type Answer = Result<JsValue, JsValue>;

#[wasm_bindgen]
extern "C" {
    /// Windows, workers and Node all have this global, where only the first has `web_sys::window()`.
    #[wasm_bindgen(thread_local_v2, js_name = performance)]
    static CLOCK: web_sys::Performance;
}

fn to_js(value: &impl Serialize) -> Answer {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true);
    value
        .serialize(&serializer)
        .map_err(|_| Error::TooLarge("a number is too large for JavaScript".into()).into())
}

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Problem {
    Clustering = "clustering",
    Gathering = "gathering",
}

impl From<Problem> for crate::Problem {
    fn from(problem: Problem) -> Self {
        if matches!(problem, Problem::Gathering) { Self::Gathering } else { Self::Clustering }
    }
}

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Algorithm {
    Auto = "auto",
    Dp = "dp",
    Enumerate = "enumerate",
}

impl From<Algorithm> for crate::Algorithm {
    fn from(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::Dp => Self::Dp,
            Algorithm::Enumerate => Self::Enumerate,
            _ => Self::Auto,
        }
    }
}

/// An instance, handed over one leg at a time.
#[wasm_bindgen]
pub struct Input {
    tree: Tree,
}

impl Input {
    /// The instance, for work that needs a spider. A fork is refused.
    fn spider(&self) -> Result<&Instance, JsValue> {
        let leg = self.tree.forks.iter().position(Option::is_some);
        self.tree.spider().map_err(|error| fault(&error, "needs-spider", &[("leg", leg.into())]))
    }
}

#[wasm_bindgen]
impl Input {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: Problem, r: f64) -> Self {
        Self { tree: Instance { problem: problem.into(), r: r as u64, legs: Vec::new() }.into() }
    }

    /// Adds a leg at the centre. `counts` may be empty, for one user at each position.
    pub fn add_leg(&mut self, users: &[f64], counts: &[u32], facilities: Vec<f64>) {
        let stack = |(index, &x)| Stack { x, count: counts.get(index).copied().unwrap_or(1) };
        self.tree
            .instance
            .legs
            .push(Leg { users: users.iter().enumerate().map(stack).collect(), facilities });
        self.tree.forks.push(None);
    }

    /// Starts `leg` at position `x` of the leg `from`.
    pub fn fork(&mut self, leg: usize, from: usize, x: f64) {
        self.tree.forks[leg] = Some(Place { leg: from, x });
    }

    pub fn start(&self, algorithm: Algorithm, threshold: Option<f64>) -> Result<Job, JsValue> {
        let options = Options { algorithm: algorithm.into(), threshold, time_limit: None };
        if options.algorithm == crate::Algorithm::Auto {
            return Ok(Job(self.tree.stack_solver(options)?));
        }
        // With these two out of the way, what is left to refuse is the size of the algorithm's table.
        self.tree.validate()?;
        self.spider()?;
        self.tree.stack_solver(options).map(Job).map_err(|error| match error {
            Error::TooLarge(_) => {
                fault(&error, "too-large-for-algorithm", &[("algorithm", algorithm.into())])
            }
            Error::Invalid(_) => error.into(),
        })
    }

    pub fn audit(&self, clusters: Vec<i32>, counts: Vec<u32>, facilities: Vec<i32>) -> Answer {
        to_js(&self.tree.audit_stacks(&Shares { clusters, counts, facilities })?)
    }
}

#[derive(Serialize)]
struct Bottleneck {
    cluster: usize,
    from: Place,
    to: Place,
}

/// A solution, with the fields of its `Shares` among its own.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FlatResult {
    status: Status,
    value: Option<f64>,
    lower_bound: f64,
    reason: Option<String>,
    #[serde(with = "preserve")]
    clusters: Int32Array,
    #[serde(with = "preserve")]
    counts: Uint32Array,
    #[serde(with = "preserve")]
    facilities: Int32Array,
    #[serde(with = "preserve")]
    cluster_sizes: Uint32Array,
    #[serde(with = "preserve")]
    cluster_costs: Float64Array,
    bottleneck: Option<Bottleneck>,
}

#[wasm_bindgen]
pub struct Job(StackSolver);

#[wasm_bindgen]
impl Job {
    /// Searches until `performance.now()` reaches `until`, and returns whether the search is over.
    pub fn advance(&mut self, until: f64) -> bool {
        loop {
            let over = self.0.advance();
            if over || CLOCK.with(web_sys::Performance::now) >= until {
                return over;
            }
        }
    }

    pub fn lower_bound(&self) -> f64 {
        self.0.bounds().0
    }

    pub fn value(&self) -> f64 {
        self.0.bounds().1
    }

    pub fn solution(&self) -> Answer {
        let found = self.0.solution();
        to_js(&FlatResult {
            status: found.status,
            value: found.value,
            lower_bound: found.lower_bound,
            reason: found.reason,
            clusters: found.assignment.clusters[..].into(),
            counts: found.assignment.counts[..].into(),
            facilities: found.assignment.facilities[..].into(),
            cluster_sizes: found.cluster_sizes[..].into(),
            cluster_costs: found.cluster_costs[..].into(),
            bottleneck: found.bottleneck.map(|(cluster, from, to)| Bottleneck { cluster, from, to }),
        })
    }
}
