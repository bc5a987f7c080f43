//! Performance estimation problems, built by hand. The solution is at the origin with value 0.

use pepcert_sdp::{Form, Lmi, Row, SdpProblem, Sparse};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Vector = Vec<f64>;

fn mix(terms: &[(f64, &Vector)]) -> Vector {
    (0..terms[0].1.len()).map(|i| terms.iter().map(|(weight, vector)| weight * vector[i]).sum()).collect()
}

/// A point and its gradient in the table, and the scalar of its value unless that is 0.
#[derive(Clone, Copy)]
struct Sample(usize, usize, Option<usize>);

struct Pep {
    problem: SdpProblem,
    used: usize,
}

fn difference(a: usize, b: usize) -> Sparse {
    vec![(a, 1.0), (b, -1.0)]
}

impl Pep {
    /// Starts at a point within distance 1 of the origin.
    fn new(dimension: usize) -> (Self, Vector) {
        let mut pep = Self { problem: SdpProblem::new(dimension, 0), used: 0 };
        let start = pep.fresh();
        let index = pep.enter(&start);
        pep.problem.add_row(Row::nonnegative(Form::constant(1.0).with_square(-1.0, vec![(index, 1.0)])));
        (pep, start)
    }

    fn fresh(&mut self) -> Vector {
        self.used += 1;
        (1..=self.problem.dimension).map(|i| f64::from(i == self.used)).collect()
    }

    fn enter(&mut self, vector: &[f64]) -> usize {
        self.problem.add_vector(vector.iter().copied().enumerate().filter(|term| term.1 != 0.0).collect())
    }

    fn sample(&mut self, x: &[f64], g: &[f64]) -> Sample {
        self.problem.scalars += 1;
        Sample(self.enter(x), self.enter(g), Some(self.problem.scalars - 1))
    }

    fn optimum(&mut self, g: &[f64]) -> Sample {
        Sample(self.enter(&[]), self.enter(g), None)
    }

    /// The first sample is the optimum. An infinite `l` means no smoothness.
    fn interpolate(&mut self, samples: &[Sample], mu: f64, l: f64) {
        for (i, &Sample(xi, gi, fi)) in samples.iter().enumerate() {
            for (j, &Sample(xj, gj, fj)) in samples.iter().enumerate().filter(|(j, _)| *j != i) {
                let mut form = Form::default().with_product(-1.0, vec![(gj, 1.0)], difference(xi, xj));
                form.scalars.extend(fi.map(|k| (k, 1.0)).into_iter().chain(fj.map(|k| (k, -1.0))));
                if l.is_finite() {
                    form = form.with_square(-0.5 / l, difference(gi, gj));
                }
                if mu > 0.0 {
                    let mixed = vec![(xi, 1.0), (xj, -1.0), (gi, -1.0 / l), (gj, 1.0 / l)];
                    form = form.with_square(-0.5 * mu / (1.0 - mu / l), mixed);
                }
                self.problem.add_row(Row::nonnegative(form).starting(i == 0 || j == 0 || i.abs_diff(j) == 1));
            }
        }
    }
}

/// `f(x_N) - f*` for the method whose next point is `step(k, x_k, g_k / L)`.
fn smooth(n: usize, mu: f64, l: f64, mut step: impl FnMut(usize, &Vector, &Vector) -> Vector) -> SdpProblem {
    let (mut pep, mut x) = Pep::new(n + 2);
    let mut samples = vec![pep.optimum(&[])];
    for k in 0..=n {
        let g = pep.fresh();
        samples.push(pep.sample(&x, &g));
        if k < n {
            x = step(k, &x, &mix(&[(1.0 / l, &g)]));
        }
    }
    pep.interpolate(&samples, mu, l);
    pep.problem.objective = Form::default().with_scalar(n, 1.0);
    pep.problem
}

pub fn schedule(steps: &[f64], mu: f64, l: f64) -> SdpProblem {
    smooth(steps.len(), mu, l, |k, x, g| mix(&[(1.0, x), (-steps[k], g)]))
}

pub fn silver_steps(n: usize) -> Vec<f64> {
    (1..=n).map(|t| 1.0 + (1.0 + 2.0_f64.sqrt()).powi(t.trailing_zeros() as i32 - 1)).collect()
}

fn next_theta(theta: f64, factor: f64) -> f64 {
    (1.0 + (1.0 + factor * theta * theta).sqrt()) / 2.0
}

/// OGM and its worst case.
pub fn ogm(n: usize) -> (SdpProblem, f64) {
    let (mut theta, mut z) = (1.0, None);
    let problem = smooth(n, 0.0, 1.0, |k, x, g| {
        let next = mix(&[(1.0, z.as_ref().unwrap_or(x)), (-2.0 * theta, g)]);
        theta = next_theta(theta, if k + 1 == n { 8.0 } else { 4.0 });
        mix(&[(1.0 - 1.0 / theta, x), (1.0 / theta - 1.0, g), (1.0 / theta, z.insert(next))])
    });
    (problem, 0.5 / (theta * theta))
}

