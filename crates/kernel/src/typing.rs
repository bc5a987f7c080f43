//! The terms in a trace come from anyone. Each must be well typed, and mention only the variables in scope.

use crate::refusal::{Result, ensure};
use crate::{Kernel, Refusal};
use num_traits::Signed;
use pepcert_algebra::{Signs, budget};
use pepcert_core::Type::{Quantity, Scalar, Vector};
use pepcert_core::{Condition, Expr, Fold, Kind, Query, Type, Var};

/// A scalar is also a quantity.
fn fits(found: Type, wanted: Type) -> bool {
    found != Type::Unknown && (found == wanted || (found, wanted) == (Scalar, Quantity))
}

pub(crate) struct TypingScope<'a> {
    kernel: &'a Kernel,
    /// A later one hides an earlier one with its id.
    variables: Vec<Var>,
}

impl<'a> TypingScope<'a> {
    pub fn new(kernel: &'a Kernel, variables: &[Var]) -> TypingScope<'a> {
        TypingScope { kernel, variables: [&[Var::horizon()], variables].concat() }
    }

    /// Numbers are compared in any way, and vectors by `==`.
    pub fn condition(&mut self, condition: &Condition) -> Result<()> {
        let is_of_vectors = condition.left.ty == Vector && condition.signs == Signs::ZERO;
        let ty = if is_of_vectors { Vector } else { Quantity };
        self.term(&condition.left, ty)?;
        self.term(&condition.right, ty)
    }

    pub fn term(&mut self, term: &Expr, wanted: Type) -> Result<()> {
        budget::charge(30 + self.variables.len());
        let ill_typed = || Refusal::IllTyped(term.clone());
        let (operands, result) = self.signature(term).ok_or_else(ill_typed)?;
        if operands.len() != term.operands.len() || !fits(result, term.ty) || !fits(term.ty, wanted) {
            return Err(ill_typed());
        }
        let Kind::Fold(_, bound) = &term.kind else {
            return term.operands.iter().zip(operands).try_for_each(|(operand, ty)| self.term(operand, ty));
        };
        // Substitution avoids capture by a fresh variable, which must not be one that the term already binds.
        ensure(bound.integer && bound.ty == Scalar && bound.is_issued(), ill_typed())?;
        self.term(&term.operands[0], Scalar)?;
        self.term(&term.operands[1], Scalar)?;
        self.variables.push(bound.clone());
        let body = self.term(&term.operands[2], result);
        self.variables.pop();
        body
    }

    /// The types of the operands and of the result. Where a head has several signatures, the term's own type chooses.
    fn signature(&self, term: &Expr) -> Option<(Vec<Type>, Type)> {
        let count = term.operands.len().max(1);
        let ordered = if term.ty == Scalar { Scalar } else { Quantity };
        Some(match &term.kind {
            // `Rational::new_raw` can make `0/0`, which would count as 0 and have the key of that quotient.
            Kind::Number(value) if !value.denom().is_positive() => return None,
            Kind::Number(_) => (vec![], Scalar),
            Kind::Origin => (vec![], Vector),
            Kind::Var(var) => {
                let declared = self.variables.iter().rfind(|own| own.id == var.id)?;
                ((declared.ty, declared.integer) == (var.ty, var.integer)).then_some((vec![], var.ty))?
            }
            Kind::Element(name) => {
                let family = self.kernel.family(name)?;
                (vec![Scalar; family.indices], family.ty)
            }
            Kind::Negation => (vec![term.ty], term.ty),
            Kind::Sum => (vec![term.ty; count], term.ty),
            Kind::Product => {
                let mut factors = vec![Scalar; count];
                factors[term.operands.iter().position(|factor| factor.ty != Scalar).unwrap_or(0)] = term.ty;
                (factors, term.ty)
            }
            Kind::Inverse | Kind::Sqrt | Kind::Floor => (vec![Scalar], Scalar),
            Kind::Power => (vec![Scalar; 2], Scalar),
            Kind::Inner => (vec![Vector; 2], Quantity),
            Kind::NormSquared => (vec![Vector], Quantity),
            Kind::Min | Kind::Max => (vec![ordered; 2], ordered),
            Kind::Fold(Fold::Sum, _) => (vec![Scalar, Scalar, term.ty], term.ty),
            Kind::Fold(Fold::Product, _) => (vec![Scalar; 3], Scalar),
            Kind::Fold(Fold::Min | Fold::Max, _) => (vec![Scalar, Scalar, ordered], ordered),
            Kind::Oracle(query, id) => {
                let method = self.kernel.method();
                let oracle = method.oracles.get(*id)?;
                match query {
                    Query::Value if !oracle.operator => (vec![Vector], Quantity),
                    Query::Gradient if method.class(*id).is_some_and(|class| class.of_time.is_some()) => {
                        (vec![Scalar], Vector)
                    }
                    Query::Gradient => (vec![Vector], Vector),
                    Query::Proximal if method.has_proximal_map(*id) => (vec![Scalar, Vector], Vector),
                    Query::Value | Query::Proximal => return None,
                }
            }
        })
    }
}
