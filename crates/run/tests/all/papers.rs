//! What the papers state about single runs, for the methods and figures that no theorem of the catalogue covers.

use pepcert_run::problems::Kind;
use pepcert_run::{Options, Pep, Runnable, run};

use crate::common::{Solved, builtin, chebyshev_factor, distance, pep, settings, spread_quadratic};

/// AST Figures 2.1 and 2.2. Started at (1, ..., 1) on a diagonal quadratic, the output lists the residual polynomial.
#[test]
fn residual_polynomials_are_those_of_the_figures() {
    let (solved, settings) = (spread_quadratic(1.0, 10.0, 91), settings(&[("h", 20.0 / 11.0)]));
    for k in [1, 3, 5] {
        let [descent, chebyshev] = ["gd", "chebyshev"].map(|name| solved.run(&pep(name, &settings), k).solution);
        for (i, t) in (0..91).map(|i| (i, 1.0 + i as f64 / 10.0)) {
            assert!((descent[i] - (1.0 - 2.0 * t / 11.0).powi(k as i32)).abs() < 1e-14);
            let shifted = ((11.0 - 2.0 * t) / 9.0).clamp(-1.0, 1.0);
            assert!((chebyshev[i] - chebyshev_factor(10.0, k) * (k as f64 * shifted.acos()).cos()).abs() < 1e-13);
        }
    }
}

/// AST Corollary 2.2, with Chebyshev's count as (sqrt(kappa)/2) log(2R/eps). That in our copy is too small.
#[test]
fn iteration_counts_on_quadratics_suffice() {
    let (solved, settings) = (spread_quadratic(1.0, 100.0, 2), settings(&[("h", 200.0 / 101.0)]));
    let reduction = |name, count: f64| {
        let run = solved.run(&pep(name, &settings), count.ceil() as usize);
        run.last.distance.unwrap() / solved.radius_squared().sqrt()
    };
    for eps in [0.5f64, 1e-3, 1e-9] {
        assert!(reduction("gd", -50.0 * eps.ln()) <= eps && reduction("chebyshev", 5.0 * (2.0 / eps).ln()) <= eps);
    }
    assert!(reduction("chebyshev", 50f64.sqrt() * 2f64.ln()) > 0.5);
}

/// At the curvature mu the recurrence has the double root r = (1 - s)/(1 + s), where s = sqrt(mu/L).
#[test]
fn the_heavy_ball_has_the_limiting_rate_of_chebyshev() {
    let (run, r) = (spread_quadratic(1.0, 100.0, 2).run(&pep("heavy-ball", &settings(&[])), 80), 9f64 / 11.0);
    assert!((run.solution[0] / ((1.0 + 80.0 * (1.0 - r)) * r.powi(80)) - 1.0).abs() < 1e-10);
}

/// AST (4.29). For f = x^2/2 the equation has the solution 2 J_1(t)/t.
#[test]
fn nesterovs_method_tends_to_its_differential_equation() {
    let terms = (0..40).scan(1.0, |term, m| Some(std::mem::replace(term, *term * -4.0 / f64::from((m + 1) * (m + 2)))));
    let at_time_four: f64 = terms.sum();
    let error = |n: usize| {
        let settings = settings(&[("h", (4.0 / n as f64).powi(2))]);
        (spread_quadratic(1.0, 1.0, 2).run(&pep("nesterov-ode", &settings), n).solution[0] - at_time_four).abs()
    };
    assert!(error(4000) < 1e-3 && error(4000) < error(400) / 8.0);
}

/// PPR Theorem 7. The method's scalar is read through a step on a function whose gradient at the start is 1.
#[test]
fn theta_grows_like_half_of_k_plus_a_quarter_of_its_logarithm() {
    let text = "method theta\n function f: smooth_convex(1)\n point x\n theta[0] = 1\n\
                for k = 0 to N-1 {\n theta[k+1] = (1 + sqrt(1 + 4*theta[k]^2)) / 2\n }\n output theta[N] * grad(f, x)";
    let (settings, problem) = (settings(&[]), spread_quadratic(1.0, 1.0, 2).problem);
    let theta = run(&Pep::parse(text, &settings).unwrap(), &problem, &Options::new(20_000)).unwrap().solution[0];
    assert!((2.0 * theta - 20_001.0 - 20_000f64.ln() / 2.0 - 0.646).abs() < 1e-3);
}

