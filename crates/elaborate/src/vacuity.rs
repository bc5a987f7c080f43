//! Looks for a contradiction in what a claim supposes. It only ever rejects, so no verdict's truth rests on it.

use crate::fault::{Result, invalid};
use crate::{Context, Decide, Derivation, ProofStep, Setting};
use num_traits::Signed;
use pepcert_algebra::{Rational, Signs};
use pepcert_kernel::{Atom, Goal, Value, is_scalar, number, outer_premises};
use pepcert_method::describe::meaning;
use pepcert_method::{Claim, ClaimKind, Condition, Expr, Span};
use std::cell::RefCell;
use std::collections::BTreeSet;

/// Of more comparisons than this, only the last are added up in pairs.
const MAX_PAIRED: usize = 32;

/// The hypotheses that have been looked at, and are not evidently false.
#[derive(Default)]
pub struct Vacuity(RefCell<BTreeSet<usize>>);

impl Vacuity {
    /// No assumption among these claims may be evidently false.
    pub(crate) fn check_hypotheses(&self, setting: Setting, used: &BTreeSet<usize>) -> Result<()> {
        for &position in used {
            if setting.program.claims[position].kind == ClaimKind::Assumption && !self.0.borrow().contains(&position) {
                setting.check_hypothesis(position)?;
                self.0.borrow_mut().insert(position);
            }
        }
        Ok(())
    }
}

/// These contexts write no trace.
impl Context<'_> {
    /// Takes the conditions as known, as far as they can be read, and says whether they evidently cannot all hold.
    fn clashes(&mut self, conditions: &[Condition]) -> bool {
        // What a later condition adds may make an earlier one readable, or evidently false.
        conditions.iter().for_each(|condition| _ = self.assume(condition, 0));
        let known: Vec<_> = conditions.iter().filter_map(|condition| self.assume(condition, 0).ok()).collect();
        let scalars = known.into_iter().rev().filter(|(slack, _)| is_scalar(slack)).take(MAX_PAIRED);
        let scaled: Vec<_> = scalars.filter_map(|(slack, signs)| Some((self.monic(&slack)?, signs))).collect();
        let is_impossible = |(a, of_a): &(Value, Signs), (b, of_b): &(Value, Signs)| {
            let sum = a.clone().added(self.ring(), b).ok();
            sum.and_then(|sum| self.signs(&sum).ok()).is_some_and(|signs| signs & (*of_a + *of_b) == Signs::NONE)
        };
        self.is_contradictory()
            || scaled.iter().enumerate().any(|(at, a)| scaled[..at].iter().any(|b| is_impossible(a, b)))
    }

    /// A positive multiple of a scalar whose first term that is no constant has the coefficient 1 or -1.
    fn monic(&self, scalar: &Value) -> Option<Value> {
        let ratio = scalar.coefficient(Atom::One);
        let (_, leading) = ratio.numerator().terms().iter().find(|term| term.0.powers().next().is_some())?;
        let size = (ratio.scale() * Rational::from(leading.clone())).abs();
        self.ring().mul(&ratio, &size.recip().into()).ok().map(number)
    }

    /// Applies the steps that can be applied, also those that a `refute` takes only under its supposition.
    fn apply_what_holds(&mut self, steps: &[ProofStep]) {
        for step in steps {
            if let ProofStep::Refute { steps: inner, .. } = step {
                self.apply_what_holds(inner);
            }
            // A step that fails leaves all that is known true.
            _ = self.apply(step);
        }
    }
}

impl<'a> Setting<'a> {
    /// The hypotheses and claims that are used, if those steps which still apply to `goal` end in a contradiction.
    fn contradiction(self, goal: &Goal, derivation: &Derivation) -> Option<BTreeSet<usize>> {
        let unfixed = Derivation { fix: Vec::new(), ..derivation.clone() };
        let plans = [derivation, &unfixed, &Derivation::default()];
        let mut context = plans.into_iter().find_map(|plan| Context::new(self, goal, plan).ok())?;
        if context.is_contradictory() {
            return None;
        }
        goal.premises.iter().for_each(|premise| _ = context.assume(premise, 0));
        context.apply_what_holds(&derivation.steps);
        context.is_contradictory().then_some(context.used)
    }

