//! The paper's NP-hardness proof, runnable: 1-in-3 SAT to the arrears problem to clustering on a spider.
//! `docs/internals/hardness.md` describes both steps and the correction that the second needs.

mod arrears;
#[cfg(any(target_arch = "wasm32", test))]
mod days;
mod formula;
mod sat;
#[cfg(test)]
mod tests;
mod tidy;
mod to_spider;

pub use arrears::{Arrears, Dated, Ledger};
pub use formula::{Formula, Literal};
pub use sat::{Amount, Item, Role, SatReduction, SatVerdict};
#[cfg(target_arch = "wasm32")]
pub(crate) use tidy::Tidy;
pub use to_spider::{Bundle, LongLeg, SpiderReduction, SpiderSize};