/// LPR section 3.3 and Theorems 2, 3 and 4.
#[test]
fn the_variants_of_lee_park_and_ryu_meet_their_rates() {
    for (seed, n) in [(0, 1), (1, 4), (2, 30)] {
        let (smooth, composite) = (Solved::of(Kind::Ridge, (8, 12), seed), Solved::of(Kind::ElasticNet, (8, 12), seed));
        let (squared, lambda) = (((n + 2) * (n + 2)) as f64, 0.05);
        let settings = settings(&[("lambda", lambda)]);
        let gradient = smooth.run(&pep("fgm-g", &settings), n).last.residual;
        assert!(gradient.powi(2) <= 66.0 * smooth.l() / squared * smooth.first_gap());

        let quadratic = spread_quadratic(0.01, 40.0, 200);
        let x = quadratic.run(&pep("guler-g", &settings), n).solution;
        let mut mapping = vec![0.0; 200];
        quadratic.problem.gradient(&x, &mut mapping);
        let shrunk =
            mapping.iter().zip(&x).filter(|(_, x)| **x != 0.0).map(|(g, x)| (g / (1.0 + lambda * g / x)).powi(2));
        assert!(shrunk.sum::<f64>() <= 4.0 / (lambda * squared) * quadratic.first_gap());

        let (mu, apart) = (composite.mu(), |name| composite.run(&pep(name, &settings), n).last.distance.unwrap());
        let q = lambda * mu / (1.0 + lambda * mu);
        let rate = (1.0 - q.sqrt()).powi(2 * n as i32);
        assert!(apart("prox-tmm").powi(2) <= 2.0 / mu * rate * composite.first_gap());
        assert!(apart("prox-item").powi(2) <= rate / (rate + q) * composite.radius_squared());
    }
}

/// PPR Theorems 3 and 5 and Corollary 5, with theta_k >= (k + 2)/2.
#[test]
fn the_variants_of_park_park_and_ryu_meet_their_rates() {
    for solved in [Solved::of(Kind::Logistic, (40, 20), 0), Solved::of(Kind::Tridiagonal, (1, 61), 0)] {
        let (l, mu, radius_squared) = (solved.l(), solved.mu(), solved.radius_squared());
        let gamma = ((8.0 * l / mu + 1.0).sqrt() + 3.0) / (2.0 * l / mu - 2.0);
        let run = |name, t| solved.run(&pep(name, &settings(&[("t", t)])), 200);
        solved.assert_gaps(&run("sc-ogm", 1.0), |k| (1.0 + gamma).powf(1.0 - k) * (mu / 2.0 + l) * radius_squared);
        for (name, t) in [("lc-ogm", 1.0), ("agm-ogm-unified", 0.1), ("agm-ogm-unified", 0.75)] {
            solved.assert_gaps(&run(name, t), |k| l * radius_squared / (t * (k + 1.0).powi(2)));
        }
        assert!(distance(&run("agm-ogm-unified", 0.5).solution, &run("fgm", 1.0).solution) < 1e-10);
        assert!(distance(&run("agm-ogm-unified", 1.0).solution, &run("lc-ogm", 1.0).solution) < 1e-10);
    }
}

/// Ahn, section 5.
#[test]
fn similar_triangles_stay_feasible_and_meet_their_rate() {
    for kind in [Kind::Simplex, Kind::Lasso, Kind::Logistic] {
        let solved = Solved::of(kind, (20, 30), 0);
        let run = solved.run(&pep("similar-triangles", &settings(&[])), 200);
        solved.assert_gaps(&run, |t| 2.0 * solved.l() * solved.radius_squared() / (t * (t + 1.0)));
    }
}

