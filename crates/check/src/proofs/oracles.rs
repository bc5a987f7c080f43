//! Function values, gradients and proximal maps.
//!
//! A value, a unique gradient and a proximal point depend only on the value of the argument. A subgradient belongs to
//! the point, as `pepcert_method::identity` defines it, and exists only where the class, a proximal step, a solution or the method supplies it.

use super::context::{Atom, Context, Head, Value};
use super::fault::{Fault, Result, unsupported};
use super::layout::no_place;
use super::obligations::class_conditions;
use pepcert_algebra::{Signs, budget};
use pepcert_method::identity::is_looked_through;
use pepcert_method::{Action, Expr, Kind, OracleId, Query, Type};
use std::rc::Rc;

pub(super) fn query(query: Query, member: OracleId, point: &Expr) -> Expr {
    let ty = if query == Query::Value { Type::Quantity } else { Type::Vector };
    Expr::new(Kind::Oracle(query, member), vec![point.clone()], ty, point.span)
}

impl<'a> Context<'a> {
    /// Notes the subgradients that a statement of the method asks for, outside its folds.
    pub(super) fn supply(&mut self, expr: &Expr) {
        match expr.kind {
            Kind::Fold(..) => return,
            Kind::Oracle(Query::Gradient, oracle) => {
                let key = self.key(&expr.operands[0]);
                self.supplied.extend(self.program().oracles[oracle].terms.iter().map(|&member| (member, key.clone())));
            }
            _ => {}
        }
        expr.operands.iter().for_each(|operand| self.supply(operand));
    }

