//! The arrears problem: pay each duty by one of its options without passing any budget.

use serde::Serialize;

use crate::Error;
use crate::search::pace::{Pace, finish};
use crate::search::threshold::Verdict;
use crate::spider::closing::schedule::{Choice, Schedule};
use crate::spider::closing::{Tuning, branch};

/// `(date, amount)`. The SAT reduction's amounts need more than 64 bits.
pub type Dated = (i64, u128);

const MAX_DATE: u64 = 1 << 53;
/// No sum or product below can overflow while all amounts together stay under this.
const MAX_TOTAL: u128 = 1 << 104;
/// `solve` keeps balances in 64 bits, and adds many of them up.
const MAX_SOLVED_TOTAL: u128 = 1 << 40;
/// Search work before `solve` gives up: a second or two.
const MAX_WORK: u64 = 200_000_000;

/// An instance of the arrears problem. Its lists may be in any order.
///
/// A plan holds the index of the chosen option for each duty. It is valid if it passes no budget.
///
/// ```
/// use spider_gather::hardness::Arrears;
///
/// // Pay 2 on day 1 or 4 on day 3, with only 1 to spend by day 2.
/// let arrears = Arrears { duties: vec![vec![(1, 2), (3, 4)]], budgets: vec![(2, 1)] };
/// assert_eq!(arrears.ledger(&[0])?.broken, [0]);
/// assert_eq!(arrears.solve()?, Some(vec![1]));
/// # Ok::<(), spider_gather::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Arrears {
    /// Each duty's options.
    pub duties: Vec<Vec<Dated>>,
    /// At most this much may be paid up to and including this date.
    pub budgets: Vec<Dated>,
}

/// How a plan fares.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Ledger {
    /// The running total after each date on which something is paid.
    pub running: Vec<Dated>,
    /// For each budget, the total paid by its date.
    pub paid: Vec<u128>,
    /// The budgets that are passed.
    pub broken: Vec<usize>,
}

/// Indices of `list` by rising date. Ties keep their order.
pub(super) fn by_date(list: &[Dated]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..list.len()).collect();
    order.sort_by_key(|&index| list[index].0);
    order
}

impl Arrears {
    /// Checks the instance, in linear time.
    ///
    /// # Errors
    /// A duty with no option, a date past 2^53, or amounts past 2^104 in all.
    pub fn validate(&self) -> Result<(), Error> {
        if let Some(duty) = self.duties.iter().position(Vec::is_empty) {
            return Err(Error::Invalid(format!("duties[{duty}] needs at least one [date, amount]")));
        }
        let all = || self.duties.iter().flatten().chain(&self.budgets);
        let total = all().fold(0u128, |total, item| total.saturating_add(item.1));
        if total > MAX_TOTAL || all().any(|item| item.0.unsigned_abs() > MAX_DATE) {
            return Err(Error::TooLarge(
                "dates must stay within 2^53, and all amounts together within 2^104".into(),
            ));
        }
        Ok(())
    }

    /// Holds a plan against the budgets, in O(k log k) for k options and budgets.
    ///
    /// # Errors
    /// Those of [`validate`](Self::validate), or a plan that does not pick an option for each duty.
    pub fn ledger(&self, plan: &[usize]) -> Result<Ledger, Error> {
        self.validate()?;
        let payments: Vec<Dated> =
            self.duties.iter().zip(plan).filter_map(|(duty, &option)| duty.get(option).copied()).collect();
        if plan.len() != self.duties.len() || payments.len() != plan.len() {
            return Err(Error::Invalid("a plan must pick one of its options for each duty".into()));
        }
        let mut running: Vec<Dated> = Vec::new();
        let mut total = 0;
        for (date, amount) in by_date(&payments).into_iter().map(|index| payments[index]) {
            total += amount;
            running.pop_if(|last| last.0 == date);
            running.push((date, total));
        }
        let paid_by =
            |date| running[..running.partition_point(|step| step.0 <= date)].last().map_or(0, |step| step.1);
        let paid: Vec<u128> = self.budgets.iter().map(|budget| paid_by(budget.0)).collect();
        let broken = (0..paid.len()).filter(|&budget| paid[budget] > self.budgets[budget].1).collect();
        Ok(Ledger { running, paid, broken })
    }

    /// A plan that meets every budget, if there is one. Exact, and at worst exponential in the duties.
    ///
    /// # Errors
    /// Besides bad input: amounts past 2^40 in all, or a search too long to finish.
    pub fn solve(&self) -> Result<Option<Vec<usize>>, Error> {
        self.validate()?;
        let total: u128 = self.duties.iter().flatten().map(|option| option.1).sum();
        let too_hard = || Err(Error::TooLarge("This arrears instance is too large to solve here.".into()));
        if total >= MAX_SOLVED_TOTAL {
            return too_hard();
        }
        // It is the solver's own schedule problem: budgets supply, and payments are negative balances.
        let budgets: Vec<Dated> =
            by_date(&self.budgets).into_iter().map(|index| self.budgets[index]).collect();
        let mut schedule = Schedule::new(budgets.len(), self.duties.len());
        let mut before = 0;
        for (slot, cap) in budgets.iter().map(|budget| budget.1.min(total) as i64).enumerate() {
            schedule.supply(slot as u32, cap - before);
            before = cap;
        }
        for (index, duty) in self.duties.iter().enumerate() {
            let choice = |id: usize| {
                let slot = budgets.partition_point(|budget| budget.0 < duty[id].0) as u32;
                Choice { slot, balance: -(duty[id].1 as i64), id: id as u32 }
            };
            schedule.add(
                index,
                &by_date(duty).into_iter().map(choice).collect::<Vec<_>>(),
                std::iter::empty(),
            );
        }
        match finish(branch::solve(schedule, &Pace::default(), MAX_WORK, Tuning::default())) {
            Verdict::Yes(ids) => Ok(Some(ids.iter().map(|&id| id as usize).collect())),
            Verdict::No => Ok(None),
            Verdict::Undecided => too_hard(),
        }
    }
}
