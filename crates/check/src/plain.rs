//! Plain statements on indices and numbers, which decide how a result is worded. The elaborator finds the reason, and
//! the kernel checks it.

use pepcert_algebra::Region;
use pepcert_elaborate::{Derivation, Proof, ProofStep, Setting};
use pepcert_kernel::{Goal, Kernel, horizon};
use pepcert_method::{Claim, Condition, Core, Expr, Kind, Program, region_of};

/// True only if each point of the region lies in one of the parts.
pub fn is_within(region: &Region, parts: &[Region]) -> bool {
    pepcert_elaborate::cover(region, parts).is_some_and(|cover| pepcert_kernel::is_covered(region, parts, &cover))
}

/// True only if the region has no point.
pub fn is_empty(region: &Region) -> bool {
    is_within(region, &[])
}

/// Whether a hypothesis compares only numbers and indices, and evidently holds.
pub fn is_plainly_true(program: &Program, hypothesis: &Claim) -> bool {
    let region = region_of(&[horizon(program), hypothesis.premises()].concat());
    hypothesis.conclusions.iter().all(|condition| {
        let between_indices = condition.constraints().is_some_and(|forms| is_within(&region, &[Region(forms)]));
        condition.is_scalar() && (between_indices || holds_between_numbers(program, condition))
    })
}

fn holds_between_numbers(program: &Program, condition: &Condition) -> bool {
    let mut is_name = |part: &Expr| matches!(part.kind, Kind::Var(_) | Kind::Element(_));
    if condition.left.any(&mut is_name) || condition.right.any(&mut is_name) {
        return false;
    }
    let kernel = Kernel::new(Core::default());
    let goal =
        Goal { variables: Vec::new(), premises: Vec::new(), conclusions: vec![condition.clone()], hypothesis: None };
    let proof = Proof::Direct(Derivation { steps: vec![ProofStep::Conclude(Vec::new())], ..Derivation::default() });
    let trace = pepcert_elaborate::trace(Setting { program, kernel: &kernel }, &goal, &proof);
    trace.is_ok_and(|trace| kernel.shows(&goal, &trace))
}
