//! Appendix B: a formula is 1-in-3 satisfiable exactly when its arrears instance is solvable.
//!
//! Each literal owns N items. An item is a duty: pay its amount early, or twice that late.
//! A literal is true when its items are paid late.

use serde::Serialize;

use super::{Arrears, Formula, Literal, SpiderReduction, SpiderSize};
use crate::Error;

/// A number and its five base-B digits, the B^4 digit first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct Amount {
    /// The number itself.
    pub value: u128,
    /// For an item: 1, its weight, its variable's number, the last two multiplied, and its late day less n + 1.
    pub digits: [u64; 5],
}

/// What an item is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// The literal's place in a clause. Its late date is that clause's day.
    Occurrence,
    /// Adds 1 to the last digit, so that every literal's last digits have the same sum.
    Filler,
    /// Only makes up the number of items.
    Plain,
    /// Carries a negative literal's whole B^3 weight, which ties that literal's items together.
    Anchor,
}

/// `copies` equal items.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Item {
    /// The literal that owns them.
    pub literal: Literal,
    /// What they are for.
    pub role: Role,
    /// How many there are; at least 1.
    pub copies: usize,
    /// The early date, which is the variable's number, from 1.
    pub early: i64,
    /// The late date: n + 1 for plain items and anchors, n + 2 for fillers, and n + 2 + j for clause j.
    pub late: i64,
    /// What one of them costs early. Late, it costs twice that.
    pub amount: Amount,
}

/// The arrears instance of a formula with n variables and m clauses. It has n + m + 2 days, and
/// N = 3m(m + 2) + 1 items for each literal.
#[derive(Debug, Clone, Serialize)]
pub struct SatReduction {
    /// The formula that was reduced.
    pub formula: Formula,
    /// B = 100n²m², so large that no sum of digits carries.
    pub base: u64,
    /// Each literal's items in turn, with equal ones grouped.
    pub items: Vec<Item>,
    /// The cap for day 1, day 2, and so on.
    pub budgets: Vec<Amount>,
}

/// How a plan for a formula's items fares.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct SatVerdict {
    /// For each budget, the total paid by its day.
    pub paid: Vec<Amount>,
    /// The budgets that are passed.
    pub broken: Vec<usize>,
    /// The truth value of each variable, if the plan meets every budget.
    pub assignment: Option<Vec<bool>>,
}

impl Amount {
    fn new(value: u128, base: u64) -> Self {
        let mut digits = [0; 5];
        let mut rest = value;
        for digit in digits[1..].iter_mut().rev() {
            *digit = (rest % u128::from(base)) as u64;
            rest /= u128::from(base);
        }
        digits[0] = rest as u64;
        Self { value, digits }
    }
}

/// The sizes that a formula's items and budgets follow from.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    /// The number of variables.
    pub n: usize,
    /// The number of clauses.
    pub m: usize,
    /// N, the number of items that each literal owns.
    pub per_literal: usize,
    base: u64,
}

impl Sizes {
    pub fn of(formula: &Formula) -> Self {
        let n = formula.variables.len();
        let m = formula.clauses.len();
        Self { n, m, per_literal: 3 * m * (m + 2) + 1, base: (100 * n * n * m * m) as u64 }
    }

    pub fn last_day(self) -> usize {
        self.n + self.m + 2
    }

    /// How many items any valid plan pays on `day`.
    pub fn room(self, day: usize) -> usize {
        let Self { n, m, per_literal, .. } = self;
        let plain = 3 * m * n + n + m * (m + 1) / 2;
        match day {
            _ if day <= n => per_literal,
            _ if day == n + 1 => plain,
            _ if day == n + 2 => n * per_literal - plain - m,
            _ => 1,
        }
    }

    fn number(self, digits: [usize; 5]) -> u128 {
        digits.iter().fold(0, |sum, &digit| sum * u128::from(self.base) + digit as u128)
    }

    /// The budget of `day`, where `half` is half of what all items would cost early.
    fn cap(self, day: usize, half: u128) -> u128 {
        let Self { n, per_literal, .. } = self;
        if day < n {
            // At most a whole set for each day so far, in count and then in weight.
            self.number([per_literal * day, per_literal * day + 1, 0, 0, 0]) - 1
        } else if day == n {
            half
        } else if day < self.last_day() {
            // Only the count is limited, and a late item counts twice.
            let late: usize = (n + 1..=day).map(|day| self.room(day)).sum();
            self.number([n * per_literal + 2 * late + 1, 0, 0, 0, 0]) - 1
        } else {
            3 * half
        }
    }
}

