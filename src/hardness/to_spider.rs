//! Section 4.1: an arrears instance is solvable exactly when its spider has a clustering within 2L.
//! L is one more than the last day. `docs/internals/hardness.md` gives the construction.

use std::iter::repeat_n;

use serde::Serialize;

use super::arrears::{Arrears, Dated, by_date};
use super::tidy::{Kept, Tidy};
use crate::{Assignment, Error, Instance, Leg, MAX_LEGS, MAX_POINTS, MAX_POSITION, Problem, Stack, audit};

/// The leg of one duty.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct LongLeg {
    /// Where its r end users stand.
    pub end: u64,
    /// `(option, position, users)` for each option that no other dominates, outermost first.
    pub stacks: Vec<(usize, u64, u128)>,
}

/// Short legs of one length, each with one user.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Bundle {
    /// The budget they add to. `None` for the added last budget, and for the r legs of length L.
    pub budget: Option<usize>,
    /// Where the user of each stands.
    pub length: u64,
    /// How many legs there are, which may be 0.
    pub legs: u128,
}

/// How large the spider is, which may be far too large to build.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct SpiderSize {
    /// Long and short legs together.
    pub legs: u128,
    /// Users on all legs.
    pub users: u128,
    /// The least size of a cluster: one more than the largest amount or cap that is kept.
    pub r: u128,
}

/// The spider in outline, which is cheap however large the spider is. Long legs come first in it.
#[derive(Debug, Clone, Serialize)]
pub struct SpiderReduction<'a> {
    #[serde(skip)]
    arrears: &'a Arrears,
    /// One leg for each duty, in order.
    pub long: Vec<LongLeg>,
    /// The short legs, by rising length.
    pub bundles: Vec<Bundle>,
    /// 2L. The kept options' dates, shifted to start at 1, end at L - 1.
    pub threshold: u64,
    /// What [`instance`](Self::instance) would build.
    pub size: SpiderSize,
}

/// The cluster of the users that a duty's end cluster leaves behind. The end cluster has its r users
/// whatever the plan, so this is the one that can run short.
#[derive(Debug, Serialize)]
pub(crate) struct Payment {
    /// The option it stands for: the plan's, or the kept one that dominates it.
    pub option: usize,
    /// The longest short leg within 2L of all its users.
    pub reach: u64,
    /// Its users from the long leg.
    pub own: u128,
    /// Its users from short legs.
    pub taken: u128,
    /// How far it falls short of r.
    pub missing: u128,
}

/// Clusters within 2L for a plan, of which some may have too few users.
#[derive(Debug, Serialize)]
pub(crate) struct Attempt {
    /// Each user's cluster.
    pub users: Vec<i32>,
    /// One for each duty.
    pub payments: Vec<Payment>,
}

impl LongLeg {
    /// An option (a, p) stands at 2L - a, with r - p users from there inwards. The far end is 2L + 1 from
    /// the last option, so the end cluster cannot take the whole leg.
    fn new(options: &[Kept], l: u64, r: u128) -> Self {
        let next_amounts = options[1..].iter().map(|next| next.amount).chain([r]);
        let stack = |(option, next): (&Kept, u128)| (option.index, 2 * l - option.day, next - option.amount);
        Self {
            end: 4 * l - options[options.len() - 1].day + 1,
            stacks: options.iter().zip(next_amounts).map(stack).collect(),
        }
    }
}

impl<'a> SpiderReduction<'a> {
    /// Outlines the spider, in O(k log k) for k options and budgets.
    ///
    /// # Errors
    /// Those of [`Arrears::validate`].
    pub fn new(arrears: &'a Arrears) -> Result<Self, Error> {
        arrears.validate()?;
        let Tidy { duties, budgets } = Tidy::new(arrears);
        let last_budget = budgets[budgets.len() - 1];
        let l = last_budget.day + 1;
        let r = duties.iter().flatten().map(|option| option.amount).fold(last_budget.amount, u128::max) + 1;
        let long: Vec<LongLeg> = duties.iter().map(|options| LongLeg::new(options, l, r)).collect();

        // A budget's new money can be used from the day after the budget before it.
        let mut bundles = Vec::new();
        let mut day_before = 0;
        let mut cap_before = 0;
        for Kept { index, day, amount: cap } in budgets {
            let budget = (index < arrears.budgets.len()).then_some(index);
            bundles.push(Bundle { budget, length: day_before + 1, legs: cap - cap_before });
            day_before = day;
            cap_before = cap;
        }
        bundles.push(Bundle { budget: None, length: l, legs: r });

        let short_legs = last_budget.amount + r;
        let users =
            duties.iter().map(|options| 2 * r - options[0].amount).fold(short_legs, u128::saturating_add);
        let size = SpiderSize { legs: long.len() as u128 + short_legs, users, r };
        Ok(Self { arrears, long, bundles, threshold: 2 * l, size })
    }

