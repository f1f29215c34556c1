//! The reductions, which only the full variant keeps.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::{Answer, to_js};
use crate::hardness::{Arrears, Formula, SatReduction, SpiderReduction, SpiderSize, Tidy};
use crate::{Assignment, Instance};

#[derive(Serialize)]
struct Built<'a> {
    instance: Instance,
    outline: SpiderReduction<'a>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Described<'a> {
    reduction: &'a SatReduction,
    spider_size: SpiderSize,
}

#[derive(Serialize)]
struct Construction<'a> {
    tidy: Tidy,
    outline: SpiderReduction<'a>,
}

fn indices(list: &[u32]) -> Vec<usize> {
    list.iter().map(|&index| index as usize).collect()
}

#[wasm_bindgen]
pub struct ArrearsInput(Arrears);

fn dated(flat: &[f64]) -> Vec<(i64, u128)> {
    flat.chunks_exact(2).map(|pair| (pair[0] as i64, u128::from(pair[1] as u64))).collect()
}

#[wasm_bindgen]
impl ArrearsInput {
    /// Lists are flat: date, amount, date, amount.
    #[wasm_bindgen(constructor)]
    pub fn new(budgets: &[f64]) -> Self {
        Self(Arrears { duties: Vec::new(), budgets: dated(budgets) })
    }

    pub fn add_duty(&mut self, options: &[f64]) {
        self.0.duties.push(dated(options));
    }

    pub fn ledger(&self, plan: &[u32]) -> Answer {
        to_js(&self.0.ledger(&indices(plan))?)
    }

    pub fn solve(&self) -> Answer {
        to_js(&self.0.solve()?)
    }

    pub fn spider(&self) -> Answer {
        let outline = SpiderReduction::new(&self.0)?;
        to_js(&Built { instance: outline.instance()?, outline })
    }

    /// How the spider is made, however large it is.
    pub fn construction(&self) -> Answer {
        let outline = SpiderReduction::new(&self.0)?;
        to_js(&Construction { tidy: Tidy::new(&self.0), outline })
    }

    /// The spider's size if every amount and cap were `factor` times as large.
    pub fn scaled_size(&self, factor: u32) -> Answer {
        let mut scaled = self.0.clone();
        for (_, amount) in scaled.duties.iter_mut().flatten().chain(&mut scaled.budgets) {
            *amount *= u128::from(factor);
        }
        to_js(&SpiderReduction::new(&scaled)?.size)
    }

    pub fn clustering(&self, plan: &[u32]) -> Result<Vec<i32>, JsValue> {
        Ok(SpiderReduction::new(&self.0)?.clustering(&indices(plan))?.users)
    }

    pub fn attempt(&self, plan: &[u32]) -> Answer {
        to_js(&SpiderReduction::new(&self.0)?.attempt(&indices(plan))?)
    }

    pub fn plan(&self, users: Vec<i32>) -> Answer {
        to_js(&SpiderReduction::new(&self.0)?.plan(&Assignment { users, facilities: Vec::new() })?)
    }
}

#[wasm_bindgen]
pub struct FormulaInput(SatReduction);

#[wasm_bindgen]
impl FormulaInput {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Result<Self, JsValue> {
        Ok(Self(SatReduction::new(Formula::parse(text)?)))
    }

    pub fn describe(&self) -> Answer {
        to_js(&Described { reduction: &self.0, spider_size: self.0.spider_size()? })
    }

    pub fn plan(&self, assignment: &[u8]) -> Answer {
        to_js(&self.0.plan(&assignment.iter().map(|&truth| truth != 0).collect::<Vec<_>>())?)
    }

    pub fn days(&self, late: &[u32]) -> Answer {
        to_js(&self.0.days(&indices(late))?)
    }

    pub fn judge(&self, late: &[u32]) -> Answer {
        to_js(&self.0.judge(&indices(late))?)
    }
}
