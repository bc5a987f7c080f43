//! Functions with known minimizers, on which methods meet or approach their worst case.

use crate::{Constants, Function, Prox, vector};
use pepcert_numerics::tolerance;

/// `l/2 |x|^2` within `radius` of the origin, and growing linearly in |x| beyond it.
#[derive(Clone, Copy, Debug)]
pub struct Huber {
    l: f64,
    radius: f64,
}

impl Huber {
    /// The function with curvature `l` within `radius` of the origin.
    pub fn new(l: f64, radius: f64) -> Self {
        Self { l, radius }
    }
}

impl Function for Huber {
    fn value(&self, x: &[f64]) -> f64 {
        let length = vector::norm(x);
        let inner = length.min(self.radius);
        self.l * inner * (length - inner / 2.0)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(x);
        vector::scale(out, self.l * (self.radius / vector::norm(x)).min(1.0));
    }

    fn constants(&self) -> Constants {
        Constants::smooth(self.l).lipschitz(self.l * self.radius)
    }

    fn as_prox(&self) -> Option<&dyn Prox> {
        Some(self)
    }
}

impl Prox for Huber {
    fn value(&self, x: &[f64]) -> f64 {
        Function::value(self, x)
    }

    fn prox(&self, step: f64, x: &[f64], out: &mut [f64]) {
        let pull = step * self.l;
        out.copy_from_slice(x);
        vector::scale(out, (1.0 / (1.0 + pull)).max(1.0 - pull * self.radius / vector::norm(x)));
    }
}

/// Nesterov's `l/4 (x^T T x / 2 - x_1)`, where T has 2 on its diagonal and -1 beside it.
#[derive(Clone, Copy, Debug)]
pub struct Tridiagonal {
    l: f64,
    dimension: usize,
}

impl Tridiagonal {
    /// The `l`-smooth function in this dimension.
    pub fn new(l: f64, dimension: usize) -> Self {
        Self { l, dimension }
    }

    /// x_i = 1 - i/(n + 1)
    pub fn minimizer(&self) -> Vec<f64> {
        (1..=self.dimension).map(|i| 1.0 - i as f64 / (self.dimension + 1) as f64).collect()
    }
}

impl Function for Tridiagonal {
    fn value(&self, x: &[f64]) -> f64 {
        let first = x[0];
        let last = x[x.len() - 1];
        self.l / 8.0
            * (first * first + vector::distance_squared(&x[1..], &x[..x.len() - 1]) + last * last - 2.0 * first)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        for (i, out) in out.iter_mut().enumerate() {
            let before = if i == 0 { 1.0 } else { x[i - 1] };
            *out = self.l / 4.0 * (2.0 * x[i] - before - x.get(i + 1).unwrap_or(&0.0));
        }
    }

    fn constants(&self) -> Constants {
        let least = (std::f64::consts::FRAC_PI_2 / (self.dimension + 1) as f64).sin().powi(2);
        Constants::smooth(self.l).strongly_convex(self.l * least * (1.0 - tolerance::SHORT_ROUNDING)).quadratic()
    }
}

/// The sum of `c_i x_i^2 / 2` for nonnegative curvatures c.
#[derive(Clone, Debug)]
pub struct Diagonal(pub Vec<f64>);

impl Function for Diagonal {
    fn value(&self, x: &[f64]) -> f64 {
        self.0.iter().zip(x).map(|(c, x)| c * x * x / 2.0).sum()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.iter_mut().zip(&self.0).zip(x).for_each(|((out, c), x)| *out = c * x);
    }

    fn constants(&self) -> Constants {
        let curvatures = || self.0.iter().copied();
        let least = curvatures().fold(f64::INFINITY, f64::min);
        let greatest = curvatures().fold(0.0, f64::max);
        Constants::smooth(greatest).strongly_convex(least).quadratic()
    }

    fn as_prox(&self) -> Option<&dyn Prox> {
        Some(self)
    }
}

impl Prox for Diagonal {
    fn value(&self, x: &[f64]) -> f64 {
        Function::value(self, x)
    }

    fn prox(&self, step: f64, x: &[f64], out: &mut [f64]) {
        out.iter_mut().zip(&self.0).zip(x).for_each(|((out, c), x)| *out = x / (1.0 + step * c));
    }
}
