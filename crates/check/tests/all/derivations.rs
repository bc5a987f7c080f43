//! Random derivations from premises that hold at one point. Whatever the checker accepts must hold there too.

use crate::notation::sources;
use pepcert_algebra::Signs;
use pepcert_check::proofs::Theory;
use pepcert_elaborate::{Context, Derivation, Proof, ProofStep, Summand, trace};
use pepcert_fixed::unroll::{Enclosures, Scalars, Unrolled};
use pepcert_kernel::Goal;
use pepcert_method::{Condition, Expr, Kind, Program};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const RELATIONS: [Signs; 6] =
    [Signs::ZERO, Signs::POSITIVE, Signs::NEGATIVE, Signs::NONNEGATIVE, Signs::NONPOSITIVE, Signs::NONZERO];

fn expression(rng: &mut ChaCha8Rng, depth: u32) -> String {
    let patterns: &[&str] = match depth {
        0 => &["a", "a", "b", "b", "k", "N", "1", "2", "0"],
        _ => &[
            "(E + E)",
            "(E - E)",
            "(E - 1)",
            "(E*E)",
            "(E/E)",
            "(-E)",
            "(E^2)",
            "(E^3)",
            "(E^k)",
            "(E^(k-1))",
            "(E^(N-k))",
            "sqrt(E)",
            "min(E, E)",
            "max(E, E)",
        ],
    };
    let pattern = patterns.choose(rng).unwrap();
    let part = |letter: char| {
        let inner = rng.random_range(0..depth.max(1));
        if letter == 'E' { expression(rng, inner) } else { letter.into() }
    };
    pattern.chars().map(part).collect()
}

/// The signs of an expression at the point, or `None` where it has no value.
fn signs_at(program: &Program, [index, horizon]: [i64; 2], text: &str) -> Option<Signs> {
    let variable = &program.claims[0].ranges[0].variable;
    let mut run =
        Unrolled::new(program, Scalars(Enclosures { bits: 64 }), horizon as u32, &Default::default()).unwrap();
    let expr = program.read(std::slice::from_ref(variable), text).unwrap();
    let has_root = |expr: &Expr| expr.any(&mut |part| part.kind == Kind::Sqrt);
    let mut hides_sign = |part: &Expr| matches!(part.kind, Kind::Sqrt | Kind::Inverse) && has_root(&part.operands[0]);
    match run.with_index(variable, index, |run| run.scalar(&expr)) {
        Ok(value) => Some(value.signs()),
        // Rounding can hide the sign of a divisor or a radicand that holds a root.
        Err(_) => expr.any(&mut hides_sign).then_some(Signs::ANY),
    }
}

/// Whether the elaborator takes the steps in one go. Then the kernel must accept the trace.
fn is_traced(theory: &Theory, goal: &Goal, mut steps: Vec<ProofStep>) -> bool {
    // A step may have leant on what one that failed had found.
    let mut context = Context::new(theory.setting(), goal, &Derivation::default()).unwrap();
    steps.retain(|step| {
        let mut next = context.clone();
        next.apply(step).map(|()| context = next).is_ok()
    });
    steps.push(ProofStep::Conclude(Vec::new()));
    let Ok(trace) = trace(theory.setting(), goal, &Proof::Direct(Derivation { steps, ..Derivation::default() })) else {
        return false;
    };
    assert!(theory.kernel().shows(goal, &trace), "{trace:?}");
    true
}

#[test]
fn what_is_derived_holds_wherever_the_premises_do() {
    let mut accepted = [0; 4];
    for seed in 0..400 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let [a, b] = [(); 2].map(|()| *["0", "0", "1", "-1", "1/4", "-1/2", "4"].choose(rng).unwrap());
        let low = rng.random_range(-3..=2);
        let index = low + rng.random_range(0..3);
        let at = [index, index.max(0) + rng.random_range(0..2)];
        let method = |premises: &str| {
            let text =
                format!("param a = {a}; param b = {b}; lemma t for k = {low} to N if {premises}: 0 <= 0 by {{}}");
            Theory::new(&sources(&text)).unwrap()
        };
        let plain = method("0 <= 0");
        let truth = |text: &str| signs_at(plain.program(), at, text);
        let mut known: Vec<String> = (0..12).map(|at| expression(rng, at % 3)).collect();
        known.retain(|text| truth(text).is_some());
        let mut premises = vec!["0 <= 0".to_string()];
        for text in &known {
            let relations: Vec<_> =
                RELATIONS.into_iter().filter(|&signs| truth(text).unwrap().implies(signs)).collect();
            premises.extend(relations.choose(rng).map(|signs| format!("{text} {} 0", signs.relation())));
        }
        let theory = method(&premises.join(", "));
        let goal = Goal::of_claim(theory.program(), 0);
        let mut context = Context::new(theory.setting(), &goal, &Derivation::default()).unwrap();
        for premise in &goal.premises {
            let _ = context.apply(&ProofStep::Given(premise.clone()));
        }
        let read = |text: &str| theory.program().read(&goal.variables, text).unwrap();
        let compared = |text: &str, signs| Condition { left: read(text), signs, right: Expr::integer(0) };
        let mut taken: Vec<_> = goal.premises.iter().cloned().map(ProofStep::Given).collect();
        for _ in 0..60 {
            let (old, new, signs) = (known.choose(rng).unwrap(), expression(rng, 2), *RELATIONS.choose(rng).unwrap());
            let text = [format!("{old} * {new}"), format!("{old} + {new}"), old.clone(), new.clone()]
                .choose(rng)
                .unwrap()
                .clone();
            let by = rng.random_bool(0.5).then(|| Summand::from(read(old)));
            let that = |signs: Signs| compared(&text, signs);
            let (rule, signs, step) = match rng.random_range(0..5) {
                0 => {
                    let unknown = read(["a", "b", "k"].choose(rng).unwrap());
                    (0, Signs::ZERO, ProofStep::Rewrite { equation: that(Signs::ZERO), unknown })
                }
                1 | 2 => {
                    let steps =
                        vec![ProofStep::Show { that: compared(old, *RELATIONS.choose(rng).unwrap()), by: Vec::new() }];
                    (1, signs, ProofStep::Refute { that: that(signs.complement()), steps })
                }
                _ => (2, signs, ProofStep::Show { that: that(signs), by: by.into_iter().collect() }),
            };
            if context.apply(&step).is_ok() {
                assert!(truth(&text).is_some_and(|truth| truth & signs != Signs::NONE), "seed {seed}: {step:?}");
                accepted[rule] += 1;
                taken.push(step.clone());
            }
            assert!(!context.is_contradictory(), "seed {seed}: {step:?}");
        }
        accepted[3] += usize::from(is_traced(&theory, &goal, taken));
    }
    assert!(accepted.iter().all(|&count| count > 30), "{accepted:?}");
}
