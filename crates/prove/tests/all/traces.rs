//! The kernel refuses each corruption of a trace that it accepts. A corruption makes one step wrong whatever follows it.

use crate::common::{File, certificate, files};
use pepcert_algebra::{Poly, Signs};
use pepcert_check::Evidence;
use pepcert_check::proofs::{Traced, with_deep_stack};
use pepcert_kernel::{
    Case, Cover, Direction, End, Equation, GeneralFact, Goal, Kernel, Reason, SignArgument, Trace, TraceStep, Unfolding,
};
use pepcert_method::{Condition, Core, Expr, Type, Var};
use std::collections::BTreeMap;

/// Beside the files in tests/accept, which have each kind of fact.
const METHODS: [&str; 11] =
    ["gd", "fgm", "fgm-sc", "fista", "ogm", "ogm-g", "fista-g", "item", "ppm", "halpern", "gradient-flow"];

type Corruptions<T> = Vec<(&'static str, T)>;

fn traced() -> Vec<(String, Traced)> {
    let chosen = files("proofs").into_iter().filter(|file| METHODS.contains(&file.name()));
    let trace = |file: File| {
        let certificate = certificate(&file.compile(&file.text).unwrap()).unwrap();
        let Evidence::Proofs { claims, obligations } = &certificate.evidence else { unreachable!() };
        (file.name().to_string(), Traced::new(&certificate.sources, claims, obligations).unwrap())
    };
    files("tests/accept").into_iter().chain(chosen).map(trace).collect()
}

fn one() -> SignArgument {
    SignArgument::Polynomial(Poly::constant(1), Vec::new())
}

/// About another number.
fn plus_one(argument: &SignArgument) -> SignArgument {
    SignArgument::Sum(vec![argument.clone(), one()])
}

fn stranger(ty: Type) -> Expr {
    Var::fresh("stranger", ty, false).expr()
}

/// Each entry in turn replaced by each of its corruptions.
fn each<T: Clone>(list: &[T], corrupt: impl Fn(&T) -> Corruptions<T>) -> Corruptions<Vec<T>> {
    let mut all = Vec::new();
    for (at, entry) in list.iter().enumerate() {
        all.extend(
            corrupt(entry).into_iter().map(|(kind, new)| (kind, [&list[..at], &[new], &list[at + 1..]].concat())),
        );
    }
    all
}

fn inside<T, U>(corruptions: Corruptions<T>, wrap: impl Fn(T) -> U) -> Corruptions<U> {
    corruptions.into_iter().map(|(kind, inner)| (kind, wrap(inner))).collect()
}

fn of_cover(cover: &Cover) -> Corruptions<Cover> {
    match cover {
        Cover::Empty(cuts) => {
            let mut negative = cuts.clone();
            negative[0][0].1 *= -1;
            let mut zero = cuts.clone();
            zero.last_mut().unwrap().clear();
            vec![("a negative multiplier", Cover::Empty(negative)), ("no contradiction of indices", Cover::Empty(zero))]
        }
        Cover::Outside { part, covers } => {
            let mut all = inside(each(covers, of_cover), |covers| Cover::Outside { part: *part, covers });
            if let Some((_, fewer)) = covers.split_last() {
                all.push(("a constraint left out", Cover::Outside { part: *part, covers: fewer.to_vec() }));
            }
            all
        }
    }
}

fn of_argument(argument: &SignArgument) -> Corruptions<SignArgument> {
    match argument {
        SignArgument::Line(_) => vec![("a later line", SignArgument::Line(usize::MAX))],
        SignArgument::Term(term) => {
            vec![("a variable out of scope", SignArgument::Term(term.plus(&stranger(Type::Scalar))))]
        }
        SignArgument::Head(term, operands) if !operands.is_empty() => {
            let others = each(operands, |operand| vec![("another operand", plus_one(operand))]);
            inside([others, each(operands, of_argument)].concat(), |operands| {
                SignArgument::Head(term.clone(), operands)
            })
        }
        SignArgument::Integer { poly, signs, cover } => {
            inside(of_cover(cover), |cover| SignArgument::Integer { poly: poly.clone(), signs: *signs, cover })
        }
        SignArgument::Sum(terms) => inside(each(terms, of_argument), SignArgument::Sum),
        SignArgument::Product(constant, factors) => {
            let corrupt = |(factor, exponent): &(SignArgument, i32)| {
                let mut all = inside(of_argument(factor), |factor| (factor, *exponent));
                // A symbol has no sign without a line for it.
                all.push(("a divisor that may be zero", (SignArgument::Polynomial(Poly::symbol(0), Vec::new()), -1)));
                all
            };
            inside(each(factors, corrupt), |factors| SignArgument::Product(constant.clone(), factors))
        }
        SignArgument::Factor(factor, multiple) if factor.terms().len() == 1 => {
            vec![("no factor", SignArgument::Factor(factor.pow(100).unwrap(), multiple.clone()))]
        }
        SignArgument::Both(first, second) => {
            let mut all = of_argument(second);
            all.push(("two numbers as one", plus_one(second)));
            inside(all, |second| SignArgument::Both(first.clone(), Box::new(second)))
        }
        _ => Vec::new(),
    }
}

fn of_reasons(by: &[Reason]) -> Corruptions<Vec<Reason>> {
    let mut all = each(by, |reason| match reason {
        Reason::Indices(cover) => inside(of_cover(cover), Reason::Indices),
        Reason::Signs(argument) => inside(
            [of_argument(argument), vec![("the sign of another number", plus_one(argument))]].concat(),
            Reason::Signs,
        ),
    });
    if let Some((_, fewer)) = by.split_last() {
        all.push(("a side condition left out", fewer.to_vec()));
    }
    all
}

fn of_source(source: &GeneralFact) -> Corruptions<GeneralFact> {
    let mistyped = |term: &Expr| {
        let other = if term.ty == Type::Vector { Expr::integer(1) } else { stranger(Type::Vector) };
        vec![("a term of another type", other)]
    };
    match source.clone() {
        GeneralFact::Premise(_) => vec![("no such premise", GeneralFact::Premise(usize::MAX))],
        GeneralFact::Axiom { oracle, axioms, points } => {
            let mut all =
                inside(each(&points, mistyped), |points| GeneralFact::Axiom { oracle, axioms: axioms.clone(), points });
            all.push(("no such axiom", GeneralFact::Axiom { oracle, axioms: vec![99; axioms.len()], points }));
            all
        }
        GeneralFact::Claim { claim, values } => {
            inside(each(&values, mistyped), |values| GeneralFact::Claim { claim, values })
        }
        GeneralFact::Minimum { solution, point } => {
            vec![("no minimizer", GeneralFact::Minimum { solution: solution.negated(), point })]
        }
        GeneralFact::Growth { power, .. } => {
            vec![("a strict side of 1", GeneralFact::Growth { power, side: Signs::POSITIVE })]
        }
        GeneralFact::Least(least) => vec![("no minimum", GeneralFact::Least(least.negated()))],
        _ => Vec::new(),
    }
}

fn of_equation(equation: &Equation) -> Corruptions<Equation> {
    let with_more = |factors: Vec<(Poly, u32)>| [factors, vec![(Poly::symbol(0), 1)]].concat();
    match equation.clone() {
        Equation::Fix(equation) => {
            vec![("another index", Equation::Fix(Condition { right: equation.right.shifted(1), ..equation }))]
        }
        Equation::Unfold(term, Unfolding::Definition(at)) => {
            vec![("another definition", Equation::Unfold(term, Unfolding::Definition(at + 1)))]
        }
        Equation::Unfold(term, Unfolding::Single { .. } | Unfolding::Split { .. }) => {
            vec![("a sum taken for empty", Equation::Unfold(term, Unfolding::Empty))]
        }
        Equation::Reciprocal { divisor, factors } => {
            vec![("a factor too many", Equation::Reciprocal { divisor, factors: with_more(factors) })]
        }
        Equation::Root(root) => {
            vec![("another radicand", Equation::Root(root.with_operands(vec![root.operands[0].shifted(-1)])))]
        }
        Equation::Least(least, Some(at)) => vec![("the larger of two", Equation::Least(least, Some(1 - at)))],
        Equation::Power { power, starts } if !starts.is_empty() => {
            vec![("an exponential with no value", Equation::Power { power, starts: vec![50; starts.len()] })]
        }
        Equation::Balance(solution) => vec![("no solution", Equation::Balance(solution.negated()))],
        Equation::Solve { equation, unknown, factors } => {
            let right =
                if equation.left.ty == Type::Vector { equation.left.negated() } else { equation.right.shifted(1) };
            let other = Condition { right, ..equation.clone() };
            vec![
                ("another equation", Equation::Solve { equation: other, unknown, factors: factors.clone() }),
                ("a factor too many", Equation::Solve { equation, unknown, factors: with_more(factors) }),
            ]
        }
        _ => Vec::new(),
    }
}

/// `case` is about to take the step.
fn of_step(case: &Case, step: &TraceStep) -> Corruptions<TraceStep> {
    match step.clone() {
        TraceStep::Use { source, by } => [
            inside(of_source(&source), |source| TraceStep::Use { source, by: by.clone() }),
            inside(of_reasons(&by), |by| TraceStep::Use { source: source.clone(), by }),
        ]
        .concat(),
        TraceStep::Substitute { equation, by } => [
            inside(of_equation(&equation), |equation| TraceStep::Substitute { equation, by: by.clone() }),
            inside(of_reasons(&by), |by| TraceStep::Substitute { equation: equation.clone(), by }),
        ]
        .concat(),
        TraceStep::Note(argument) => inside(of_argument(&argument), TraceStep::Note),
        TraceStep::Show { that, slack, summands, rest } => {
            let show = |that, summands, rest| TraceStep::Show { that, slack, summands, rest };
            let mut all = Vec::new();
            if that.left.ty != Type::Vector {
                let other = Condition { left: that.left.shifted(1), ..that.clone() };
                all.push(("another comparison", show(other, summands.clone(), rest.clone())));
                all.push(("the opposite comparison", show(that.negated(), summands.clone(), rest.clone())));
            }
            let Some(rest) = rest else { return all };
            all.push(("another rest", show(that.clone(), summands.clone(), Some(plus_one(&rest)))));
            let is_zero = |line: &usize| case.lines()[*line].value.as_ref().unwrap().is_zero();
            for (at, summand) in summands.iter().enumerate() {
                if !is_zero(&summand.weight) && summand.facts.len() <= 1 && !summand.facts.iter().any(is_zero) {
                    let fewer = [&summands[..at], &summands[at + 1..]].concat();
                    all.push(("a summand left out", show(that.clone(), fewer, Some(rest.clone()))));
                }
            }
            all
        }
        TraceStep::Refute { that, steps, .. } => {
            vec![(
                "a refutation with no contradiction",
                TraceStep::Refute { that, steps, contradiction: case.lines().len() },
            )]
        }
    }
}

/// How often each kind of corruption has been refused.
#[derive(Default)]
struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    fn steps(&mut self, name: &str, case: &mut Case, steps: &[TraceStep]) {
        for step in steps {
            let before = case.clone();
            case.apply(step).unwrap();
            // Anything follows from a contradiction.
            if case.lines().iter().any(|line| line.signs == Signs::NONE) {
                return;
            }
            for (kind, corrupted) in of_step(&before, step) {
                assert!(before.clone().apply(&corrupted).is_err(), "{name}: {kind} is accepted in {corrupted:?}");
                *self.0.entry(kind).or_default() += 1;
            }
            if let TraceStep::Refute { that, steps, .. } = step {
                let mut supposed = before;
                supposed.suppose(that).unwrap();
                self.steps(name, &mut supposed, steps);
            }
        }
    }

    fn trace(&mut self, name: &str, kernel: &Kernel, goal: &Goal, trace: &Trace) {
        match trace {
            Trace::Induction { .. } => unreachable!(),
            Trace::Cases { condition, holds, fails } => {
                let [if_holds, if_fails] = goal.cases(condition);
                self.trace(name, kernel, &if_holds, holds);
                self.trace(name, kernel, &if_fails, fails);
            }
            Trace::Direct { steps, .. } => {
                let mut case = Case::new(kernel, goal);
                if !matches!(steps.first(), Some(TraceStep::Note(SignArgument::Both(..)))) {
                    self.steps(name, &mut case, steps);
                }
            }
        }
    }
}

