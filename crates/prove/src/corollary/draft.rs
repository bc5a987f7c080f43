//! Reads off the bound that a theorem puts on a measure, however the theorem is arranged.
//!
//! With `slack >= 0` the theorem and `given_i >= 0` the measure's constraints, it solves
//! `slack = b per - a objective - sum_i w_i given_i + rest`. Then `objective <= b/a per` wherever `a > 0`, each
//! `w_i >= 0` and the rest vanishes. These signs become conditions, to be decided at the settings.

use super::span::{InSpan, combination, divided};
use super::{Deriver, Request};
use crate::expressions::Expressions;
use crate::failure::{Cause, Failure, Result};
use crate::script::binding;
use pepcert_algebra::{Poly, Ratio, Signs};
use pepcert_check::proofs::Theory;
use pepcert_elaborate::{Context, Derivation, Fault, Proof};
use pepcert_kernel::{Goal, Value};
use pepcert_method::{Condition, Expr, Kind, Loop, Program, Span, Type, Var, sides};
use pepcert_script::{Fact, Term};

/// A request, in variables whose names hide nothing of the method.
#[derive(Clone)]
pub struct Sought {
    /// It has the free variables, the theorem's premises on scalars and the measure's `given`, and no conclusion.
    pub goal: Goal,
    pub ranges: Vec<Loop>,
    /// The request's own variable for each of the goal's.
    pub originals: Vec<Var>,
    pub objective: Expr,
    pub per: Expr,
    pub theorem: Fact,
    /// Further lemmas that the proof may use.
    pub facts: Vec<Fact>,
    /// What they say of numbers.
    pub known: Vec<Condition>,
    /// The theorem's comparisons of numbers that depend on points.
    premises: Vec<Condition>,
    pub conclusions: Vec<Condition>,
}

/// A comparison, and the lines that add up to its slack.
pub struct Inference {
    pub conclusion: Condition,
    pub lines: Vec<Expr>,
}

/// A corollary that the checker has not seen yet.
pub struct DraftCorollary {
    /// On scalars, beside those of the goal.
    pub conditions: Vec<Condition>,
    /// Each shows a premise of the theorem from the measure's `given`.
    pub premises: Vec<Inference>,
    pub bound: Inference,
    pub factor: Expr,
}

pub fn times(scalar: &Expr, number: &Expr) -> Expr {
    Expr::new(Kind::Product, vec![scalar.clone(), number.clone()], number.ty, Span::NONE)
}

/// A line that only makes a fact known.
pub fn citation(fact: Fact) -> Term {
    Term { weight: Expr::integer(0), fact: Some(fact), span: Span::NONE }
}

/// Whether it bounds a number that depends on points.
fn is_bound(condition: &Condition) -> bool {
    !condition.is_scalar() && condition.left.ty != Type::Vector && condition.slack().1.implies(Signs::NONNEGATIVE)
}

/// A new variable of the same type, whose name hides nothing of the method.
pub fn renamed(program: &Program, position: usize, variable: &Var) -> Var {
    let mut name = format!("v{position}");
    while program.families.contains_key(&*name) || program.oracles.iter().any(|oracle| *oracle.name == *name) {
        name.push('_');
    }
    Var::fresh(&name, variable.ty, variable.integer)
}

impl Sought {
    /// `asking` is the program whose variables the request mentions. The theory has the same claims, with its own.
    pub fn new(theory: &Theory, asking: &Program, Request { theorem, index, measure }: &Request) -> Sought {
        let program = theory.program();
        let fixed = usize::from(index.is_some());
        let originals: Vec<Var> = asking.claims[*theorem].variables().skip(fixed).cloned().collect();
        let variables: Vec<Var> = originals.iter().enumerate().map(|(at, own)| renamed(program, at, own)).collect();
        let values: Vec<Expr> = index.iter().cloned().chain(variables.iter().map(Var::expr)).collect();
        let in_measure = binding(asking, *theorem, &values);
        let in_theorem = binding(program, *theorem, &values);
        let instance = |condition: &Condition| condition.substitute(&in_theorem);

        let mut goal = Goal::of_claim(program, *theorem);
        let conclusions = std::mem::take(&mut goal.conclusions).iter().map(instance).filter(is_bound).collect();
        let (scalar, premises): (Vec<_>, Vec<_>) = goal.premises.iter().map(instance).partition(Condition::is_scalar);
        let given = measure.given.iter().map(|condition| condition.substitute(&in_measure));
        goal.premises = scalar.into_iter().chain(given).collect();
        let range = |(range, variable): (&Loop, &Var)| Loop {
            variable: variable.clone(),
            low: range.low.substitute(&in_theorem),
            high: range.high.substitute(&in_theorem),
            downwards: false,
        };
        let ranges = program.claims[*theorem].ranges.iter().skip(fixed).zip(&variables).map(range).collect();
        goal.variables = variables;
        Sought {
            goal,
            ranges,
            originals,
            objective: measure.objective.substitute(&in_measure),
            per: measure.per.as_ref().map_or(Expr::integer(1), |per| per.substitute(&in_measure)),
            theorem: Fact::Instance { claim: *theorem, values },
            facts: Vec::new(),
            known: Vec::new(),
            premises: premises.into_iter().filter(is_bound).collect(),
            conclusions,
        }
    }

