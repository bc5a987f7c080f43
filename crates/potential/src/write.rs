//! Writes a potential and its lemmas as a `.pep` file, and has the checker judge that.

use crate::ansatz::{Ansatz, Stage};
use crate::outline::horizon_plus;
use crate::signs::conjectures;
use crate::solve::{Anchor, Choices, Coefficient};
use pepcert_algebra::Signs;
use pepcert_check::Verified;
use pepcert_method::{ClaimKind, Condition, Expr, Kind, Sources, Span, Type, Var};
use pepcert_prove::discover::FileStart;
use pepcert_prove::proposal::{Proposal, block, show_sum, show_term, undeclared, upwards, weighted};
use pepcert_script::Scripted;

/// A proof in which each coefficient of the potential has a formula.
pub struct DraftProof<'a> {
    pub ansatz: &'a Ansatz<'a>,
    pub start: &'a FileStart<'a>,
    pub choices: Choices,
    pub gain: Expr,
    pub rate: Expr,
    /// On the parameters.
    pub conditions: Vec<Condition>,
}

/// A claim, with the text after it that is tried next.
struct PendingClaim {
    claim: Proposal,
    proof: String,
    is_last_resort: bool,
}

const BY_AUTO: &str = "by auto";

/// `weight * other`, with the sign of the weight in front of the whole.
fn signed(weight: &Expr, other: &Expr) -> Expr {
    match &weight.kind {
        Kind::Negation => weighted(&weight.operands[0], other).negated(),
        _ => weighted(weight, other),
    }
}

