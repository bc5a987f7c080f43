//! Puts a proof that was found in an imported file into the terms of its importer. The result is only a candidate: the
//! import may have replaced what the proof needs, and the checker judges it like any other.

use crate::at_home::ProvedImport;
use crate::proposal::Proposal;
use pepcert_elaborate::{Proof, ProofStep, Summand};
use pepcert_method::resolve::{Reader, Scope};
use pepcert_method::syntax::{Path, Syntax, SyntaxKind};
use pepcert_method::{Action, Claim, ClaimKind, Condition, Expr, Kind, Loop, Name, OracleId, Program, Span, Var};
use pepcert_script::Fact;
use std::collections::BTreeMap;

/// What the names of one imported file have become in the importer. Each is absent if it has no counterpart.
pub struct Carrier {
    /// For a name without indices, its value. For a sequence, one of its elements.
    families: BTreeMap<Name, Expr>,
    oracles: Vec<Option<OracleId>>,
    /// By their positions at home. The lemmas that the search has added there join them one by one.
    pub claims: BTreeMap<usize, usize>,
    /// The parameters that the importer defines.
    defined: Vec<Expr>,
    horizon: Expr,
}

fn path(name: &str, indices: usize) -> Syntax {
    let zero = Syntax { form: SyntaxKind::Number(pepcert_algebra::integer(0)), span: Span::NONE };
    let path = Path { name: name.into(), indices: vec![zero; indices], arguments: Vec::new(), span: Span::NONE };
    Syntax { form: SyntaxKind::Path(path), span: Span::NONE }
}

fn prefix(claim: &Claim) -> &str {
    &claim.name[..claim.name.rfind('.').map_or(0, |dot| dot + 1)]
}

/// Each parameter without indices, with the position of its range.
fn plain_parameters(program: &Program) -> Vec<(&Expr, Option<usize>)> {
    let mut parameters = Vec::new();
    program.for_each_statement(&mut |statement| {
        if let Action::Parameter { target, range, .. } = &statement.action
            && target.operands.is_empty()
        {
            parameters.push((target, *range));
        }
    });
    parameters
}

impl Carrier {
    /// `scope` is that of any proof in the imported file, where it has landed in `program`.
    pub fn new(import: &ProvedImport, program: &Program, scope: &Scope) -> Carrier {
        let home = &import.home.program;
        let mut scope = scope.clone();
        // The first of the locals is N, and the others belong to that proof.
        scope.locals.truncate(1);
        let reader = Reader::new(program);
        let mut families = BTreeMap::new();
        for (name, family) in &home.families {
            families.extend(reader.expression(&path(name, family.indices), &scope).map(|value| (name.clone(), value)));
        }
        let oracles = home.oracles.iter().map(|oracle| reader.oracle(&path(&oracle.name, 0), &scope).ok()).collect();
        let horizon = scope.locals[0].1.clone();
        let mut carrier = Carrier { families, oracles, claims: BTreeMap::new(), defined: Vec::new(), horizon };
        carrier.match_claims(import, program, &scope.prefix);
        carrier.match_parameters(home, program);
        carrier
    }

    /// By their place in the text and their prefix. The hypotheses of one step have both in common, and keep their order.
    fn match_claims(&mut self, import: &ProvedImport, program: &Program, outer: &str) {
        let mut landed: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (position, claim) in program.claims.iter().enumerate().rev() {
            landed.entry((claim.span.file, claim.span.start, prefix(claim).to_string())).or_default().push(position);
        }
        for (position, claim) in import.home.program.claims.iter().enumerate() {
            let Some(&file) = import.positions.get(claim.span.file) else { continue };
            let place = (file, claim.span.start, format!("{outer}{}", prefix(claim)));
            self.claims.extend(landed.get_mut(&place).and_then(Vec::pop).map(|landed| (position, landed)));
        }
    }

    /// A parameter may be that of another file, with its range, or have become a definition.
    fn match_parameters(&mut self, home: &Program, program: &Program) {
        let parameters = plain_parameters(program);
        for (parameter, range) in plain_parameters(home) {
            let Some(value) = self.expr(parameter) else { continue };
            match parameters.iter().find(|other| other.0.key() == value.key()) {
                Some(&(_, landed)) => self.claims.extend(range.zip(landed)),
                None if matches!(value.kind, Kind::Element(_)) => self.defined.push(value),
                None => {}
            }
        }
    }

