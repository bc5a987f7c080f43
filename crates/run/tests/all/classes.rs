//! The further classes get the right parts and constants of a problem, or are refused.

use pepcert_run::penalties::{Bounds, L1};
use pepcert_run::problems::{Huber, Kind, LinearModel, Saddle};
use pepcert_run::{Matrix, Options, Pep, Problem, Status, run};

use crate::common::{ROOT, Solved, bilinear, distance, guarantees, refusal, settings, solve};

/// A 3 x 2 matrix with these singular values, and no zero entry.
fn matrix(first: f64, second: f64) -> Matrix {
    let (left, right) = ([[1.0, 2.0], [2.0, 1.0], [2.0, -2.0]], [[0.6, 0.8], [-0.8, 0.6]]);
    let entry = |i: usize, j: usize| (first * left[i][0] * right[0][j] + second * left[i][1] * right[1][j]) / 3.0;
    Matrix::from_rows(3, 2, (0..6).map(|at| entry(at / 2, at % 2)).collect()).unwrap()
}

/// Problems whose constants fit the fixed ones in `tests/methods`. The solutions lie within 1 of the start.
fn small_problems() -> Vec<Solved> {
    let loss = |least: f64, greatest: f64| {
        let model = LinearModel::least_squares(matrix(least.sqrt(), greatest.sqrt()), vec![0.3, -0.1, 0.2], 0.0);
        Problem::minimize(model.unwrap(), vec![0.1, 0.0])
    };
    let game = Saddle::new(Matrix::from_rows(1, 2, vec![0.6, 0.79]).unwrap(), vec![0.5], Some(0.0)).unwrap();
    let problems = [
        loss(0.1001, 0.9999),
        loss(1.0 / 7.0, 0.61),
        loss(0.61, 0.9999),
        loss(0.2, 0.9999).with_penalty(Bounds(0.0, 0.2)),
        loss(0.2, 0.9999).with_penalty(L1(0.01)),
        Problem::minimize(Huber::new(1.0, 0.1), vec![0.6, 0.8]),
        Problem::zero_of(game, vec![0.0; 3]),
    ];
    problems.into_iter().map(Solved::new).collect()
}

/// The file, with an output and with its worst case as a theorem.
fn with_theorem(text: &str, horizon: &str, measure: &str, value: &str) -> String {
    let own = text.lines().find_map(|line| line.strip_prefix(&format!("measure {measure}: "))).unwrap();
    let (own, given) =
        own.split_once(" given ").map_or((own, String::new()), |(own, given)| (own, format!(", {given}")));
    let (objective, per) = own.split_once(" per ").unwrap_or((own, "1"));
    let output = if text.contains("x[k+1]") { "x[N]" } else { "x[0]" };
    format!("{text}output {output}\ntheorem worst if N == {horizon}{given}: {objective} <= {value} * ({per}) by auto")
}

#[test]
fn no_run_exceeds_the_worst_case_of_its_class() {
    let read = |file: &str| std::fs::read_to_string(format!("{ROOT}/tests/methods/{file}")).unwrap();
    let problems = small_problems();
    let mut reached = Vec::new();
    for row in read("expected.tsv").lines().skip(1) {
        let [file, horizon, measure, set, value, ..] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        // No problem is a support function alone.
        if set != "-" || !file.ends_with(".pep") || file.starts_with("support") {
            continue;
        }
        let text = read(file);
        // `bounds.rs` runs the methods that have an output.
        if text.contains("\noutput ") {
            continue;
        }
        // A parameter would take the problem's constant, and the worst case is for the written one.
        let text = with_theorem(&text, horizon, measure, value).replace("param mu", "mu");
        let mut most = f64::NAN;
        for solved in &problems {
            for guarantee in guarantees(&text, &[], solved, horizon.parse().unwrap()).unwrap_or_default() {
                assert!(guarantee.holds(), "{file}: {guarantee:?}");
                most = most.max(guarantee.last().left / guarantee.last().right);
            }
        }
        assert!(most >= 0.0, "{file} runs on no problem");
        if most > 0.7 {
            reached.push(file.to_owned());
        }
    }
    for file in [
        "smooth-lipschitz",
        "richardson-any-spectrum",
        "skew-extragradient",
        "landweber-zero-target",
        "restricted-secant",
    ] {
        assert!(reached.contains(&format!("{file}.pep")), "{file} stays far below its worst case: {reached:?}");
    }
}

