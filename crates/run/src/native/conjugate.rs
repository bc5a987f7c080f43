//! Conjugate gradient, Algorithm 30: each iterate minimises f over the start plus the span of the gradients so far.

use super::line_search::TrialPoint;
use crate::error::require;
use crate::runnable::Job;
use crate::{Error, Problem, Solver, vector};
use pepcert_numerics::tolerance;

const MAX_SPAN_STEPS: usize = 500;
/// 2 GB of basis vectors.
const MAX_BASIS_ENTRIES: usize = 250_000_000;

pub fn prepare(job: Job<'_>) -> Result<Solver<'_>, Error> {
    job.problem.need_objective()?;
    job.problem.need_no_penalty()?;
    let l = job.problem.need_smoothness()?;
    if job.problem.constants().is_quadratic { Ok(linear(job, l)) } else { span_search(job, l) }
}

/// On a quadratic, a short recurrence gives the same iterates.
fn linear(job: Job<'_>, l: f64) -> Solver<'_> {
    let [mut gradient, mut direction, mut far, mut product] = vector::zeros(job.problem.dimension());
    Solver::new(move |x, observer| {
        job.problem.gradient(x, &mut gradient);
        direction.copy_from_slice(&gradient);
        let first = vector::norm(&gradient);
        let mut squared = first * first;
        for _ in 0..job.iterations {
            if squared.sqrt() <= tolerance::EXHAUSTED_GRADIENT * first {
                break;
            }
            // H d = (gradient(x + t d) - gradient(x)) / t for every t, and a huge t avoids cancellation.
            let t = 1e20 * (vector::norm(x) + first / l) / vector::norm(&direction);
            vector::step(&mut far, x, t, &direction);
            job.problem.gradient(&far, &mut product);
            product.iter_mut().zip(&gradient).for_each(|(product, gradient)| *product = (*product - gradient) / t);
            let curvature = vector::dot(&product, &direction);
            // Only rounding leads into the null space of H.
            if curvature <= f64::EPSILON * l * vector::dot(&direction, &direction) {
                break;
            }
            vector::add_scaled(x, -squared / curvature, &direction);
            vector::add_scaled(&mut gradient, -squared / curvature, &product);
            let before = std::mem::replace(&mut squared, vector::dot(&gradient, &gradient));
            direction.iter_mut().zip(&gradient).for_each(|(d, gradient)| *d = gradient + squared / before * *d);
            observer(x)?;
        }
        Ok(())
    })
}

/// An orthonormal basis of the gradients so far, and room to minimise over it.
struct GradientSpan {
    basis: Vec<f64>,
    here: TrialPoint,
    next: TrialPoint,
    work: [Vec<f64>; 3],
}

impl GradientSpan {
    fn project(basis: &[f64], v: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        basis.chunks(v.len()).for_each(|unit| vector::add_scaled(out, vector::dot(unit, v), unit));
    }

    /// Adds the current gradient, unless the span holds it already.
    fn extend(&mut self) {
        let [rest, inside, _] = &mut self.work;
        rest.copy_from_slice(&self.here.gradient);
        // Projecting twice keeps the basis orthogonal.
        for _ in 0..2 {
            Self::project(&self.basis, rest, inside);
            vector::add_scaled(rest, -1.0, inside);
        }
        let length = vector::norm(rest);
        if length > tolerance::NEW_GRADIENT * vector::norm(&self.here.gradient)
            && self.basis.len() < rest.len() * rest.len()
        {
            self.basis.extend(rest.iter().map(|entry| entry / length));
        }
    }

    /// Polak-Ribiere steps with exact line searches, until the gradient is orthogonal to the span.
    fn minimize(&mut self, problem: &Problem<'_>, l: f64, floor: f64) {
        let [inside, before, direction] = &mut self.work;
        for step in 0..MAX_SPAN_STEPS {
            std::mem::swap(inside, before);
            Self::project(&self.basis, &self.here.gradient, inside);
            if vector::norm(inside) <= floor.max(tolerance::SPAN_ACCURACY * vector::norm(&self.here.gradient)) {
                break;
            }
            let beta = if step == 0 {
                0.0
            } else {
                vector::dot_difference(inside, inside, before) / vector::dot(before, before)
            };
            direction.iter_mut().zip(&*inside).for_each(|(d, inside)| *d = beta.max(0.0) * *d - inside);
            self.next.minimize_from(problem, &self.here, direction, l, f64::INFINITY);
            std::mem::swap(&mut self.here, &mut self.next);
        }
    }
}

fn span_search(job: Job<'_>, l: f64) -> Result<Solver<'_>, Error> {
    let n = job.problem.dimension();
    let entries = job.iterations.min(n) * n;
    require(entries <= MAX_BASIS_ENTRIES, || {
        format!("f is not quadratic, so all gradients are kept, and N can be at most {}", MAX_BASIS_ENTRIES / n)
    })?;
    let mut span = GradientSpan {
        basis: Vec::with_capacity(entries),
        here: TrialPoint::new(n),
        next: TrialPoint::new(n),
        work: vector::zeros(n),
    };
    Ok(Solver::new(move |x, observer| {
        span.basis.clear();
        span.here.set(job.problem, x);
        let first = vector::norm(&span.here.gradient);
        for _ in 0..job.iterations {
            let floor = 10.0 * tolerance::EXHAUSTED_GRADIENT * first.max(l * vector::norm(x));
            if vector::norm(&span.here.gradient) <= 2.0 * floor {
                break;
            }
            span.extend();
            span.minimize(job.problem, l, floor);
            x.copy_from_slice(&span.here.point);
            observer(x)?;
        }
        Ok(())
    }))
}
