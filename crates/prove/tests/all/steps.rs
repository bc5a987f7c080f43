//! The hypotheses of each step are axioms too, so they are tried on its true results. The files `tests/accept/step-*`
//! state what each step means: `files.rs` has the checker derive that from the hypotheses, and tests it on the results.

use crate::common::files;
use crate::concrete::{Concrete, run_once};
use crate::experiments::{Trial, claim_errors, is_within, trial};
use pepcert_method::{Choice, Claim, Program};

const RUNS: u64 = 120;

/// Calls `test` on each hypothesis of each step, with the runs of its method.
fn for_each_hypothesis(test: impl Fn(&str, &Claim, &mut [(u64, Trial)])) {
    let files = files("tests/accept").into_iter().filter(|file| file.name().starts_with("step-"));
    let programs: Vec<Program> = files.map(|file| file.compile(&file.text).unwrap()).collect();
    for step in pepcert_method::prelude::steps() {
        let mut choices = programs.iter().flat_map(|program| &program.choices);
        assert!(choices.any(|choice| std::ptr::eq(choice.step, step)), "no file takes the step `{}`", step.name);
    }
    for program in &programs {
        let mut runs: Vec<_> = (0..RUNS).filter_map(|seed| Some((seed, trial(program, seed, &[])?))).collect();
        assert!(runs.len() >= 30, "{} has only {} runs", program.name, runs.len());
        let of_step = |claim: &&Claim| program.choices.iter().any(|Choice { span, .. }| *span == claim.span);
        for claim in program.claims.iter().filter(of_step).filter(|claim| !claim.conclusions[0].is_scalar()) {
            test(&format!("`{}` of {}", claim.name, program.name), claim, &mut runs);
        }
    }
}

#[test]
fn the_true_result_of_each_step_meets_its_hypotheses() {
    for_each_hypothesis(|name, claim, runs| {
        let mut is_tight = false;
        for (seed, run) in runs {
            let errors = claim_errors(run, claim, 1).unwrap();
            assert!(is_within(&errors, 1e-9), "{name} fails in run {seed}: {errors:?}");
            let mut reversed = claim.clone();
            let condition = &mut reversed.conclusions[0];
            std::mem::swap(&mut condition.left, &mut condition.right);
            is_tight |= is_within(&claim_errors(run, &reversed, 1).unwrap(), 1e-4);
        }
        assert!(is_tight, "{name} is never tight");
    });
}

#[test]
fn a_result_that_is_moved_can_break_each_hypothesis() {
    for_each_hypothesis(|name, claim, runs| {
        let breaks = |(seed, run): &mut (u64, Trial)| {
            let mut domain = Concrete::new(run.program, *seed);
            domain.results = run.domain.results.clone();
            for point in domain.results.values_mut().flatten() {
                *point = point.at.map(|coordinate| coordinate + 0.1).into();
            }
            let errors = run_once(domain).and_then(|mut run| claim_errors(&mut run, claim, 1));
            errors.is_ok_and(|errors| !is_within(&errors, 1e-4))
        };
        assert!(runs.iter_mut().any(breaks), "{name} cannot fail");
    });
}