const MATRIX: &str = "method mine\n param L = 1 where L > 0\n operator A: linear(L)\n point x[0]\n";

fn iterated(head: &str, step: &str) -> String {
    format!("{head}\n for k = 0 to N-1 {{\n {step}\n }}\n output x[N]\n")
}

#[test]
fn landweber_is_gradient_descent_however_the_target_is_written() {
    for size in [(12, 5), (5, 12)] {
        let solved = Solved::of(Kind::LeastSquares, size, 0);
        let descent = solved.run(&crate::common::pep("gd", &settings(&[])), 9);
        for (given, residual) in [
            ("", "A(x[k])"),
            ("point b", "A(x[k]) - b"),
            ("point xs", "A(x[k] - xs)"),
            ("point xs\n point b\n assume A(xs) == b", "A(x[k]) - b"),
            ("function g: smooth_convex(1)", "grad(g, A(x[k]))"),
            ("function g: convex\n point b", "A(x[k]) - b"),
        ] {
            let text = iterated(&format!("{MATRIX}{given}"), &format!("x[k+1] = x[k] - A.adjoint({residual}) / L^2"));
            let run = solve(&text, &solved, 9);
            assert!(distance(&run.solution, &descent.solution) < 1e-13, "{text}");
            assert_eq!((run.last.calls.gradients, run.trace.len()), (9, 10));
        }
    }
}

#[test]
fn a_linear_operator_takes_directions_as_well_as_points() {
    let head = "method mine\n param L = 1 where L > 0\n operator T: symmetric_linear(0, L)\n point x[0]";
    let solved = Solved::of(Kind::Ridge, (12, 5), 0);
    let end = |step: &str, n| solve(&iterated(head, &format!("x[k+1] = {step}")), &solved, n).solution;
    let twice = end("x[k] - 2/L * T(x[k]) + T(T(x[k])) / L^2", 3);
    assert!(distance(&twice, &end("x[k] - T(x[k]) / L", 6)) < 1e-13);
    let implicit = end("x[k] - resolvent(T, 1/L, T(x[k])) / L", 3);
    assert!(distance(&implicit, &end("resolvent(T, 1/L, x[k])", 3)) < 1e-12);
}

#[test]
fn a_primal_dual_method_solves_each_least_squares_problem() {
    let head = format!("{MATRIX}function f: convex\n function g: convex\n point y[0]");
    let primal = |sign| format!("x[k+1] = prox(f, 1/L, x[k] {sign} A.adjoint(y[k]) / L)\n z[k] = 2*x[k+1] - x[k]\n");
    let forms = [
        iterated(&head, &(primal("-") + "y[k+1] = prox(g, 1/L, y[k] + A(z[k]) / L)")),
        iterated(&head, &(primal("+") + "y[k+1] = prox(g, 1/L, y[k] - A(z[k]) / L)")),
        iterated(&head, &(primal("-") + "y[k+1] = y[k] + (A(z[k]) - prox(g, L, L*y[k] + A(z[k]))) / L"))
            + "measure value: f(x[N]) + g(A(x[N])) per norm(x[0])^2",
    ];
    for kind in [Kind::LeastSquares, Kind::Ridge, Kind::ElasticNet, Kind::Nonnegative, Kind::Simplex] {
        let solved = Solved::of(kind, (12, 5), 0);
        for text in &forms {
            assert!(distance(&solve(text, &solved, 600).solution, &solved.solution) < 1e-9, "{kind:?}: {text}");
        }
    }
}

#[test]
fn each_block_gets_its_own_constant() {
    let entries = vec![3.0, 0.0, 0.0, 0.0, 4.0, 0.0, 0.0, 0.0, 1.0];
    let triplets = (0..3).map(|i| (i, i, entries[4 * i as usize])).collect();
    for matrix in [Matrix::from_rows(3, 3, entries.clone()), Matrix::from_triplets(3, 3, triplets)] {
        let loss = LinearModel::least_squares(matrix.unwrap(), vec![3.0, 4.0, 1.0], 0.0).unwrap();
        let solved = Solved::new(Problem::minimize(loss, vec![0.0; 3]));
        let method = |class: &str| {
            let head =
                format!("method m\n param a = 1\n param b = 1\n function f: block_smooth_convex({class})\n point x[0]");
            let step = "x[k+1] = x[k] - f.block1(grad(f, x[k])) / a - f.block2(grad(f, x[k])) / b";
            solve(&iterated(&head, step), &solved, 1)
        };
        assert!(distance(&method("a, b").solution, &[9.0 / 16.0, 1.0, 1.0]) < 1e-12);
        assert!((method("a, a/32").parameters[0].1 - 32.0).abs() < 1e-10, "a shared parameter covers both blocks");
    }
}

