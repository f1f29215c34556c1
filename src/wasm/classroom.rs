//! The classroom's mathematics.

use wasm_bindgen::prelude::*;

use super::{Answer, Input, Problem, to_js};
use crate::classroom::effort::{effort, growth};
use crate::classroom::untangle::{StudentMove, attempt, untangle};
use crate::spider::paper::choices::choose;
use crate::spider::paper::filling::filling;

/// The moves of Untangle, by name.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Tool {
    Swap = "swap",
    HandOver = "handOver",
    Split = "split",
    Merge = "merge",
}

#[wasm_bindgen]
impl Input {
    pub fn trace(&self) -> Answer {
        // The page gets its table from `filling`.
        to_js(&crate::Trace { table: None, ..crate::trace(self.spider()?)? })
    }

    pub fn reason(&self, threshold: f64) -> Answer {
        to_js(&self.tree.simple_reason(threshold)?)
    }

    pub fn untangle(&self, groups: Vec<i32>, seed: u32) -> Answer {
        to_js(&untangle(self.spider()?, &groups, seed)?)
    }

    pub fn attempt(&self, groups: Vec<i32>, tool: Tool, first: usize, second: usize) -> Answer {
        let asked = match tool {
            Tool::HandOver => StudentMove::HandOver(first, second),
            Tool::Split => StudentMove::Split(first),
            Tool::Merge => StudentMove::Merge(first, second),
            _ => StudentMove::Swap(first, second),
        };
        to_js(&attempt(self.spider()?, &groups, asked)?)
    }

    pub fn choose(&self, choices: &[u32], best: usize) -> Answer {
        to_js(&choose(self.spider()?, choices, best)?)
    }

    pub fn filling(&self, step: usize) -> Answer {
        to_js(&filling(self.spider()?, step)?)
    }

    pub fn effort(&self) -> Answer {
        to_js(&effort(self.spider()?)?)
    }

    pub fn growth(&self) -> Answer {
        to_js(&growth(self.spider()?)?)
    }
}

#[wasm_bindgen]
pub fn exercise(level: u32, seed: u32, problem: Problem) -> Answer {
    to_js(&crate::exercise(level, seed, problem.into())?)
}
