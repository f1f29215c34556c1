//! Why a plan for a formula's items fails, told day by day.
//!
//! A clause's missing late item never breaks that clause's own budget. Every assignment pays nN items
//! late, so the item falls on an earlier day, and the budgets before the clause are the ones to break.

use serde::Serialize;

use super::SatReduction;
use super::sat::Sizes;
use crate::Error;

#[derive(Debug, Serialize)]
pub(crate) struct Day {
    /// How many items any valid plan pays on this day.
    pub room: usize,
    /// For each item, how many copies this plan pays on this day.
    pub copies: Vec<usize>,
    /// Items paid up to this day, less the room up to this day. If the plan matches an assignment, the
    /// day's budget is broken exactly when this is positive.
    pub over: i32,
    /// The failing clauses that break this day's budget, if the plan matches an assignment.
    pub culprits: Vec<usize>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Days {
    /// Each variable's value, or `None` unless the plan pays just one whole set of its items late.
    pub truth: Vec<Option<bool>>,
    pub days: Vec<Day>,
}

impl SatReduction {
    pub(crate) fn days(&self, late: &[usize]) -> Result<Days, Error> {
        let broken = self.judge(late)?.broken;
        let sizes = Sizes::of(&self.formula);
        let Sizes { n, m, .. } = sizes;
        let planned = || self.items.iter().zip(late);

        let if_false = self.plan(&vec![false; n])?;
        let if_true = self.plan(&vec![true; n])?;
        let value = |variable: usize| {
            let owned = || (0..late.len()).filter(|&item| self.items[item].literal.variable == variable);
            let matches = |plan: &[usize]| owned().all(|item| plan[item] == late[item]);
            matches(&if_true).then_some(true).or(matches(&if_false).then_some(false))
        };
        let truth: Vec<Option<bool>> = (0..n).map(value).collect();

        let copies_on = |day: usize| {
            planned().map(move |(item, &late)| match day as i64 {
                day if day == item.early => item.copies - late,
                day if day == item.late => late,
                _ => 0,
            })
        };
        let true_literals = |clause: usize| copies_on(n + 3 + clause).sum::<usize>();
        // An extra true literal brings more plain items; a missing one leaves its item to earlier days.
        let culprits = |day: usize| match day {
            _ if !broken.contains(&(day - 1)) || truth.contains(&None) => Vec::new(),
            _ if day == n + 1 => (0..m).filter(|&clause| true_literals(clause) > 1).collect(),
            _ => (day - n - 2..m).filter(|&clause| true_literals(clause) == 0).collect(),
        };

        let mut over = 0;
        let describe = |day: usize| {
            let room = sizes.room(day);
            over += copies_on(day).sum::<usize>() as i32 - room as i32;
            Day { room, copies: copies_on(day).collect(), over, culprits: culprits(day) }
        };
        let days = (1..=sizes.last_day()).map(describe).collect();
        Ok(Days { truth, days })
    }
}
