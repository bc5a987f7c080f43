//! The wrappers, around catalogue methods, against their guarantees in d'Aspremont, Scieur and Taylor (AST).

use std::cell::RefCell;
use std::f64::consts::E;

use pepcert_run::problems::{Diagonal, Kind};
use pepcert_run::{Builtin, Constants, Error, Options, Pep, Problem, Runnable, Solver, Status, run};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::common::{Power, Solved, builtin, chebyshev_factor, pep, settings, spread_quadratic, wrapped};

#[test]
fn every_wrapper_takes_every_catalogue_method_that_fits() {
    let (solved, settings) = (Solved::of(Kind::Ridge, (12, 4), 0), settings(&[]));
    let wrappers: Vec<_> = Builtin::all().iter().filter(|builtin| builtin.wraps()).collect();
    for (position, entry) in pepcert_catalogue::entries().iter().enumerate() {
        let program = pepcert_catalogue::load_entry(entry).unwrap();
        let method = || Pep::new(&program, &settings);
        if entry.setting() == "errata"
            || method().and_then(|alone| run(&alone, &solved.problem, &Options::new(8))).is_err()
        {
            continue;
        }
        // A wrapper that watches or changes the function hides its matrix.
        let needs_the_matrix =
            (0..program.oracles.len()).any(|id| program.class(id).is_some_and(|c| &*c.name == "linear"));
        // These three unroll a long run, so they take turns.
        let slow = ["catalyst", "inexact-prox", "inexact-prox-sc"];
        for wrapper in wrappers.iter().filter(|each| !slow.contains(&each.name) || each.name == slow[position % 3]) {
            let name = format!("{}:{}", wrapper.name, entry.name());
            let around = wrapper.method(&settings, Some(Box::new(method().unwrap()))).unwrap();
            let run = match run(&*around, &solved.problem, &Options::new(8)) {
                Err(Error::Misfit(_)) if needs_the_matrix => continue,
                run => run.unwrap_or_else(|error| panic!("{name}: {error}")),
            };
            assert_eq!(run.status, Status::Finished, "{name}");
            assert!(solved.gap(&run) < solved.first_gap(), "{name}: {}", solved.gap(&run));
        }
    }
}

/// After the last of at most log2(L/L0) rejections the method starts anew, with an estimate below 2 L.
#[test]
fn backtracking_around_a_method_keeps_its_rate() {
    for (seed, kind) in (0..).zip([Kind::Lasso, Kind::Logistic, Kind::Box]) {
        let solved = Solved::of(kind, (20, 30), seed);
        let settings = settings(&[("L0", solved.mu() + solved.l() / 1024.0)]);
        let plain = solved.run(&*wrapped("backtracking", "ista", &settings), 200);
        solved.assert_gaps(&plain, |k| solved.l() * solved.radius_squared() / k);
        assert!((plain.last.calls.proxes > 200 || kind == Kind::Logistic) && plain.trace.len() == 201);
        // The ten rejections cut the run into at most 11 rounds, one of which is at least an 11th of it.
        let fast = solved.run(&*wrapped("backtracking", "fista", &settings), 200);
        assert!(solved.gap(&fast) <= 4.0 * solved.l() * solved.radius_squared() / (200.0f64 / 11.0).powi(2));
    }
}

fn assert_monotone(solved: &Solved, run: &pepcert_run::Run) {
    solved.assert_gaps(run, |k| run.trace[k as usize - 1].objective.unwrap() - solved.optimum);
}

/// Theorem 4.24, with each method's own bound.
#[test]
fn the_monotone_wrapper_descends_and_keeps_the_rate() {
    let settings = settings(&[]);
    for (name, kind) in [("fista", Kind::Lasso), ("fgm", Kind::Logistic), ("fgm-constant-momentum", Kind::Ridge)] {
        let solved = Solved::of(kind, (20, 30), 3);
        let [plain, run] = [&pep(name, &settings) as &dyn Runnable, &*wrapped("monotone", name, &settings)]
            .map(|method| solved.run(method, 300));
        assert!(plain.trace.windows(2).any(|two| two[1].objective > two[0].objective), "{name} is monotone anyway");
        assert!(run.notes.is_empty(), "{name} takes the kept point back");
        assert_monotone(&solved, &run);
        let energy = solved.first_gap() + solved.mu() / 2.0 * solved.radius_squared();
        solved.assert_gaps(&run, |k| match kind {
            Kind::Ridge => (1.0 - (solved.mu() / solved.l()).sqrt()).powf(k) * energy,
            _ => 2.0 * solved.l() * solved.radius_squared() / (k * k),
        });
    }
}

