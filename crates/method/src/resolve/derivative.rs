//! The derivative of an expression in time, by the chain rule.
//!
//! Only what is continuous for `t >= 0` and differentiable for `t > 0` is accepted: polynomials in t, in curves at t,
//! and in values of differentiable functions.

use super::expressions::Reader;
use crate::source::{Result, fail};
use crate::{Expr, Kind, Query, Type, Var};

impl Reader<'_> {
    pub(super) fn derivative(&self, expr: &Expr, time: &Var) -> Result<Expr> {
        let node = |kind, operands, ty| Expr::new(kind, operands, ty, expr.span);
        let (operands, oracles) = (&expr.operands[..], &self.program.oracles);
        let of = |at: usize| self.derivative(&operands[at], time);
        self.charge(expr)?;
        // The product rule: each operand in turn is replaced by its derivative.
        let by_parts = |kind: Kind, operands: &[Expr]| {
            let part = |at: usize| {
                self.charge(expr)?;
                let replaced = [&operands[..at], &[self.derivative(&operands[at], time)?], &operands[at + 1..]];
                Ok(node(kind.clone(), replaced.concat(), expr.ty))
            };
            let varying = (0..operands.len()).filter(|&at| operands[at].mentions(time.id));
            Ok(node(Kind::Sum, varying.map(part).collect::<Result<_>>()?, expr.ty))
        };
        Ok(match &expr.kind {
            // A constant is kept, so that it must still be defined.
            _ if !expr.mentions(time.id) => node(Kind::Product, vec![Expr::integer(0), expr.clone()], expr.ty),
            Kind::Var(_) => Expr::integer(1),
            Kind::Sum | Kind::Negation => expr.with_operands((0..operands.len()).map(of).collect::<Result<_>>()?),
            Kind::Product | Kind::Inner => by_parts(expr.kind.clone(), operands)?,
            Kind::NormSquared => by_parts(Kind::Inner, &[operands[0].clone(), operands[0].clone()])?,
            Kind::Power if operands[1].affine().is_some_and(|e| e.as_constant().is_some_and(|e| *e > 0.into())) => {
                let lower = expr.with_operands(vec![operands[0].clone(), operands[1].shifted(-1)]);
                node(Kind::Product, vec![operands[1].clone(), lower, of(0)?], Type::Scalar)
            }
            Kind::Oracle(Query::Value, id)
                if oracles[*id].terms.iter().all(|&term| self.program.is_single_valued(term)) =>
            {
                let gradient = node(Kind::Oracle(Query::Gradient, *id), operands.to_vec(), Type::Vector);
                node(Kind::Inner, vec![gradient, of(0)?], Type::Quantity)
            }
            // The velocity of a curve is declared right after it.
            Kind::Oracle(Query::Gradient, id)
                if self.program.class(*id).is_some_and(|class| class.of_time == Some(crate::Motion::Curve))
                    && matches!(operands[0].kind, Kind::Var(_)) =>
            {
                node(Kind::Oracle(Query::Gradient, id + 1), operands.to_vec(), Type::Vector)
            }
            _ => {
                let allowed =
                    "a polynomial in the time, in curves at that time and in values of differentiable functions";
                return fail(expr.span, format!("`derivative` takes {allowed}"));
            }
        })
    }
}
