//! Instantiation: what a premise, an axiom, a hypothesis or an accepted claim says, and what it asks for.

use crate::refusal::{Result, ensure};
use crate::typing::TypingScope;
use crate::{Direction, GeneralFact, Goal, Kernel, Obstacle, Refusal, Valuation, index};
use pepcert_algebra::Signs;
use pepcert_core::{Claim, Condition, Expr, Kind, OracleId, Query, Span, Type, Var};

/// If all that it needs is met, the conclusions hold.
#[derive(Clone, Debug, Default)]
pub struct Instantiated {
    pub needs: Vec<Need>,
    pub conclusions: Vec<Condition>,
    /// The hypothesis or the accepted claim that it rests on.
    pub cited: Option<usize>,
    /// Whether the method itself asks for the subgradients in the conclusions, so that they exist.
    pub supplies: bool,
}

#[derive(Clone, Debug)]
pub enum Need {
    Holds(Condition, ConditionOrigin),
    /// This gradient exists, which is so if it has a value.
    Answer(Expr),
}

/// Where a condition comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConditionOrigin {
    Class,
    /// The step of a proximal map is positive.
    Step,
    /// What a class asks of that step.
    StepOfClass,
    Share,
    Claim,
    /// The induction has reached the index.
    Induction,
    Time,
    Length,
    Growth,
}

fn bind<'v>(variables: impl IntoIterator<Item = &'v Var>, values: &[Expr]) -> Valuation {
    variables.into_iter().map(|var| var.id).zip(values.iter().cloned()).collect()
}

impl Instantiated {
    fn require(&mut self, role: ConditionOrigin, conditions: impl IntoIterator<Item = Condition>) {
        self.needs.extend(conditions.into_iter().map(|condition| Need::Holds(condition, role)));
    }
}

impl GeneralFact {
    /// Each term has the type of the variable that it stands for.
    pub(crate) fn check_types(&self, kernel: &Kernel, scope: &mut TypingScope) -> Result<()> {
        let claims = &kernel.method().claims;
        let (terms, types): (Vec<&Expr>, Vec<Type>) = match self {
            GeneralFact::Premise(_) => return Ok(()),
            GeneralFact::Axiom { points, .. } => (points.iter().collect(), vec![Type::Vector; points.len()]),
            GeneralFact::Jensen { share, points: [u, v], .. } => {
                (vec![share, u, v], vec![Type::Scalar, Type::Vector, Type::Vector])
            }
            GeneralFact::Minimum { solution, point } => (vec![solution, point], vec![Type::Vector; 2]),
            GeneralFact::Claim { claim, values } => {
                let variables = claims.get(*claim).ok_or(Refusal::Misapplied)?.variables();
                (values.iter().collect(), variables.map(|var| var.ty).collect())
            }
            GeneralFact::Telescope { claim, values } => {
                let arguments = &claims.get(*claim).ok_or(Refusal::Misapplied)?.arguments;
                (values.iter().collect(), arguments.iter().map(|var| var.ty).collect())
            }
            GeneralFact::Least(term) | GeneralFact::Growth { power: term, .. } => (vec![term], vec![Type::Quantity]),
        };
        ensure(terms.len() == types.len(), Refusal::Misapplied)?;
        terms.into_iter().zip(types).try_for_each(|(term, ty)| scope.term(term, ty))
    }
}

