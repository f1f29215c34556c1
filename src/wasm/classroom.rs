//! The classroom's mathematics.

use wasm_bindgen::prelude::*;

use super::{Answer, Input, Problem, to_js};

#[wasm_bindgen]
impl Input {
    pub fn trace(&self) -> Answer {
        to_js(&crate::trace(self.spider()?)?)
    }

    pub fn reason(&self, threshold: f64) -> Answer {
        to_js(&self.tree.simple_reason(threshold)?)
    }
}

#[wasm_bindgen]
pub fn exercise(level: u32, seed: u32, problem: Problem) -> Answer {
    to_js(&crate::exercise(level, seed, problem.into())?)
}