    pub fn assuming(&self, case: Condition) -> Sought {
        Sought { goal: self.goal.assuming(&[case]), ..self.clone() }
    }

    /// The numbers whose forms are needed.
    pub fn mentioned(&self) -> Vec<Expr> {
        let measured = vec![self.objective.clone(), self.per.clone()];
        [measured, sides(&self.premises), sides(&self.conclusions)].concat()
    }

    /// With the accepted equations between points, such as `x[k] == other.x[k]`, if any applies.
    pub fn with_equations(&self, theory: &Theory) -> Option<Sought> {
        let program = theory.program();
        let context = Context::new(theory.setting(), &self.goal, &Derivation::default()).ok()?;
        let mut equations = Vec::new();
        for (position, claim) in program.claims.iter().enumerate() {
            let is_on_points = claim.conclusions.iter().all(|conclusion| conclusion.left.ty == Type::Vector);
            if !theory.is_accepted(position) || !is_on_points || !claim.arguments.is_empty() {
                continue;
            }
            let indices = match (&claim.ranges[..], &self.ranges[..]) {
                ([], _) => vec![Vec::new()],
                ([range], []) => vec![vec![range.high.clone()]],
                ([_], [own]) => vec![vec![own.variable.expr()]],
                _ => Vec::new(),
            };
            for values in indices {
                let instance = binding(program, position, &values);
                if claim.premises().iter().all(|premise| context.implies(&premise.substitute(&instance))) {
                    equations.push(Fact::Instance { claim: position, values });
                }
            }
        }
        (!equations.is_empty()).then(|| Sought { facts: equations, ..self.clone() })
    }
}

impl Deriver {
    /// One for each conclusion of the theorem that bounds the measure.
    pub(super) fn drafts(&self, sought: &Sought) -> Result<Vec<DraftCorollary>> {
        if sought.conclusions.is_empty() {
            return Ok(Vec::new());
        }
        // A proof that each number equals itself unfolds what connects them, and shows the signs that give them a value.
        let equal = |number: Expr| Condition { left: number.clone(), signs: Signs::ZERO, right: number };
        let mut goal = sought.goal.clone();
        goal.conclusions = sought.mentioned().into_iter().map(equal).collect();
        let facts: Vec<Term> = sought.facts.iter().cloned().map(citation).collect();
        let proof = self.search(&goal, &facts)?;
        let mut drafts = Vec::new();
        self.read_cases(sought, &goal, &proof, &mut drafts)
            .map_err(|fault| Failure::of(fault, self.theory.program()))?;
        Ok(drafts)
    }

    fn read_cases(&self, sought: &Sought, goal: &Goal, proof: &Proof, drafts: &mut Vec<DraftCorollary>) -> Drafted<()> {
        match proof {
            Proof::Direct(derivation) => {
                let mut context = Context::new(self.theory.setting(), goal, derivation)?;
                derivation.steps.iter().try_for_each(|step| context.apply(step))?;
                let cases = &goal.premises[sought.goal.premises.len()..];
                for conclusion in sought.conclusions.iter().filter(|_| !context.is_contradictory()) {
                    let reader = Drafter { sought, context: context.clone(), conditions: cases.to_vec() };
                    drafts.extend(reader.draft(conclusion).ok());
                }
            }
            Proof::Cases { condition, holds, fails } => {
                for (case, proof) in goal.cases(condition).iter().zip([holds, fails]) {
                    self.read_cases(sought, case, proof, drafts)?;
                }
            }
            Proof::Induction { .. } => {}
        }
        Ok(())
    }
}

type Drafted<T> = std::result::Result<T, Fault>;

/// Makes one draft, and collects the conditions that it needs.
struct Drafter<'a> {
    sought: &'a Sought,
    context: Context<'a>,
    conditions: Vec<Condition>,
}

fn mismatch<T>() -> Result<T> {
    Err(Failure::new(Cause::Wrong, "the theorem bounds something else"))
}

