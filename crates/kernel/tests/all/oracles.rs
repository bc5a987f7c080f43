//! Where a subgradient exists, and which points share one.

use crate::draft::{Draft, ZERO, constant, twins};
use pepcert_core::OracleId;
use pepcert_kernel::{Equation, GeneralFact, Unfolding};

#[test]
fn a_subgradient_exists_only_where_something_supplies_it() {
    let script = |d: &mut Draft| {
        d.names("x");
        d.ask("grad(g, x)");
        d.conclude(ZERO)
    };
    let claim = "theorem t: 0*grad(g, x) == 0";
    twins(&format!("function g: @; point x; {claim}"), ["lipschitz_convex(1)", "convex"], "NoSubgradient", script);
    let text = format!("function g: convex; function h: convex; point x = minimizer(@); {claim}");
    twins(&text, ["g", "h"], "NoSubgradient", script);
    let text = format!("function g: convex; point x; d = @; {claim}");
    twins(&text, ["grad(g, x)", "sum(j = 1 to N, grad(g, x))"], "NoSubgradient", |d| {
        d.unfold(d.term("d"), Unfolding::Definition(0));
        script(d)
    });
    let text = format!("function g: convex; point x; assume small@: norm(grad(g, x))^2 <= 1; {claim}");
    twins(&text, ["", "(u)"], "NoSubgradient", |d| {
        let values = d.method.pick(vec![], vec![d.term("x")]);
        d.cite(GeneralFact::Claim { claim: d.method.claim("small"), values }, vec![]);
        script(d)
    });
}

#[test]
fn an_indicator_is_zero_only_where_it_has_a_subgradient() {
    twins("function g: indicator; point x@; theorem t: g(x) == 0", [" = minimizer(g)", ""], "NotShown", |d| {
        d.names("x");
        d.ask("g(x)");
        d.conclude(ZERO)
    });
}

#[test]
fn two_points_at_one_position_may_get_two_subgradients() {
    let script = |d: &mut Draft| {
        d.names("x");
        d.unfold(d.term("y"), Unfolding::Definition(0));
        d.names("y");
        let conclusion = d.goal.conclusions[0].clone();
        [conclusion.left, conclusion.right].into_iter().for_each(|side| d.put(Equation::Answer(side), vec![]));
        d.conclude(ZERO)
    };
    let with = |class: &str, rest: &str| format!("function g: {class}; point x; {rest}");
    let text = with("@", "y = 1*x; theorem t: grad(g, x) == grad(g, y)");
    twins(&text, ["smooth_convex(1)", "lipschitz_convex(1)"], "NotShown", script);
    let text = with("lipschitz_convex(1)", "y = @; theorem t: grad(g, x) == grad(g, y)");
    twins(&text, ["x", "1*x"], "NotShown", script);
    let text = with("lipschitz_convex(1)", "y = x; theorem t: grad(g, 2*x) == grad(g, @)");
    for other in ["x + x", "2*x + 0*x", "3*x"] {
        twins(&text, ["(1 + 1)*y", other], "NotShown", script);
    }
}

#[test]
fn a_proximal_step_is_positive_and_allowed_by_its_class() {
    let script = |d: &mut Draft, premises: &[usize]| {
        d.names("s u");
        let mut by = d.method.program.class_conditions(0).iter().map(|_| d.indices("1 >= 0")).collect::<Vec<_>>();
        by.extend(premises.iter().map(|&at| d.because(at)));
        d.put(Equation::Answer(d.goal.conclusions[0].left.clone()), by);
        d.conclude(ZERO)
    };
    let text = "function g: convex; theorem t(scalar s, u) if s @ 0: prox(g, s, u) == prox(g, s, u)";
    twins(text, [">", ">="], "NotShown", |d| script(d, &[1]));
    let text = "operator T: negatively_comonotone(1);
        theorem t(scalar s, u) if s > 0, s @ 1: resolvent(T, s, u) == resolvent(T, s, u)";
    twins(text, [">", ">="], "NotShown", |d| script(d, &[1, 2]));
    let text = "function g: @; function h: indicator; function F = g + h;
        theorem t(scalar s, u) if s > 0: prox(F, s, u) == prox(F, s, u)";
    twins(text, ["differentiable_convex", "indicator"], "ProximalOfSum", |d| script(d, &[1]));
}

#[test]
fn a_proximal_point_that_need_not_exist_lies_in_no_set() {
    let text = "function g: indicator; function h: @; function F = g + h; point x; p = prox(F, 1, x);
        theorem t: g(p) == 0";
    twins(text, ["differentiable_convex", "indicator"], "NotShown", |d| {
        d.names("p");
        d.unfold(d.term("p"), Unfolding::Definition(0));
        d.ask("g(p)");
        d.conclude(ZERO)
    });
}