impl DraftProof<'_> {
    /// The least N for which the potential has an index. At N = 0 a rate may have no value.
    fn least_horizon(&self) -> i64 {
        (self.ansatz.first - self.ansatz.last).max(1)
    }

    /// A condition on N, and those on the parameters.
    fn when(&self, signs: Signs, horizon: i64) -> Vec<Condition> {
        let on_horizon = Condition { left: Var::horizon().expr(), signs, right: Expr::integer(horizon) };
        [on_horizon].into_iter().chain(self.conditions.iter().cloned()).collect()
    }

    fn potential(&self) -> Expr {
        let slots = self.ansatz.slots.iter().zip(&self.choices.coefficients).filter(|own| own.0.stage.is_none());
        let terms = slots.filter_map(|(slot, coefficient)| match coefficient {
            Coefficient::Fixed(coefficient) => Some(signed(coefficient, &slot.options[0].expr)),
            _ => None,
        });
        Expr::new(Kind::Sum, terms.collect(), Type::Quantity, Span::NONE)
    }

    /// The weighted facts of a stage, if each has a formula.
    fn lines(&self, stage: Stage) -> Option<Vec<String>> {
        let program = self.ansatz.program;
        let mut lines = Vec::new();
        for pass in self.ansatz.passes(stage) {
            let is_equation =
                |&&claim: &&usize| program.claims[claim].conclusions.iter().any(|own| own.left.ty == Type::Vector);
            let equations = self.ansatz.outline.assumptions.iter().filter(is_equation);
            lines.extend(equations.map(|&claim| {
                program.print_fact(&pepcert_script::Fact::Instance { claim, values: vec![pass.clone()] })
            }));
        }
        for (at, slot) in
            self.ansatz.slots.iter().enumerate().filter(|own| own.1.stage == Some(stage) && self.choices.is_used(own.0))
        {
            let Coefficient::Fixed(weight) = &self.choices.coefficients[at] else { return None };
            let fact = program.print_fact(slot.options[self.choices.options[at]].fact.as_ref()?);
            lines.push(show_sum(program, &signed(weight, &undeclared(&fact, &[], Type::Quantity)), " "));
        }
        Some(lines)
    }

    /// The abbreviation for the potential, and the claims for each N from `least` on.
    fn attempts(&self, least: i64) -> (String, Vec<PendingClaim>) {
        let ansatz = self.ansatz;
        let program = ansatz.program;
        let letter = self.start.unused(&["V", "W", "P", "Phi"]);
        let [start, decrease, finish, rate] =
            ["start", "decrease", "finish", "rate"].map(|name| self.start.unused(&[name, &format!("{name}_{letter}")]));
        let v = |index: &Expr| undeclared(&letter, std::slice::from_ref(index), Type::Quantity);
        let k = ansatz.outline.index.expr();
        let first = Expr::integer(ansatz.first);
        let last = horizon_plus(ansatz.last);
        let when = self.when(Signs::NONNEGATIVE, self.least_horizon());
        let one = Expr::integer(1);
        let (before_per, before_objective, share) = match self.choices.anchor {
            Anchor::Per => (&one, &self.gain, &self.rate),
            Anchor::Objective => (&self.rate, &one, &one),
        };
        let lemma = |name: &str, stage: Stage, left: &Expr, right: &Expr| {
            let claim = Proposal::lemma(name, Condition::at_most(left, right));
            let claim = match stage {
                Stage::Decrease => {
                    claim.over(upwards(&ansatz.outline.index, &first, &last.shifted(-1))).given(&self.conditions)
                }
                _ => claim.given(&when),
            };
            let proof = self.lines(stage).map(|lines| format!("by {}", block(&lines)));
            PendingClaim { claim, is_last_resort: proof.is_none(), proof: proof.unwrap_or(BY_AUTO.into()) }
        };
        let cited = [start.clone(), format!("telescope({decrease})"), finish.clone()];
        let cited = cited.map(|name| show_term(program, &weighted(share, &undeclared(&name, &[], Type::Quantity))));
        let bound = Condition::at_most(&ansatz.objective, &weighted(&self.rate, &ansatz.per));
        let mut attempts = vec![
            lemma(&start, Stage::Start, &v(&first), &weighted(before_per, &ansatz.per)),
            lemma(&decrease, Stage::Decrease, &v(&k.shifted(1)), &v(&k)),
            lemma(&finish, Stage::Finish, &weighted(before_objective, &ansatz.objective), &v(&last)),
        ];
        // A run that is too short to have a potential gets a lemma of its own.
        let mut proof = block(&cited);
        for horizon in (least..self.least_horizon()).rev() {
            let name = self.start.unused(&[&format!("short_{horizon}"), &format!("short_{horizon}_{letter}")]);
            let claim = Proposal::lemma(&name, bound.clone()).given(&self.when(Signs::ZERO, horizon));
            attempts.push(PendingClaim { claim, proof: BY_AUTO.into(), is_last_resort: true });
            proof = block(&[format!("if N <= {horizon} {} else {proof}", block(&[name]))]);
        }
        let theorem =
            Proposal::new(ClaimKind::Theorem, &rate, vec![bound]).given(&self.when(Signs::NONNEGATIVE, least));
        attempts.push(PendingClaim { claim: theorem, proof: format!("by {proof}"), is_last_resort: true });
        (format!("\nlet {} = {}\n", program.show(&v(&k)), show_sum(program, &self.potential(), "\n    ")), attempts)
    }

    /// The text of each lemma on the signs of sequences that the checker accepts.
    fn sign_lemmas(&self) -> Vec<String> {
        let program = self.ansatz.program;
        let name = |name: String| self.start.unused(&[&name]);
        let conjectures = conjectures(program, &self.ansatz.outline.index, name);
        let lemmas: Vec<String> =
            conjectures.iter().map(|own| format!("\n{}\n", own.text(program, "induction").trim())).collect();
        let outcomes =
            pepcert_prove::prove(&self.start.sources(&lemmas.concat())).map(|own| own.outcomes).unwrap_or_default();
        lemmas.into_iter().zip(outcomes).filter(|own| own.1.result.is_ok()).map(|own| own.0).collect()
    }

    /// The file and its theorem, from N = 1 on if the short runs can be proved too.
    pub fn prove(&self) -> Result<(Sources, Verified), String> {
        let least = self.least_horizon();
        let mut lemmas = Vec::new();
        let mut proved = self.prove_from(least, &lemmas);
        if proved.is_err() {
            lemmas = self.sign_lemmas();
            if !lemmas.is_empty() {
                proved = self.prove_from(least, &lemmas);
            }
        }
        let mut proved = proved?;
        // Only the lemmas that the proof needs stay.
        for at in (0..lemmas.len()).rev() {
            let fewer = [&lemmas[..at], &lemmas[at + 1..]].concat();
            if let Ok(shorter) = self.prove_from(least, &fewer) {
                (lemmas, proved) = (fewer, shorter);
            }
        }
        if least == 1 {
            return Ok(proved);
        }
        Ok(self.prove_from(1, &lemmas).unwrap_or(proved))
    }

    /// A lemma whose weights fail is tried `by auto`, and then gets the weights that this finds.
    fn prove_from(&self, least: i64, sign_lemmas: &[String]) -> Result<(Sources, Verified), String> {
        let program = self.ansatz.program;
        let (potential, mut attempts) = self.attempts(least);
        loop {
            let claim = |own: &PendingClaim| {
                format!("\n{} {} {}\n", own.claim.head(program), own.claim.body(program), own.proof)
            };
            let sources = self
                .start
                .sources(&(sign_lemmas.concat() + &potential + &attempts.iter().map(claim).collect::<String>()));
            let outcomes = pepcert_prove::prove(&sources).map_err(|error| error.message)?.outcomes;
            let mut is_changed = false;
            let mut theorem = None;
            for (outcome, attempt) in outcomes.into_iter().skip(sign_lemmas.len()).zip(&mut attempts) {
                match (outcome.result, outcome.suggestion) {
                    (Ok(_), Some(found)) => attempt.proof = found,
                    (Ok(verified), None) => {
                        theorem = Some(verified);
                        continue;
                    }
                    (Err(_), _) if !attempt.is_last_resort => {
                        (attempt.proof, attempt.is_last_resort) = (BY_AUTO.into(), true)
                    }
                    (Err(_), _) if is_changed && attempt.claim.kind == ClaimKind::Theorem => {}
                    (Err(unproved), _) => return Err(format!("`{}`: {}", unproved.statement.name, unproved.cause)),
                }
                is_changed = true;
            }
            if let Some(theorem) = theorem.filter(|_| !is_changed) {
                return Ok((sources, theorem));
            }
        }
    }
}
