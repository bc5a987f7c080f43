//! The steps of a derivation.

use super::context::{Atom, Context, Value};
use super::evaluate::{as_symbol, number};
use super::fault::{Fault, Result};
use super::layout::no_place;
use super::{Step, Summand};
use pepcert_algebra::{Monomial, Poly, Ratio, Rule, Signs, budget};
use pepcert_method::{Condition, Expr, Type};
use std::rc::Rc;

impl Context<'_> {
    /// After an error, all that the context knows is still true.
    pub fn apply(&mut self, step: &Step) -> Result<()> {
        if self.contradictory {
            return Ok(());
        }
        match step {
            Step::Given(given) => match self.goal.premises.iter().find(|premise| premise.key() == given.key()) {
                Some(premise) => self.assume(premise).map(drop),
                None => no_place(format!("`{}` is not a premise", self.program().print_condition(given))),
            },
            Step::Use(fact) => {
                let statements = self.statements(fact)?;
                statements.iter().try_for_each(|statement| self.assume(statement).map(drop))
            }
            Step::Show { that, by } => self.show(that, by),
            Step::Refute { that, steps } => self.refute(that, steps),
            Step::Rewrite { equation, unknown } => self.rewrite(equation, unknown),
            Step::Unreadable(error) => Err(error.clone().into()),
            Step::Conclude(by) => match self.goal.conclusions.get(self.concluded) {
                Some(conclusion) => self.show(conclusion, by).map(|()| self.concluded += 1),
                None => no_place("there is no further conclusion"),
            },
        }
    }

    fn show(&mut self, condition: &Condition, by: &[Summand]) -> Result<()> {
        let (slack, needed) = self.slack(condition)?;
        let (mut rest, mut signs) = (slack.clone(), Signs::ZERO);
        for summand in by {
            let expr = &summand.weight;
            if expr.ty == Type::Vector {
                return no_place(format!("the weight `{}` is not a number", self.program().print(expr)));
            }
            let (mut value, mut own) = self.signed(expr)?;
            if let Some(fact) = &summand.fact {
                let (fact, fact_signs) = self.fact(fact)?;
                (value, own) = (self.product(vec![value, fact], expr)?, own * fact_signs);
            }
            (rest, signs) = (rest.minus(&self.ring, &value)?, signs + own);
        }
        let signs = (signs + self.signs(&rest)?) & self.signs(&slack)?;
        if !signs.implies(needed) {
            let role = "the summands do not add up to it with the right signs";
            return Err(Fault::Sign { expr: condition.slack().0, value: slack, needed, role });
        }
        self.learn(&slack, signs)
    }

    /// A copy that takes a comparison of numbers as known.
    pub fn supposing(&self, condition: &Condition) -> Result<Self> {
        budget::charge(
            50 * (self.points.count()
                + self.named.len()
                + self.supplied.len()
                + self.known_polys.len()
                + self.known_values.len()),
        );
        let mut inner = self.clone();
        inner.assume(condition)?;
        inner.region = inner.region.and(condition.constraints().unwrap_or_default());
        inner.contradictory |= inner.region.is_empty();
        Ok(inner)
    }

    fn refute(&mut self, condition: &Condition, steps: &[Step]) -> Result<()> {
        let (slack, signs) = self.slack(condition)?;
        let mut inner = self.supposing(condition)?;
        steps.iter().try_for_each(|step| inner.apply(step))?;
        if !inner.contradictory {
            let that = self.program().print_condition(condition);
            return no_place(format!("`{that}` does not lead to a contradiction"));
        }
        self.used = inner.used;
        self.region = self.region.and(condition.negated().constraints().unwrap_or_default());
        self.learn(&slack, signs.complement())
    }

    fn rewrite(&mut self, equation: &Condition, unknown: &Expr) -> Result<()> {
        self.require(&Condition { signs: Signs::ZERO, ..equation.clone() }, "an equation to rewrite with")?;
        let (difference, target) = (equation.left.minus(&equation.right), self.evaluate(unknown)?);
        let zero = self.evaluate(&difference)?;
        if let Some(symbol) = as_symbol(&target).filter(|_| equation.is_scalar()) {
            // c * s^d + lower = 0 gives s^d = -lower/c.
            let poly = zero.coefficient(Atom::One).numerator().clone();
            let degree = poly.degrees().degree(symbol);
            let Some(leading) = poly.coefficients(symbol).pop().filter(|_| degree > 0) else {
                return no_place("the equation does not mention the unknown");
            };
            let lower = leading.times(&Poly::monomial(Monomial::ONE.with(symbol, degree)))? - poly;
            let inverse = self.inverse(&leading.into(), &difference)?;
            let value = self.ring.mul(&lower.into(), &inverse)?;
            self.ring.rules.push(Rule { symbol, degree, value });
            for (poly, signs) in self.known_polys.clone() {
                self.learn(&number(self.ring.reduce(Poly::clone(&poly).into())?), signs)?;
            }
            return self.refresh(&|vector| Value::atom(Atom::Vector(vector)));
        }
        let (Some((atom @ Atom::Vector(solved), _)), Type::Vector) = (target.terms().next(), equation.left.ty) else {
            return no_place("the unknown of a rewrite is a scalar or a vector that is not unfolded");
        };
        let inverse = self.inverse(&zero.coefficient(atom), &difference)?;
        let value = Value::atom(atom).plus(&self.ring, &inverse.negated(), &zero)?;
        self.refresh(&|vector| if vector == solved { value.clone() } else { Value::atom(Atom::Vector(vector)) })
    }

    /// Reduces each stored value again, with each vector replaced by an equal `image`.
    fn refresh(&mut self, image: &dyn Fn(usize) -> Value) -> Result<()> {
        let renew = |value: &Value| {
            value.terms().try_fold(Value::default(), |sum, (atom, coefficient): (Atom, &Ratio)| -> Result<Value> {
                let replaced = match atom {
                    Atom::Vector(a) => image(a),
                    Atom::Inner(a, b) => self.inner(&image(a), &image(b))?,
                    Atom::One | Atom::Quantity(_) => Value::atom(atom),
                };
                Ok(sum.plus(&self.ring, coefficient, &replaced)?)
            })
        };
        let all = |values: &[Value]| values.iter().map(renew).collect::<Result<Vec<_>>>();
        // What was unfolded is evaluated again, since points that differed may now be one.
        let folded = self.named.iter().filter(|entry| !self.unfolded.contains_key(entry.0));
        let named = folded.map(|(key, value)| Ok((key.clone(), Rc::new(renew(value)?))));
        let applications = self.applications.iter().map(|a| Ok(Rc::new((a.0, all(&a.1)?, renew(&a.2)?))));
        let known = self.known_values.iter().map(|known| Ok(Rc::new((renew(&known.0)?, known.1))));
        (self.named, self.applications, self.known_values) =
            (named.collect::<Result<_>>()?, applications.collect::<Result<_>>()?, known.collect::<Result<_>>()?);
        Ok(())
    }
}
