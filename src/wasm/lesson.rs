//! The lesson's working, which only the full variant keeps.

use wasm_bindgen::prelude::*;

use super::{Answer, Input, to_js};
use crate::Place;
use crate::classroom::lesson::{judge, working};

#[wasm_bindgen]
impl Input {
    pub fn lesson_working(&self) -> Answer {
        to_js(&working(self.spider()?)?)
    }

    /// `members` is flat: cluster, leg, position, and so on, with the clusters in order.
    pub fn lesson_judge(&self, members: &[f64]) -> Answer {
        let members: Vec<&[f64]> = members.chunks_exact(3).collect();
        let place = |member: &&[f64]| Place { leg: member[1] as usize, x: member[2] };
        let clusters =
            members.chunk_by(|a, b| a[0] == b[0]).map(|cluster| cluster.iter().map(place).collect());
        to_js(&judge(self.spider()?, clusters.collect())?)
    }
}
