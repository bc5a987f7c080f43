//! A problem: minimise f + g, or find a zero of T + (the subdifferential of g). It counts its oracle calls.

use std::cell::Cell;

use crate::error::require;
use crate::problems::LinearModel;
use crate::{Constants, Error, Function, Operator, Prox, ProxKind, Settings, vector};

/// How many times each oracle was called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Calls {
    /// Values of the function.
    pub values: u64,
    /// Gradients of the function, or values of the operator.
    pub gradients: u64,
    /// Proximal maps and resolvents.
    pub proxes: u64,
}

enum Main<'a> {
    Function(Box<dyn Function + 'a>),
    Operator(Box<dyn Operator + 'a>),
}

/// A function or an operator, an optional penalty, and a starting point.
pub struct Problem<'a> {
    main: Main<'a>,
    penalty: Option<Box<dyn Prox + 'a>>,
    start: Vec<f64>,
    solution: Option<Vec<f64>>,
    known: Constants,
    assumed: Cell<Constants>,
    calls: Cell<Calls>,
}

impl<'a> Problem<'a> {
    fn new(main: Main<'a>, known: Constants, start: Vec<f64>) -> Self {
        Self { main, penalty: None, start, solution: None, known, assumed: known.into(), calls: Cell::default() }
    }

    /// Minimise `function`, starting from `start`.
    pub fn minimize(function: impl Function + 'a, start: Vec<f64>) -> Self {
        let known = function.constants();
        Self::new(Main::Function(Box::new(function)), known, start)
    }

    /// Find a zero of `operator`, starting from `start`.
    pub fn zero_of(operator: impl Operator + 'a, start: Vec<f64>) -> Self {
        let known = operator.constants();
        Self::new(Main::Operator(Box::new(operator)), known, start)
    }

    /// Adds a penalty or a constraint. A starting point outside its domain is moved into it.
    #[must_use]
    pub fn with_penalty(mut self, penalty: impl Prox + 'a) -> Self {
        if !penalty.value(&self.start).is_finite() {
            penalty.prox(1.0, &self.start.clone(), &mut self.start);
        }
        self.penalty = Some(Box::new(penalty));
        self
    }

    /// Starts from another point. One outside the domain of the penalty is moved into it.
    pub fn with_start(mut self, start: Vec<f64>) -> Result<Self, Error> {
        let (given, needed) = (start.len(), self.dimension());
        require(given == needed, || {
            format!("the starting point has {given} entries, and there are {needed} unknowns")
        })?;
        self.start.clone_from(&start);
        if let Some(penalty) = self.penalty.as_ref().filter(|penalty| !penalty.value(&start).is_finite()) {
            penalty.prox(1.0, &start, &mut self.start);
        }
        Ok(self)
    }

    /// Supplies a known solution, so that none has to be computed for the gap.
    #[must_use]
    pub fn with_solution(self, solution: Vec<f64>) -> Self {
        Self { solution: Some(solution), ..self }
    }

    /// Makes methods use this L from now on.
    pub(crate) fn assume_smoothness(&self, l: f64) {
        self.assumed.set(self.constants().with_smoothness(l));
    }

    /// The same problem, with the assumed constants taken as known.
    pub(crate) fn trusting(self) -> Self {
        Self { known: self.constants(), ..self }
    }

    /// The number of unknowns.
    pub fn dimension(&self) -> usize {
        self.start.len()
    }

    /// The starting point.
    pub fn start(&self) -> &[f64] {
        &self.start
    }

    /// The constants that methods use: those of the function or operator, unless others were assumed.
    pub fn constants(&self) -> Constants {
        self.assumed.get()
    }

    /// The constants that the function or operator states.
    pub(crate) fn known_constants(&self) -> Constants {
        self.known
    }

    /// Whether there is an objective, which an operator lacks.
    pub fn has_objective(&self) -> bool {
        matches!(self.main, Main::Function(_))
    }

    /// f(x), without the penalty. It is NaN for an operator.
    pub fn value(&self, x: &[f64]) -> f64 {
        let Main::Function(function) = &self.main else { return f64::NAN };
        self.count(1, 0, 0);
        function.value(x)
    }

    /// f(x) + g(x). It is NaN for an operator.
    pub fn objective(&self, x: &[f64]) -> f64 {
        self.value(x) + self.penalty_value(x)
    }

