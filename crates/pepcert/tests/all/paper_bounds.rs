//! The statements of the five papers that are covered through `bound`.

use num_traits::ToPrimitive;
use pepcert::bound::{Options, Status};
use pepcert::{Method, verify};

/// The certified lower and upper ends, after the certificate has been checked again from its text.
fn ends(method: &Method, horizon: u32, measure: &str, settings: &str) -> (f64, f64) {
    let set = |options: Options, (name, value)| options.set(name, value).unwrap();
    let options =
        settings.split(' ').filter_map(|one| one.split_once('=')).fold(Options::default().measure(measure), set);
    let worst = method.bound(horizon, &options).unwrap();
    assert_eq!(worst.status(), Status::Certified, "{worst}");
    let report = verify::check(&worst.certificate().unwrap()).unwrap();
    assert!(report.results.iter().all(|finding| finding.status == verify::Status::Verified));
    let number = |end: Option<String>| {
        pepcert_algebra::parse_rational(&end.unwrap_or_else(|| panic!("{worst}"))).unwrap().to_f64().unwrap()
    };
    (number(worst.lower()), number(worst.upper()))
}

fn named(name: &str, horizon: u32, measure: &str, settings: &str) -> (f64, f64) {
    ends(&Method::load(name).unwrap(), horizon, measure, settings)
}

#[track_caller]
fn assert_encloses((lower, upper): (f64, f64), value: f64) {
    let is_inside = lower <= value * (1.0 + 1e-12) && value <= upper * (1.0 + 1e-12);
    assert!(is_inside && upper - lower <= 1e-5 * value, "{value} against [{lower}, {upper}]");
}

/// The weights of OGM for N steps.
fn thetas(horizon: u32) -> Vec<f64> {
    let next = |theta: f64, k| f64::midpoint(1.0, (1.0 + if k == horizon { 8.0 } else { 4.0 } * theta * theta).sqrt());
    (1..=horizon).fold(vec![1.0], |all, k| [&all[..], &[next(all[all.len() - 1], k)]].concat())
}

/// Covers AST-Thm2.1, AST-Thm2.3.
#[test]
fn chebyshev_attains_its_factor_and_other_methods_do_not_beat_it() {
    for (kappa, horizon) in [(10, 1), (10, 4), (100, 6)] {
        let (root, settings) = (f64::from(kappa).sqrt(), format!("L={kappa} mu=1"));
        let power = ((root + 1.0) / (root - 1.0)).powf(f64::from(horizon));
        let factor = (2.0 / (power + power.recip())).powi(2);
        assert_encloses(named("chebyshev", horizon, "distance", &settings), factor);
        for other in ["heavy-ball", "gd-quadratic"] {
            assert!(named(other, horizon, "distance", &settings).0 >= factor * (1.0 - 1e-6), "{other}");
        }
    }
}

/// Covers AST-Sec4.2.3.
#[test]
fn gradient_descent_attains_the_value_of_the_huber_function() {
    for horizon in [1, 2, 7] {
        assert_encloses(named("gd", horizon, "gap", "L=3"), 3.0 / f64::from(4 * horizon + 2));
    }
}

/// Covers AST-Thm4.7.
#[test]
fn ogm_attains_the_lower_bound_for_the_gap() {
    for horizon in [1, 2, 6] {
        assert_encloses(named("ogm", horizon, "gap", "L=2"), thetas(horizon)[horizon as usize].powi(-2));
    }
}

/// Covers AST-Eq4.7.
#[test]
fn no_nearby_steps_beat_those_of_ogm() {
    let [_, middle, last] = thetas(2)[..] else { unreachable!() };
    let best = [1.0 + 1.0 / middle, (middle - 1.0) / (middle * last), 1.0 + (2.0 * middle - 1.0) / last];
    let worst =
        |[a, b, c]: [f64; 3]| named("fixed-step", 2, "gap", &format!("h[0,0]={a:.9} h[1,0]={b:.9} h[1,1]={c:.9}"));
    let (optimum, (lower, upper)) = (0.5 / (last * last), worst(best));
    assert!((lower - optimum).abs() < 1e-6 && (upper - optimum).abs() < 1e-6);
    for (at, change) in (0..3).flat_map(|at| [(at, -0.05), (at, 0.05)]) {
        let mut steps = best;
        steps[at] += change;
        assert!(worst(steps).0 > upper, "{steps:?}");
    }
}

/// Covers AST-Thm4.18.
#[test]
fn item_attains_the_lower_bound_for_the_distance() {
    let q = 0.1_f64;
    let next = |a: f64, _| ((1.0 + q) * a + 2.0 * (1.0 + ((1.0 + a) * (1.0 + q * a)).sqrt())) / (1.0 - q).powi(2);
    for horizon in [1, 2, 5] {
        assert_encloses(named("item", horizon, "distance", "mu=1/10"), 1.0 / (1.0 + q * (0..horizon).fold(0.0, next)));
    }
}

/// Covers AST-ThmC.1, AST-EqC.10.
#[test]
fn one_gradient_step_contracts_as_on_a_quadratic() {
    for gamma in [-0.5, 0.25, 0.5, 0.75, 1.5_f64] {
        let factor = (1.0 - gamma / 5.0).abs().max((1.0 - 2.0 * gamma).abs()).powi(2);
        assert_encloses(named("gd-step", 1, "contraction", &format!("L=2 mu=1/5 gamma={gamma}")), factor);
    }
}

/// Covers AST-ThmC.2, AST-ThmC.5.
#[test]
fn the_potential_of_gradient_descent_is_told_from_false_ones() {
    for class in ["L=2 mu=0", "L=2 mu=1/5"] {
        assert!(named("gd-step", 1, "potential", class).1 <= 1.0, "{class}");
        for change in ["gamma=1", "A1=8"] {
            assert!(named("gd-step", 1, "potential", &format!("{class} {change}")).0 > 1.0, "{class} {change}");
        }
    }
}

/// Covers AST-ThmC.3.
#[test]
fn the_potential_of_three_sequences_is_told_from_false_ones() {
    assert!(named("fgm-step", 1, "potential", "L=2").1 <= 1.0);
    for change in ["A1=5", "tau=1/10", "gamma=3"] {
        assert!(named("fgm-step", 1, "potential", &format!("L=2 {change}")).0 > 1.0, "{change}");
    }
}

/// Covers DW-Rem2.4.
#[test]
fn the_last_gradient_of_fgm_falls_no_faster_than_that_of_gradient_descent() {
    let with_measure = |name: &str| {
        let text = format!("method last\nimport {name}\nmeasure last: norm(grad(f, x[N]))^2 per norm(x[0] - xs)^2");
        Method::parse(&text).unwrap()
    };
    for horizon in [1, 3, 6, 12] {
        let order = f64::from(horizon + 1).powi(-2);
        assert_encloses(ends(&with_measure("gd"), horizon, "last", ""), order);
        assert!(ends(&with_measure("agm"), horizon, "last", "").0 > order / 2.0, "N = {horizon}");
    }
}

/// With degree p and K iterations the bound on the squared residual is 1/(80 p^2 K).
/// Covers DW-Thm3.7.
#[test]
fn gda_and_halpern_respect_the_lower_bound_for_stationary_methods() {
    for horizon in [1, 3, 8] {
        let steps = f64::from(horizon);
        assert!(named("gda", horizon, "residual", "").0 >= 1.0 / (80.0 * steps));
        assert!(named("halpern", horizon, "residual", "").0 >= 1.0 / (80.0 * steps * steps));
    }
}
