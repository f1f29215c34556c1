//! The entry point: checks the input, picks a search and runs it a slice at a time.

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Waker};
use std::time::{Duration, Instant};

use crate::model::instance::check_listable;
use crate::model::tree::refuse_forks;
use crate::search::progress::Progress;
use crate::search::threshold::check_threshold;
use crate::spider::answer;
use crate::spider::closing::{self, Tuning};
use crate::spider::paper::{dp, enumerate};
use crate::spider::plan::Plan;
use crate::spider::sorted::Spider;
use crate::spider::tidy::tidy;
use crate::{Error, Instance, Place, Shares, Solution, Tree, tree};

/// Which search to run. All find the same optimum. Below, d counts legs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Algorithm {
    /// The closing-event method, or with a fork the profile method. Usually a few sorts' time; at worst
    /// exponential in d.
    #[default]
    Auto,
    /// The paper's Algorithm 2: O(2^d r d + r^2 d) for each of at most (2r - 1)d users a leg.
    Dp,
    /// The paper's Algorithm 1, which tries every path through Algorithm 2's table.
    Enumerate,
}

/// How to solve. The default is `Auto`, run until the optimum is proven.
#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    /// The search to run.
    pub algorithm: Algorithm,
    /// Read by [`solve`]. Whoever drives a [`Solver`] keeps their own time.
    pub time_limit: Option<Duration>,
    /// Lets `Auto` stop as soon as `value <= threshold` or `lower_bound > threshold`.
    pub threshold: Option<f64>,
}

/// Solves `instance`, or returns the best grouping found within the time limit.
///
/// For n points, sorting takes O(n log n) and building the result O(n). Neither stops for the time limit.
///
/// # Errors
/// The instance is malformed or past a limit, or `Dp` or `Enumerate` would need too much time or memory.
/// Past [`MAX_POINTS`](crate::MAX_POINTS) users, use [`Tree::solve_stacks`].
pub fn solve(instance: &Instance, options: Options) -> Result<Solution, Error> {
    StackSolver::run(options.time_limit, || Ok(Solver::new(instance, options)?.0))?.by_user()
}

impl Tree {
    /// Like [`solve`]. With a fork, `Auto` is the profile method of `docs/internals/trees.md`.
    ///
    /// # Errors
    /// Those of [`solve`] and [`Tree::validate`]. `Dp` and `Enumerate` refuse a fork.
    pub fn solve(&self, options: Options) -> Result<Solution, Error> {
        StackSolver::run(options.time_limit, || Ok(self.solver(options)?.0))?.by_user()
    }

    /// Like [`Tree::solve`], for up to [`MAX_USERS`](crate::MAX_USERS) users. Time and memory follow the stacks.
    ///
    /// ```
    /// use spider_gather::{Instance, Leg, Options, Problem, Stack, Tree};
    ///
    /// let users = vec![Stack { x: 1.0, count: 900_000_000 }, Stack { x: 4.0, count: 100_000_000 }];
    /// let legs = vec![Leg { users, facilities: Vec::new() }];
    /// let towns = Tree::from(Instance { problem: Problem::Clustering, r: 500_000_000, legs });
    /// let shares = towns.solve_stacks(Options::default())?.assignment;
    /// assert_eq!(shares.clusters, [0, 1, 1]);
    /// assert_eq!(shares.counts, [500_000_000, 400_000_000, 100_000_000]);
    /// # Ok::<(), spider_gather::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Tree::solve`], but for its limit on users.
    pub fn solve_stacks(&self, options: Options) -> Result<Solution<Shares>, Error> {
        StackSolver::run(options.time_limit, || self.stack_solver(options))
    }

    /// [`Tree::solve_stacks`], a slice at a time.
    ///
    /// # Errors
    /// Those of [`Tree::solve_stacks`].
    pub fn stack_solver(&self, options: Options) -> Result<StackSolver, Error> {
        self.validate()?;
        StackSolver::start(&self.instance, &self.forks, options, Default::default())
    }

    /// Like [`Solver::new`].
    ///
    /// # Errors
    /// Those of [`Tree::solve`].
    pub fn solver(&self, options: Options) -> Result<Solver, Error> {
        self.validate()?;
        Solver::start(&self.instance, &self.forks, options, Default::default())
    }
}

/// A solve that its caller drives, and may read or drop at any point.
pub struct Solver(StackSolver);