    /// The statement that declares a point as a solution.
    pub(super) fn solution(&self, point: &Expr) -> Option<&'a Action> {
        budget::charge(10 * self.theory.layout().sites.len());
        let mut actions = self.theory.layout().sites.iter().filter_map(|site| site.action.as_ref());
        actions.find(|action| matches!(action, Action::Solution { target, .. } if target.kind == point.kind))
    }

    /// Follows unfolded definitions that only give a point another name. Also says whether a subgradient exists there.
    fn source(&self, member: OracleId, point: &Expr) -> (Expr, bool) {
        let (mut point, mut exists) =
            (point.clone(), self.program().class(member).is_some_and(|class| class.full_domain));
        for _ in 0..=self.unfolded.len() {
            let key = self.key(&point);
            let next = self.unfolded.get(&key).filter(|_| matches!(point.kind, Kind::Element(_))).cloned();
            exists |= self.supplied.contains(&(member, key));
            match next.filter(is_looked_through) {
                Some(next) => point = next,
                None => break,
            }
        }
        exists |= match (&point.kind, self.solution(&point)) {
            (Kind::Oracle(Query::Proximal, oracle), _) => self.program().oracles[*oracle].terms.contains(&member),
            (_, Some(Action::Solution { terms, .. })) => terms.contains(&member),
            _ => {
                let spelled = self.unfolded.get(&self.key(&point)).unwrap_or(&point);
                spelled.copied().is_some_and(|original| self.source(member, original).1)
            }
        };
        (point, exists)
    }

    pub(super) fn value(&mut self, member: OracleId, point: &Expr) -> Result<Value> {
        let at = self.evaluate(point)?;
        if self.program().class(member).is_some_and(|class| class.indicator) && self.source(member, point).1 {
            return Ok(Value::default());
        }
        Ok(self.application(Head::Value(member), vec![at], &query(Query::Value, member, point))?.0)
    }

    pub(super) fn gradient(&mut self, member: OracleId, point: &Expr) -> Result<Value> {
        let at = self.evaluate(point)?;
        if self.program().class(member).is_some_and(|class| class.linear) {
            return self.image(member, &at);
        } else if self.program().is_single_valued(member) {
            return Ok(self.application(Head::Gradient(member), vec![at], &query(Query::Gradient, member, point))?.0);
        }
        let (source, true) = self.source(member, point) else {
            return Err(Fault::Subgradient { member, point: point.clone() });
        };
        if let Kind::Oracle(Query::Proximal, oracle) = source.kind
            && let Some(position) = self.program().oracles[oracle].terms.iter().position(|&term| term == member)
        {
            return Ok(self.proximal(oracle, &source)?.1.swap_remove(position));
        }
        self.chosen(member, &source, &query(Query::Gradient, member, point))
    }

    /// The one subgradient of `member` at this point. If it is new, it is known as `question`.
    fn chosen(&mut self, member: OracleId, point: &Expr, question: &Expr) -> Result<Value> {
        let first = self.first_spelling(point)?;
        let key = self.key(&query(Query::Gradient, member, &first));
        if !self.named.contains_key(&key) {
            let gradient = self.fresh(question)?;
            self.named.insert(key.clone(), Rc::new(gradient));
        }
        Ok(Value::clone(&self.named[&key]))
    }

    /// A linear operator acts on each unknown vector by itself. A block keeps its own part, and sends the others to 0.
    fn image(&mut self, member: OracleId, at: &Value) -> Result<Value> {
        if let Some(known) = self.recall(Head::Gradient(member), std::slice::from_ref(at))? {
            return Ok(known);
        }
        let (program, mut sum) = (self.program(), Value::default());
        let owner = |id: OracleId| program.class(id).filter(|class| class.block).and(program.oracles[id].partner);
        for (atom, coefficient) in at.terms() {
            let Atom::Vector(position) = atom else { return no_place("expected a vector") };
            let name = query(Query::Gradient, member, &self.atoms[position]);
            let part = match self.atoms[position].kind {
                Kind::Oracle(Query::Gradient, block) if owner(block).is_some() && owner(block) == owner(member) => {
                    if block == member {
                        Value::atom(atom)
                    } else {
                        Value::default()
                    }
                }
                _ => self.application(Head::Gradient(member), vec![Value::atom(atom)], &name)?.0,
            };
            sum = sum.plus(&self.ring, coefficient, &part)?;
        }
        Ok(sum)
    }

    /// Records `gradient` as the one of `member` at a point that has none yet.
    fn set_gradient(&mut self, member: OracleId, point: &Expr, at: &Value, gradient: Value) {
        if self.program().is_single_valued(member) {
            self.applications.push(Rc::new((Head::Gradient(member), vec![at.clone()], gradient)));
        } else {
            self.named.insert(self.key(&query(Query::Gradient, member, point)), Rc::new(gradient));
        }
    }

    /// The gradients of the terms add up to zero; this eliminates one, a subgradient if there is any.
    pub(super) fn introduce_solution(&mut self, point: &Expr, at: &Value, terms: &[OracleId]) -> Result<()> {
        let Some(&last) = terms.iter().max_by_key(|&&term| !self.program().is_single_valued(term)) else {
            return Ok(());
        };
        let mut rest = Value::default();
        for &member in terms.iter().filter(|&&member| member != last) {
            let gradient = self.gradient(member, point)?;
            rest = rest.minus(&self.ring, &gradient)?;
        }
        self.set_gradient(last, point, at, rest);
        Ok(())
    }

    /// `p = prox(step, v)` is `v - step * s`, where s is a sum of subgradients of the terms at p. Returns p and these.
    pub(super) fn proximal(&mut self, oracle: OracleId, expr: &Expr) -> Result<(Value, Vec<Value>)> {
        let program = self.program();
        let terms = &program.oracles[oracle].terms;
        if terms.iter().filter(|&&term| !program.class(term).is_some_and(|class| class.full_domain)).count() > 1 {
            return unsupported(expr.span, "the proximal map of a sum needs all terms but one to be finite everywhere");
        }
        for condition in terms.iter().flat_map(|&member| class_conditions(program, member)) {
            self.require(&condition, "a condition of the class")?;
        }
        let (step, start) = (self.evaluate(&expr.operands[0])?, self.evaluate(&expr.operands[1])?);
        self.require_signs(&expr.operands[0], step.clone(), Signs::POSITIVE, "a proximal step")?;
        program.step_conditions(expr).iter().try_for_each(|c| self.require(c, "a condition on a proximal step"))?;
        let is_unique = !program.splits_freely(terms);
        let (mut point, mut gradients, mut new) = (start.clone(), Vec::new(), Vec::new());
        for &member in terms {
            let (head, name) = (Head::Proximal { oracle, member }, query(Query::Gradient, member, expr));
            let (gradient, is_new) = match is_unique || program.is_single_valued(member) {
                true => self.application(head, vec![step.clone(), start.clone()], &name)?,
                false => (self.chosen(member, expr, &name)?, false),
            };
            point = point.plus(&self.ring, &step.coefficient(Atom::One).negated(), &gradient)?;
            new.extend((is_new && program.is_single_valued(member)).then(|| (member, gradient.clone())));
            gradients.push(gradient);
        }
        new.into_iter().for_each(|(member, gradient)| self.set_gradient(member, expr, &point, gradient));
        Ok((point, gradients))
    }
}
