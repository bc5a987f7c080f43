//! Minimizes a smooth convex function over a point plus the span of a few directions.

use crate::native::line_search::TrialPoint;
use crate::{Problem, vector};
use pepcert_numerics::tolerance;

const ROUNDS_PER_DIRECTION: usize = 100;

pub struct SpanMinimiser {
    /// The first `rank` are an orthonormal basis of the span.
    basis: Vec<Vec<f64>>,
    rank: usize,
    /// The rows of the Hessian in that basis, each followed by minus the slope.
    system: Vec<Vec<f64>>,
    probes: [TrialPoint; 2],
    work: [Vec<f64>; 2],
}

impl SpanMinimiser {
    pub fn new(dimension: usize, directions: usize) -> Self {
        Self {
            basis: vec![vec![0.0; dimension]; directions],
            rank: 0,
            system: vec![vec![0.0; directions + 1]; directions],
            probes: [TrialPoint::new(dimension), TrialPoint::new(dimension)],
            work: vector::zeros(dimension),
        }
    }

    /// Writes the minimizer to `out`, and tells whether it was found. A NaN goes on, to be reported as divergence.
    pub fn minimize<'v>(
        &mut self,
        problem: &Problem<'_>,
        (start, gradient): (&[f64], &[f64]),
        directions: impl Iterator<Item = &'v [f64]>,
        out: &mut [f64],
    ) -> bool {
        let constants = problem.known_constants();
        let Some(l) = constants.smoothness else { return false };
        if !self.span(directions) || !vector::norm(gradient).is_finite() {
            out.fill(f64::NAN);
            return true;
        }
        let [here, _] = &mut self.probes;
        here.point.copy_from_slice(start);
        here.gradient.copy_from_slice(gradient);
        let is_found = (constants.is_quadratic && self.solve(problem, l)) || self.descend(problem, l);
        out.copy_from_slice(&self.probes[0].point);
        is_found
    }

    /// Gram-Schmidt, twice over. It fails on a direction that is not finite.
    fn span<'v>(&mut self, mut directions: impl Iterator<Item = &'v [f64]>) -> bool {
        self.rank = 0;
        directions.all(|direction| {
            let (earlier, rest) = self.basis.split_at_mut(self.rank);
            let own = &mut rest[0];
            own.copy_from_slice(direction);
            for axis in earlier.iter().chain(earlier.iter()) {
                let along = vector::dot(own, axis);
                vector::add_scaled(own, -along, axis);
            }
            let length = vector::norm(own);
            if length > tolerance::DEPENDENT_DIRECTION * vector::norm(direction) {
                vector::scale(own, 1.0 / length);
                self.rank += 1;
            }
            length.is_finite()
        })
    }

    /// The Newton step of a quadratic, with one gradient for each direction. It declines if the span is nearly flat.
    fn solve(&mut self, problem: &Problem<'_>, l: f64) -> bool {
        let rank = self.rank;
        let [here, there] = &mut self.probes;
        let basis = &self.basis[..rank];
        let system = &mut self.system[..rank];
        let reach = vector::norm(&here.point) + vector::norm(&here.gradient) / l;
        for (row, axis) in system.iter_mut().zip(basis) {
            vector::step(&mut there.point, &here.point, reach, axis);
            problem.gradient(&there.point, &mut there.gradient);
            for (entry, other) in row.iter_mut().zip(basis) {
                *entry = vector::dot_difference(other, &there.gradient, &here.gradient) / reach;
            }
            row[rank] = -vector::dot(&here.gradient, axis);
        }
        for at in 0..rank {
            let (before, rest) = system.split_at_mut(at);
            let (row, after) = rest.split_at_mut(1);
            let pivot = row[0][at];
            let row = &mut row[0];
            if pivot.is_nan() || pivot <= tolerance::LEAST_CURVATURE * l {
                return false;
            }
            vector::scale(row, 1.0 / pivot);
            for other in before.iter_mut().chain(after) {
                let factor = other[at];
                vector::add_scaled(other, -factor, row);
            }
        }
        system.iter().zip(basis).for_each(|(row, axis)| vector::add_scaled(&mut here.point, row[rank], axis));
        true
    }

    /// Conjugate gradients (Fletcher-Reeves) within the span, restarted after as many lines as it has dimensions.
    fn descend(&mut self, problem: &Problem<'_>, l: f64) -> bool {
        let [here, next] = &mut self.probes;
        let [slope, direction] = &mut self.work;
        let rank = self.rank;
        let first = vector::norm(&here.gradient);
        // From the start, so that no slope passes for rounding because the point has run away.
        let scale = l * vector::norm(&here.point) + first;
        let mut before = 1.0;
        let mut least = f64::INFINITY;
        let mut when = 0;
        for round in 0.. {
            slope.fill(0.0);
            for axis in &self.basis[..rank] {
                vector::add_scaled(slope, vector::dot(&here.gradient, axis), axis);
            }
            let size = vector::norm(slope);
            if size <= tolerance::SEARCH_AIM * first + tolerance::ONE_EVALUATION * scale {
                break;
            }
            if size < least {
                least = size;
                when = round;
            }
            let is_acceptable = size <= tolerance::SEARCH_ACCEPTED * scale;
            if !size.is_finite() || round == ROUNDS_PER_DIRECTION * rank || (is_acceptable && round > when + rank) {
                return is_acceptable;
            }
            let kept = if round % rank == 0 { 0.0 } else { (size / before).powi(2) };
            direction.iter_mut().zip(&*slope).for_each(|(own, slope)| *own = kept * *own - slope);
            next.minimize_from(problem, here, direction, l, f64::INFINITY);
            std::mem::swap(here, next);
            before = size;
        }
        true
    }
}