    /// A contradiction must come from the case at hand, or from what a `refute` supposes.
    /// `whole` is the claim before any split.
    pub(crate) fn check_contradiction(
        self,
        whole: &Goal,
        case: &Goal,
        derivation: &Derivation,
        span: Span,
    ) -> Result<()> {
        if self.kernel.layout().region(&case.premises).is_empty() {
            return Ok(());
        } else if self.contradiction(whole, derivation).is_some() {
            return invalid(span, "the conditions of this claim can never hold");
        }
        let on_indices = case.premises.iter().filter(|premise| premise.constraints().is_some());
        // What is left of a claim that is not split leads to no contradiction either.
        if on_indices.clone().all(|premise| whole.premises.iter().any(|own| own.key() == premise.key())) {
            return Ok(());
        }
        let indices_alone = Goal { premises: on_indices.cloned().collect(), hypothesis: None, ..case.clone() };
        let Some(used) = self.contradiction(&indices_alone, derivation) else { return Ok(()) };
        let claims = &self.program.claims;
        let hypotheses: Vec<_> = self.kernel.hypotheses_of(used).into_iter().map(|at| &claims[at]).collect();
        // An `assume` may well exclude some N, and is printed with the result.
        let is_written = hypotheses.iter().any(|own| own.kind == ClaimKind::Assumption && own.step.is_none());
        if is_written || hypotheses.is_empty() {
            return Ok(());
        }
        let listed: Vec<_> = hypotheses.iter().map(|own| meaning(self.program, own)).collect();
        invalid(span, format!("at some N where this claim applies, nothing meets: {}", listed.join("; ")))
    }

    /// A context for a goal, in which its premises are known; `None` if they evidently fail.
    fn under_premises<'g>(self, goal: &'g Goal) -> Result<Option<Context<'g>>>
    where
        'a: 'g,
    {
        let mut context = Context::new(self, goal, &Derivation::default())?;
        Ok((!context.clashes(&goal.premises)).then_some(context))
    }

    /// The conditions of a claim must not evidently contradict each other or the ranges, and no range under an `if`
    /// may be evidently empty.
    pub(crate) fn check_conditions(self, position: usize) -> Result<()> {
        let program = self.program;
        let claim = &program.claims[position];
        let is_of_scalars = |condition: &Condition| condition.is_scalar() && condition.slack().0.affine().is_none();
        let ranges = program.claims.iter().enumerate().filter(|(_, own)| own.kind == ClaimKind::Range);
        let is_plain = |range: &Claim| range.ranges.is_empty() && range.conditions.is_empty();
        let plain = ranges.clone().filter(|(_, range)| is_plain(range)).flat_map(|(_, range)| &range.conclusions);
        if claim.conditions.iter().any(is_of_scalars) {
            let mut goal = Goal::of_claim(program, position);
            goal.premises = plain.chain(goal.premises.iter().filter(|premise| premise.is_scalar())).cloned().collect();
            if self.under_premises(&goal)?.is_none() {
                return invalid(claim.span, "the conditions of this claim can never hold");
            }
        }
        for (at, range) in ranges.filter(|(_, range)| !range.conditions.is_empty()) {
            let goal = Goal::of_claim(program, at).assuming(&outer_premises(claim));
            if self.under_premises(&goal)?.is_some_and(|mut context| context.clashes(&goal.conclusions)) {
                return invalid(range.span, format!("no value is in its range: {}", meaning(program, range)));
            }
        }
        Ok(())
    }

    /// A hypothesis must not be evidently false.
    fn check_hypothesis(self, position: usize) -> Result<()> {
        let hypothesis = &self.program.claims[position];
        let goal = Goal::of_claim(self.program, position);
        let Some(mut context) = self.under_premises(&goal)? else { return Ok(()) };
        let mut is_false = |condition: &Condition| {
            let mut signs = |side: &Expr| context.signed(side).map_or(Signs::ANY, |value| value.1);
            // No error of a step is negative.
            let is_error = hypothesis.step.is_some() && condition.signs == Signs::NONPOSITIVE;
            let left = if is_error { Signs::NONNEGATIVE } else { signs(&condition.left) };
            (left + -signs(&condition.right)) & condition.signs == Signs::NONE
        };
        if goal.conclusions.iter().any(&mut is_false) || context.clashes(&goal.conclusions) {
            let text = meaning(self.program, hypothesis);
            return invalid(hypothesis.span, format!("the proof rests on a hypothesis that can never hold: {text}"));
        }
        Ok(())
    }
}
