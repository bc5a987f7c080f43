//! Gives claims, and the lines of their proofs, their meaning.

use super::Scope;
use super::expressions::{Reader, count, declarable};
use crate::source::{Error, Result, fail};
use crate::syntax::{Argument, ClaimSyntax, Form, Path, Proof, Step, Syntax};
use crate::{Axiom, Claim, Expr, Fact, Hint, Line, Script, Span, Term, Type, Var};

/// The facts that are neither class inequalities nor claims.
const BUILT_IN: [&str; 3] = ["telescope", "minimum", "jensen"];

fn axioms() -> impl Iterator<Item = &'static Axiom> {
    crate::classes::all().iter().chain([crate::classes::block()]).flat_map(|class| &class.axioms)
}

pub(super) fn argument_variables(arguments: &[Argument], span: Span) -> Result<Vec<Var>> {
    let variable = |(name, scalar): &Argument| {
        declarable(name, span).map(|()| Var::fresh(name, if *scalar { Type::Scalar } else { Type::Vector }, false))
    };
    arguments.iter().map(variable).collect()
}

impl Reader<'_> {
    /// The statement of a claim, and the scope of its proof.
    pub(super) fn claim(&self, syntax: &ClaimSyntax, scope: &Scope, span: Span) -> Result<(Claim, Scope)> {
        declarable(&syntax.name, span)?;
        let mut scope = scope.clone();
        let mut ranges = Vec::new();
        for range in &syntax.ranges {
            declarable(&range.variable, span)?;
            let range = self.range(range, &scope)?;
            scope = scope.with([&range.variable]);
            ranges.push(range);
        }
        let arguments = argument_variables(&syntax.arguments, span)?;
        let scope = scope.with(&arguments);
        let claim = Claim {
            kind: syntax.kind,
            name: scope.qualified(&syntax.name).into(),
            potential: self.potential(syntax, &arguments, &scope),
            ranges,
            arguments,
            conditions: self.conditions(&syntax.conditions, &scope)?,
            conclusions: self.conditions(&syntax.conclusions, &scope)?,
            step: None,
            hint: Hint::Auto,
            cites: Vec::new(),
            imported: false,
            span,
        };
        Ok((claim, scope))
    }

    fn potential(&self, syntax: &ClaimSyntax, arguments: &[Var], scope: &Scope) -> Option<Expr> {
        let ([conclusion], [], [argument]) = (&syntax.conclusions[..], &syntax.ranges[..], arguments) else {
            return None;
        };
        let Form::Path(path) = &conclusion.left.form else { return None };
        let (potential, time) = self.differentiated(path, scope).ok()?;
        let key = |expr: Result<Expr>| expr.ok().map(|expr| self.program.key(&expr));
        let is_derivative = key(self.derivative(&potential, &time))? == key(self.expression(&conclusion.left, scope))?;
        (is_derivative && time == *argument && key(self.expression(&conclusion.right, scope))? == "0")
            .then_some(potential)
    }

    pub(super) fn hint(&self, proof: &Proof, scope: &Scope) -> Result<Hint> {
        Ok(match proof {
            Proof::Auto => Hint::Auto,
            Proof::Direct(steps) => Hint::Direct(self.script(steps, scope)?),
            Proof::Induction { step, base } => {
                Hint::Induction { step: self.script(step, scope)?, base: self.script(base, scope)? }
            }
        })
    }

    fn script(&self, steps: &[Step], scope: &Scope) -> Result<Script> {
        let line = |step: &Step| match step {
            Step::Term(syntax) => Ok(Line::Term(self.term(syntax, scope)?)),
            Step::Branch(comparison, then, otherwise) => {
                let condition = self.conditions(std::slice::from_ref(comparison), scope)?.remove(0);
                Ok(Line::Branch(condition, self.script(then, scope)?, self.script(otherwise, scope)?))
            }
        };
        steps.iter().map(line).collect()
    }

    /// `WEIGHT * FACT`. The fact is the last factor that can be one, and preferably one that cannot be a value.
    pub(super) fn term(&self, syntax: &Syntax, scope: &Scope) -> Result<Term> {
        let span = syntax.span;
        let mut factors = match &syntax.form {
            Form::Product(factors) => factors.clone(),
            _ => vec![syntax.clone()],
        };
        let is_value = |path: &Path| {
            self.binding(&path.name, scope).is_some() || scope.locals.iter().any(|local| local.0 == path.name)
        };
        let candidates = factors.iter().enumerate().filter_map(|(at, factor)| {
            let (path, negated) = match &factor.form {
                Form::Negation(operand) => (&operand.form, true),
                form => (form, false),
            };
            let Form::Path(path) = path else { return None };
            let fits = self.names_fact(path, scope) && (!is_value(path) || at + 1 == factors.len());
            fits.then(|| (!is_value(path), at, path.clone(), negated))
        });
        let Some((_, at, path, negated)) = candidates.max_by_key(|candidate| (candidate.0, candidate.1)) else {
            let weight = self.expression(syntax, scope).map_err(|error| self.with_fact_names(error, scope))?;
            return Ok(Term { weight: super::expressions::coerce(weight, Type::Quantity)?, fact: None, span });
        };
        let sign =
            Syntax { form: Form::Number(pepcert_algebra::integer(if negated { -1 } else { 1 })), span: path.span };
        if negated || factors.len() == 1 {
            factors[at] = sign;
        } else {
            factors.remove(at);
        }
        let extent = factors[0].span.to(factors[factors.len() - 1].span);
        let weight =
            if factors.len() == 1 { factors.remove(0) } else { Syntax { form: Form::Product(factors), span: extent } };
        Ok(Term { weight: self.typed(&weight, scope, Type::Scalar)?, fact: Some(self.fact(&path, scope)?), span })
    }

    fn with_fact_names(&self, mut error: Error, scope: &Scope) -> Error {
        if let Some((name, known)) = error.unknown.as_deref_mut() {
            let claims = self.program.names.claims.keys().filter_map(|name| name.strip_prefix(&scope.prefix));
            let facts: Vec<_> = claims.chain(axioms().map(|axiom| axiom.name)).chain(BUILT_IN).collect();
            if facts.contains(&&**name) {
                let message = "a line of a proof is one `WEIGHT * FACT`; put a weight that is a sum in parentheses";
                return Error::new(error.span, message);
            }
            known.extend(facts.into_iter().map(String::from));
        }
        error
    }

    fn find_claim(&self, path: &Path, scope: &Scope) -> Option<usize> {
        self.program.find_claim(&scope.qualified(&path.name))
    }

    fn names_fact(&self, path: &Path, scope: &Scope) -> bool {
        let built_in = BUILT_IN.contains(&&*path.name) || axioms().any(|axiom| axiom.name == path.name);
        self.find_claim(path, scope).is_some() || (built_in && !path.arguments.is_empty())
    }

    fn values(&self, path: &Path, claim: &Claim, indices: usize, scope: &Scope) -> Result<Vec<Expr>> {
        count(path, indices, claim.arguments.len())?;
        let mut values = self.all(&path.indices, scope, Type::Scalar)?;
        for (syntax, variable) in path.arguments.iter().zip(&claim.arguments) {
            values.push(self.typed(syntax, scope, variable.ty)?);
        }
        Ok(values)
    }

    fn fact(&self, path: &Path, scope: &Scope) -> Result<Fact> {
        let claims = &self.program.claims;
        let takes = |claim: &usize| path.arguments.is_empty() || !claims[*claim].arguments.is_empty();
        if let Some(claim) = self.find_claim(path, scope).filter(takes) {
            return Ok(Fact::Instance {
                claim,
                values: self.values(path, &claims[claim], claims[claim].ranges.len(), scope)?,
            });
        }
        if let Some(axiom) = axioms().find(|axiom| axiom.name == path.name) {
            count(path, 0, 1 + axiom.points)?;
            let (oracle, points) =
                (self.oracle(&path.arguments[0], scope)?, self.all(&path.arguments[1..], scope, Type::Vector)?);
            return Ok(Fact::Axiom { name: axiom.name, oracle, points });
        }
        if path.name == "jensen" {
            count(path, 0, 4)?;
            let point = |at: usize| self.typed(&path.arguments[at], scope, Type::Vector);
            let share = self.typed(&path.arguments[1], scope, Type::Scalar)?;
            return Ok(Fact::Jensen {
                oracle: self.oracle(&path.arguments[0], scope)?,
                share,
                points: [point(2)?, point(3)?],
            });
        }
        if path.name == "minimum" {
            count(path, 0, 2)?;
            let points = self.all(&path.arguments, scope, Type::Vector)?;
            return Ok(Fact::Minimum { solution: points[0].clone(), point: points[1].clone() });
        }
        count(path, 0, usize::from(path.name == "telescope"))?;
        let Form::Path(inner) = &path.arguments[0].form else { return fail(path.span, "expected the name of a claim") };
        match self.find_claim(inner, scope) {
            Some(claim) => Ok(Fact::Telescope { claim, values: self.values(inner, &claims[claim], 0, scope)? }),
            None => Err(Error::unknown(inner.span, "claim", &inner.name, self.program.names.claims.keys())),
        }
    }
}
