//! Every method with computable steps runs, and no run exceeds a lemma or a theorem of its file.

use std::path::Path;

use pepcert_catalogue::{entries, files_under, load, load_entry};
use pepcert_method::{ClaimKind, Program};
use pepcert_run::problems::{Kind, Recipe};
use pepcert_run::{Error, Guarantee, Options, Pep, Status, run};

use crate::common::{ROOT, Solved, bilinear, claims, settings};

/// Tall and wide data, so that mu is positive and zero, a logistic loss with bounded gradients, and a skew operator.
fn problems() -> Vec<(String, Solved)> {
    let mut recipes = Vec::new();
    for (seed, size) in [(1, (24, 9)), (2, (6, 9))] {
        for &(name, kind) in Kind::ALL {
            let mut recipe = Recipe::new(kind);
            (recipe.seed, recipe.horizon, recipe.size) = (seed, 7, (kind != Kind::Ellipse).then_some(size));
            recipes.push((format!("{name}, seed {seed}"), recipe));
        }
    }
    let mut plain = Recipe::new(Kind::Logistic);
    (plain.lambda, plain.size) = (Some(0.0), Some((80, 3)));
    recipes.push(("logistic with no ridge".into(), plain));
    let built = recipes.into_iter().map(|(name, recipe)| (name, Solved::new(recipe.build(None).unwrap().problem)));
    built.chain([("bilinear game".into(), bilinear())]).collect()
}

/// The number of instances of claims that were checked, or `None` if the steps are not computable.
fn run_everywhere(program: &Program, problems: &[(String, Solved)]) -> Option<usize> {
    let (name, settings) = (&program.name, settings(&[]));
    let method = Pep::new(program, &settings).ok()?;
    let (mut finished, mut checked, mut refusals) = (0, 0, Vec::new());
    for (problem_name, Solved { problem, .. }) in problems {
        for n in [1, 2, 7, 24] {
            match run(&method, problem, &Options::new(n)) {
                Err(Error::Misfit(reason)) if reason.contains("not computable") => return None,
                Err(error) => refusals.push(error.to_string()),
                Ok(run) => {
                    assert!(!matches!(run.status, Status::Failed(_)), "{name} on {problem_name}: {:?}", run.status);
                    // A theorem on the method says nothing if its values overflow, so that must not happen quietly.
                    let may_diverge =
                        claims(program).is_empty() || run.notes.iter().any(|note| note.contains("may not apply"));
                    assert!(
                        may_diverge || run.status == Status::Finished,
                        "{name} on {problem_name}: {:?}",
                        run.status
                    );
                    finished += usize::from(run.status == Status::Finished);
                    for guarantee in method.guarantees(problem, n, &claims(program)).unwrap() {
                        assert!(guarantee.holds(), "{name} on {problem_name}, N = {n}: {guarantee:?}");
                        checked += guarantee.checks.len();
                    }
                }
            }
        }
    }
    refusals.dedup();
    assert!(finished > 0, "{name} runs on no problem: {refusals:?}");
    Some(checked)
}

#[test]
fn the_catalogue_runs_within_its_bounds() {
    let (problems, mut with_checks) = (problems(), Vec::new());
    // The errata hold methods as they read in our damaged copies of the papers.
    for entry in entries().iter().filter(|entry| entry.setting() != "errata") {
        let checked = run_everywhere(&load_entry(entry).unwrap(), &problems);
        with_checks.extend(checked.filter(|&checked| checked > 0).map(|_| entry.name()));
    }
    println!("claims were evaluated for {} methods: {with_checks:?}", with_checks.len());
    for name in
        "gd fgm fgm-sc ogm ogm-g item tmm ista fista fista-g fista-fista-g fista-sc prox-agm-sc ppm halpern".split(' ')
    {
        assert!(with_checks.contains(&name), "no claim of {name} was evaluated");
    }
}

#[test]
fn methods_from_the_literature_run() {
    let (problems, mut not_computable) = (problems(), Vec::new());
    for path in files_under(&Path::new(ROOT).join("tests/methods"), &["pep"]).unwrap() {
        let program = load(path.to_str().unwrap()).unwrap();
        // `classes.rs` runs the methods that have no output.
        if program.output.is_none() {
            continue;
        }
        // A problem has neither two constraint sets nor two strongly convex terms.
        if matches!(&*program.name, "alternating-projections" | "incremental-gradient") {
            continue;
        }
        if run_everywhere(&program, &problems).is_none() {
            assert!(program.claims.iter().any(|claim| claim.kind == ClaimKind::Assumption), "{}", program.name);
            not_computable.push(program.name.to_string());
        }
    }
    assert!(not_computable.contains(&"exact-line-search".into()));
}

fn guarantees(text: &str, values: &[(&str, f64)], solved: &Solved) -> Vec<Guarantee> {
    crate::common::guarantees(text, values, solved, 7).unwrap()
}

fn descent(step: &str, constant: &str) -> String {
    format!(
        "method mine\n param L = 1 where L > 0\n {step}\n function f: smooth_convex(L)\n point xs = minimizer(f)\n\
         point x[0]\n for k = 0 to N-1 {{\n x[k+1] = x[k] - h/L * grad(f, x[k])\n }}\n output x[N]\n\
         theorem rate if h <= 1: f(x[N]) - f(xs) <= {constant} * norm(x[0] - xs)^2 by auto"
    )
}

fn huber() -> Solved {
    let mut recipe = Recipe::new(Kind::Huber);
    recipe.horizon = 7;
    Solved::new(recipe.build(None).unwrap().problem)
}

#[test]
fn a_bound_that_is_slightly_too_small_is_noticed() {
    let holds = |constant| guarantees(&descent("h = 1", constant), &[], &huber())[0].holds();
    assert!(holds("L/(4*N + 2)") && !holds("0.999999 * L/(4*N + 2)"));
}

#[test]
fn there_is_no_bound_outside_the_hypotheses() {
    let count = |step, values: &[(&str, f64)]| guarantees(&descent(step, "L/(4*N*h + 2)"), values, &huber()).len();
    let parameter = "param h = 1 where h > 0";
    assert_eq!([count(parameter, &[("h", 0.5)]), count(parameter, &[("L", 2.0)]), count("tunable h = 1", &[])], [1; 3]);
    assert_eq!(count(parameter, &[("h", 1.5)]), 0, "the theorem's condition fails");
    assert_eq!(count(parameter, &[("L", 0.9)]), 0, "the function is outside the class");
    assert_eq!(count("tunable h = 1", &[("h", 0.5)]), 0, "the theorem is about another method");
    assert_eq!(count("h = 1\n assume L >= 2", &[]), 0, "an assumption fails");
}
