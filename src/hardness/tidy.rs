//! The form that the reduction to a spider starts from.
//!
//! Section 4.1 assumes that no payment date is later than the last budget, and does not say so. A last
//! budget that cannot bind is added here to make that true.

use serde::Serialize;

use super::arrears::{Arrears, Dated, by_date};

/// An entry of a tidy instance.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct Kept {
    /// Its index in the list that it came from. The added budget has the index after the last.
    pub index: usize,
    /// Its date, counted so that the first option is on day 1.
    pub day: u64,
    pub amount: u128,
}

/// An instance that is solvable exactly when the given one is. In every list, days and amounts rise
/// strictly, and the last budget is on the day of the last option.
#[derive(Debug, Serialize)]
pub(crate) struct Tidy {
    pub duties: Vec<Vec<Kept>>,
    /// Never empty.
    pub budgets: Vec<Kept>,
}

/// The indices, by date, of the entries that no other matches or beats by being later and smaller.
/// This one rule drops both dominated options and implied budgets. Of equal entries the first stays.
fn undominated(list: &[Dated]) -> Vec<usize> {
    let mut kept: Vec<usize> = Vec::new();
    for index in by_date(list) {
        let (date, amount) = list[index];
        if kept.last().is_none_or(|&last| list[last].0 < date || list[last].1 > amount) {
            while kept.pop_if(|last| list[*last].1 >= amount).is_some() {}
            kept.push(index);
        }
    }
    kept
}

impl Tidy {
    /// `arrears` must be valid.
    pub fn new(arrears: &Arrears) -> Self {
        let options: Vec<Vec<usize>> = arrears.duties.iter().map(|duty| undominated(duty)).collect();
        let duties = || arrears.duties.iter().zip(&options);
        let dearest = || duties().map(|(duty, kept)| duty[kept[kept.len() - 1]]);
        let first_date = duties().map(|(duty, kept)| duty[kept[0]].0).min().unwrap_or(1);
        let last_date = dearest().map(|(date, _)| date).max().unwrap_or(1);

        let mut budgets: Vec<Dated> =
            arrears.budgets.iter().map(|&(date, cap)| (date.min(last_date), cap)).collect();
        budgets.push((last_date, dearest().map(|(_, amount)| amount).sum()));
        let mut binding = undominated(&budgets);
        binding.retain(|&index| budgets[index].0 >= first_date);

        let keep = |list: &[Dated], indices: &[usize]| -> Vec<Kept> {
            let entry = |&index: &usize| {
                let (date, amount) = list[index];
                Kept { index, day: (date - first_date + 1) as u64, amount }
            };
            indices.iter().map(entry).collect()
        };
        Self {
            duties: duties().map(|(duty, kept)| keep(duty, kept)).collect(),
            budgets: keep(&budgets, &binding),
        }
    }
}
