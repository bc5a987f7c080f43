//! Methods for the probability simplex that need no projection.

use super::line_search::TrialPoint;
use crate::runnable::Job;
use crate::{Error, Problem, ProxKind, Solver, vector};

fn need_simplex(problem: &Problem<'_>) -> Result<f64, Error> {
    problem.need_objective()?;
    if problem.penalty_kind() != Some(ProxKind::Simplex) {
        return Err(Error::Misfit("it works on the probability simplex only; try --problem simplex".into()));
    }
    problem.need_smoothness()
}

/// Algorithm 22 with the entropy, whose z step is multiplicative. Its L is measured in the 1-norm.
pub fn bregman(job: Job<'_>) -> Result<Solver<'_>, Error> {
    let problem = job.problem;
    let euclidean = need_simplex(problem)?;
    let l = problem.constants().smoothness_l1.unwrap_or(euclidean);
    if problem.start().iter().any(|&entry| entry <= 0.0) {
        return Err(Error::Misfit("it must start where every entry is positive".into()));
    }
    let [mut y, mut z, mut log_z, mut gradient] = vector::zeros(problem.dimension());
    let solver = Solver::new(move |x, observer| {
        z.copy_from_slice(x);
        // Logarithms let an entry come back after it has underflowed.
        log_z.iter_mut().zip(&z).for_each(|(log, z)| *log = z.max(f64::MIN_POSITIVE).ln());
        let mut weight: f64 = 0.0;
        for _ in 0..job.iterations {
            let a = (1.0 + (4.0 * weight + 1.0).sqrt()) / 2.0;
            weight += a;
            vector::between(&mut y, x, a / weight, &z);
            problem.gradient(&y, &mut gradient);
            vector::add_scaled(&mut log_z, -a / l, &gradient);
            let top = log_z.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            for (z, log) in z.iter_mut().zip(&mut log_z) {
                *log -= top;
                *z = log.exp();
            }
            let total: f64 = z.iter().sum();
            vector::scale(&mut z, 1.0 / total);
            problem.count(0, 0, 1);
            vector::move_towards(x, a / weight, &z);
            observer(x)?;
        }
        Ok(())
    });
    Ok(solver.with_parameters(&[("L", l)]).accepting_better_points())
}

/// Fractional away-step Frank-Wolfe (Kerdreux, d'Aspremont and Pokutta, 2019). Each round lowers the strong Wolfe gap
/// by the factor e^-gamma. On the simplex the active vertices are the support of x.
pub fn frank_wolfe(job: Job<'_>) -> Result<Solver<'_>, Error> {
    let (problem, n) = (job.problem, job.problem.dimension());
    let l = need_simplex(problem)?;
    let gamma = job.settings.positive("gamma")?.unwrap_or(0.5);
    let (mut here, mut next, mut direction) = (TrialPoint::new(n), TrialPoint::new(n), vec![0.0; n]);
    let solver = Solver::new(move |x, observer| {
        here.set(problem, x);
        let mut target = f64::INFINITY;
        for _ in 0..job.iterations {
            let gradient = &here.gradient;
            let by_slope = |&i: &usize, &j: &usize| gradient[i].total_cmp(&gradient[j]);
            let toward = (0..n).min_by(by_slope).unwrap_or(0);
            let away = (0..n).filter(|&i| x[i] > 0.0).max_by(by_slope).unwrap_or(0);
            let gap = gradient[away] - gradient[toward];
            if gap <= 0.0 {
                break;
            }
            if gap <= target {
                target = (-gamma).exp() * gap;
            }
            let goes_toward = vector::dot(gradient, x) - gradient[toward] > target / 2.0 || x[away] >= 1.0;
            let (vertex, sign, limit) =
                if goes_toward { (toward, -1.0, 1.0) } else { (away, 1.0, x[away] / (1.0 - x[away])) };
            direction.iter_mut().zip(&*x).for_each(|(d, x)| *d = sign * x);
            direction[vertex] -= sign;
            let taken = next.minimize_from(problem, &here, &direction, l, limit);
            if !goes_toward && taken == limit {
                next.point[away] = 0.0;
            }
            std::mem::swap(&mut here, &mut next);
            x.copy_from_slice(&here.point);
            observer(x)?;
        }
        Ok(())
    });
    Ok(solver.with_parameters(&[("gamma", gamma)]))
}