#[test]
fn only_the_proximal_point_itself_has_the_supplied_subgradient() {
    let text = "function g: convex; point x; p = prox(g, 1, x); theorem t: grad(g, @) == x - p";
    twins(text, ["p", "any(p)"], "NotShown", |d| {
        d.names("x");
        d.put(Equation::Answer(d.term("prox(g, 1, x)")), vec![d.indices("1 > 0")]);
        d.unfold(d.term("p"), Unfolding::Definition(0));
        d.names("p");
        d.ask("grad(g, @)");
        d.conclude(ZERO)
    });
}

#[test]
fn subgradients_balance_only_at_the_solution_itself() {
    let script = |d: &mut Draft, point: &str| {
        d.names("x");
        d.put(Equation::Balance(d.term("x")), vec![]);
        d.ask(&format!("grad(g, {point})"));
        d.conclude(ZERO)
    };
    let text = "function g: convex; point x = minimizer(g); theorem t: grad(g, @) == 0";
    twins(text, ["x", "any(x)"], "NotShown", |d| script(d, "@"));
    let text = "function g: lipschitz_convex(1); point x@; theorem t: grad(g, x) == 0";
    twins(text, [" = minimizer(g)", ""], "Misapplied", |d| script(d, "x"));
}

#[test]
fn only_a_linear_operator_acts_term_by_term() {
    twins("operator T: @(1); theorem t(u): T(2*u) == 2*T(u)", ["linear", "lipschitz"], "NotShown", |d| {
        d.names("u");
        d.ask("T(2*u)");
        d.ask("T(u)");
        d.conclude(ZERO)
    });
}

#[test]
fn only_the_blocks_of_one_function_are_orthogonal() {
    let text = "function f: block_smooth_convex(1, 1); function h: block_smooth_convex(1, 1);
        theorem t(u): f.block1(@(u)) == 0";
    for other in ["h.block2", "f.block1"] {
        twins(text, ["f.block2", other], "NotShown", |d| {
            d.names("u");
            d.ask("@(u)");
            d.ask("f.block1(@(u))");
            d.conclude(ZERO)
        });
    }
}

fn axiom(d: &Draft, oracle: OracleId, name: &str, points: &[&str]) -> GeneralFact {
    let position = d.method.program.class(oracle).unwrap().axioms.iter().position(|axiom| *axiom.name == *name);
    GeneralFact::Axiom {
        oracle,
        axioms: vec![position.unwrap()],
        points: points.iter().map(|own| d.term(own)).collect(),
    }
}

#[test]
fn an_axiom_needs_a_valid_class() {
    let text = "param M = 1; function g: lipschitz_convex(M); theorem t(u) if M @ 0: norm(grad(g, u))^2 <= M^2";
    twins(text, [">=", "!="], "NotShown", |d| {
        d.names("M u");
        d.ask("grad(g, u)");
        let by = vec![d.because(1)];
        d.conclude_by(axiom(d, 0, "bounded", &["u"]), by)
    });
}

#[test]
fn a_diameter_bounds_only_points_of_the_set() {
    let text = "function g: indicator(1); point x = minimizer(g); point y@; theorem t: norm(x - y)^2 <= 1";
    twins(text, [" = minimizer(g)", ""], "NoValue", |d| {
        d.names("x y");
        d.ask("grad(g, x)");
        if d.method.pick(true, false) {
            d.ask("grad(g, y)");
        }
        d.conclude_by(axiom(d, 0, "diameter", &["x", "y"]), vec![d.indices("1 >= 0")])
    });
}

#[test]
fn an_axiom_from_a_solution_starts_at_one_of_that_member_alone() {
    let text = "function f: restricted_secant(1, 2); function h: convex; point x@;
        theorem t(u): norm(grad(f, u))^2 <= 4*norm(u - x)^2";
    for other in ["", " = minimizer(f + h)"] {
        twins(text, [" = minimizer(f)", other], "NotFromSolution", |d| {
            d.names("x u");
            d.ask("grad(f, u)");
            d.conclude_by(axiom(d, 0, "error_bound", &["x", "u"]), vec![d.indices("1 > 0"), d.indices("1 <= 2")])
        });
    }
}

#[test]
fn a_circle_of_copies_in_code_that_never_runs_supplies_nothing() {
    let text = "function g: @; point y[0]; if N < 0 { y[1] = any(y[1]) }; theorem t if N < 0: 1 > 0";
    twins(text, ["lipschitz_convex(1)", "convex"], "NoSubgradient", |d| {
        d.names("y[1]");
        d.unfold(d.term("y[1]"), Unfolding::Definition(1));
        d.ask("grad(g, y[1])");
        d.conclude(constant(1))
    });
}
