//! Gives the lines of a proof their meaning.

use crate::{Fact, Hint, HintLine, Script, Term, suggestions};
use pepcert_method::resolve::{OTHER_FACTS, Reader, Scope, Space, count};
use pepcert_method::syntax::{LineSyntax, Path, ProofSyntax, Syntax, SyntaxKind};
use pepcert_method::{Axiom, Claim, Error, Expr, Program, Result, Span, Type, Wanted, fail, prelude};
use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};

/// Each reading of a proof may cost a search.
const MOST_READINGS: usize = 16;

pub struct ProofReader<'a> {
    program: &'a Program,
    values: Reader<'a>,
    /// The text is in a file, so it knows of no claim that was added later.
    is_in_file: bool,
    /// Which meaning each name has in this reading, if not its first.
    picks: Picks,
    /// The names that were met and have several meanings, each with how many.
    doubtful: RefCell<BTreeMap<String, usize>>,
}

type Picks = BTreeMap<String, usize>;

/// The ways to read a written proof, each with its size. There are several if it names a claim that two imports have,
/// or an imported claim whose name is also that of a value. A proof has no part in the meaning, so any one may serve.
pub fn readings(program: &Program, proof: &ProofSyntax, scope: &Scope) -> impl Iterator<Item = Result<(Hint, usize)>> {
    let mut waiting = VecDeque::from([Picks::new()]);
    let next = move || {
        let reader = ProofReader { picks: waiting.pop_front()?, ..ProofReader::of_file(program) };
        let hint = reader.hint(proof, scope);
        let mut picks = reader.picks.clone();
        for (name, meanings) in reader.doubtful.take() {
            if picks.contains_key(&name) || waiting.len() >= MOST_READINGS {
                continue;
            }
            for pick in (0..meanings.min(MOST_READINGS)).rev() {
                picks.insert(name.clone(), pick);
                if pick > 0 {
                    waiting.push_back(picks.clone());
                }
            }
        }
        Some(hint.map(|hint| (hint, reader.values.work.get())))
    };
    std::iter::from_fn(next).take(MOST_READINGS)
}

