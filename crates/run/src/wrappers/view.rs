//! A problem as a wrapped method sees it: with its last gradient on record, and perhaps a proximal term added.

use std::cell::{Ref, RefCell};

use crate::{Constants, Function, Operator, Problem, Prox, ProxKind, vector};

/// The last gradient that was asked for.
#[derive(Clone)]
pub struct LastGradient {
    pub point: Vec<f64>,
    pub gradient: Vec<f64>,
    /// NaN unless the view records values.
    pub value: f64,
    /// How many different points have been asked for since the centre last moved.
    pub count: usize,
}

impl LastGradient {
    pub fn copy_from(&mut self, other: &Self) {
        self.point.copy_from_slice(&other.point);
        self.gradient.copy_from_slice(&other.gradient);
        (self.value, self.count) = (other.value, other.count);
    }
}

/// The outer problem plus `weight/2 |x - centre|^2`. Calls are counted by the outer problem.
pub struct ProximalView<'a> {
    outer: &'a Problem<'a>,
    weight: f64,
    records_values: bool,
    centre: RefCell<Vec<f64>>,
    last: RefCell<LastGradient>,
}

impl<'a> ProximalView<'a> {
    pub fn new(outer: &'a Problem<'a>, weight: f64, records_values: bool) -> Self {
        let [centre, point, gradient] = vector::zeros(outer.dimension());
        let last = RefCell::new(LastGradient { point, gradient, value: f64::NAN, count: 0 });
        Self { outer, weight, records_values, centre: RefCell::new(centre), last }
    }

    pub fn problem(&self) -> Problem<'_> {
        let start = self.outer.start().to_vec();
        let mut problem =
            if self.outer.has_objective() { Problem::minimize(self, start) } else { Problem::zero_of(self, start) };
        if let Some(solution) = self.outer.solution().filter(|_| self.weight == 0.0) {
            problem = problem.with_solution(solution.to_vec());
        }
        match self.outer.penalty() {
            Some(penalty) => problem.with_penalty(Penalty(self.outer, penalty)),
            None => problem,
        }
    }

    pub fn move_centre(&self, centre: &[f64]) {
        self.centre.borrow_mut().copy_from_slice(centre);
        self.last.borrow_mut().count = 0;
    }

    pub fn last(&self) -> Ref<'_, LastGradient> {
        self.last.borrow()
    }

    /// The gradient at `x`, computed only if it is not the one on record.
    pub fn query(&self, x: &[f64]) -> Ref<'_, LastGradient> {
        if self.last().count == 0 || self.last().point != x {
            let last = &mut *self.last.borrow_mut();
            last.point.copy_from_slice(x);
            last.count += 1;
            if self.records_values {
                last.value = self.outer.value_and_gradient(x, &mut last.gradient) + self.proximal_term(x);
                self.add_pull(x, &mut last.gradient);
            } else {
                self.gradient_off_record(x, &mut last.gradient);
            }
        }
        self.last()
    }

    pub fn gradient_off_record(&self, x: &[f64], out: &mut [f64]) {
        self.outer.gradient(x, out);
        self.add_pull(x, out);
    }

    fn proximal_term(&self, x: &[f64]) -> f64 {
        self.weight / 2.0 * vector::distance_squared(x, &self.centre.borrow())
    }

    fn add_pull(&self, x: &[f64], out: &mut [f64]) {
        out.iter_mut()
            .zip(x)
            .zip(&*self.centre.borrow())
            .for_each(|((out, x), centre)| *out += self.weight * (x - centre));
    }

    fn shifted_constants(&self) -> Constants {
        let outer = self.outer.constants();
        let Some(l) = outer.smoothness.filter(|_| self.weight > 0.0) else { return outer };
        let shifted = Constants::smooth(l + self.weight).strongly_convex(outer.strong_convexity + self.weight);
        Constants {
            is_quadratic: outer.is_quadratic,
            smoothness_l1: outer.smoothness_l1.map(|l| l + self.weight),
            ..shifted
        }
    }
}

impl Function for &ProximalView<'_> {
    fn value(&self, x: &[f64]) -> f64 {
        self.outer.value(x) + self.proximal_term(x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(&self.query(x).gradient);
    }

    fn constants(&self) -> Constants {
        self.shifted_constants()
    }
}

impl Operator for &ProximalView<'_> {
    fn apply(&self, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(&self.query(x).gradient);
    }

    fn constants(&self) -> Constants {
        self.shifted_constants()
    }
}

/// The outer problem's penalty, with its calls counted there.
struct Penalty<'a>(&'a Problem<'a>, &'a dyn Prox);

impl Prox for Penalty<'_> {
    fn value(&self, x: &[f64]) -> f64 {
        self.1.value(x)
    }

    fn prox(&self, step: f64, x: &[f64], out: &mut [f64]) {
        self.0.prox(step, x, out);
    }

    fn add_subgradient(&self, x: &[f64], out: &mut [f64]) -> bool {
        self.1.add_subgradient(x, out)
    }

    fn minimize_linear(&self, direction: &[f64], out: &mut [f64]) -> bool {
        self.0.minimize_linear(direction, out)
    }

    fn is_support(&self) -> bool {
        self.1.is_support()
    }

    fn kind(&self, dimension: usize) -> ProxKind {
        self.1.kind(dimension)
    }

    fn name(&self) -> &str {
        self.1.name()
    }
}