/// On this function a momentum form stalls at 5.25e-5 if the kept point is fed back, as Algorithm 21 is printed.
#[test]
fn the_monotone_wrapper_does_not_stall_a_momentum_form() {
    let solved = Solved::new(Problem::minimize(Diagonal(vec![0.26, 1.0]), vec![1.0, 0.0]));
    let run = solved.run(&*wrapped("monotone", "nesterov-ode", &settings(&[])), 300);
    assert_monotone(&solved, &run);
    solved.assert_gaps(&run, |k| 2.0 / (k * k));
    assert!(run.notes[0].contains("runs unchanged"));
}

/// Equation (6.6), and the same argument for the rate 2 L R^2 / k^2, which Figure 6.1 illustrates.
#[test]
fn fixed_restarts_halve_the_gap_in_each_round() {
    let solved = spread_quadratic(1.0, 200.0, 30);
    for (name, period) in [("gd", 1600.0), ("fgm", 40.0)] {
        let settings = settings(&[("period", period)]);
        let run = solved.run(&*wrapped("restart-fixed", name, &settings), 8 * period as usize);
        solved.assert_gaps(&run, |k| solved.first_gap() * 0.5f64.powf((k / period).floor()));
    }
    let settings = settings(&[]);
    let restarted = solved.gap(&solved.run(&*wrapped("restart-fixed", "fgm", &settings), 600));
    assert!(restarted < 1e-3 * solved.gap(&solved.run(&pep("fgm", &settings), 600)));
}

/// A problem with an error bound, and tau, C* and the scale (c kappa)^(-1/2) gap^(tau/2) / e of Theorem 6.2.
fn sharp_problems() -> [(Solved, f64, f64, f64); 2] {
    let quartic = Power(4.0, Constants::smooth(3.0)).solved();
    [(spread_quadratic(1.0, 100.0, 20), 0.0, 100.0), (quartic, 0.5, 3.0)].map(|(solved, tau, kappa)| {
        let scale = (4.0 * (2.0 / E).exp() * kappa).powf(-0.5) * solved.first_gap().powf(tau / 2.0) / E;
        (solved, tau, (-tau).exp() / scale, scale)
    })
}

fn restart_bound(tau: f64, progress: f64) -> f64 {
    if tau == 0.0 { (-2.0 * progress).exp() } else { (tau * progress + 1.0).powf(-2.0 / tau) }
}

/// Theorem 6.2.
#[test]
fn scheduled_restarts_meet_their_rate() {
    for (solved, tau, c, scale) in sharp_problems() {
        let (settings, mut total) = (settings(&[("C", c), ("tau", tau)]), 0.0);
        for round in 1..=6 {
            total += (c * (tau * f64::from(round)).exp()).ceil();
            let gap = solved.gap(&solved.run(&*wrapped("restart-scheduled", "fgm", &settings), total as usize));
            assert!(gap <= solved.first_gap() * restart_bound(tau, scale * total), "tau = {tau}, round {round}");
        }
    }
}

/// Theorem 6.3.
#[test]
fn the_grid_of_restarts_meets_its_rate() {
    for (solved, tau, c, scale) in sharp_problems() {
        let n = 400.0;
        assert!(n >= 2.0 * c);
        let gap = solved.gap(&solved.run(&*wrapped("restart-grid", "fgm", &settings(&[])), n as usize));
        let progress = if tau == 0.0 { scale * n / 2.0 } else { scale * (n - 1.0) / 4.0 };
        assert!(gap <= solved.first_gap() * restart_bound(tau, progress), "tau = {tau}");
    }
}

