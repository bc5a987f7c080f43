//! Proofs for every N. The words follow the trace that the kernel has accepted.

mod derivation;
mod facts;
mod identity;

use crate::document::{Block, TextLine, code, listed, say, strong, words};
use crate::math::{Math, Notation};
use crate::{comments, setting, statement, steps};
use derivation::Narrator;
use pepcert_algebra::Signs;
use pepcert_check::proofs::Traced;
use pepcert_kernel::{Direction, Goal, Refusal, Theorem, Trace};
use pepcert_method::{Claim, ClaimKind, Condition, Kind, Span};

type Result<T> = std::result::Result<T, Refusal>;

/// Evidence that the kernel has accepted in full.
pub struct AcceptedEvidence {
    pub traced: Traced,
    /// Those of the method's own file.
    theorems: Vec<Theorem>,
}

impl AcceptedEvidence {
    pub fn new(traced: Traced) -> AcceptedEvidence {
        let theorems = traced.claims.iter().filter_map(|(claim, _)| traced.theory.kernel().theorem(*claim).ok());
        let is_own = |claim: &Claim| !claim.imported && claim.span != Span::NONE;
        AcceptedEvidence { theorems: theorems.filter(|theorem| is_own(theorem.claim())).collect(), traced }
    }

    /// The positions of the verified claims of the method's own file.
    pub fn verified(&self) -> Vec<usize> {
        self.theorems.iter().map(Theorem::position).collect()
    }

    pub fn statement(&self, notation: &Notation, position: usize) -> Vec<Block> {
        let claim = &self.traced.theory.program().claims[position];
        let mut blocks =
            statement::body(notation, statement::head(statement::kind(claim), &claim.name, &claim.cites), claim);
        let assumed = self.traced.theory.assumptions(position).filter(|own| steps::is_assumed(notation.program, own));
        let assumed: Vec<_> = assumed.map(|assumption| code(&assumption.name)).collect();
        if !assumed.is_empty() {
            let noun = if assumed.len() == 1 { "assumption " } else { "assumptions " };
            blocks.push(say!["This rests on the ", noun, listed(assumed), "."]);
        }
        blocks.extend(statement::granted(&self.traced.theory.granted(position)));
        blocks
    }

    /// The theorems; if there are none, the lemmas.
    pub fn main_results(&self) -> Vec<usize> {
        let mut verified = self.verified();
        let is_theorem = |&claim: &usize| self.traced.theory.program().claims[claim].kind == ClaimKind::Theorem;
        if verified.iter().any(is_theorem) {
            verified.retain(is_theorem);
        }
        verified
    }

    pub fn sections(&self, notation: &Notation) -> Result<Vec<Block>> {
        let (program, verified) = (self.traced.theory.program(), self.verified());
        let mut blocks = vec![Block::Heading("Statements and proofs".into())];
        for &(position, ref proof) in &self.traced.claims {
            let claim = &program.claims[position];
            let mut stated = self.statement(notation, position);
            if !verified.contains(&position) {
                let origin = match (claim.imported, claim.span == Span::NONE) {
                    (true, _) => "An imported step of the proofs below.",
                    (_, true) => "A step that the search added for the proofs below.",
                    _ => "A step of the proofs below, which is not verified on its own.",
                };
                stated.push(say![origin]);
            }
            let proved = self.claim(notation, position, proof)?;
            blocks.extend(setting::definitions(notation).into_iter().chain(comments::above(program, claim.span)));
            blocks.extend([Block::Statement(Some(position), stated), Block::Proof(proved)]);
        }
        blocks.extend(self.well_defined(notation)?);
        Ok(blocks)
    }

    fn claim(&self, notation: &Notation, position: usize, proof: &Trace) -> Result<Vec<Block>> {
        let program = self.traced.theory.program();
        let narrator = Narrator::new(self.traced.theory.kernel(), notation, Some(position));
        let Trace::Induction { position: at, direction, base, step } = proof else {
            return narrator.cases(&Goal::of_claim(program, position), proof);
        };
        let ranges = &program.claims[position].ranges;
        let at = *at;
        let index = &ranges[at].variable.name;
        let [at_base, at_step] = Goal::induction(program, position, at, *direction)?;
        let (start, stride, way) = match direction {
            Direction::Up => (&ranges[at].low, 1, "."),
            Direction::Down => (&ranges[at].high, -1, ", downwards."),
        };
        let (k, next) = (notation.name(index), notation.math(&ranges[at].variable.expr().shifted(stride)));
        Ok(vec![
            say!["By induction on ", k.clone(), way],
            say![strong("Base"), ", ", k.clone().related("=", notation.math(start)), "."],
            Block::Indented(narrator.cases(&at_base, base)?),
            say![strong("Step"), ", from ", k, " to ", next, "."],
            Block::Indented(narrator.cases(&at_step, step)?),
        ])
    }

    fn well_defined(&self, notation: &Notation) -> Result<Vec<Block>> {
        let (program, narrator) =
            (self.traced.theory.program(), Narrator::new(self.traced.theory.kernel(), notation, None));
        let mut items = Vec::new();
        for (obligation, proof) in self.traced.obligations.iter().filter(|(open, _)| !is_plain_fact(&open.needed)) {
            let goal = obligation.goal();
            // The premises that every goal has are in the setting.
            let premises = &goal.premises[(1 + program.horizon.len()).min(goal.premises.len())..];
            let scope = match premises {
                [] => TextLine::new(),
                _ => words![" if ", setting::conditions(notation, premises)],
            };
            let need = |own: &Condition| match own.left.key() == own.right.key() {
                true => words![notation.math(&own.left), " has a value"],
                false => words![notation.condition(own)],
            };
            let grounds = narrator.grounds(goal, proof)?;
            let needs = listed(goal.conclusions.iter().map(need));
            let is_given = grounds.is_empty() || grounds == needs;
            let grounds = if is_given { TextLine::new() } else { words![", by ", grounds] };
            items.push(Block::Item(words![needs, scope, grounds, "."]));
        }
        if items.is_empty() {
            return Ok(Vec::new());
        }
        let introduction = "Each divisor is nonzero, each radicand nonnegative and each proximal step positive, \
            and each class has valid parameters. In detail:";
        let mut blocks = vec![Block::Heading("The method is well defined".into()), say![introduction]];
        blocks.extend([Block::Indented(items)].into_iter().chain(setting::definitions(notation)));
        Ok(blocks)
    }
}

/// A true comparison of two written numbers, such as `1 > 0`.
fn is_plain_fact(Condition { left, signs, right }: &Condition) -> bool {
    matches!((&left.kind, &right.kind), (Kind::Number(a), Kind::Number(b)) if Signs::of(a.cmp(b)).implies(*signs))
}

fn zero() -> Math {
    Math::count(0)
}
