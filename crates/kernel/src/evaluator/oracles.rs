//! Function values, gradients and proximal maps.
//!
//! A value, a unique gradient and a proximal point depend only on the value of the argument. A subgradient belongs to
//! the point, as `pepcert_core::identity` defines it. It exists only where the class, a proximal step, a solution or
//! the method supplies it.

use super::{Application, Evaluator, PureFunction};
use crate::refusal::{Result, ensure};
use crate::{Atom, ConditionOrigin, Refusal, Value, number};
use pepcert_algebra::Signs;
use pepcert_core::identity::is_looked_through;
use pepcert_core::{Condition, Expr, Kind, OracleId, Query, sides};
use std::collections::BTreeSet;
use std::rc::Rc;

impl Evaluator<'_> {
    /// Notes the subgradients that a hypothesis of the method asks for.
    pub fn supply(&mut self, conditions: &[Condition]) {
        sides(conditions).iter().for_each(|side| self.supply_in(side));
    }

    /// A fold may be empty, and so asks for nothing.
    pub(super) fn supply_in(&mut self, term: &Expr) {
        match term.kind {
            Kind::Fold(..) => return,
            Kind::Oracle(Query::Gradient, oracle) => {
                let key = self.key(&term.operands[0]);
                let members = &self.kernel.method().oracles[oracle].terms;
                self.supplied.extend(members.iter().map(|&member| (member, key.clone())));
            }
            _ => {}
        }
        term.operands.iter().for_each(|operand| self.supply_in(operand));
    }

    /// Follows unfolded definitions that only give a point another name. Also says whether a subgradient exists there.
    pub fn source(&self, member: OracleId, point: &Expr) -> (Expr, bool) {
        let (source, mut exists) = self.looked_through(member, point);
        // A copy `1*p` has a subgradient if p has one. In code that never runs, copies may go round in a circle.
        let mut copy = source.clone();
        let mut seen = BTreeSet::new();
        while !exists
            && seen.insert(self.key(&copy))
            && let Some(original) = self.unfolded(&self.key(&copy)).unwrap_or(&copy).copied().cloned()
        {
            (copy, exists) = self.looked_through(member, &original);
        }
        (source, exists)
    }

    /// Like `source`, but it stops at a copy.
    fn looked_through(&self, member: OracleId, point: &Expr) -> (Expr, bool) {
        let method = self.kernel.method();
        let mut point = point.clone();
        let mut exists = method.class(member).is_some_and(|class| class.full_domain);
        for _ in 0..=self.unfolded.len() {
            let key = self.key(&point);
            let next = self.unfolded(&key).filter(|_| matches!(point.kind, Kind::Element(_))).cloned();
            exists |= self.supplied.contains(&(member, key));
            match next.filter(is_looked_through) {
                Some(next) => point = next,
                None => break,
            }
        }
        exists |= match (&point.kind, self.kernel.layout().solution(&point)) {
            // If two terms can be infinite, there may be no proximal point.
            (Kind::Oracle(Query::Proximal, oracle), _) => {
                let terms = &method.oracles[*oracle].terms;
                terms.contains(&member) && method.is_qualified(terms)
            }
            (_, solution) => solution.is_some_and(|(terms, _)| terms.contains(&member)),
        };
        (point, exists)
    }

    /// What a question to an oracle needs: for a proximal map, valid classes, a positive step, and the classes'
    /// conditions on that step.
    pub fn conditions_of(&self, question: &Expr) -> Result<Vec<(Condition, ConditionOrigin)>> {
        let Kind::Oracle(Query::Proximal, oracle) = question.kind else { return Ok(Vec::new()) };
        let method = self.kernel.method();
        let terms = &method.oracles[oracle].terms;
        ensure(method.is_qualified(terms), Refusal::ProximalOfSum(question.clone()))?;
        let of_classes = terms.iter().flat_map(|&member| method.class_conditions(member));
        let mut conditions: Vec<_> = of_classes.map(|own| (own, ConditionOrigin::Class)).collect();
        conditions.push((question.operands[0].has(Signs::POSITIVE), ConditionOrigin::Step));
        conditions.extend(method.step_conditions(question).into_iter().map(|own| (own, ConditionOrigin::StepOfClass)));
        Ok(conditions)
    }

    pub(super) fn answer(&mut self, question: &Expr) -> Result<Value> {
        let Kind::Oracle(query, member) = question.kind else { return Err(Refusal::Misapplied) };
        if query == Query::Proximal {
            return self.proximal(member, question);
        }
        let method = self.kernel.method();
        let class = method.class(member).ok_or(Refusal::Misapplied)?;
        let point = &question.operands[0];
        let at = self.value(point)?;
        match query {
            Query::Value if class.indicator && self.source(member, point).1 => Ok(Value::default()),
            Query::Value => Ok(self.application(PureFunction::Value(member), vec![at], question)?.0),
            _ if class.linear => self.image(member, &at),
            _ if class.single_valued => Ok(self.application(PureFunction::Gradient(member), vec![at], question)?.0),
            _ => match self.source(member, point) {
                (_, false) => Err(Refusal::NoSubgradient { member, point: point.clone() }),
                (source, true) => match source.kind {
                    Kind::Oracle(Query::Proximal, oracle) if method.oracles[oracle].terms.contains(&member) => {
                        self.given(&source.asked(Query::Gradient, member))
                    }
                    _ => self.chosen(member, &source, question),
                },
            },
        }
    }

    /// A linear operator acts on each unknown vector by itself. A block keeps its own part, and sends the others to 0.
    fn image(&mut self, member: OracleId, at: &Value) -> Result<Value> {
        if let Some(known) = self.recall(PureFunction::Gradient(member), std::slice::from_ref(at))? {
            return Ok(known);
        }
        let method = self.kernel.method();
        let owner = |id: OracleId| method.class(id).filter(|class| class.block).and(method.oracles[id].partner);
        let mut sum = Value::default();
        for (atom, coefficient) in at.terms() {
            let Atom::Vector(position) = atom else { return Err(Refusal::Misapplied) };
            let vector = self.atoms[position].clone();
            let part = match vector.kind {
                Kind::Oracle(Query::Gradient, block) if owner(block).is_some() && block == member => Value::atom(atom),
                Kind::Oracle(Query::Gradient, block) if owner(block).is_some() && owner(block) == owner(member) => {
                    Value::default()
                }
                _ => {
                    let image = vector.asked(Query::Gradient, member);
                    self.application(PureFunction::Gradient(member), vec![Value::atom(atom)], &image)?.0
                }
            };
            sum = sum.plus(&self.ring, coefficient, &part)?;
        }
        Ok(sum)
    }

    /// Records the unique gradient of a member at a position.
    fn set_gradient(&mut self, member: OracleId, at: &Value, result: Value) {
        let function = PureFunction::Gradient(member);
        self.applications.push(Rc::new(Application { function, arguments: vec![at.clone()], result }));
    }

    /// The terms of a solution. The one that `balance` eliminates comes first; it is set-valued if any is.
    pub fn balanced_terms(&self, solution: &Expr) -> Option<(OracleId, Vec<OracleId>)> {
        let (terms, _) = self.kernel.layout().solution(solution)?;
        let last = *terms.iter().max_by_key(|&&term| !self.kernel.method().is_single_valued(term))?;
        Some((last, terms.iter().copied().filter(|&term| term != last).collect()))
    }

    /// At a solution, the gradients of the terms add up to zero.
    pub(super) fn balance(&mut self, solution: &Expr) -> Result<()> {
        let (last, others) = self.balanced_terms(solution).ok_or(Refusal::Misapplied)?;
        let at = self.value(solution)?;
        let gradients = others.iter().map(|&member| self.value(&solution.asked(Query::Gradient, member)));
        let gradient = self.sum(gradients)?.negated();
        if self.kernel.method().is_single_valued(last) {
            self.set_gradient(last, &at, gradient);
        } else {
            let point = self.identity(solution)?;
            self.points.answers.insert((last, point), Rc::new(gradient));
        }
        Ok(())
    }

    /// `p = prox(step, v)` is `v - step * s`, where s is a sum of subgradients of the terms at p. Since p is unique, so
    /// is each of them, unless two terms are set-valued; then they belong to the point.
    fn proximal(&mut self, oracle: OracleId, question: &Expr) -> Result<Value> {
        let method = self.kernel.method();
        let terms = &method.oracles[oracle].terms;
        let step = self.scalar(&question.operands[0])?;
        let start = self.value(&question.operands[1])?;
        let mut point = start.clone();
        let mut new_gradients = Vec::new();
        for &member in terms {
            let name = question.asked(Query::Gradient, member);
            let is_single_valued = method.is_single_valued(member);
            let (gradient, is_new) = if is_single_valued || !method.splits_freely(terms) {
                let arguments = vec![number(step.clone()), start.clone()];
                self.application(PureFunction::Proximal { oracle, member }, arguments, &name)?
            } else {
                (self.chosen(member, question, &name)?, false)
            };
            point = point.plus(&self.ring, &step.negated(), &gradient)?;
            if !is_single_valued {
                self.give(&name, gradient);
            } else if is_new {
                new_gradients.push((member, gradient));
            }
        }
        new_gradients.into_iter().for_each(|(member, gradient)| self.set_gradient(member, &point, gradient));
        Ok(point)
    }
}