impl Solver {
    /// Checks and sorts the input, in O(n log n) for n points.
    ///
    /// # Errors
    /// Those of [`solve`].
    pub fn new(instance: &Instance, options: Options) -> Result<Self, Error> {
        instance.validate()?;
        Self::start(instance, &[], options, Tuning::default())
    }

    pub(crate) fn start(
        instance: &Instance,
        forks: &[Option<Place>],
        options: Options,
        tuning: Tuning,
    ) -> Result<Self, Error> {
        check_listable(instance.user_count())?;
        StackSolver::start(instance, forks, options, tuning).map(Self)
    }

    /// Searches for a millisecond or so. Returns whether the search is over.
    pub fn advance(&mut self) -> bool {
        self.0.advance()
    }

    /// The proven lower bound, and a value that some grouping meets. Constant time.
    pub fn bounds(&self) -> (f64, f64) {
        self.0.bounds()
    }

    /// The best grouping so far. It takes about a sort's time.
    pub fn solution(&self) -> Solution {
        self.0.solution().by_user().expect("`start` has counted the users")
    }
}

/// A [`Solver`] whose solutions are by stacks. [`Tree::stack_solver`] makes one.
pub struct StackSolver {
    work: Rc<Work>,
    search: Option<Pin<Box<dyn Future<Output = ()>>>>,
}

/// What a search works on, and keeps its results in.
enum Work {
    Infeasible(Solution<Shares>),
    Spider(Spider, Progress<Plan>),
    Tree(tree::Search),
}

impl StackSolver {
    /// Drives the solver that `start` makes until it ends or the time is up.
    fn run(
        time_limit: Option<Duration>,
        start: impl FnOnce() -> Result<Self, Error>,
    ) -> Result<Solution<Shares>, Error> {
        let timer = time_limit.map(|limit| (Instant::now(), limit));
        let mut solver = start()?;
        while !solver.advance() && timer.is_none_or(|(start, limit)| start.elapsed() < limit) {}
        Ok(solver.solution())
    }

    /// The input must be valid. A spider's `forks` may be empty.
    pub(crate) fn start(
        instance: &Instance,
        forks: &[Option<Place>],
        options: Options,
        tuning: Tuning,
    ) -> Result<Self, Error> {
        if options.algorithm != Algorithm::Auto {
            refuse_forks(forks)?;
        }
        options.threshold.map_or(Ok(()), check_threshold)?;
        let work = Rc::new(if let Some(reason) = instance.infeasibility() {
            Work::Infeasible(Solution::infeasible(instance, reason))
        } else if forks.iter().any(Option::is_some) {
            Work::Tree(tree::Search::new(instance, forks))
        } else {
            let spider = Spider::new(instance);
            match options.algorithm {
                Algorithm::Auto => {}
                Algorithm::Dp => dp::admit(&spider)?,
                Algorithm::Enumerate => enumerate::admit(&spider)?,
            }
            let progress = Progress::start(&spider);
            Work::Spider(spider, progress)
        });
        let shared = Rc::clone(&work);
        let search = Box::pin(async move {
            match &*shared {
                Work::Infeasible(_) => {}
                Work::Spider(spider, progress) => match options.algorithm {
                    Algorithm::Auto => closing::search(spider, progress, options.threshold, tuning).await,
                    Algorithm::Dp => dp::search(spider, progress).await,
                    Algorithm::Enumerate => enumerate::search(spider, progress).await,
                },
                Work::Tree(search) => search.run(options.threshold, tree::Budget::FIRST).await,
            }
        });
        Ok(Self { work, search: Some(search) })
    }

    /// Searches for a millisecond or so. Returns whether the search is over.
    pub fn advance(&mut self) -> bool {
        self.search
            .take_if(|search| search.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready());
        self.search.is_none()
    }

    /// The proven lower bound, and a value that some grouping meets. Constant time.
    pub fn bounds(&self) -> (f64, f64) {
        match &*self.work {
            Work::Infeasible(_) => (f64::INFINITY, f64::INFINITY),
            Work::Spider(_, progress) => progress.bounds(),
            Work::Tree(search) => search.progress.bounds(),
        }
    }

    /// The best grouping so far. It takes about a sort's time.
    pub fn solution(&self) -> Solution<Shares> {
        match &*self.work {
            Work::Infeasible(solution) => solution.clone(),
            Work::Spider(spider, progress) => {
                let labels = tidy(spider, progress.best());
                answer::solution(spider, &labels, progress.lower())
            }
            Work::Tree(search) => search.solution(),
        }
    }
}
