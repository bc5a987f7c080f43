//! Seeded random numbers.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::vector;

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// Uniform on (0, 1].
    pub fn uniform(&mut self) -> f64 {
        1.0 - self.0.random::<f64>()
    }

    /// Standard normal, by the Box-Muller transform. `rand_distr` draws by another method, which would change the problem
    /// that each seed stands for.
    pub fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (std::f64::consts::TAU * self.uniform()).cos()
    }

    pub fn normals(&mut self, count: usize) -> Vec<f64> {
        (0..count).map(|_| self.normal()).collect()
    }

    pub fn unit_vector(&mut self, dimension: usize) -> Vec<f64> {
        let mut x = self.normals(dimension);
        let length = vector::norm(&x);
        x.iter_mut().for_each(|x| *x /= length);
        x
    }

    /// `count` different numbers below `bound`, in rising order.
    pub fn subset(&mut self, bound: usize, count: usize) -> Vec<usize> {
        let mut chosen = rand::seq::index::sample(&mut self.0, bound, count).into_vec();
        chosen.sort_unstable();
        chosen
    }
}