/// Ahn's (4.5). With a very short second step, y is x and the scheme is that of the lower model.
#[test]
fn the_alternating_scheme_takes_two_step_sizes() {
    let solved = Solved::of(Kind::Ridge, (8, 4), 0);
    let output = |name, ratio| solved.run(&pep(name, &settings(&[("c", 0.01), ("ratio", ratio)])), 5).solution;
    let apart =
        |ratio| distance(&output("examples/ahn/alternating.pep", ratio), &output("examples/ahn/lower-model.pep", 1.0));
    assert!(apart(1e-12) < 1e-10 && apart(1.0) > 1e-3);
}

/// AST section 5.4: the count for an accuracy eps, with the denominator (1 + lambda mu)^k - 1 of Corollary 5.6.
#[test]
fn the_proximal_point_method_converges_linearly_under_strong_convexity() {
    let solved = Solved::of(Kind::ElasticNet, (8, 12), 0);
    let (lambda, mu) = (0.3, solved.mu());
    let run = solved.run(&pep("ppm", &settings(&[("lambda", lambda)])), 30);
    solved.assert_gaps(&run, |k| mu * solved.radius_squared() / (2.0 * ((1.0 + lambda * mu).powf(k) - 1.0)));
}

/// Ahn's (4.5a) and (4.5b), each solved for its minimizer. The first step grows, and the second is constant.
#[test]
fn the_two_models_have_steps_of_their_own() {
    let (l, zeta) = (10.0, 0.3);
    let run = spread_quadratic(1.0, l, 2).run(&pep("alternating-models-two-steps", &settings(&[("zeta", zeta)])), 6);
    // The first coordinate has the curvature 1, so the gradient at y is y.
    let mut x = 1.0;
    let mut y = 1.0;
    for t in 1..6 {
        x -= f64::from(t) / (2.0 * l) * y;
        y = (l * y - y + x / zeta) / (l + 1.0 / zeta);
    }
    assert!((run.solution[0] - (y - y / l)).abs() < 1e-14);
}

/// LPR's TMM takes its first gradient at x_0, so z_1 = x_0 - grad f(x_0)/sqrt(mu L). That of AST steps away before.
#[test]
fn the_triple_momentum_method_of_lee_park_and_ryu_starts_at_x0() {
    let solved = spread_quadratic(1.0, 9.0, 3);
    let output = |name, n| solved.run(&pep(name, &settings(&[])), n).solution;
    let first = [1.0, 5.0, 9.0].map(|curvature| 1.0 - curvature / 3.0);
    assert!(distance(&output("tmm-collinear", 1), &first) < 1e-14);
    assert!(distance(&output("tmm", 1), &first) > 0.1);
    // The error at the curvature L is multiplied by -(1 - sqrt(mu/L)) in each step.
    assert!((output("tmm-collinear", 21)[2] / output("tmm-collinear", 20)[2] + 2.0 / 3.0).abs() < 1e-10);
}

/// AST Figure 3.1a: cond(G^T G) grows geometrically with the number of gradients in G, for gradient descent, for
/// Nesterov's method and for online extrapolation.
#[test]
fn the_gradients_of_a_run_soon_become_dependent() {
    let solved = spread_quadratic(1.0, 100.0, 50);
    let plain = settings(&[]);
    let unguarded = settings(&[("safeguard", 0.0), ("memory", 12.0)]);
    let online = builtin("anderson", &unguarded);
    let methods: [(&str, &dyn Runnable); 3] =
        [("gd", &pep("gd", &plain)), ("fgm", &pep("fgm", &plain)), ("anderson", &*online)];
    for (name, method) in methods {
        let mut gradients = faer::Mat::zeros(50, 12);
        for k in 0..12 {
            solved.problem.gradient(&solved.run(method, k).solution, gradients.col_as_slice_mut(k));
        }
        let condition = |k: usize| {
            let values = gradients.subcols(0, k).singular_values().unwrap();
            (values[0] / values[k - 1]).powi(2)
        };
        let growth: Vec<f64> = (2..12).map(|k| condition(k + 1) / condition(k)).collect();
        assert!(growth.iter().all(|&factor| factor > 2.0), "{name}: {growth:?}");
    }
}
