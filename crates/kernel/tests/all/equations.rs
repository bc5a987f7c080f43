//! The side conditions of the equations for names, folds and scalar functions.

use crate::draft::{Draft, ZERO, constant, twins};
use pepcert_algebra::Poly;
use pepcert_core::Var;
use pepcert_kernel::{Equation, Reason, SignArgument, Unfolding, Unknown};

#[test]
fn an_index_is_fixed_only_at_a_value_that_it_has() {
    twins("theorem t for k = 0 to @: k == 0", ["0", "1"], "NotShown", |d| {
        d.put(Equation::Fix(d.condition("k == 0")), vec![d.indices("k == 0")]);
        d.conclude(ZERO)
    });
    twins("theorem t for k = 0 to N if k @ 0: k == 0", ["==", ">="], "Misapplied", |d| {
        d.put(Equation::Fix(d.condition("k @ 0")), vec![d.indices("k @ 0")]);
        d.conclude(ZERO)
    });
}

#[test]
fn fixing_an_index_leaves_the_variable_of_a_fold_alone() {
    twins("theorem t for k = 0 to 0: sum(j = 1 to 1, j) == @", ["1", "0"], "NotShown", |d| {
        let k = d.goal.variables[0].clone();
        let fold = crate::forgeries::sum(&k, d.term("1"), k.expr());
        d.put(Equation::Fix(d.condition("k == 0")), vec![d.indices("k == 0")]);
        d.unfold(fold.clone(), Unfolding::Single { first: true });
        d.name(fold);
        d.conclude(ZERO)
    });
}

#[test]
fn a_definition_holds_only_in_its_range_and_under_its_guards() {
    let script = |d: &mut Draft, element: &str, at| {
        d.unfold(d.term(element), Unfolding::Definition(at));
        d.names(element);
        d.conclude(ZERO)
    };
    let text = "a[0] = 0; for k = 1 to N { a[k] = 1 }; theorem t for k = @ to N: a[k] == 1";
    twins(text, ["1", "0"], "NotShown", |d| script(d, "a[k]", 1));
    let text = "param h = 1; if h > 0 { a = 1 } else { a = 2 }; theorem t if @: a == 1";
    for condition in ["h >= 0", "h <= 0", "h < 0", "h != 0"] {
        twins(text, ["0 < h", condition], "NotShown", |d| script(d, "a", 0));
    }
    twins("@ a = 1; theorem t: a == 1", ["tunable", "param"], "Misapplied", |d| script(d, "a", 0));
}

#[test]
fn an_element_has_a_value_only_where_it_is_assigned() {
    twins("for k = 0 to N { point x[k] }; theorem t: x[@] == x[@]", ["N", "N+1"], "NotShown", |d| {
        d.names("x[@]");
        d.conclude(ZERO)
    });
    twins("theorem t: 0*min(j = @ to N, j) == 0", ["0", "1"], "NotShown", |d| {
        d.name(d.term("min(j = @ to N, j)"));
        d.conclude(ZERO)
    });
}

#[test]
fn a_fold_unfolds_by_its_length() {
    let whole = |d: &mut Draft, unfolding| {
        let fold = d.goal.conclusions[0].left.clone();
        d.unfold(fold.clone(), unfolding);
        d.name(fold);
        d.conclude(ZERO)
    };
    twins("theorem t: sum(j = 1 to @, 1) == 0", ["0", "1"], "NotShown", |d| whole(d, Unfolding::Empty));
    twins("theorem t: @(j = 1 to 0, 5) == 1", ["product", "min"], "Misapplied", |d| whole(d, Unfolding::Empty));
    for high in ["0", "2"] {
        let single = Unfolding::Single { first: true };
        twins("theorem t: sum(j = 1 to @, j) == 1", ["1", high], "NotShown", |d| whole(d, single));
    }
    twins("theorem t: sum(j = @ to N, 1) == sum(j = @ to N-1, 1) + 1", ["0", "1"], "NotShown", |d| {
        d.name(d.term("sum(j = @ to N-1, 1)"));
        whole(d, Unfolding::Split { first: false })
    });
    twins("theorem t if N >= @: 1 > 0", ["1", "0"], "NotShown", |d| {
        d.unfold(d.term("min(j = 0 to N, j)"), Unfolding::Split { first: true });
        d.conclude(constant(1))
    });
}

fn reciprocal(d: &mut Draft, factors: Vec<(Poly, u32)>) {
    let by = vec![d.because(1)];
    d.put(Equation::Reciprocal { divisor: d.term("a"), factors }, by);
}

#[test]
fn a_divisor_is_not_zero_and_is_the_product_of_its_factors() {
    twins("theorem t(scalar a) if a @ 0: a/a == 1", [">", ">="], "NotShown", |d| {
        d.names("a");
        reciprocal(d, vec![(d.poly("a"), 1)]);
        d.conclude(ZERO)
    });
    twins("theorem t(scalar a, scalar b) if a > 0: @/a == 1", ["a", "b"], "NotShown", |d| {
        d.names("a b");
        reciprocal(d, vec![(d.poly("@"), 1)]);
        d.conclude(ZERO)
    });
    twins("theorem t(scalar a, scalar b) if a > 0: 0/(a*@) == 0", ["a", "b"], "NoValue", |d| {
        d.names("a b");
        reciprocal(d, vec![(d.poly("a"), 1)]);
        d.conclude(ZERO)
    });
}