impl Kernel {
    /// What a well-typed source comes to in a proof of `goal`.
    pub fn instance(&self, goal: &Goal, source: &GeneralFact) -> Result<Instantiated> {
        let mut instance = Instantiated::default();
        let terms =
            |oracle: &OracleId| self.method().oracles.get(*oracle).map(|own| &own.terms).ok_or(Refusal::Misapplied);
        match source {
            GeneralFact::Premise(at) => {
                instance.conclusions.push(goal.premises.get(*at).ok_or(Refusal::Misapplied)?.clone())
            }
            GeneralFact::Axiom { oracle, axioms, points } => {
                ensure(terms(oracle)?.len() == axioms.len(), Refusal::Misapplied)?;
                for (&member, &axiom) in terms(oracle)?.iter().zip(axioms) {
                    self.axiom(member, axiom, points, &mut instance)?;
                }
            }
            GeneralFact::Jensen { oracle, share, points } => {
                terms(oracle)?.iter().try_for_each(|&member| self.jensen(member, share, points, &mut instance))?;
            }
            GeneralFact::Minimum { solution, point } => {
                let Some((terms, true)) = self.layout().solution(solution) else {
                    return Err(Refusal::NotAMinimizer(solution.clone()));
                };
                let total = |point: &Expr| {
                    let values = terms.iter().map(|&member| point.asked(Query::Value, member)).collect();
                    Expr::new(Kind::Sum, values, Type::Quantity, Span::NONE)
                };
                instance.conclusions.push(Condition::at_most(&total(solution), &total(point)));
            }
            GeneralFact::Claim { claim, values } => self.claim(goal, *claim, values, &mut instance)?,
            GeneralFact::Telescope { claim: position, values } => {
                let claim = self.cite(*position, &mut instance)?;
                let total = match &claim.potential {
                    Some(potential) => integrate(claim, potential, &values[0], &mut instance),
                    None => telescope(claim, values, &mut instance),
                };
                let total = total.map_err(|obstacle| Refusal::NoTelescope { claim: *position, obstacle })?;
                claim.ranges.iter().try_for_each(|range| index(&range.low).and(index(&range.high)).map(drop))?;
                instance.conclusions.push(total);
            }
            GeneralFact::Least(least) => {
                ensure(least.kind == Kind::Min, Refusal::Misapplied)?;
                instance.conclusions.extend(least.operands.iter().map(|bound| Condition::at_most(least, bound)));
            }
            GeneralFact::Growth { power, side } => {
                let is_side = matches!(*side, Signs::NONNEGATIVE | Signs::NONPOSITIVE);
                ensure(power.kind == Kind::Power && is_side, Refusal::Misapplied)?;
                let beside_one = |term: &Expr| Condition { left: term.clone(), signs: *side, right: Expr::integer(1) };
                instance.require(
                    ConditionOrigin::Growth,
                    power.operands.iter().map(|operand| operand.has(Signs::NONNEGATIVE)),
                );
                instance.require(ConditionOrigin::Growth, [beside_one(&power.operands[0])]);
                instance.conclusions.push(beside_one(power));
            }
        }
        Ok(instance)
    }

    fn axiom(&self, member: OracleId, position: usize, points: &[Expr], instance: &mut Instantiated) -> Result<()> {
        let method = self.method();
        let class = method.class(member).ok_or(Refusal::Misapplied)?;
        let axiom = method.axioms(member).get(position);
        let axiom = axiom.filter(|axiom| axiom.slots.len() == points.len()).ok_or(Refusal::Misapplied)?;
        instance.require(ConditionOrigin::Class, method.class_conditions(member));
        for (at, (slot, point)) in axiom.slots.iter().zip(points).enumerate() {
            let is_own =
                |(terms, minimizer): (&[OracleId], bool)| terms == [member] && class.takes_as_solution(minimizer);
            if slot.is_solution && !self.layout().solution(point).is_some_and(is_own) {
                return Err(Refusal::NotFromSolution { member, axiom: position, slot: at });
            }
            if slot.needs_gradient {
                instance.needs.push(Need::Answer(point.asked(Query::Gradient, member)));
            }
        }
        instance.conclusions.push(method.axiom_at(member, axiom, points));
        Ok(())
    }

    /// A value that may be infinite is read as finite; `docs/meaning.md` says why that is sound.
    fn jensen(&self, member: OracleId, share: &Expr, [u, v]: &[Expr; 2], instance: &mut Instantiated) -> Result<()> {
        ensure(self.method().class(member).is_some_and(|class| class.convex), Refusal::Misapplied)?;
        let rest = Expr::integer(1).minus(share);
        instance.require(ConditionOrigin::Class, self.method().class_conditions(member));
        instance.require(ConditionOrigin::Share, [share.has(Signs::NONNEGATIVE), rest.has(Signs::NONNEGATIVE)]);
        let times = |c: &Expr, e: &Expr| Expr::new(Kind::Product, vec![c.clone(), e.clone()], e.ty, e.span);
        let mix = |a: &Expr, b: &Expr| times(&rest, a).plus(&times(share, b));
        let value = |point: &Expr| point.asked(Query::Value, member);
        instance.conclusions.push(Condition::at_most(&value(&mix(u, v)), &mix(&value(u), &value(v))));
        Ok(())
    }

