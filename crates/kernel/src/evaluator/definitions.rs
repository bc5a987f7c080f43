//! What an element or a fold unfolds to, and where it is defined.

use super::Evaluator;
use crate::refusal::Result;
use crate::{Refusal, Unfolding, index};
use pepcert_algebra::{Region, Signs};
use pepcert_core::{Action, Condition, Expr, Fold, Key, Kind};

impl Evaluator<'_> {
    /// The term that an element or a fold equals, and the indices at which it does.
    pub fn unfolding(&self, term: &Expr, unfolding: Unfolding) -> Result<(Expr, Region)> {
        let term = self.normal(term);
        if let (Kind::Element(_), Unfolding::Definition(at)) = (&term.kind, unfolding) {
            let candidate = self.kernel.layout().candidates(&term)?.into_iter().nth(at).ok_or(Refusal::Misapplied)?;
            let Some(Action::Define { value, .. } | Action::Tunable { value, .. }) = &candidate.site.action else {
                return Err(Refusal::Misapplied);
            };
            return Ok((value.substitute(&candidate.binding), candidate.region));
        }
        let (Kind::Fold(fold, bound), [low, high, body]) = (&term.kind, &term.operands[..]) else {
            return Err(Refusal::Misapplied);
        };
        let excess = index(high)? - index(low)?;
        let (kind, empty) = match fold {
            Fold::Sum => (Kind::Sum, Some(Expr::new(Kind::Origin, Vec::new(), term.ty, term.span))),
            Fold::Product => (Kind::Product, Some(Expr::integer(1))),
            Fold::Min => (Kind::Min, None),
            Fold::Max => (Kind::Max, None),
        };
        let end = |first: bool| body.substitute(&[(bound.id, if first { low.clone() } else { high.clone() })]);
        match unfolding {
            Unfolding::Empty => Ok((empty.ok_or(Refusal::Misapplied)?, Region(vec![excess.complement()]))),
            Unfolding::Single { first } => Ok((end(first), Region(vec![excess.clone(), -excess]))),
            Unfolding::Split { first } => {
                let [low, high] = if first { [low.shifted(1), high.clone()] } else { [low.clone(), high.shifted(-1)] };
                let shorter = term.with_operands(vec![low, high, body.clone()]);
                // What is left of a `min` or a `max` must have a term.
                let least = excess.shifted(-i32::from(empty.is_none()));
                Ok((Expr::new(kind, vec![shorter, end(first)], term.ty, term.span), Region(vec![least])))
            }
            Unfolding::Definition(_) => Err(Refusal::Misapplied),
        }
    }

    /// What the term with this key has been unfolded to.
    pub fn unfolded(&self, key: &Key) -> Option<&Expr> {
        self.unfolded.get(key)
    }

    /// The parts in which a variable, an element or a fold is defined; `None` if it always is.
    pub fn domain(&self, name: &Expr) -> Result<Option<Vec<Region>>> {
        let name = self.normal(name);
        Ok(match (&name.kind, &name.operands[..]) {
            (Kind::Element(_), _) => {
                Some(self.kernel.layout().candidates(&name)?.into_iter().map(|own| own.region).collect())
            }
            (Kind::Fold(Fold::Min | Fold::Max, _), [low, high, _]) => {
                Some(vec![Region(vec![index(high)? - index(low)?])])
            }
            (Kind::Var(_) | Kind::Fold(..), _) => None,
            _ => return Err(Refusal::Misapplied),
        })
    }

    /// Replaces an index by a value that it equals. The premises then hold with that value too.
    pub(super) fn fix(&mut self, equation: &Condition) -> Result<()> {
        let value = self.normal(&equation.right);
        index(&value)?;
        let binding = match &self.normal(&equation.left).kind {
            Kind::Var(var) if var.integer && equation.signs == Signs::ZERO && !value.mentions(var.id) => {
                [(var.id, value)]
            }
            _ => return Err(Refusal::Misapplied),
        };
        self.fixed.iter_mut().for_each(|earlier| earlier.1 = earlier.1.substitute(&binding));
        self.fixed.extend(binding);
        let premises: Vec<_> = self.goal.premises.iter().map(|premise| premise.substitute(&self.fixed)).collect();
        self.region.0.extend(self.kernel.layout().region(&premises).0);
        Ok(())
    }
}
