//! The only module that knows JavaScript. Points cross as typed arrays, small records through serde.

#[cfg(feature = "hardness")]
mod hardness;

use js_sys::{Array, Float64Array, Function, Int32Array, Reflect, Uint32Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{Algorithm, Assignment, Instance, Leg, Options, Problem, Solver, Stack};

type Answer = Result<JsValue, JsError>;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

fn to_js(value: &impl Serialize) -> Answer {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true);
    value.serialize(&serializer).map_err(|_| JsError::new("a number is too large for JavaScript"))
}

fn problem(gathering: bool) -> Problem {
    if gathering { Problem::Gathering } else { Problem::Clustering }
}

/// An instance, handed over one leg at a time.
#[wasm_bindgen]
pub struct Input(Instance);

#[wasm_bindgen]
impl Input {
    #[wasm_bindgen(constructor)]
    pub fn new(gathering: bool, r: f64) -> Self {
        Self(Instance { problem: problem(gathering), r: r as u64, legs: Vec::new() })
    }

    /// `counts` may be empty, for one user at each position.
    pub fn add_leg(&mut self, users: &[f64], counts: &[u32], facilities: Vec<f64>) {
        let stack = |(index, &x)| Stack { x, count: counts.get(index).copied().unwrap_or(1) };
        self.0.legs.push(Leg { users: users.iter().enumerate().map(stack).collect(), facilities });
    }

    /// `algorithm` is 0 for auto, 1 for dp and 2 for enumerate.
    pub fn start(&self, algorithm: usize, threshold: Option<f64>) -> Result<Job, JsError> {
        let algorithm = [Algorithm::Auto, Algorithm::Dp, Algorithm::Enumerate][algorithm];
        let solver = Solver::new(&self.0, Options { algorithm, threshold, time_limit: None })?;
        // Windows, workers and Node all have this global, but under different parent types.
        let clock = Reflect::get(&js_sys::global(), &"performance".into()).unwrap_throw().unchecked_into();
        Ok(Job { solver, clock })
    }

    pub fn audit(&self, users: Vec<i32>, facilities: Vec<i32>) -> Answer {
        to_js(&crate::audit(&self.0, &Assignment { users, facilities })?)
    }

    pub fn trace(&self) -> Answer {
        to_js(&crate::trace(&self.0)?)
    }

    pub fn reason(&self, threshold: f64) -> Answer {
        to_js(&crate::simple_reason(&self.0, threshold)?)
    }
}

#[wasm_bindgen]
pub struct Job {
    solver: Solver,
    clock: web_sys::Performance,
}

#[wasm_bindgen]
impl Job {
    /// Searches until `performance.now()` reaches `until`, and returns whether the search is over.
    /// Calls `on_bounds(lowerBound, value)` when either has moved.
    pub fn advance(&mut self, until: f64, on_bounds: &Function) -> Result<bool, JsValue> {
        loop {
            let before = self.solver.bounds();
            let over = self.solver.advance();
            let (lower, value) = self.solver.bounds();
            if (lower, value) != before {
                on_bounds.call2(&JsValue::NULL, &lower.into(), &value.into())?;
            }
            if over || self.clock.now() >= until {
                return Ok(over);
            }
        }
    }

    /// `[[status, value, lowerBound, reason, bottleneck], users, facilities, sizes, costs]`
    pub fn solution(&self) -> Result<Array, JsError> {
        let found = self.solver.solution();
        Ok(Array::of5(
            &to_js(&(found.status, found.value, found.lower_bound, &found.reason, found.bottleneck))?,
            &Int32Array::from(&found.assignment.users[..]),
            &Int32Array::from(&found.assignment.facilities[..]),
            &Uint32Array::from(&found.cluster_sizes[..]),
            &Float64Array::from(&found.cluster_costs[..]),
        ))
    }
}

#[wasm_bindgen]
pub fn exercise(level: u32, seed: u32, gathering: bool) -> Answer {
    to_js(&crate::exercise(level, seed, problem(gathering))?)
}