impl Drafter<'_> {
    fn form(&mut self, number: &Expr) -> Result<Value> {
        self.context.evaluate(number).map_err(|fault| Failure::of(fault, self.context.program()))
    }

    fn add_condition(&mut self, scalar: &Ratio, signs: Signs) -> Result<()> {
        let condition = Condition { left: self.scalar(scalar)?, signs, right: Expr::integer(0) };
        let key = |condition: &Condition| (self.context.key(&condition.left.minus(&condition.right)), condition.signs);
        if self.conditions.iter().all(|other| key(other) != key(&condition)) {
            self.conditions.push(condition);
        }
        Ok(())
    }

    /// As an expression, on the condition that its divisors are not zero.
    fn scalar(&mut self, scalar: &Ratio) -> Result<Expr> {
        let scalar = &self.context.express().without_roots(scalar);
        for divisor in scalar.denominator().keys() {
            self.add_condition(&divisor.clone().into(), Signs::NONZERO)?;
        }
        Ok(self.context.express().ratio(scalar))
    }

    fn require(&mut self, scalar: &Ratio, needed: Signs) -> Result<()> {
        match self.context.ratio_signs(scalar) {
            signs if signs & needed == Signs::NONE => mismatch(),
            signs if signs.implies(needed) && scalar.as_rational().is_some() => Ok(()),
            _ => self.add_condition(scalar, needed),
        }
    }

    /// Lines that add up to `rest`, on the condition that each coefficient is zero.
    fn vanishing(&mut self, rest: &Value) -> Result<Vec<Expr>> {
        let mut lines = Vec::new();
        for (atom, coefficient) in rest.terms() {
            let mut doubtful = Poly::constant(1);
            for (factor, _) in self.context.factors(coefficient.numerator()) {
                if !self.context.ratio_signs(&factor.clone().into()).implies(Signs::NONZERO) {
                    doubtful = doubtful.times(&factor)?;
                }
            }
            self.require(&doubtful.into(), Signs::ZERO)?;
            lines.push(times(&self.scalar(coefficient)?, &self.context.atom_expr(atom)));
        }
        Ok(lines)
    }

    /// The slacks of the measure's `given` and of what else is known, with their signs.
    fn given(&self) -> Vec<(Expr, Signs)> {
        self.sought
            .goal
            .premises
            .iter()
            .chain(&self.sought.known)
            .filter(|premise| is_bound(premise))
            .map(Condition::slack)
            .collect()
    }

    /// Writes `target` in terms of `others`, and then of the `given`.
    fn solve(&mut self, target: &Value, others: &[Expr]) -> Result<InSpan> {
        let given = self.given().into_iter().map(|(slack, _)| slack);
        let parts = others.iter().cloned().chain(given).map(|part| self.form(&part)).collect::<Result<Vec<_>>>()?;
        Ok(combination(&self.context, target, &parts)?)
    }

    /// The lines for `scale` times the rest and the `given` of a combination, whose first `skipped` parts are others.
    fn lines(&mut self, found: &InSpan, skipped: usize, scale: &Ratio) -> Result<Vec<Expr>> {
        let mut lines = self.vanishing(&found.rest.scaled(self.context.ring(), scale)?)?;
        for (at, (slack, signs)) in self.given().into_iter().enumerate() {
            let weight = self.context.ring().mul(&found.weights.coefficient(skipped + at), scale)?;
            if signs != Signs::ZERO {
                self.require(&weight, Signs::NONNEGATIVE)?;
            }
            if !weight.is_zero() {
                lines.push(times(&self.scalar(&weight)?, &slack));
            }
        }
        Ok(lines)
    }

    /// A premise's slack must be a constant that is not negative, plus a combination of the `given`.
    fn premise(&mut self, premise: &Condition) -> Result<Inference> {
        let slack = self.form(&premise.slack().0)?;
        let found = self.solve(&slack, &[Expr::integer(1)])?;
        let mut lines = self.lines(&found, 1, &Ratio::integer(1))?;
        let constant = found.weights.coefficient(0);
        if !constant.is_zero() {
            self.require(&constant, premise.slack().1)?;
            lines.push(self.scalar(&constant)?);
        }
        Ok(Inference { conclusion: premise.clone(), lines })
    }

    fn draft(mut self, conclusion: &Condition) -> Result<DraftCorollary> {
        let Sought { objective, per, .. } = self.sought;
        let (slack, signs) = conclusion.slack();
        let form = self.form(&slack)?;
        let found = self.solve(&form, &[objective.clone(), per.clone()])?;
        let a = found.weights.coefficient(0).negated();
        if a.is_zero() {
            return mismatch();
        }
        let weight = divided(&self.context, &Ratio::integer(1), &a)?;
        if signs != Signs::ZERO {
            self.require(&weight, Signs::POSITIVE)?;
        }
        let mut lines = self.lines(&found, 2, &weight.negated())?;
        lines.push(times(&self.scalar(&weight)?, &slack));
        let factor = self.scalar(&divided(&self.context, &found.weights.coefficient(1), &a)?)?;

        let mut premises = Vec::new();
        for premise in &self.sought.premises {
            if self.context.require(premise, "a premise of the theorem").is_err() {
                premises.push(self.premise(premise)?);
            }
        }
        let bound = Inference { conclusion: Condition::at_most(objective, &times(&factor, per)), lines };
        Ok(DraftCorollary { conditions: self.conditions, premises, bound, factor })
    }
}