impl<'a> ProofReader<'a> {
    fn of_file(program: &'a Program) -> ProofReader<'a> {
        ProofReader {
            program,
            values: Reader::new(program),
            is_in_file: true,
            picks: Picks::new(),
            doubtful: RefCell::default(),
        }
    }

    pub fn of_evidence(program: &'a Program) -> ProofReader<'a> {
        ProofReader { is_in_file: false, ..ProofReader::of_file(program) }
    }

    fn hint(&self, proof: &ProofSyntax, scope: &Scope) -> Result<Hint> {
        Ok(match proof {
            ProofSyntax::Auto => Hint::Auto,
            ProofSyntax::Direct(steps) => Hint::Direct(self.script(steps, scope)?),
            ProofSyntax::Induction { step, base } => {
                Hint::Induction { step: self.script(step, scope)?, base: self.script(base, scope)? }
            }
        })
    }

    fn script(&self, steps: &[LineSyntax], scope: &Scope) -> Result<Script> {
        let line = |step: &LineSyntax| match step {
            LineSyntax::Term(syntax) => Ok(HintLine::Term(self.term(syntax, scope)?)),
            LineSyntax::Branch(comparison, then, otherwise) => {
                let condition = self.values.conditions(std::slice::from_ref(comparison), scope)?.remove(0);
                Ok(HintLine::Branch(condition, self.script(then, scope)?, self.script(otherwise, scope)?))
            }
        };
        steps.iter().map(line).collect()
    }

    /// `WEIGHT * FACT`. The fact is the last factor that can be one, and preferably one that cannot be a value.
    pub fn term(&self, syntax: &Syntax, scope: &Scope) -> Result<Term> {
        let span = syntax.span;
        let mut factors = match &syntax.form {
            SyntaxKind::Product(factors) => factors.clone(),
            _ => vec![syntax.clone()],
        };
        let is_value = |path: &Path| self.values.knows(&path.name, scope);
        let candidates = factors.iter().enumerate().filter_map(|(at, factor)| {
            let (path, negated) = match &factor.form {
                SyntaxKind::Negation(operand) => (&operand.form, true),
                form => (form, false),
            };
            let SyntaxKind::Path(path) = path else { return None };
            let fits = self.names_fact(path, scope) && (!is_value(path) || at + 1 == factors.len());
            fits.then(|| (!is_value(path), at, path.clone(), negated))
        });
        let Some((_, at, path, negated)) = candidates.max_by_key(|candidate| (candidate.0, candidate.1)) else {
            let weight = self.values.typed(syntax, scope, Type::Quantity);
            return Ok(Term { weight: weight.map_err(|error| self.with_fact_names(error, scope))?, fact: None, span });
        };
        let sign = Syntax {
            form: SyntaxKind::Number(pepcert_algebra::integer(if negated { -1 } else { 1 })),
            span: path.span,
        };
        if negated || factors.len() == 1 {
            factors[at] = sign;
        } else {
            factors.remove(at);
        }
        let extent = factors[0].span.to(factors[factors.len() - 1].span);
        let weight = if factors.len() == 1 {
            factors.remove(0)
        } else {
            Syntax { form: SyntaxKind::Product(factors), span: extent }
        };
        Ok(Term {
            weight: self.values.typed(&weight, scope, Type::Scalar)?,
            fact: Some(self.fact(&path, scope)?),
            span,
        })
    }

    fn with_fact_names(&self, mut error: Error, scope: &Scope) -> Error {
        if let Some(unknown) = error.unknown.as_deref_mut() {
            let claims = self.claim_names().into_iter().filter_map(|name| name.strip_prefix(&scope.prefix));
            let facts: Vec<_> = claims.chain(self.axioms().map(|axiom| &*axiom.name)).chain(OTHER_FACTS).collect();
            if facts.contains(&&*unknown.name) {
                let message = "a line of a proof is one `WEIGHT * FACT`; put a weight that is a sum in parentheses";
                return Error::new(error.span, message);
            }
            let values = suggestions::candidates(&self.program.sources, &unknown.wanted);
            unknown.wanted = Wanted::OneOf([values, suggestions::listed(facts)].concat());
        }
        error
    }

    /// In alphabetical order.
    fn claim_names(&self) -> Vec<&'a str> {
        pepcert_algebra::budget::charge(100 * self.program.claims.len());
        let mut names: Vec<&str> = self.program.claims.iter().map(|claim| &*claim.name).collect();
        names.sort_unstable();
        names
    }

    fn find_claim(&self, path: &Path, scope: &Scope) -> Option<usize> {
        let name = &path.name;
        let flat_names = scope.meanings(Space::Claims, name);
        let claims = flat_names.iter().filter_map(|flat| self.program.find_claim(flat));
        let is_known = |&claim: &usize| !self.is_in_file || self.program.claims[claim].span != Span::NONE;
        let claims: Vec<usize> = claims.filter(is_known).collect();
        // No claim takes a function, so `convex(f, u, v)` is the inequality of a class even beside a lemma `convex`.
        if claims.is_empty() || path.arguments.first().is_some_and(|first| self.values.oracle(first, scope).is_ok()) {
            return None;
        }
        // The last meaning is then the value.
        let is_also_value = scope.is_foreign_claim(name) && self.values.knows(name, scope);
        let meanings = claims.len() + usize::from(is_also_value);
        if meanings > 1 {
            self.doubtful.borrow_mut().insert(name.clone(), meanings);
        }
        claims.get(self.picks.get(name).copied().unwrap_or(0)).copied()
    }

    /// Those of all classes.
    fn axioms(&self) -> impl Iterator<Item = &'a Axiom> + use<'a> {
        let built_in = prelude::classes().chain([prelude::block()]).map(|class| &class.axioms);
        let lists = self
            .program
            .classes
            .iter()
            .map(|class| &class.axioms)
            .chain(built_in.map(|list| -> &'a Vec<Axiom> { list }));
        lists.inspect(|list| pepcert_algebra::budget::charge(10 * list.len())).flatten()
    }

    /// The inequality that a path names: that of its first argument if it has one, and else that of any class.
    ///
    /// A `let` or a claim may have the same name. It is meant unless the first argument is a function or an operator.
    fn find_axiom(&self, path: &Path, scope: &Scope) -> Option<&'a Axiom> {
        let is_named = |axiom: &&Axiom| *axiom.name == *path.name;
        let any = self.axioms().find(is_named)?;
        match self.values.oracle(path.arguments.first()?, scope) {
            Ok(oracle) => {
                let member = self.program.oracles[oracle].terms[0];
                self.program.axioms(member).iter().find(is_named).or(Some(any))
            }
            Err(_) if self.values.knows(&path.name, scope) || self.claim_with_arguments(path, scope).is_some() => None,
            Err(_) => Some(any),
        }
    }

    fn claim_with_arguments(&self, path: &Path, scope: &Scope) -> Option<usize> {
        self.find_claim(path, scope).filter(|&claim| !self.program.claims[claim].arguments.is_empty())
    }

    fn names_fact(&self, path: &Path, scope: &Scope) -> bool {
        let is_other = OTHER_FACTS.contains(&&*path.name) && !path.arguments.is_empty();
        is_other || self.find_claim(path, scope).is_some() || self.find_axiom(path, scope).is_some()
    }

    fn bindings(&self, path: &Path, claim: &Claim, indices: usize, scope: &Scope) -> Result<Vec<Expr>> {
        count(path, indices, claim.arguments.len())?;
        let mut values = self.values.all(&path.indices, scope, Type::Scalar)?;
        for (syntax, variable) in path.arguments.iter().zip(&claim.arguments) {
            values.push(self.values.typed(syntax, scope, variable.ty)?);
        }
        Ok(values)
    }

    fn fact(&self, path: &Path, scope: &Scope) -> Result<Fact> {
        let claims = &self.program.claims;
        if let Some(axiom) = self.find_axiom(path, scope) {
            count(path, 0, 1 + axiom.slots.len())?;
            let oracle = self.values.oracle(&path.arguments[0], scope)?;
            let points = self.values.all(&path.arguments[1..], scope, Type::Vector)?;
            return Ok(Fact::Axiom { name: axiom.name.clone(), oracle, points });
        }
        let takes = |claim: &usize| path.arguments.is_empty() || !claims[*claim].arguments.is_empty();
        if let Some(claim) = self.find_claim(path, scope).filter(takes) {
            return Ok(Fact::Instance {
                claim,
                values: self.bindings(path, &claims[claim], claims[claim].ranges.len(), scope)?,
            });
        }
        if path.name == "jensen" {
            count(path, 0, 4)?;
            let point = |at: usize| self.values.typed(&path.arguments[at], scope, Type::Vector);
            let share = self.values.typed(&path.arguments[1], scope, Type::Scalar)?;
            return Ok(Fact::Jensen {
                oracle: self.values.oracle(&path.arguments[0], scope)?,
                share,
                points: [point(2)?, point(3)?],
            });
        }
        if path.name == "minimum" {
            count(path, 0, 2)?;
            let points = self.values.all(&path.arguments, scope, Type::Vector)?;
            return Ok(Fact::Minimum { solution: points[0].clone(), point: points[1].clone() });
        }
        count(path, 0, usize::from(path.name == "telescope"))?;
        let SyntaxKind::Path(inner) = &path.arguments[0].form else {
            return fail(path.span, "expected the name of a claim");
        };
        match self.find_claim(inner, scope) {
            Some(claim) => Ok(Fact::Telescope { claim, values: self.bindings(inner, &claims[claim], 0, scope)? }),
            None => {
                let wanted = Wanted::OneOf(suggestions::listed(self.claim_names()));
                Err(Error::unknown(inner.span, "claim", &inner.name, wanted))
            }
        }
    }
}