/// O'Donoghue and Candes prove nothing, but argue for the rate of a method that knows mu.
#[test]
fn adaptive_restarts_converge_linearly_without_mu() {
    let (solved, settings) = (spread_quadratic(1.0, 400.0, 30), settings(&[]));
    let linear = solved.first_gap() * 0.95f64.powi(600);
    assert!(solved.gap(&solved.run(&pep("fgm", &settings), 600)) > linear);
    for name in ["restart-adaptive", "restart-gradient"] {
        let run = solved.run(&*wrapped(name, "fgm", &settings), 600);
        assert!(run.last.iteration == 600 && solved.gap(&run) <= linear, "{name}");
    }
}

/// Corollaries 5.4 and 5.8.
#[test]
fn inexact_proximal_methods_meet_their_rates() {
    for (kind, inner) in [(Kind::Logistic, "gd"), (Kind::Ridge, "fgm-constant-momentum"), (Kind::ElasticNet, "fista")] {
        let solved = Solved::of(kind, (20, 30), 4);
        for lambda in [1.0 / solved.l(), 30.0 / solved.l()] {
            let (settings, product) = (settings(&[("lambda", lambda)]), lambda * solved.mu());
            let run = solved.run(&*wrapped("inexact-prox", inner, &settings), 60);
            solved.assert_gaps(&run, |k| 2.0 * solved.radius_squared() / (lambda * k * k));
            let run = solved.run(&*wrapped("inexact-prox-sc", inner, &settings), 60);
            let rate = 1.0 - (product / (1.0 + product)).sqrt();
            solved.assert_gaps(&run, |k| rate.powf(k - 1.0) * solved.radius_squared() / (2.0 * lambda));
        }
    }
}

/// B of section 5.5.2, for an inner method with the rate (1 - tau)^i.
fn inner_limit(lambda_l: f64, tau: f64) -> f64 {
    (lambda_l + 2.0).ln() / -(1.0 - tau).ln() + 1.0
}

/// Section 5.5.2 and (5.14), around gradient descent.
#[test]
fn catalyst_meets_its_inner_and_total_counts() {
    for solved in [Solved::of(Kind::LeastSquares, (20, 30), 5), spread_quadratic(1.0, 500.0, 30)] {
        for lambda_l in [1.0, 10.0] {
            let (lambda, limit) = (lambda_l / solved.l(), inner_limit(lambda_l, 1.0 / (1.0 + lambda_l)));
            let settings = settings(&[("lambda", lambda)]);
            // Each prox takes one gradient for each inner iteration, and one at its start.
            let outer = solved.run(&*wrapped("inexact-prox", "gd", &settings), 40);
            assert!(
                outer
                    .trace
                    .windows(2)
                    .all(|two| (two[1].calls.gradients - two[0].calls.gradients) as f64 <= limit + 1.0)
            );
            let run = solved.run(&*wrapped("catalyst", "gd", &settings), 1000);
            let rate = 1.0 - (lambda * solved.mu() / (1.0 + lambda * solved.mu())).sqrt();
            solved.assert_gaps(&run, |k| {
                let rounds = (k / limit).floor();
                (2.0 / (rounds * rounds)).min(rate.powf(rounds - 1.0) / 2.0 / rounds.min(1.0)) * solved.radius_squared()
                    / lambda
            });
            assert_eq!(run.last.iteration, 1000);
        }
    }
}

/// Descent along one random coordinate. Its mean squared distance falls by 1 - mu/(d L) on a diagonal quadratic.
struct RandomCoordinates(RefCell<ChaCha8Rng>);

impl Runnable for RandomCoordinates {
    fn prepare<'a>(&'a self, problem: &'a Problem<'a>, iterations: usize) -> Result<Solver<'a>, Error> {
        let (l, mut gradient) = (problem.constants().smoothness.unwrap(), problem.start().to_vec());
        Ok(Solver::new(move |x, observer| {
            (0..iterations).try_for_each(|_| {
                let i = self.0.borrow_mut().random_range(0..x.len());
                problem.gradient(x, &mut gradient);
                x[i] -= gradient[i] / l;
                observer(x)
            })
        }))
    }
}

