//! Writes the traces of whole proofs, and the covers that show a method's definitions to be in order.

use crate::context::Record;
use crate::fault::{Result, invalid, no_place};
use crate::{Context, Proof, ProofStep, Setting, Vacuity, cover};
use pepcert_kernel::{Cover, Disorder, End, Goal, Trace};
use pepcert_method::{Span, Type};
use std::collections::BTreeSet;

/// The covers for `Kernel::order`.
pub fn order(setting: Setting, under: Option<usize>) -> Result<Vec<Cover>> {
    let mut covers = Vec::new();
    setting.kernel.layout().questions(&setting.kernel.premises(under), &mut |question| {
        let (element, what) = match (cover(&question.region, &question.parts), &question.otherwise) {
            (Some(cover), _) => {
                covers.push(cover);
                return Ok(());
            }
            (None, Disorder::AssignedTwice(element)) => (element, "assigned twice"),
            (None, Disorder::ReadEarly(element)) => (element, "read before it is assigned"),
        };
        invalid(element.span, format!("`{}` can be {what}", setting.program.print(element)))
    })?;
    Ok(covers)
}

/// The trace of a proof of an obligation.
pub fn trace(setting: Setting, goal: &Goal, proof: &Proof) -> Result<Trace> {
    Tracer::new(setting).trace(goal, proof, None)
}

/// The trace of a proof of a claim, unless the claim is found to say nothing.
pub fn trace_of_claim(setting: Setting, vacuity: &Vacuity, claim: usize, proof: &Proof) -> Result<Trace> {
    let program = setting.program;
    let span = program.claims[claim].span;
    setting.check_conditions(claim)?;
    let mut tracer = Tracer::new(setting);
    let whole = Goal::of_claim(program, claim);
    let trace = match proof {
        &Proof::Induction { position, direction, ref base, ref step } => {
            let [at_base, at_step] = Goal::induction(program, claim, position, direction)?;
            // The step has the premises of the claim at the next index, and then one more.
            let premises = at_step.premises[..whole.premises.len()].to_vec();
            let shifted = Goal { premises, hypothesis: None, ..at_step.clone() };
            let base = Box::new(tracer.trace(&at_base, base, Some((&whole, span)))?);
            let step = Box::new(tracer.trace(&at_step, step, Some((&shifted, span)))?);
            Trace::Induction { position, direction, base, step }
        }
        _ => tracer.trace(&whole, proof, Some((&whole, span)))?,
    };
    if !tracer.is_possible {
        return invalid(span, "the conditions of this claim can never hold");
    }
    vacuity.check_hypotheses(setting, &tracer.used)?;
    Ok(trace)
}

struct Tracer<'a> {
    setting: Setting<'a>,
    used: BTreeSet<usize>,
    /// Whether some case has ended without a contradiction.
    is_possible: bool,
}

impl<'a> Tracer<'a> {
    fn new(setting: Setting<'a>) -> Tracer<'a> {
        Tracer { setting, used: BTreeSet::new(), is_possible: false }
    }

    /// For a claim, `whole` has its goal before any split, and its place.
    fn trace(&mut self, goal: &Goal, proof: &Proof, whole: Option<(&Goal, Span)>) -> Result<Trace> {
        match proof {
            Proof::Induction { .. } => no_place("an induction stands only at the root of a claim's proof"),
            Proof::Cases { condition, .. } if condition.left.ty == Type::Vector => no_place("a case compares numbers"),
            Proof::Cases { condition, holds, fails } => {
                let [if_holds, if_fails] = goal.cases(condition);
                let holds = Box::new(self.trace(&if_holds, holds, whole)?);
                let fails = Box::new(self.trace(&if_fails, fails, whole)?);
                Ok(Trace::Cases { condition: condition.clone(), holds, fails })
            }
            Proof::Direct(derivation) => {
                let mut context = Context::start(self.setting, goal, derivation, Some(Record::default()))?;
                derivation.steps.iter().try_for_each(|step| context.apply(step))?;
                if !context.is_contradictory() && context.concluded.len() < goal.conclusions.len() {
                    return no_place("the steps end before the conclusion");
                }
                let refutes = derivation.steps.iter().any(|step| matches!(step, ProofStep::Refute { .. }));
                if let Some((whole, span)) = whole.filter(|_| context.is_contradictory() || refutes) {
                    self.setting.check_contradiction(whole, goal, derivation, span)?;
                }
                self.is_possible |= !context.is_contradictory();
                self.used.extend(context.used);
                let end = context.contradiction.map_or(End::Conclusions(context.concluded), End::Contradiction);
                Ok(Trace::Direct { steps: context.record.unwrap_or_default().steps, end })
            }
        }
    }
}
