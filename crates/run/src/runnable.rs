//! What every runnable method offers, and the values that users give to parameters.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use crate::error::require;
use crate::{Error, Problem};

/// Why a solver stopped before its last iteration.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EarlyStop {
    /// The observer has seen enough.
    Requested,
    /// The method cannot go on, for this reason.
    Failed(String),
}

/// Sees the iterate after each iteration, and may stop the solver.
/// It may overwrite the iterate only if [`Solver::accepts_better_points`] is set.
pub type Observer<'o> = dyn FnMut(&mut [f64]) -> Result<(), EarlyStop> + 'o;

type Solve<'a> = dyn FnMut(&mut [f64], &mut Observer<'_>) -> Result<(), EarlyStop> + 'a;

/// A first-order method: a `.pep` file, a method written in Rust, or a wrapper around another method.
pub trait Runnable {
    /// Checks that the method fits the problem, and allocates all that `iterations` iterations need.
    fn prepare<'a>(&'a self, problem: &'a Problem<'a>, iterations: usize) -> Result<Solver<'a>, Error>;

    /// Whether preparing takes time in proportion to N, and the run for a smaller N is the beginning of this one.
    /// A run with a tolerance then tries smaller N first.
    fn gains_from_short_trials(&self) -> bool {
        false
    }
}

/// What a built-in method is prepared for.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub problem: &'a Problem<'a>,
    pub iterations: usize,
    pub settings: &'a Settings,
}

/// A method that is ready for one problem and one number of iterations. It can be used many times.
#[non_exhaustive]
pub struct Solver<'a> {
    solve: Box<Solve<'a>>,
    /// The values of the method's parameters.
    pub parameters: Vec<(String, f64)>,
    /// Whether the iterates mean something before the last one, so that the method may be stopped early.
    pub is_anytime: bool,
    /// Whether the guarantee survives when the observer replaces an iterate by a point of lower objective.
    pub accepts_better_points: bool,
    /// Remarks for the user.
    pub notes: Vec<String>,
}

impl<'a> Solver<'a> {
    /// Wraps a closure that behaves as [`solve`](Self::solve) describes.
    pub fn new(solve: impl FnMut(&mut [f64], &mut Observer<'_>) -> Result<(), EarlyStop> + 'a) -> Self {
        let solve = Box::new(solve);
        Self { solve, parameters: Vec::new(), is_anytime: true, accepts_better_points: false, notes: Vec::new() }
    }

    /// Starts from `x` and leaves the method's output in it. After an early stop `x` is unspecified.
    pub fn solve(&mut self, x: &mut [f64], observer: &mut Observer<'_>) -> Result<(), EarlyStop> {
        (self.solve)(x, observer)
    }

    pub(crate) fn with_parameters(mut self, parameters: &[(&str, f64)]) -> Self {
        self.parameters.extend(parameters.iter().map(|&(name, value)| (name.to_owned(), value)));
        self
    }

    pub(crate) fn accepting_better_points(self) -> Self {
        Self { accepts_better_points: true, ..self }
    }
}

impl From<Error> for EarlyStop {
    fn from(error: Error) -> Self {
        Self::Failed(error.to_string())
    }
}

/// Values for parameters, by name. It remembers which were asked for, so that a misspelt name can be reported.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    values: BTreeMap<String, f64>,
    asked: RefCell<BTreeSet<String>>,
}

impl Settings {
    /// Adds a value. An element of a sequence is named like `h[3]`.
    #[must_use]
    pub fn with(mut self, name: &str, value: f64) -> Self {
        self.values.insert(name.split_whitespace().collect(), value);
        self
    }

    /// The value of a parameter, if one was given.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.asked.borrow_mut().insert(name.to_owned());
        self.values.get(name).copied()
    }

    /// The value of `name[indices]`, or else that of the whole family.
    pub(crate) fn element(&self, name: &str, indices: &[i64]) -> Option<f64> {
        let key = || format!("{name}{indices:?}").replace(' ', "");
        let own = Some(key).filter(|_| !indices.is_empty() && !self.values.is_empty()).map(|key| key());
        let whole = self.get(name);
        own.filter(|key| self.values.contains_key(key)).and_then(|key| self.get(&key)).or(whole)
    }

    /// The names that were given and that no method has asked for. L and mu belong to the problem, and never count.
    pub fn unused(&self) -> Vec<String> {
        let is_unused = |name: &&String| !(Self::is_constant(name) || self.asked.borrow().contains(*name));
        self.values.keys().filter(is_unused).cloned().collect()
    }

    /// Whether the name is that of a problem's constant.
    pub(crate) fn is_constant(name: &str) -> bool {
        matches!(name, "L" | "mu")
    }

    /// The names that methods have asked for.
    pub fn asked(&self) -> Vec<String> {
        self.asked.borrow().iter().cloned().collect()
    }

    /// The value of a parameter, if one was given, which must satisfy the condition that `range` puts into words.
    pub(crate) fn checked(&self, name: &str, range: &str, holds: fn(f64) -> bool) -> Result<Option<f64>, Error> {
        let Some(value) = self.get(name) else { return Ok(None) };
        require(value.is_finite() && holds(value), || format!("{name} must be {range}, but it is {value}"))?;
        Ok(Some(value))
    }

    pub(crate) fn positive(&self, name: &str) -> Result<Option<f64>, Error> {
        self.checked(name, "positive", |value| value > 0.0)
    }

    pub(crate) fn nonnegative(&self, name: &str) -> Result<Option<f64>, Error> {
        self.checked(name, "at least 0", |value| value >= 0.0)
    }

    pub(crate) fn count(&self, name: &str) -> Result<Option<usize>, Error> {
        let value = self.checked(name, "a whole number from 1 up", |value| value >= 1.0 && value.fract() == 0.0)?;
        Ok(value.map(|value| value as usize))
    }

    pub(crate) fn switch(&self, name: &str) -> Result<Option<bool>, Error> {
        Ok(self.checked(name, "0 or 1", |value| value == 0.0 || value == 1.0)?.map(|value| value == 1.0))
    }
}