#[test]
fn each_corrupted_step_is_refused() {
    let test = || {
        let mut tally = Tally::default();
        for (name, Traced { theory, claims, obligations }) in traced() {
            let kernel = theory.kernel();
            for (claim, trace) in &claims {
                if let Trace::Induction { position, direction, base, step } = trace {
                    let [at_base, at_step] = Goal::induction(kernel.method(), *claim, *position, *direction).unwrap();
                    tally.trace(&name, kernel, &at_base, base);
                    tally.trace(&name, kernel, &at_step, step);
                } else {
                    tally.trace(&name, kernel, &Goal::of_claim(kernel.method(), *claim), trace);
                }
            }
            obligations.iter().for_each(|(obligation, trace)| tally.trace(&name, kernel, obligation.goal(), trace));
        }
        Ok(tally.0)
    };
    let refused = with_deep_stack(test).unwrap();
    assert!(refused.len() >= 30 && refused.values().sum::<usize>() > 10_000, "{refused:?}");
}

fn of_trace(trace: &Trace) -> Corruptions<Trace> {
    match trace.clone() {
        Trace::Induction { position, direction, base, step } => {
            let induction = |direction, base, step| Trace::Induction { position, direction, base, step };
            let other = if direction == Direction::Up { Direction::Down } else { Direction::Up };
            let mut all = vec![
                ("the other direction", induction(other, base.clone(), step.clone())),
                ("the step alone", *step.clone()),
                ("the step for the base", induction(direction, step.clone(), step.clone())),
            ];
            all.extend(inside(of_trace(&base), |base| induction(direction, Box::new(base), step.clone())));
            all.extend(inside(of_trace(&step), |step| induction(direction, base.clone(), Box::new(step))));
            all
        }
        Trace::Cases { condition, holds, fails } => {
            let cases = |holds, fails| Trace::Cases { condition: condition.clone(), holds, fails };
            let mut all = inside(of_trace(&holds), |holds| cases(Box::new(holds), fails.clone()));
            all.extend(inside(of_trace(&fails), |fails| cases(holds.clone(), Box::new(fails))));
            all
        }
        Trace::Direct { steps, end } => {
            let mut all = vec![("no steps", Trace::Direct { steps: Vec::new(), end: end.clone() })];
            if let End::Conclusions(lines) = end {
                let ending = |end| Trace::Direct { steps: steps.clone(), end };
                all.push(("a conclusion left out", ending(End::Conclusions(lines[1..].to_vec()))));
                all.push(("a conclusion for a contradiction", ending(End::Contradiction(lines[0]))));
            }
            all
        }
    }
}

