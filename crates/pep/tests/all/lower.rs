//! The searches for a lower bound, against known values.

use crate::cases::cases;
use num_traits::ToPrimitive;
use pepcert_method::Program;
use pepcert_pep::lower::LowerSearch;
use pepcert_pep::{Options, Outcome, Question, bound};

fn lower(outcome: &Outcome) -> Option<f64> {
    outcome.lower()?.to_f64()
}

#[test]
fn lower_ends_reach_the_known_values() {
    for case in cases() {
        let label = &case.label;
        let outcome = bound(&case.question(), &Options::default()).unwrap();
        let Some(least) = case.least_lower else {
            assert_eq!(outcome.lower(), None, "{label}");
            continue;
        };
        let share = lower(&outcome).unwrap_or_else(|| panic!("{label}: {:?}", outcome.notes)) / case.value;
        assert!((least..=1.0 + case.error).contains(&share) && outcome.lower() <= outcome.upper(), "{label}: {share}");
    }
}

fn question<'a>(program: &'a Program, horizon: u32, settings: &'a pepcert_fixed::unroll::Settings) -> Question<'a> {
    Question { program, horizon, settings, measure: &program.measures[0] }
}

#[test]
fn formulas_attain_the_classical_worst_cases_at_large_horizons() {
    let defaults = Default::default();
    for (name, horizon, known) in [("gd", 500, 1.0 / 2002.0), ("ogm", 200, 2.40263554494e-5), ("halpern", 99, 1e-4)] {
        let program = pepcert_catalogue::load(name).unwrap();
        let found = LowerSearch::new(question(&program, horizon, &defaults))
            .unwrap()
            .explicit()
            .unwrap()
            .value
            .to_f64()
            .unwrap();
        assert!((found / known - 1.0).abs() < 1e-10, "{name}: {found}");
    }
}

#[test]
fn a_worst_case_is_shown_in_few_dimensions() {
    let mut options = Options::default();
    options.example = true;
    let dimensions = [("nonconvex-descent.pep 5", 1), ("exact-line-search.pep 3", 2), ("subgradient 8", 9)];
    for case in cases() {
        let Some(&(_, dimension)) = dimensions.iter().find(|known| case.label.starts_with(known.0)) else { continue };
        let question = question(&case.program, case.horizon, &case.settings);
        assert_eq!(bound(&question, &options).unwrap().example.unwrap().dimension, dimension, "{}", case.label);
    }
}

#[test]
fn problems_with_equalities_or_with_no_interior_get_a_lower_end() {
    let (near, gap) = ("norm(x[0] - xs)^2", "f(x[N]) - f(xs)");
    for (class, step, rest) in [
        ("smooth_convex(1)", "3/2", format!("measure m: {gap} given {near} == 2, f(x[0]) - f(xs) == 1/3")),
        (
            "smooth_convex(1)",
            "3/2",
            format!("measure m: {gap} given {near} <= 2, {near} >= 2, f(x[0]) - f(xs) <= 1/10"),
        ),
        ("lipschitz_convex(1)", "k/5", format!("measure m: {gap} given {near} <= 1")),
        ("lipschitz_convex(1)", "(k-1)^2/sqrt(7)", format!("measure m: {gap} given {near} <= 1")),
        (
            "smooth_convex(1)",
            "sqrt(2)",
            format!(
                "point ys = minimizer(f)\nmeasure m: {gap} + norm(x[N] - ys)^2/10 given {near} <= 1, norm(x[0] - ys)^2 <= 2"
            ),
        ),
    ] {
        let text = format!(
            "method test\nfunction f: {class}\npoint xs = minimizer(f)\npoint x[0]\n\
             for k = 0 to N-1 {{\nx[k+1] = x[k] - {step} * grad(f, x[k])\n}}\n{rest}"
        );
        let program = pepcert_catalogue::load_text("test", &text, None).unwrap();
        let outcome = bound(&question(&program, 4, &Default::default()), &Options::default()).unwrap();
        assert!(lower(&outcome) > outcome.value.map(|value| value * (1.0 - 1e-5)), "{text}: {:?}", outcome.lower());
        assert!(outcome.lower() <= outcome.upper(), "{text}");
    }
}