    fn cite(&self, position: usize, instance: &mut Instantiated) -> Result<&Claim> {
        let claim = &self.method().claims[position];
        ensure(claim.kind.is_hypothesis() || self.is_accepted(position), Refusal::NotAccepted(position))?;
        instance.cited = Some(position);
        Ok(claim)
    }

    fn claim(&self, goal: &Goal, position: usize, values: &[Expr], instance: &mut Instantiated) -> Result<()> {
        let claim = &self.method().claims[position];
        values[..claim.ranges.len()].iter().try_for_each(|value| index(value).map(drop))?;
        if let Some(hypothesis) = goal.hypothesis.filter(|hypothesis| hypothesis.claim == position) {
            let value = values[hypothesis.position].clone();
            let now = claim.ranges[hypothesis.position].variable.expr();
            let signs = if hypothesis.direction == Direction::Up { Signs::NONPOSITIVE } else { Signs::NONNEGATIVE };
            instance.require(ConditionOrigin::Induction, [Condition { left: value, signs, right: now }]);
        } else {
            self.cite(position, instance)?;
        }
        let binding = bind(claim.variables(), values);
        instance.require(ConditionOrigin::Claim, claim.premises().iter().map(|premise| premise.substitute(&binding)));
        instance.conclusions.extend(claim.conclusions.iter().map(|conclusion| conclusion.substitute(&binding)));
        instance.supplies = claim.kind.is_hypothesis() && claim.arguments.is_empty();
        Ok(())
    }
}

type Total = std::result::Result<Condition, Obstacle>;

/// `derivative(V, t) <= 0` for all `t > 0` gives `V(end) <= V(0)`, by the mean value theorem.
fn integrate(claim: &Claim, potential: &Expr, end: &Expr, instance: &mut Instantiated) -> Total {
    let time = &claim.arguments[0];
    for condition in &claim.conditions {
        let (slack, signs) = condition.slack();
        if !condition.mentions(time.id) {
            instance.require(ConditionOrigin::Claim, [condition.clone()]);
        } else if slack.key() != time.expr().key() || !Signs::POSITIVE.implies(signs) {
            return Err(Obstacle::Condition);
        }
    }
    instance.require(ConditionOrigin::Time, [end.has(Signs::NONNEGATIVE)]);
    let at = |value: Expr| potential.substitute(&[(time.id, value)]);
    // Over an interval of length 0 the two ends are equal.
    match claim.conclusions[0].signs | Signs::ZERO {
        Signs::ANY => Err(Obstacle::Relation),
        signs => Ok(Condition { left: at(end.clone()), signs, right: at(Expr::integer(0)) }),
    }
}

/// `V[k+1] <= V[k]` for k from a to b gives `V[b+1] <= V[a]`, and `V[k] <= V[k+1]` gives `V[a] <= V[b+1]`.
fn telescope(claim: &Claim, values: &[Expr], instance: &mut Instantiated) -> Total {
    let ([range], [conclusion]) = (&claim.ranges[..], &claim.conclusions[..]) else { return Err(Obstacle::Shape) };
    let variable = &range.variable;
    if claim.conditions.iter().any(|condition| condition.mentions(variable.id)) {
        return Err(Obstacle::Condition);
    } else if conclusion.signs == Signs::NONZERO {
        return Err(Obstacle::Relation);
    }
    let binding = bind(&claim.arguments, values);
    let start = range.low.clone();
    let end = range.high.shifted(1);
    instance.require(ConditionOrigin::Claim, claim.conditions.iter().map(|condition| condition.substitute(&binding)));
    instance.require(ConditionOrigin::Length, [Condition::at_most(&start, &end)]);
    let at = |side: &Expr, value: Expr| side.substitute(&[&binding[..], &[(variable.id, value)]].concat());
    let follows =
        |next: &Expr, side: &Expr| next.key() == side.substitute(&[(variable.id, variable.expr().shifted(1))]).key();
    let Condition { left, signs, right } = conclusion.oriented();
    // Over an empty range the two ends are equal, so a strict inequality becomes a weak one.
    let signs = signs | Signs::ZERO;
    if follows(&right, &left) {
        Ok(Condition { left: at(&left, start), signs, right: at(&left, end) })
    } else if follows(&left, &right) {
        Ok(Condition { left: at(&right, end), signs, right: at(&right, start) })
    } else {
        Err(Obstacle::Sides)
    }
}