    /// Overwrites `out` with the gradient of f, or with T(x).
    pub fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.count(0, 1, 0);
        match &self.main {
            Main::Function(function) => function.gradient(x, out),
            Main::Operator(operator) => operator.apply(x, out),
        }
    }

    /// [`value`](Self::value) and [`gradient`](Self::gradient) at once.
    pub fn value_and_gradient(&self, x: &[f64], out: &mut [f64]) -> f64 {
        let Main::Function(function) = &self.main else {
            self.gradient(x, out);
            return f64::NAN;
        };
        self.count(1, 1, 0);
        function.value_and_gradient(x, out)
    }

    /// Overwrites `out` with the proximal map of the penalty, which is `x` if there is none.
    pub fn prox(&self, step: f64, x: &[f64], out: &mut [f64]) {
        let Some(penalty) = &self.penalty else { return out.copy_from_slice(x) };
        self.count(0, 0, 1);
        penalty.prox(step, x, out);
    }

    /// The penalty, if there is one.
    pub fn penalty(&self) -> Option<&dyn Prox> {
        self.penalty.as_deref().map(|penalty| penalty as &dyn Prox)
    }

    /// The calls made so far.
    pub fn calls(&self) -> Calls {
        self.calls.get()
    }

    /// The norm of the gradient mapping L (x - prox(x - gradient/L)), which is that of the gradient if there is no penalty.
    pub(crate) fn residual(&self, x: &[f64], gradient: &[f64], [trial, image]: &mut [Vec<f64>; 2]) -> f64 {
        if self.penalty.is_none() {
            return vector::norm(gradient);
        }
        let l = self.known.smoothness.unwrap_or(1.0);
        vector::step(trial, x, -1.0 / l, gradient);
        self.prox(1.0 / l, trial, image);
        l * vector::distance(x, image)
    }

    /// The solution, if one was supplied.
    pub fn solution(&self) -> Option<&[f64]> {
        self.solution.as_deref()
    }

    pub(crate) fn penalty_value(&self, x: &[f64]) -> f64 {
        self.penalty.as_ref().map_or(0.0, |penalty| penalty.value(x))
    }

    pub(crate) fn penalty_kind(&self) -> Option<ProxKind> {
        self.penalty.as_ref().map(|penalty| penalty.kind(self.dimension()))
    }

    /// [`Prox::minimize_linear`] of the penalty, which counts as a prox.
    pub(crate) fn minimize_linear(&self, direction: &[f64], out: &mut [f64]) -> bool {
        self.count(0, 0, 1);
        self.penalty.as_ref().is_some_and(|penalty| penalty.minimize_linear(direction, out))
    }

    pub(crate) fn linear_model(&self) -> Option<&LinearModel> {
        if let Main::Function(function) = &self.main { function.as_linear_model() } else { None }
    }

    pub(crate) fn least_squares(&self) -> Option<&LinearModel> {
        self.linear_model().filter(|_| self.known.is_quadratic)
    }

    /// The proximal map of f or the resolvent of T, if it has a closed form.
    pub(crate) fn closed_form_resolvent(&self, step: f64, x: &[f64], out: &mut [f64]) -> bool {
        match &self.main {
            Main::Function(function) => function.as_prox().map(|prox| prox.prox(step, x, out)).is_some(),
            Main::Operator(operator) => operator.resolvent(step, x, out),
        }
    }

    pub(crate) fn count(&self, values: u64, gradients: u64, proxes: u64) {
        let calls = self.calls.get();
        let (values, gradients, proxes) = (calls.values + values, calls.gradients + gradients, calls.proxes + proxes);
        self.calls.set(Calls { values, gradients, proxes });
    }

    /// Does work whose calls are not the method's, such as measuring its progress.
    pub(crate) fn uncounted<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = self.calls.get();
        let result = work();
        self.calls.set(before);
        result
    }
}

/// Does `work` while methods use the L and mu of `settings`, whether or not they are valid.
pub fn assuming<T>(
    problem: &Problem<'_>,
    settings: &Settings,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    let (l, mu) = (settings.positive("L")?, settings.nonnegative("mu")?);
    let before = problem.constants();
    let mut assumed = l.map_or(before, |l| before.with_smoothness(l));
    if let Some(mu) = mu {
        let l = assumed.smoothness.unwrap_or(f64::MAX);
        require(mu <= l, || format!("mu must be at most L = {l}, but it is {mu}"))?;
        assumed.strong_convexity = mu;
    }
    problem.assumed.set(assumed);
    let result = work();
    problem.assumed.set(before);
    result
}

/// What the methods that are written in Rust ask of a problem.
impl Problem<'_> {
    pub(crate) fn need_smoothness(&self) -> Result<f64, Error> {
        let message = "it needs a Lipschitz gradient, and the problem states no constant L";
        self.constants().smoothness.ok_or_else(|| Error::Misfit(message.into()))
    }

    pub(crate) fn need_strong_convexity(&self) -> Result<f64, Error> {
        let message = "it needs strong convexity, and this problem has mu = 0; \
                       choose one with a ridge term, or assume a value with --set mu=VALUE";
        Some(self.constants().strong_convexity).filter(|&mu| mu > 0.0).ok_or_else(|| Error::Misfit(message.into()))
    }

    pub(crate) fn need_objective(&self) -> Result<(), Error> {
        let message = "it minimises a function, and this problem is an operator; try a method such as halpern";
        if self.has_objective() { Ok(()) } else { Err(Error::Misfit(message.into())) }
    }

    pub(crate) fn need_no_penalty(&self) -> Result<(), Error> {
        let Some(penalty) = &self.penalty else { return Ok(()) };
        Err(Error::Misfit(format!("it has no prox step for the {}; try a method such as fista", penalty.name())))
    }
}
