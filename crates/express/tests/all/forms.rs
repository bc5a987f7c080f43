//! How some values are written.

use crate::reading::Setting;
use pepcert_algebra::{Poly, Signs};
use pepcert_core::{Kind, Var};
use pepcert_express::Factored;
use pepcert_method::Program;

#[track_caller]
fn assert_written(signs: Signs, cases: &[(&str, &str)]) {
    let (setting, program) = (Setting::new(), Program::default());
    let variable = |kind: &Kind| if let Kind::Var(var) = kind { Some(var.clone()) } else { None };
    let variables: Vec<Var> = setting.symbols.iter().filter_map(|symbol| variable(&symbol.kind)).collect();
    for (given, expected) in cases {
        let value = setting.read(&program.read(&variables, given).unwrap());
        assert_eq!(program.show(&setting.express().with_signs(move |_| signs).ratio(&value)), *expected);
    }
}

#[test]
fn roots_leave_a_denominator_where_that_is_safe() {
    assert_written(
        Signs::ANY,
        &[
            ("(-sqrt(2))/(sqrt(2) - 2)", "1 + sqrt(2)"),
            ("1/(sqrt(2)*a)", "sqrt(2)/(2*a)"),
            ("1/(sqrt(3) + sqrt(2))", "sqrt(3) - sqrt(2)"),
            ("1/(1 + sqrt(a))", "1/(1 + sqrt(a))"),
            ("1/(1 + sqrt(a))/(1 - a)", "(1 - sqrt(a))/(a - 1)^2"),
            ("1/sqrt(a)", "1/sqrt(a)"),
        ],
    );
}

#[test]
fn a_polynomial_is_factored_unless_that_is_longer() {
    assert_written(
        Signs::ANY,
        &[
            ("2*a^2*b - 4*a*b^2 + 2*b^3", "2*b*(a - b)^2"),
            ("a^2 + 3*a + 2", "(a + 1)*(a + 2)"),
            ("a^3 + 6*a^2 + 11*a + 6", "(a + 1)*(a + 2)*(a + 3)"),
            ("a*c + a + b*c + b", "(c + 1)*(a + b)"),
            ("1 - a^2", "1 - a^2"),
            ("(b - a)/(2*c)", "(b - a)/(2*c)"),
            ("-3/4", "-3/4"),
            ("a - a", "0"),
        ],
    );
}

#[test]
fn a_divisor_is_split_only_into_factors_that_are_known_not_to_vanish() {
    assert_written(Signs::ANY, &[("1/(a^2 + 3*a + 2)", "1/(a^2 + 3*a + 2)")]);
    assert_written(Signs::NONZERO, &[("1/(a^2 + 3*a + 2)", "1/((a + 1)*(a + 2))")]);
}

#[test]
fn a_negative_factor_is_turned_round() {
    assert_written(Signs::NEGATIVE, &[("(a - 1)/(b - 1)", "(1 - a)/(1 - b)")]);
}

#[test]
fn a_given_factor_stays_whole_in_print() {
    let setting = Setting::new();
    let [a, b, c] = [0, 1, 2].map(Poly::symbol);
    let product = Factored::power(&a.times(&b).unwrap(), 1).times(&c, 1);
    assert_eq!(Program::default().print(&setting.express().product(&product)), "1*(a*b)*c");
}