#[test]
fn wide_least_squares_has_a_lojasiewicz_constant() {
    let head = "method m\n param L = 1 where L > 0\n param mu = 1/2 where mu > 0\n\
                function f: smooth_lojasiewicz(mu, L)\n point xs = minimizer(f)\n point x[0]";
    let text = iterated(head, "x[k+1] = x[k] - grad(f, x[k]) / L")
        + "theorem t for k = 0 to N: 2*mu * (f(x[k]) - f(xs)) <= norm(grad(f, x[k]))^2 by auto";
    let solved = Solved::of(Kind::LeastSquares, (3, 9), 0);
    let found = guarantees(&text, &[], &solved, 12).unwrap().remove(0);
    assert!(solved.mu() == 0.0 && found.holds() && found.last().left > 0.9 * found.last().right, "{found:?}");
}

#[test]
fn a_norm_is_a_support_function_and_a_box_is_not() {
    let head =
        "method m\n param L = 1 where L > 0\n function g: support\n function f: quadratic_growth(L)\n point x[0]";
    let text = iterated(head, "x[k+1] = prox(g, 1/L, x[k] - grad(f, x[k]) / L)");
    for (kind, is_support) in [(Kind::Lasso, true), (Kind::Nonnegative, true), (Kind::Box, false)] {
        let solved = Solved::of(kind, (12, 5), 0);
        let run = solve(&text, &solved, 400);
        assert!(distance(&run.solution, &solved.solution) < 1e-9);
        assert_eq!(run.notes.iter().any(|note| note.contains("made for a support function")), !is_support);
    }
}

#[test]
fn a_linear_method_that_does_not_fit_says_why() {
    let descent = iterated(MATRIX, "x[k+1] = x[k] - A.adjoint(A(x[k])) / L^2");
    let forward = |class: &str| {
        iterated(
            &format!("method m\n param L = 1\n operator T: {class}\n point xs = zero(T)\n point x[0]"),
            "x[k+1] = x[k] - T(x[k]) / L",
        )
    };
    let with = |head: &str, step: &str| iterated(&format!("{MATRIX}{head}"), step);
    for (text, kind, reason) in [
        (descent.clone(), Kind::Logistic, "the matrix of a least-squares problem"),
        (descent.clone(), Kind::Ridge, "no function for the ridge term"),
        (descent, Kind::Lasso, "no prox step for the l1 penalty"),
        (with("", "x[k+1] = x[k] - A(x[k])"), Kind::LeastSquares, "two sides of its linear operator"),
        (with("", "x[k+1] = A.adjoint(A(x[k]))"), Kind::LeastSquares, "they use the origin"),
        (
            with("function f: convex", "x[k+1] = prox(f, 1, x[k] - A.adjoint(A(x[k])))"),
            Kind::Lasso,
            "stand for the target",
        ),
        (
            with("function g: convex", "x[k+1] = x[k] - A.adjoint(grad(g, 2*A(x[k])))"),
            Kind::LeastSquares,
            "loss or its conjugate",
        ),
        (
            with(
                "function f: convex\n point b\n point y[0]",
                "x[k+1] = prox(f, 1, x[k] - A.adjoint(y[k]))\n y[k+1] = y[k] + A(x[k+1]) - b",
            ),
            Kind::Lasso,
            "a multiplier `y`",
        ),
        (forward("symmetric_linear(0, L)"), Kind::Logistic, "only a quadratic function"),
        (forward("symmetric_linear(0, L)"), Kind::Saddle, "only a quadratic function"),
        (forward("skew_linear(L)"), Kind::Saddle, "needs a skew-symmetric operator"),
        (forward("nonexpansive"), Kind::Ridge, "nonexpansive has L = 1"),
    ] {
        let message = refusal(&text, &Solved::of(kind, (8, 4), 0));
        assert!(message.contains(reason), "{reason}: {message}");
    }
    let (settings, text) = (settings(&[]), forward("skew_linear(L)"));
    let outcome = run(&Pep::parse(&text, &settings).unwrap(), &bilinear().problem, &Options::new(2));
    assert_eq!(outcome.unwrap().status, Status::Finished);
}