/// A kernel for this method that has accepted nothing, with the definitions in order wherever a claim applies.
fn fresh_kernel(traced: &Traced, method: Core) -> Kernel {
    let mut kernel = Kernel::new(method);
    for under in traced.claims.iter().map(|(claim, _)| Some(*claim)).chain([None]) {
        let Ok(covers) = pepcert_elaborate::order(traced.theory.setting(), under) else { continue };
        for (kind, corrupted) in each(&covers[..covers.len().min(3)], of_cover) {
            let corrupted = [&corrupted[..], &covers[corrupted.len()..]].concat();
            assert!(kernel.order(under, &corrupted).is_err(), "{kind}");
        }
        kernel.order(under, &covers).unwrap();
    }
    kernel
}

#[test]
fn a_corrupted_proof_makes_no_theorem() {
    let test = || {
        let mut refused = 0;
        for (name, traced) in traced() {
            let mut kernel = fresh_kernel(&traced, traced.theory.kernel().method().clone());
            for (claim, trace) in &traced.claims {
                for (kind, corrupted) in of_trace(trace) {
                    assert!(kernel.accept(*claim, &corrupted).is_err(), "{name}: {kind} is accepted for claim {claim}");
                    refused += 1;
                }
                assert!(kernel.theorem(*claim).is_err());
                kernel.accept(*claim, trace).unwrap();
            }
            let last = traced.claims.last().unwrap().0;
            // Obligations are discharged only in the kernel that gave them out.
            for (obligation, trace) in &traced.obligations {
                assert!(kernel.discharge(obligation, trace).is_err(), "{name}");
            }
            assert_eq!(kernel.theorem(last).is_ok(), traced.obligations.is_empty(), "{name}");
            assert!(traced.theory.kernel().theorem(last).is_ok(), "{name}");
        }
        Ok(refused)
    };
    assert!(with_deep_stack(test).unwrap() > 300);
}

#[test]
fn a_trace_proves_nothing_once_its_claim_or_its_method_is_changed() {
    let test = || {
        let mut refused = 0;
        for (name, traced) in traced() {
            for (at, (changed, _)) in traced.claims.iter().enumerate() {
                let mut method = traced.theory.kernel().method().clone();
                let conclusion = &mut method.claims[*changed].conclusions[0];
                if conclusion.left.ty == Type::Vector {
                    conclusion.right = conclusion.right.plus(&conclusion.left);
                } else {
                    *conclusion = conclusion.negated();
                }
                let mut kernel = fresh_kernel(&traced, method);
                traced.claims[..at].iter().for_each(|(claim, trace)| _ = kernel.accept(*claim, trace).unwrap());
                assert!(kernel.accept(*changed, &traced.claims[at].1).is_err(), "{name}: claim {changed}");
                refused += 1;
            }
        }
        Ok(refused)
    };
    assert!(with_deep_stack(test).unwrap() > 50);
}
