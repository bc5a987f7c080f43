//! Reads the body of a class or of a step. It knows its own parameters and functions, and no other name.

use super::expressions::{Reader, declarable};
use super::{Binding, Scope};
use crate::source::{Result, fail};
use crate::syntax::{Comparison, FactSyntax, Syntax};
use crate::{Axiom, Class, Companions, Condition, Expr, Kind, Oracle, Program, Query, Reach, Slot, Span, Type, Var};
use pepcert_algebra::Signs;

/// The most points of one fact.
const MAX_POINTS: usize = 8;

pub(crate) struct Body {
    /// It has only the functions and operators.
    pub program: Program,
    scope: Scope,
    is_single_valued: bool,
}

impl Body {
    /// Each function or operator comes with whether it is an operator.
    fn new(oracles: &[(String, bool)], variables: &[Var], is_single_valued: bool) -> Body {
        let mut program = Program::default();
        for (id, (name, operator)) in oracles.iter().enumerate() {
            program.names.add(name.clone(), Binding::Oracle(id));
            program.oracles.push(Oracle::sum((**name).into(), *operator, vec![id], Span::NONE));
        }
        Body { program, scope: Scope::default().with(variables), is_single_valued }
    }

    /// `class` has the traits of the member.
    pub fn of_class(class: &Class, member: &str, parameters: &[Var]) -> Body {
        let partner = match class.companions {
            Some(Companions::Adjoint) => Some((format!("{member}.adjoint"), true)),
            Some(Companions::Blocks) => Some((format!("{member}.blocks"), true)),
            None if class.block => Some((format!("{member}.owner"), false)),
            None => None,
        };
        let oracles: Vec<_> = [(member.to_string(), class.operator)].into_iter().chain(partner).collect();
        Body::new(&oracles, parameters, class.single_valued)
    }

    pub fn of_step(functions: &[&str], arguments: &[Var]) -> Body {
        let oracles: Vec<_> = functions.iter().map(|name| (name.to_string(), false)).collect();
        Body::new(&oracles, arguments, false)
    }

    /// This and the next three may mention some further variables.
    pub fn conditions(&self, list: &[Comparison], further: &[Var]) -> Result<Vec<Condition>> {
        Reader::new(&self.program).conditions(list, &self.scope.with(further))
    }

    pub fn scalar_conditions(&self, list: &[Comparison], further: &[Var]) -> Result<Vec<Condition>> {
        Reader::new(&self.program).scalar_conditions(list, &self.scope.with(further))
    }

    pub fn vector(&self, syntax: &Syntax, further: &[Var]) -> Result<Expr> {
        Reader::new(&self.program).typed(syntax, &self.scope.with(further), Type::Vector)
    }

    pub fn scalars(&self, list: &[Syntax]) -> Result<Vec<Expr>> {
        Reader::new(&self.program).all(list, &self.scope, Type::Scalar)
    }

    /// Unless the class has a (sub)gradient everywhere, a proof may use the fact only at points that have one.
    pub fn fact(&self, fact: &FactSyntax) -> Result<Axiom> {
        declarable(&fact.name, fact.span)?;
        if fact.points.len() > MAX_POINTS {
            return fail(fact.span, format!("past the limit of {MAX_POINTS} points in a fact"));
        }
        let mut slots: Vec<Slot> = Vec::new();
        for (name, is_solution) in &fact.points {
            declarable(name, fact.span)?;
            let is_earlier = slots.iter().any(|slot| *slot.point.name == **name);
            if is_earlier || Reader::new(&self.program).knows(name, &self.scope) {
                return fail(fact.span, format!("the name `{name}` is already in use"));
            }
            slots.push(Slot {
                point: Var::fresh(name, Type::Vector, false),
                gradient: Var::fresh(&format!("g{name}"), Type::Vector, false),
                value: Var::fresh(&format!("f{name}"), Type::Quantity, false),
                is_solution: *is_solution,
                needs_gradient: true,
            });
        }
        let points: Vec<Var> = slots.iter().map(|slot| slot.point.clone()).collect();
        let written = self.conditions(std::slice::from_ref(&fact.comparison), &points)?.remove(0);
        if written.is_scalar() {
            return fail(fact.span, "this fact is about the parameters alone; put it after `where`");
        } else if written.signs == Signs::NONZERO {
            return fail(fact.span, "a fact cannot compare by `!=`");
        }
        let left = self.in_slots(&written.left, &slots)?;
        let right = self.in_slots(&written.right, &slots)?;
        let statement = Condition { left, signs: written.signs, right };
        Ok(Axiom { name: (*fact.name).into(), slots, statement, characteristic: true, reach: Reach::Every })
    }

    /// Puts the variables of the slots for the member's answers at their points.
    fn in_slots(&self, expr: &Expr, slots: &[Slot]) -> Result<Expr> {
        if let Kind::Oracle(query, oracle) = expr.kind {
            let is_asked = |slot: &&Slot| expr.operands[0].kind == Kind::Var(slot.point.clone());
            match (slots.iter().find(is_asked).filter(|_| oracle == Axiom::MEMBER), query) {
                (Some(slot), Query::Value) => return Ok(slot.value.expr()),
                (Some(slot), Query::Gradient) => return Ok(slot.gradient.expr()),
                _ if self.is_single_valued => {}
                _ => {
                    let why = "the base may have no answer or several at another point";
                    return fail(expr.span, format!("this fact can ask only at its own arguments, since {why}"));
                }
            }
        }
        let operands = expr.operands.iter().map(|operand| self.in_slots(operand, slots));
        Ok(expr.with_operands(operands.collect::<Result<_>>()?))
    }
}
