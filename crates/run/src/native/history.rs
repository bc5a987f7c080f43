//! The last few points and gradients, and their extrapolation: Algorithms 3, 4, 6 and 7.

use crate::error::require;
use crate::runnable::Job;
use crate::{Error, vector};
use pepcert_numerics::tolerance;

const MAX_MEMORY: usize = 1000;
/// 4 GB of points and gradients.
const MAX_ENTRIES: usize = 250_000_000;
/// The regularization, relative to the norm of the Gram matrix, unless `lambda` is set.
const DEFAULT_LAMBDA: f64 = 1e-10;

pub struct History {
    dimension: usize,
    memory: usize,
    /// lambda
    regularization: f64,
    /// Whether the weights are pulled towards the newest point, or else towards the mean.
    favours_newest: bool,
    pushed: usize,
    points: Vec<f64>,
    gradients: Vec<f64>,
    /// G^T G, and the Cholesky factor of its regularized form.
    gram: Vec<f64>,
    factor: Vec<f64>,
    small: [Vec<f64>; 2],
}

impl History {
    pub fn new(job: Job<'_>, is_regularized: bool) -> Result<Self, Error> {
        let dimension = job.problem.dimension();
        let memory = job.settings.count("memory")?.unwrap_or(10).min(job.iterations.saturating_add(1));
        let limit = MAX_MEMORY.min(MAX_ENTRIES / dimension);
        require(memory <= limit, || format!("memory must be at most {limit}, but it is {memory}"))?;
        let regularization =
            if is_regularized { job.settings.nonnegative("lambda")?.unwrap_or(DEFAULT_LAMBDA) } else { 0.0 };
        let favours_newest = is_regularized && job.settings.switch("newest")?.unwrap_or(false);
        let [points, gradients] = vector::zeros(memory * dimension);
        let [gram, factor] = vector::zeros(memory * memory);
        let small = vector::zeros(memory);
        Ok(Self {
            dimension,
            memory,
            regularization,
            favours_newest,
            pushed: 0,
            points,
            gradients,
            gram,
            factor,
            small,
        })
    }

    pub fn parameters(&self) -> [(&'static str, f64); 2] {
        [("memory", self.memory as f64), ("lambda", self.regularization)]
    }

    pub fn clear(&mut self) {
        self.pushed = 0;
    }

    fn len(&self) -> usize {
        self.pushed.min(self.memory)
    }

    /// Adds a pair, in place of the oldest once the memory is full.
    pub fn push(&mut self, point: &[f64], gradient: &[f64]) {
        let slot = self.pushed % self.memory;
        let n = self.dimension;
        let m = self.memory;
        self.pushed += 1;
        self.points[slot * n..][..n].copy_from_slice(point);
        self.gradients[slot * n..][..n].copy_from_slice(gradient);
        for (other, stored) in self.gradients.chunks(n).take(self.len()).enumerate() {
            let product = vector::dot(stored, gradient);
            (self.gram[slot * m + other], self.gram[other * m + slot]) = (product, product);
        }
    }

    /// Overwrites `point` and `gradient` with the sums of c_i x_i and c_i g_i, where c adds up to 1 and minimises
    /// |G c|^2 / |G|^2 + lambda |c - c_ref|^2. The history must not be empty.
    pub fn extrapolate(&mut self, point: &mut [f64], gradient: &mut [f64]) {
        let n = self.dimension;
        let newest = (self.pushed - 1) % self.memory;
        let is_solved = self.solve_weights(newest);
        // Summing differences from the newest point keeps large weights from amplifying its rounding.
        let base = &self.points[newest * n..][..n];
        point.copy_from_slice(base);
        gradient.fill(0.0);
        for i in 0..self.len() {
            let weight = if is_solved { self.small[0][i] } else { f64::from(i == newest) };
            point
                .iter_mut()
                .zip(&self.points[i * n..])
                .zip(base)
                .for_each(|((sum, x), base)| *sum += weight * (x - base));
            vector::add_scaled(gradient, weight, &self.gradients[i * n..][..n]);
        }
    }

    /// Leaves c in `small[0]`, unless the system is too close to singular.
    fn solve_weights(&mut self, newest: usize) -> bool {
        let k = self.len();
        let m = self.memory;
        let shift = if self.regularization > 0.0 { self.regularization * self.gram_norm() } else { 0.0 };
        if !tolerance::EXTRAPOLATION_LIFTS.into_iter().any(|jitter| self.factorize(shift, jitter)) {
            return false;
        }
        let [w, z] = self.small.each_mut().map(|small| &mut small[..k]);
        w.fill(0.0);
        // A uniform c_ref only adds a multiple of z to w, and so drops out.
        w[newest] = if self.favours_newest { shift } else { 0.0 };
        z.fill(1.0);
        substitute(&self.factor, m, w);
        substitute(&self.factor, m, z);
        let share = (1.0 - w.iter().sum::<f64>()) / z.iter().sum::<f64>();
        vector::add_scaled(w, share, z);
        w.iter().all(|weight| weight.is_finite())
    }

    /// The greatest eigenvalue of G^T G, by power steps from its largest diagonal entry.
    fn gram_norm(&mut self) -> f64 {
        let k = self.len();
        let m = self.memory;
        let [v, image] = self.small.each_mut().map(|small| &mut small[..k]);
        v.fill(0.0);
        v[(0..k).max_by(|&i, &j| self.gram[i * m + i].total_cmp(&self.gram[j * m + j])).unwrap_or(0)] = 1.0;
        let mut length = 0.0;
        for _ in 0..30 {
            image.iter_mut().enumerate().for_each(|(i, entry)| *entry = vector::dot(&self.gram[i * m..][..k], v));
            length = vector::norm(image);
            v.iter_mut().zip(&*image).for_each(|(v, entry)| *v = entry / length);
        }
        length
    }

    fn factorize(&mut self, shift: f64, jitter: f64) -> bool {
        let m = self.memory;
        for i in 0..self.len() {
            for j in 0..=i {
                let rest = self.gram[i * m + j] - vector::dot(&self.factor[i * m..][..j], &self.factor[j * m..][..j]);
                self.factor[i * m + j] = if j < i {
                    rest / self.factor[j * m + j]
                } else {
                    (rest + shift + jitter * self.gram[i * m + i]).sqrt()
                };
            }
            if !self.factor[i * m + i].is_normal() {
                return false;
            }
        }
        true
    }
}

/// Solves R R^T x = b in place, where the lower triangle R has rows of length `stride`.
fn substitute(factor: &[f64], stride: usize, b: &mut [f64]) {
    for i in 0..b.len() {
        b[i] = (b[i] - vector::dot(&factor[i * stride..][..i], &b[..i])) / factor[i * stride + i];
    }
    for i in (0..b.len()).rev() {
        let (above, rest) = b.split_at_mut(i);
        rest[0] /= factor[i * stride + i];
        vector::add_scaled(above, -rest[0], &factor[i * stride..][..i]);
    }
}