#[test]
fn a_radicand_is_not_negative() {
    twins("theorem t(scalar a) if a @ 0: sqrt(a)^2 == a", [">=", "!="], "NotShown", |d| {
        d.names("a");
        let by = vec![d.because(1)];
        d.put(Equation::Root(d.term("sqrt(a)")), by);
        d.conclude(ZERO)
    });
}

fn exponential(d: &mut Draft, start: i32, is_natural: bool) {
    let by = if is_natural { vec![d.indices(&format!("N >= {start}"))] } else { vec![] };
    d.put(Equation::Exponential { base: d.term("a"), variable: Var::horizon(), start, is_natural }, by);
}

#[test]
fn a_power_of_what_may_be_zero_has_no_negative_exponent() {
    twins("theorem t(scalar a) if N >= @: a^N == a*a^(N-1)", ["1", "0"], "NotShown", |d| {
        d.names("a");
        exponential(d, 1, true);
        d.put(Equation::Power { power: d.term("a^N"), starts: vec![1] }, vec![]);
        d.conclude(ZERO)
    });
    for (start, is_natural) in [(1, false), (0, true)] {
        twins("theorem t(scalar a) if a @ 0: a^N == a*a^(N-1)", [">", ">="], "NoValue", |d| {
            d.names("a");
            if d.method.pick(true, false) {
                reciprocal(d, vec![(d.poly("a"), 1)]);
            }
            exponential(d, start, is_natural);
            d.put(Equation::Power { power: d.term("a^N"), starts: vec![start] }, vec![]);
            d.put(Equation::Power { power: d.term("a^(N-1)"), starts: vec![start] }, vec![]);
            d.conclude(ZERO)
        });
    }
}

#[test]
fn each_variable_of_an_exponent_counts() {
    twins("theorem t(scalar a): a^(N+1) == a*@", ["a^N", "1"], "Misapplied", |d| {
        d.names("a");
        exponential(d, 0, true);
        d.put(Equation::Power { power: d.term("a^(N+1)"), starts: d.method.pick(vec![0], vec![]) }, vec![]);
        d.conclude(ZERO)
    });
    twins("theorem t: 0^0 == @", ["1", "0"], "NotShown", |d| d.conclude(ZERO));
}

#[test]
fn a_minimum_is_the_operand_that_is_least() {
    twins("theorem t(scalar a, scalar b) if a @ b: min(a, b) == a", ["<=", ">="], "NotShown", |d| {
        d.names("a b");
        let by = vec![d.because(1)];
        d.put(Equation::Least(d.term("min(a, b)"), Some(0)), by);
        d.conclude(ZERO)
    });
}

#[test]
fn what_is_solved_is_an_equation_that_holds() {
    let script = |d: &mut Draft, equation: &str| {
        d.names("a");
        let by = vec![d.because(1), Reason::Signs(constant(1))];
        let unknown = Unknown::Symbol(d.symbol("a"));
        d.put(Equation::Solve { equation: d.condition(equation), unknown, factors: vec![] }, by);
        d.conclude(ZERO)
    };
    let text = "theorem t(scalar a) if a @ 1: a == 1";
    twins(text, ["==", ">="], "NotShown", |d| script(d, "a == 1"));
    twins(text, ["==", ">="], "Misapplied", |d| script(d, "a @ 1"));
    twins("theorem t(scalar a) if a^@ == 1: a == 1", ["1", "2"], "NotShown", |d| script(d, "a^@ == 1"));
}

#[test]
fn the_coefficient_of_what_is_solved_for_is_not_zero() {
    for (arguments, unknown) in [("scalar u", Unknown::Symbol(1)), ("u", Unknown::Vector(0))] {
        let text = format!("theorem t(scalar a, {arguments}) if a @ 0, a*u == 0: u == 0");
        twins(&text, [">", ">="], "NotShown", |d| {
            d.names("a u");
            let by = vec![d.because(2), d.because(1)];
            d.put(Equation::Solve { equation: d.condition("a*u == 0"), unknown, factors: vec![(d.poly("a"), 1)] }, by);
            d.conclude(ZERO)
        });
    }
}

#[test]
fn a_line_from_before_a_solved_equation_keeps_its_meaning() {
    twins("theorem t(u, v, w) if inner(u, w) > 0, u == v: inner(@, w) > 0", ["v", "-v"], "NotShown", |d| {
        d.names("u v w");
        let stale = Box::new(d.premise(1));
        let by = vec![d.because(2), Reason::Signs(constant(1))];
        d.put(Equation::Solve { equation: d.condition("u == v"), unknown: Unknown::Vector(0), factors: vec![] }, by);
        d.conclude(SignArgument::Rewritten(stale))
    });
}