/// The N items of one literal. Their digits have the same sums as those of its negation's.
fn items_of(literal: Literal, formula: &Formula) -> Vec<Item> {
    let sizes = Sizes::of(formula);
    let Sizes { n, m, per_literal, base } = sizes;
    let i = literal.variable + 1;
    let mut items = Vec::new();
    // An item's last digit, `delay`, is how long after day n + 1 its late date is.
    let mut add = |role, copies, weight: usize, delay: usize| {
        let amount = Amount::new(sizes.number([1, weight, i, i * weight, delay]), base);
        if copies > 0 {
            items.push(Item { literal, role, copies, early: i as i64, late: (n + 1 + delay) as i64, amount });
        }
    };
    let weight = usize::from(!literal.negated);
    let mut occurrences = 0;
    // Fillers bring the sum of the delays to 3m(m + 1).
    let mut fillers = 3 * m * (m + 1);
    for (clause, delay) in formula.clauses.iter().zip(2..) {
        let copies = clause.iter().filter(|&&other| other == literal).count();
        add(Role::Occurrence, copies, weight, delay);
        occurrences += copies;
        fillers -= copies * delay;
    }
    let anchors = usize::from(literal.negated);
    add(Role::Filler, fillers, weight, 1);
    add(Role::Plain, per_literal - occurrences - fillers - anchors, weight, 0);
    add(Role::Anchor, anchors, per_literal, 0);
    items
}

impl SatReduction {
    /// Reduces a formula, in O(m(n + m)).
    pub fn new(formula: Formula) -> Self {
        let sizes = Sizes::of(&formula);
        let literals =
            (0..sizes.n).flat_map(|variable| [false, true].map(|negated| Literal { variable, negated }));
        let items: Vec<Item> = literals.flat_map(|literal| items_of(literal, &formula)).collect();
        let half = items.iter().map(|item| item.amount.value * item.copies as u128).sum::<u128>() / 2;
        let budgets =
            (1..=sizes.last_day()).map(|day| Amount::new(sizes.cap(day, half), sizes.base)).collect();
        Self { formula, base: sizes.base, items, budgets }
    }

    /// The instance with each copy of an item as its own duty, 2nN in all. Option 0 is early and 1 is late.
    pub fn arrears(&self) -> Arrears {
        let duty = |item: &Item| vec![(item.early, item.amount.value), (item.late, 2 * item.amount.value)];
        Arrears {
            duties: self.items.iter().flat_map(|item| std::iter::repeat_n(duty(item), item.copies)).collect(),
            budgets: (1..).zip(&self.budgets).map(|(day, cap)| (day, cap.value)).collect(),
        }
    }

    /// The size of the spider that the second reduction would go on to build.
    ///
    /// # Errors
    /// Only if the fields were changed to amounts that [`Arrears::validate`] refuses.
    pub fn spider_size(&self) -> Result<SpiderSize, Error> {
        Ok(SpiderReduction::new(&self.arrears())?.size)
    }

    /// The plan that matches a truth assignment: for each item, how many copies are paid late.
    ///
    /// # Errors
    /// An assignment without one truth value for each variable.
    pub fn plan(&self, assignment: &[bool]) -> Result<Vec<usize>, Error> {
        if assignment.len() != self.formula.variables.len() {
            return Err(Error::Invalid("an assignment needs one truth value for each variable".into()));
        }
        let late = |item: &Item| {
            if assignment[item.literal.variable] != item.literal.negated { item.copies } else { 0 }
        };
        Ok(self.items.iter().map(late).collect())
    }

    /// Holds any plan against the budgets, and reads the assignment off a valid one, in O(nN log nN).
    ///
    /// # Errors
    /// A plan without one count for each item, or with a count above its item's copies.
    pub fn judge(&self, late: &[usize]) -> Result<SatVerdict, Error> {
        let planned = || self.items.iter().zip(late);
        if late.len() != self.items.len() || planned().any(|(item, &late)| late > item.copies) {
            return Err(Error::Invalid(
                "a plan needs, for each item, how many of its copies are paid late".into(),
            ));
        }
        let options =
            planned().flat_map(|(item, &late)| (0..item.copies).map(move |copy| usize::from(copy < late)));
        let ledger = self.arrears().ledger(&options.collect::<Vec<_>>())?;
        let is_true = |variable| {
            planned().any(|(item, &late)| item.literal == Literal { variable, negated: false } && late > 0)
        };
        Ok(SatVerdict {
            paid: ledger.paid.iter().map(|&paid| Amount::new(paid, self.base)).collect(),
            assignment: ledger
                .broken
                .is_empty()
                .then(|| (0..self.formula.variables.len()).map(is_true).collect()),
            broken: ledger.broken,
        })
    }
}