/// Section 5.5.4.
#[test]
fn catalyst_takes_a_randomized_method() {
    let (solved, lambda) = (spread_quadratic(0.01, 1.0, 5), 2.0);
    let (settings, inner) = (settings(&[("lambda", lambda)]), RandomCoordinates(ChaCha8Rng::seed_from_u64(0).into()));
    let run =
        solved.run(&*Builtin::named("inexact-prox").unwrap().method(&settings, Some(Box::new(inner))).unwrap(), 80);
    solved.assert_gaps(&run, |k| 2.0 * solved.radius_squared() / (lambda * k * k));
    let tau = 1.0 - (1.0 - 1.0 / (5.0 * (1.0 + lambda))).sqrt();
    assert!(run.last.calls.gradients as f64 / 80.0 <= inner_limit(lambda, tau) + 1.0);
}

/// Algorithms 3 and 4: Theorem 3.1, Corollary 3.2, Proposition 3.2 and Remark 3.1.
#[test]
fn offline_anderson_is_optimal_on_a_quadratic() {
    let solved = spread_quadratic(1.0, 20.0, 40);
    let extrapolated = |solved: &Solved, name, mixing| {
        let settings = settings(&[("memory", 100.0), ("safeguard", 0.0), ("mixing", mixing)]);
        solved.run(&*wrapped("anderson", name, &settings), 7).trace
    };
    let (plain, mixed) = (extrapolated(&solved, "gd", 0.0), extrapolated(&solved, "gd", 2.0 / 21.0));
    let other_span = extrapolated(&solved, "chebyshev", 0.0);
    let competitor = solved.run(&*builtin("cg", &settings(&[])), 7).trace;
    for k in 1..=7 {
        assert!((other_span[k].residual / plain[k].residual - 1.0).abs() < 1e-3, "k = {k}");
        assert!(plain[k].residual <= competitor[k - 1].residual);
        assert!(plain[k].residual <= chebyshev_factor(20.0, k - 1) * plain[0].residual);
        assert!(mixed[k].residual <= 19.0 / 21.0 * plain[k].residual);
    }
    assert!(extrapolated(&spread_quadratic(1.0, 4.0, 3), "gd", 0.0)[4].residual < 1e-10);
}

/// Algorithms 6 and 7 at the two ends of lambda: the weights are those of Anderson, and then c_ref.
#[test]
fn regularization_pulls_the_weights_to_their_reference() {
    let solved = spread_quadratic(1.0, 2.0, 2);
    let first = |lambda, newest| {
        let settings = settings(&[("lambda", lambda), ("newest", newest), ("safeguard", 0.0), ("mixing", 0.0)]);
        solved.run(&*wrapped("rna", "gd", &settings), 3).solution[0]
    };
    // Gradient descent halves the first coordinate.
    assert!(first(1e-14, 0.0).abs() < 1e-9);
    assert!((first(1e9, 0.0) - (1.0 + 0.5 + 0.25) / 3.0).abs() < 1e-8 && (first(1e9, 1.0) - 0.25).abs() < 1e-8);
}

/// A diagonal quadratic plus the sum of |x_i|^3 / 3, so that the gradient errs from a linear map by O(|x|^2).
struct Perturbed(Diagonal);

impl pepcert_run::Function for Perturbed {
    fn value(&self, x: &[f64]) -> f64 {
        self.0.value(x) + x.iter().map(|x| x.abs().powi(3) / 3.0).sum::<f64>()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.0.gradient(x, out);
        out.iter_mut().zip(x).for_each(|(out, x)| *out += x * x.abs());
    }

    fn constants(&self) -> Constants {
        Constants::smooth(22.0)
    }
}

/// Theorem 3.3 in the limit of Proposition 3.3, with lambda proportional to the distance.
#[test]
fn regularized_extrapolation_recovers_the_chebyshev_rate_near_the_solution() {
    let reduction = |radius: f64| {
        let function = Perturbed(Diagonal((1..=20).map(f64::from).collect()));
        let solved = Solved::new(Problem::minimize(function, vec![radius; 20]).with_solution(vec![0.0; 20]));
        let run = solved.run(&*wrapped("rna", "gd", &settings(&[("lambda", radius), ("safeguard", 0.0)])), 9);
        run.last.residual / run.trace[0].residual
    };
    let [far, near, nearest] = [1e-1, 1e-5, 1e-10].map(reduction);
    assert!(far > near && near > nearest && far < 1.0);
    assert!(nearest <= 21.0 / 22.0 * chebyshev_factor(20.0, 8));
}