pub fn fgm(n: usize) -> SdpProblem {
    let (mut theta, mut z) = (1.0, None);
    smooth(n, 0.0, 1.0, |k, x, g| {
        let next = mix(&[(1.0, z.as_ref().unwrap_or(x)), (-theta, g)]);
        theta = next_theta(theta, 4.0);
        let weight = if k + 1 == n { 0.0 } else { 1.0 / theta };
        mix(&[(1.0 - weight, x), (weight - 1.0, g), (weight, z.insert(next))])
    })
}

/// Random steps and momenta, strongly convex for odd seeds.
pub fn random(n: usize, seed: u64) -> SdpProblem {
    let (mut rng, mut previous) = (ChaCha8Rng::seed_from_u64(seed), None);
    smooth(n, 0.05 * (seed % 2) as f64, 1.0, |_, x, g| {
        let (step, momentum) = (rng.random_range(0.2..2.2), rng.random_range(0.0..0.5));
        let before = previous.replace(x.clone()).unwrap_or(x.clone());
        mix(&[(1.0 + momentum, x), (-momentum, &before), (-step, g)])
    })
}

/// With `keep_invariance` the gradient of f at the optimum is a free vector, and then the dual has no interior.
pub fn fista(n: usize, keep_invariance: bool) -> SdpProblem {
    let (mut pep, mut x) = Pep::new(2 * n + 2 + usize::from(keep_invariance));
    let at_optimum = if keep_invariance { pep.fresh() } else { mix(&[(0.0, &x)]) };
    let (mut f, mut h) = (vec![pep.optimum(&at_optimum)], vec![pep.optimum(&mix(&[(-1.0, &at_optimum)]))]);
    let (mut y, mut theta) = (x.clone(), 1.0);
    for _ in 0..n {
        let (g, s) = (pep.fresh(), pep.fresh());
        let next = mix(&[(1.0, &y), (-1.0, &g), (-1.0, &s)]);
        f.push(pep.sample(&y, &g));
        h.push(pep.sample(&next, &s));
        let momentum = (theta - 1.0) / next_theta(theta, 4.0);
        (y, theta) = (mix(&[(1.0 + momentum, &next), (-momentum, &x)]), next_theta(theta, 4.0));
        x = next;
    }
    let g = pep.fresh();
    f.push(pep.sample(&x, &g));
    pep.interpolate(&f, 0.0, 1.0);
    pep.interpolate(&h, 0.0, f64::INFINITY);
    pep.problem.objective = Form::default().with_scalar(2 * n, 1.0).with_scalar(2 * n - 1, 1.0);
    pep.problem
}

/// The squared residual of Halpern's iteration on a 1-cocoercive operator; the worst case is `1 / (N + 1)^2`.
pub fn halpern(n: usize) -> SdpProblem {
    let (mut pep, start) = Pep::new(n + 2);
    let (mut u, mut samples) = (start.clone(), vec![pep.optimum(&[])]);
    for k in 0..=n {
        let (t, anchor) = (pep.fresh(), 1.0 / (k + 2) as f64);
        samples.push(Sample(pep.enter(&u), pep.enter(&t), None));
        u = mix(&[(anchor, &start), (1.0 - anchor, &u), (2.0 * anchor - 2.0, &t)]);
    }
    for (i, a) in samples.iter().enumerate() {
        for (j, b) in samples[..i].iter().enumerate() {
            let form = Form::default().with_product(1.0, difference(a.1, b.1), difference(a.0, b.0));
            let row = Row::nonnegative(form.with_square(-1.0, difference(a.1, b.1)));
            pep.problem.add_row(row.starting(j == 0 || j + 1 == i));
        }
    }
    pep.problem.objective = Form::default().with_square(1.0, vec![(samples[n + 1].1, 1.0)]);
    pep.problem
}

/// Gradient descent with unit steps on quadratics with eigenvalues in [0, 1], through a matrix inequality.
/// The worst case is the largest `q (1 - q)^(2N) / 2`.
pub fn quadratic(n: usize) -> SdpProblem {
    let (mut pep, mut x) = Pep::new(n + 2);
    let mut samples = Vec::new();
    for _ in 0..=n {
        let g = pep.fresh();
        samples.push((pep.enter(&x), pep.enter(&g)));
        x = mix(&[(1.0, &x), (-1.0, &g)]);
    }
    let inner = |form: Form, weight, a, b| form.with_product(weight, vec![(a, 1.0)], vec![(b, 1.0)]);
    let mut entries = Vec::new();
    for (j, &(xj, gj)) in samples.iter().enumerate() {
        for (i, &(xi, gi)) in samples[..=j].iter().enumerate() {
            entries.push((i, j, Form::default().with_product(1.0, vec![(gi, 1.0)], difference(xj, gj))));
            if i < j {
                pep.problem.add_row(Row::zero(inner(inner(Form::default(), 1.0, xi, gj), -1.0, xj, gi)));
            }
        }
    }
    pep.problem.lmis.push(Lmi { size: n + 1, entries });
    pep.problem.objective = inner(Form::default(), 0.5, samples[n].0, samples[n].1);
    pep.problem
}

/// Subgradient steps with no bound on the subgradients: unbounded, yet with no ray of growth when `n = 0`.
pub fn unbounded(n: usize) -> SdpProblem {
    smooth(n, 0.0, f64::INFINITY, |_, x, _| x.clone())
}