    /// With the importer's sequences and functions, and with the same variables.
    fn expr(&self, expr: &Expr) -> Option<Expr> {
        let operands: Vec<Expr> = expr.operands.iter().map(|operand| self.expr(operand)).collect::<Option<_>>()?;
        let kind = match &expr.kind {
            Kind::Element(family) if operands.is_empty() => return self.families.get(&family.text).cloned(),
            Kind::Element(family) => {
                Some(self.families.get(&family.text)?.kind.clone()).filter(|kind| matches!(kind, Kind::Element(_)))?
            }
            Kind::Oracle(query, oracle) => Kind::Oracle(*query, self.oracles[*oracle]?),
            kind => kind.clone(),
        };
        Some(Expr::new(kind, operands, expr.ty, Span::NONE))
    }

    fn with_variables<'a>(&'a self, pairs: impl Iterator<Item = (&'a Var, &'a Var)>) -> Translation<'a> {
        let mut values = vec![(Var::horizon().id, self.horizon.clone())];
        values.extend(pairs.map(|(home, landed)| (home.id, landed.expr())));
        Translation { carrier: self, values }
    }

    /// A lemma that the search has added at home. Such a lemma has ranges and conclusions, and nothing else.
    pub fn lemma(&self, lemma: &Claim) -> Option<Proposal> {
        let translation = self.with_variables(std::iter::empty());
        let mut proposal = Proposal::new(ClaimKind::Lemma, &lemma.name, lemma.conclusions.clone());
        proposal.conclusions.iter_mut().try_for_each(|conclusion| translation.condition(conclusion))?;
        proposal.ranges = lemma.ranges.clone();
        for Loop { low, high, .. } in &mut proposal.ranges {
            translation.exprs([low, high])?;
        }
        Some(proposal)
    }

    pub fn proof(&self, proof: &Proof, at_home: &Claim, landed: &Claim) -> Option<Proof> {
        let mut proof = proof.clone();
        self.with_variables(at_home.variables().zip(landed.variables())).proof(&mut proof)?;
        Some(proof)
    }
}

/// Changes the parts of one proof in place.
struct Translation<'a> {
    carrier: &'a Carrier,
    values: Vec<(u64, Expr)>,
}

impl Translation<'_> {
    fn exprs<'e>(&self, exprs: impl IntoIterator<Item = &'e mut Expr>) -> Option<()> {
        for expr in exprs {
            *expr = self.carrier.expr(&expr.substitute(&self.values))?;
        }
        Some(())
    }

    fn condition(&self, condition: &mut Condition) -> Option<()> {
        self.exprs([&mut condition.left, &mut condition.right])
    }

    fn fact(&self, fact: &mut Fact) -> Option<()> {
        match fact {
            Fact::Axiom { oracle, points, .. } => {
                *oracle = self.carrier.oracles[*oracle]?;
                self.exprs(points)
            }
            Fact::Jensen { oracle, share, points: [u, v] } => {
                *oracle = self.carrier.oracles[*oracle]?;
                self.exprs([share, u, v])
            }
            Fact::Minimum { solution, point } => self.exprs([solution, point]),
            Fact::Instance { claim, values } | Fact::Telescope { claim, values } => {
                *claim = *self.carrier.claims.get(claim)?;
                self.exprs(values)
            }
        }
    }

    fn summands(&self, summands: &mut [Summand]) -> Option<()> {
        for Summand { weight, fact } in summands {
            self.exprs([weight])?;
            fact.iter_mut().try_for_each(|fact| self.fact(fact))?;
        }
        Some(())
    }

    fn steps(&self, steps: &mut Vec<ProofStep>) -> Option<()> {
        // A replaced parameter has no range, and its value may well do in place of that.
        steps.retain(|step| match step {
            ProofStep::Use(Fact::Instance { claim, .. }) => self.carrier.claims.contains_key(claim),
            _ => true,
        });
        steps.iter_mut().try_for_each(|step| match step {
            ProofStep::Given(premise) => self.condition(premise),
            ProofStep::Use(fact) => self.fact(fact),
            ProofStep::Show { that, by } => self.condition(that).and(self.summands(by)),
            ProofStep::Refute { that, steps } => self.condition(that).and(self.steps(steps)),
            ProofStep::Rewrite { equation, unknown } => self.condition(equation).and(self.exprs([unknown])),
            ProofStep::Conclude(by) => self.summands(by),
            ProofStep::Unreadable(_) => None,
        })
    }

    fn proof(&self, proof: &mut Proof) -> Option<()> {
        match proof {
            Proof::Induction { base, step, .. } => self.proof(base).and(self.proof(step)),
            Proof::Cases { condition, holds, fails } => {
                self.condition(condition)?;
                self.proof(holds).and(self.proof(fails))
            }
            Proof::Direct(derivation) => {
                derivation.fix.iter_mut().try_for_each(|equation| self.condition(equation))?;
                self.exprs(derivation.unfold.iter_mut().chain(&mut derivation.unfold_first))?;
                derivation.unfold.extend(self.carrier.defined.iter().cloned());
                self.steps(&mut derivation.steps)
            }
        }
    }
}
