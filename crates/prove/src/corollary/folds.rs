//! Relates two folds whose terms differ by a constant, such as `min(j = 0 to N, f(x[j]) - f(xs))` in a theorem and
//! `min(j = 0 to N, f(x[j]))` in a measure. To the checker they are two unknowns, until an induction ties them.

use super::accept::lemma;
use super::draft::{Sought, renamed, times};
use super::{Deriver, PROOF_WORK};
use crate::goals::{Effort, FactPool, Prover};
use crate::script::items;
use crate::submit;
use pepcert_algebra::work;
use pepcert_method::{Condition, Expr, Fold, Kind, Loop, Type, Var, sides};
use pepcert_script::Fact;

/// `measured + shift <= stated`, with both folds ending at `end`. The shift is read from their first terms.
fn comparison(measured: &Expr, stated: &Expr, end: &Expr) -> Option<Condition> {
    let (Kind::Fold(fold, own), Kind::Fold(other_fold, other)) = (&measured.kind, &stated.kind) else { return None };
    let low = &measured.operands[0];
    let first = |fold: &Expr, index: &Var| fold.operands[2].substitute(&[(index.id, low.clone())]);
    let shift = first(stated, other).minus(&first(measured, own));
    let shift = match fold {
        _ if fold != other_fold => return None,
        Fold::Min | Fold::Max => shift,
        Fold::Sum => times(&end.minus(low).shifted(1), &shift),
        Fold::Product => return None,
    };
    let cut = |fold: &Expr| fold.with_operands(vec![low.clone(), end.clone(), fold.operands[2].clone()]);
    Some(Condition::at_most(&cut(measured).plus(&shift), &cut(stated)))
}

impl Deriver {
    /// With such a comparison of a fold in the objective and one in the theorem, if the checker accepts any.
    pub(super) fn with_folds(&mut self, sought: &Sought) -> Option<Sought> {
        if !sought.goal.variables.is_empty() {
            return None;
        }
        let folds = |numbers: &[Expr]| {
            let is_fold = |item: &Expr| matches!(item.kind, Kind::Fold(..)) && item.ty == Type::Quantity;
            items(numbers).into_iter().filter(is_fold).collect::<Vec<_>>()
        };
        let stated = folds(&sides(&sought.conclusions));
        let measured = folds(std::slice::from_ref(&sought.objective));
        let mut pairs = measured.iter().flat_map(|measured| stated.iter().map(move |stated| (measured, stated)));
        pairs.find_map(|(measured, stated)| self.relate(sought, measured, stated))
    }

    fn relate(&mut self, sought: &Sought, measured: &Expr, stated: &Expr) -> Option<Sought> {
        let program = self.theory.program();
        let is_alike = |at: usize| measured.operands[at].key() == stated.operands[at].key();
        if !is_alike(0) || !is_alike(1) || measured.key() == stated.key() {
            return None;
        }
        let (low, high) = (&measured.operands[0], &measured.operands[1]);
        let index = renamed(program, 0, &Var::horizon());
        let range = Loop { variable: index.clone(), low: low.clone(), high: high.clone(), downwards: false };
        let premises: Vec<Condition> = sought.goal.premises.iter().filter(|own| own.is_scalar()).cloned().collect();
        let text = lemma(program, &[range], &[], &premises, &comparison(measured, stated, &index.expr())?);
        let claim = self.theory.add_lemma(&text).ok()?;
        let prover = Prover { search: Some(FactPool::Lemmas), ..self.prover(Effort::Thorough) };
        let proof = work::within(PROOF_WORK, || prover.induction(claim, &[], &[])).ok()?;
        submit::claim(&mut self.theory, claim, &proof).ok()?;
        let mut related = sought.assuming(Condition::at_most(low, high));
        related.facts.push(Fact::Instance { claim, values: vec![high.clone()] });
        related.known.push(comparison(measured, stated, high)?);
        Some(related)
    }
}