    /// Builds the spider, in time linear in its legs and stacks.
    ///
    /// # Errors
    /// A spider past the crate's limits. The message gives the size it would have.
    pub fn instance(&self) -> Result<Instance, Error> {
        let SpiderSize { legs, users, r } = self.size;
        let length = self.long.iter().map(|leg| leg.end).max().unwrap_or(0);
        if legs > MAX_LEGS as u128 || users > MAX_POINTS as u128 || length > MAX_POSITION as u64 {
            return Err(Error::TooLarge(format!(
                "The spider would have {legs} legs and {users} users, out to position {length}. \
                 The limits are {MAX_LEGS} legs, {MAX_POINTS} users and position 1e15."
            )));
        }
        let leg = |users| Leg { users, facilities: Vec::new() };
        let stack = |x: u64, count: u128| Stack { x: x as f64, count: count as u32 };
        let mut legs = Vec::new();
        for long in &self.long {
            let inner = long.stacks.iter().map(|&(_, x, count)| stack(x, count));
            legs.push(leg(std::iter::once(stack(long.end, r)).chain(inner).collect()));
        }
        for bundle in &self.bundles {
            legs.extend((0..bundle.legs).map(|_| leg(vec![stack(bundle.length, 1)])));
        }
        Ok(Instance { problem: Problem::Clustering, r: r as u64, legs })
    }

    /// The clustering within 2L that a valid plan gives. With n duties, cluster `i` is duty `i`'s end
    /// cluster, `n + i` is its payment, and `2n` holds the short legs left over. Linear in the users.
    ///
    /// # Errors
    /// Those of [`instance`](Self::instance) and [`Arrears::ledger`], or a plan that breaks a budget.
    pub fn clustering(&self, plan: &[usize]) -> Result<Assignment, Error> {
        let Attempt { users, .. } = self.attempt(plan)?;
        if let Some(budget) = self.arrears.ledger(plan)?.broken.first() {
            return Err(Error::Invalid(format!(
                "the plan breaks budgets[{budget}], so it gives no clustering"
            )));
        }
        Ok(Assignment { users, facilities: Vec::new() })
    }

    /// The same clusters for any plan. In order of date, each payment takes the shortest legs left, as far
    /// as it can reach. No other share-out leaves fewer users missing in all.
    pub(crate) fn attempt(&self, plan: &[usize]) -> Result<Attempt, Error> {
        self.instance()?;
        self.arrears.ledger(plan)?;
        let n = self.long.len();
        let r = self.size.r;
        let mut users = Vec::new();
        let mut assign = |count: u128, cluster: usize| users.extend(repeat_n(cluster as i32, count as usize));
        let mut payments = Vec::new();
        for (duty, (long, options)) in self.long.iter().zip(&self.arrears.duties).enumerate() {
            let (chosen_date, _) = options[plan[duty]];
            let border = long.stacks.partition_point(|&(option, ..)| options[option].0 < chosen_date);
            assign(r, duty);
            for (stack, &(.., count)) in long.stacks.iter().enumerate() {
                assign(count, if stack < border { duty } else { n + duty });
            }
            let (option, x, _) = long.stacks[border];
            let (_, due) = options[option];
            payments.push(Payment {
                option,
                reach: self.threshold - x,
                own: r - due,
                taken: 0,
                missing: due,
            });
        }

        let reaches: Vec<Dated> = payments.iter().map(|payment| (payment.reach as i64, 0)).collect();
        let mut bundles = self.bundles.iter().peekable();
        let mut unused_in_reach = 0;
        for duty in by_date(&reaches) {
            let payment = &mut payments[duty];
            while let Some(bundle) = bundles.next_if(|bundle| bundle.length <= payment.reach) {
                unused_in_reach += bundle.legs;
            }
            payment.taken = payment.missing.min(unused_in_reach);
            payment.missing -= payment.taken;
            unused_in_reach -= payment.taken;
            assign(payment.taken, n + duty);
        }
        users.resize(self.size.users as usize, 2 * n as i32);
        Ok(Attempt { users, payments })
    }

    /// The plan that any valid clustering within 2L gives: each duty is paid at the outermost stack of
    /// its leg that has a user outside the end cluster. It costs one [`audit`].
    ///
    /// # Errors
    /// Those of [`instance`](Self::instance), or a clustering that is not valid or is wider than 2L.
    pub fn plan(&self, clustering: &Assignment) -> Result<Vec<usize>, Error> {
        let found = audit(&self.instance()?, clustering)?;
        if !found.valid || found.value > self.threshold as f64 {
            return Err(Error::Invalid(format!(
                "the clustering is not a valid one within {}",
                self.threshold
            )));
        }
        let mut rest = &clustering.users[..];
        let mut take = |count: u128| rest.split_off(..count as usize).expect("audit checked the length");
        let option_of = |long: &LongLeg| {
            let end_cluster = take(self.size.r)[0];
            let mut border = None;
            for &(option, _, count) in &long.stacks {
                let leaves = take(count).iter().any(|&cluster| cluster != end_cluster);
                border = border.or(leaves.then_some(option));
            }
            border.expect("the innermost stack is too far from the end")
        };
        Ok(self.long.iter().map(option_of).collect())
    }
}
