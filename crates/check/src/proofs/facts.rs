//! The facts that a proof may call on: class inequalities, hypotheses and accepted claims.

use super::context::Context;
use super::fault::{Result, invalid};
use super::layout::{index, no_place};
use super::obligations::class_conditions;
use super::oracles::query;
use super::{Direction, Value};
use pepcert_algebra::Signs;
use pepcert_method::{Action, Claim, Condition, Expr, Kind, OracleId, Query, Reach, Slot, Type};
use pepcert_script::Fact;

fn total(terms: Vec<Expr>) -> Expr {
    Expr::new(Kind::Sum, terms, Type::Quantity, pepcert_method::Span::NONE)
}

fn bind<'v>(variables: impl Iterator<Item = &'v pepcert_method::Var>, values: &[Expr]) -> Vec<(u64, Expr)> {
    variables.map(|var| var.id).zip(values.iter().cloned()).collect()
}

impl Context<'_> {
    /// The comparisons that a fact states, once all that it asks for is evident.
    pub fn statements(&mut self, fact: &Fact) -> Result<Vec<Condition>> {
        let program = self.program();
        match fact {
            Fact::Axiom { name, oracle, points } => {
                program.oracles[*oracle].terms.iter().map(|&member| self.axiom(name, member, points)).collect()
            }
            Fact::Jensen { oracle, share, points } => {
                program.oracles[*oracle].terms.iter().map(|&member| self.jensen(member, share, points)).collect()
            }
            Fact::Minimum { solution, point } => {
                let Some(Action::Solution { terms, minimizer: true, .. }) = self.solution(solution) else {
                    return no_place(format!("`{}` is not declared as a minimizer", program.print(solution)));
                };
                let at = |point| total(terms.iter().map(|&member| query(Query::Value, member, point)).collect());
                Ok(vec![Condition::at_most(&at(solution), &at(point))])
            }
            Fact::Instance { claim, values } => self.instance(*claim, values),
            Fact::Telescope { claim, values } => self.telescope(*claim, values).map(|statement| vec![statement]),
        }
    }

    /// A fact as a summand: the slacks of its comparisons, added up. Comparisons of scalars count only if it has no others.
    pub fn fact(&mut self, fact: &Fact) -> Result<(Value, Signs)> {
        let statements = self.statements(fact)?;
        let only_scalars = statements.iter().all(Condition::is_scalar);
        let (mut sum, mut signs) = (Value::default(), Signs::ZERO);
        for statement in statements.iter().filter(|statement| only_scalars || !statement.is_scalar()) {
            let (slack, own) = self.slack(statement)?;
            (sum, signs) = (sum.added(&self.ring, &slack)?, signs + own);
        }
        Ok((sum, signs))
    }

    fn member_has(&mut self, member: OracleId, name: &str) -> Result<&'static pepcert_method::Axiom> {
        let program = self.program();
        let Some(axiom) = program.class(member).and_then(|class| class.axiom(name)) else {
            let (member, class) = (&program.oracles[member].name, program.class(member).map_or("", |class| class.name));
            return no_place(format!("the class of `{member}`, `{class}`, has no inequality `{name}`"));
        };
        class_conditions(program, member).iter().try_for_each(|c| self.require(c, "a condition of the class"))?;
        Ok(axiom)
    }

    fn axiom(&mut self, name: &str, member: OracleId, points: &[Expr]) -> Result<Condition> {
        let axiom = self.member_has(member, name)?;
        if axiom.reach == Reach::FromSolution
            && !matches!(self.solution(&points[0]), Some(Action::Solution { terms, .. }) if *terms == [member])
        {
            let member = &self.program().oracles[member].name;
            return no_place(format!("the first point of `{name}` must be declared as `minimizer({member})`"));
        }
        let mut binding = Vec::new();
        for ((slot, point), needs_gradient) in Slot::both().iter().zip(points).zip(axiom.needs_gradient) {
            if needs_gradient {
                self.gradient(member, point)?;
            }
            let values = [point.clone(), query(Query::Gradient, member, point), query(Query::Value, member, point)];
            binding.extend(bind([&slot.point, &slot.gradient, &slot.value].into_iter(), &values));
        }
        Ok(self.program().for_member(member, &axiom.statement, &binding))
    }

    /// `f((1 - t) u + t v) <= (1 - t) f(u) + t f(v)` for t between 0 and 1.
    fn jensen(&mut self, member: OracleId, share: &Expr, [u, v]: &[Expr; 2]) -> Result<Condition> {
        self.member_has(member, "convex")?;
        let rest = Expr::integer(1).minus(share);
        for part in [share, &rest] {
            self.require(&Condition::at_most(&Expr::integer(0), part), "a share of a convex combination")?;
        }
        let times = |c: &Expr, e: &Expr| Expr::new(Kind::Product, vec![c.clone(), e.clone()], e.ty, e.span);
        let mix = |a: &Expr, b: &Expr| times(&rest, a).plus(&times(share, b));
        let value = |point: &Expr| query(Query::Value, member, point);
        Ok(Condition::at_most(&value(&mix(u, v)), &mix(&value(u), &value(v))))
    }

    fn accepted(&mut self, position: usize) -> Result<&Claim> {
        let claim = &self.program().claims[position];
        if !claim.kind.is_hypothesis() && !self.theory.is_accepted(position) {
            return no_place(format!("`{}` is not proved before this point", claim.name));
        }
        self.used.insert(position);
        Ok(claim)
    }

    fn instance(&mut self, position: usize, values: &[Expr]) -> Result<Vec<Condition>> {
        let claim = &self.program().claims[position];
        values[..claim.ranges.len()].iter().try_for_each(|value| index(value).map(drop))?;
        match self.goal.hypothesis.filter(|hypothesis| hypothesis.claim == position) {
            Some(hypothesis) => {
                let (value, now) = (&values[hypothesis.position], claim.ranges[hypothesis.position].variable.expr());
                let (low, high) = if hypothesis.direction == Direction::Up { (value, &now) } else { (&now, value) };
                if !self.implies(&Condition::at_most(low, high)) {
                    return invalid(
                        value.span,
                        format!("the induction has not reached `{}` at this index", claim.name),
                    );
                }
            }
            None => self.accepted(position).map(drop)?,
        }
        let binding = bind(claim.variables(), values);
        for premise in claim.premises() {
            self.require(&premise.substitute(&binding), "a condition of the claim that is used")?;
        }
        let statements: Vec<_> = claim.conclusions.iter().map(|conclusion| conclusion.substitute(&binding)).collect();
        if claim.kind.is_hypothesis() && claim.arguments.is_empty() {
            statements.iter().flat_map(|c| [&c.left, &c.right]).for_each(|side| self.supply(side));
        }
        Ok(statements)
    }

    /// `derivative(V, t) <= 0` for all `t > 0` gives `V(end) <= V(0)`, by the mean value theorem.
    fn integrate(&mut self, claim: &Claim, potential: &Expr, end: &Expr) -> Result<Condition> {
        let (time, zero, program) = (&claim.arguments[0], Expr::integer(0), self.program());
        for condition in &claim.conditions {
            let (slack, signs) = condition.slack();
            if !condition.mentions(time.id) {
                self.require(condition, "a condition of the claim that is used")?;
            } else if program.key(&slack) != program.key(&time.expr()) || !Signs::POSITIVE.implies(signs) {
                return no_place(format!("`{}` does not telescope: it must hold at all positive times", claim.name));
            }
        }
        self.require(&Condition::at_most(&zero, end), "the end of an interval of time")?;
        let at = |value: &Expr| potential.substitute(&[(time.id, value.clone())]);
        // Over an interval of length 0 the two ends are equal.
        match (claim.conclusions[0].signs.complement() & Signs::NONZERO).complement() {
            Signs::ANY => no_place(format!("`{}` does not telescope: it compares by `!=`", claim.name)),
            signs => Ok(Condition { left: at(end), signs, right: at(&zero) }),
        }
    }

    /// `V[k+1] <= V[k]` for k from a to b gives `V[b+1] <= V[a]`, and `V[k] <= V[k+1]` gives `V[a] <= V[b+1]`.
    fn telescope(&mut self, position: usize, values: &[Expr]) -> Result<Condition> {
        self.accepted(position)?;
        let program = self.program();
        let claim = &program.claims[position];
        if let Some(potential) = &claim.potential {
            return self.integrate(claim, potential, &values[0]);
        }
        let refuse = |why: &str| no_place(format!("`{}` does not telescope: {why}", claim.name));
        let ([range], [conclusion]) = (&claim.ranges[..], &claim.conclusions[..]) else {
            return refuse("it needs one range and one comparison");
        };
        let (variable, binding) = (&range.variable, bind(claim.arguments.iter(), values));
        if claim.conditions.iter().any(|condition| condition.mentions(variable.id))
            || conclusion.signs == Signs::NONZERO
        {
            return refuse("its `if` mentions the index, or it compares by `!=`");
        }
        for condition in &claim.conditions {
            self.require(&condition.substitute(&binding), "a condition of the claim that is used")?;
        }
        let end = range.high.shifted(1);
        index(&range.low).and(index(&end))?;
        self.require(&Condition::at_most(&range.low, &end), "the length of a telescoped range")?;
        let at = |side: &Expr, value: Expr| side.substitute(&[&binding[..], &[(variable.id, value)]].concat());
        let follows = |next: &Expr, side: &Expr| {
            program.key(next) == program.key(&side.substitute(&[(variable.id, variable.expr().shifted(1))]))
        };
        let Condition { left, signs, right } = conclusion.oriented();
        // Over an empty range the two ends are equal, so a strict inequality becomes a weak one.
        let signs = if signs == Signs::ZERO { signs } else { Signs::NONNEGATIVE };
        if follows(&right, &left) {
            Ok(Condition { left: at(&left, range.low.clone()), signs, right: at(&left, end) })
        } else if follows(&left, &right) {
            Ok(Condition { left: at(&right, end), signs, right: at(&right, range.low.clone()) })
        } else {
            refuse("one side must be the other at the next index, as in `V[k+1] <= V[k]`")
        }
    }
}
