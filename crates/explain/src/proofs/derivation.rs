//! The cases and the steps of one proof, in words.

use super::{Result, absent};
use crate::document::{Block, Line, listed, say, strong, words};
use crate::math::Notation;
use crate::setting::conditions;
use pepcert_check::proofs::{Context, Derivation, Goal, Proof, Step, Theory};
use pepcert_method::Kind;
use pepcert_script::{Fact, Hint, Scripted, Term};

/// A longer argument for a sign is set aside, even where it is all of the proof.
const MOST_SIGNS_IN_LINE: usize = 8;

pub struct Narrator<'a> {
    theory: &'a Theory,
    pub(super) notation: &'a Notation<'a>,
    /// The claim that is being proved.
    pub(super) claim: Option<usize>,
    /// The lines of its proof as the author wrote them.
    pub(super) written: Vec<Term>,
    /// The name of the slacks of the facts.
    pub(super) letter: String,
}

/// What the steps of a derivation come to.
#[derive(Default)]
struct Account {
    used: Vec<Fact>,
    rewrites: Vec<Block>,
    signs: Vec<Block>,
    conclusions: Vec<Block>,
    /// Whether the conclusions weigh facts, so that the signs are a side issue.
    is_weighted: bool,
}

fn terms(script: &[pepcert_script::Line]) -> Vec<Term> {
    let mut found = Vec::new();
    for line in script {
        match line {
            pepcert_script::Line::Term(term) => found.push(term.clone()),
            pepcert_script::Line::Branch(_, then, otherwise) => found.extend([terms(then), terms(otherwise)].concat()),
        }
    }
    found
}

impl<'a> Narrator<'a> {
    pub fn new(theory: &'a Theory, notation: &'a Notation<'a>, claim: Option<usize>) -> Narrator<'a> {
        let written = match claim.map(|claim| theory.program().hint(claim)) {
            Some(Hint::Direct(script)) => terms(&script),
            Some(Hint::Induction { step, base }) => [terms(&step), terms(&base)].concat(),
            _ => Vec::new(),
        };
        Narrator { theory, notation, claim, written, letter: notation.unused(&["S", "Q", "W", "E", "Z"]) }
    }

    /// The derivations of a proof, each with its goal.
    fn leaves<'p>(&self, goal: &Goal, proof: &'p Proof) -> Result<Vec<(Goal, &'p Derivation)>> {
        Ok(match proof {
            Proof::Direct(derivation) => vec![(goal.clone(), derivation)],
            Proof::Cases { condition, holds, fails } => {
                let [if_holds, if_fails] = goal.cases(condition);
                [self.leaves(&if_holds, holds)?, self.leaves(&if_fails, fails)?].concat()
            }
            Proof::Induction { .. } => return Err(absent("an inner induction")),
        })
    }

    pub fn cases(&self, goal: &Goal, proof: &Proof) -> Result<Vec<Block>> {
        let mut blocks = Vec::new();
        for (case, derivation) in self.leaves(goal, proof)? {
            let told = self.derivation(&case, derivation)?;
            match &case.premises[goal.premises.len()..] {
                [] => blocks.extend(told),
                own => blocks
                    .extend([say![strong("Case"), " ", conditions(self.notation, own), "."], Block::Indented(told)]),
            }
        }
        Ok(blocks)
    }

    /// Only the names of what a proof calls on.
    pub fn grounds(&self, goal: &Goal, proof: &Proof) -> Result<Line> {
        let mut account = Account::default();
        for (case, derivation) in self.leaves(goal, proof)? {
            self.steps(&mut Context::new(self.theory, &case, derivation)?, &case, &derivation.steps, &mut account)?;
        }
        Ok(self.named(&account.used))
    }

    /// Like the checker, this stops at the first contradiction.
    fn steps(&self, context: &mut Context, goal: &Goal, steps: &[Step], account: &mut Account) -> Result<()> {
        let mut conclusions = goal.conclusions.iter();
        for step in steps {
            match step {
                _ if context.is_contradictory() => break,
                Step::Given(_) | Step::Unreadable(_) => {}
                Step::Use(fact) => account.used.push(self.fact_as_written(fact)),
                Step::Show { that, by } => {
                    for fact in by.iter().filter_map(|summand| summand.fact.as_ref()) {
                        account.used.push(self.fact_as_written(fact));
                    }
                    account.signs.push(Block::Formula(self.sign(context, that, by)?));
                }
                Step::Refute { that: supposed, steps } => {
                    let mut inner = Account::default();
                    let steps: Vec<_> =
                        steps.iter().take_while(|step| !matches!(step, Step::Conclude(_))).cloned().collect();
                    self.steps(&mut context.supposing(supposed)?, goal, &steps, &mut inner)?;
                    account.used.extend(inner.used);
                    let (wrong, right) =
                        (self.notation.condition(supposed), self.notation.condition(&supposed.negated()));
                    account.signs.push(say![
                        "Suppose that ",
                        wrong,
                        if inner.signs.is_empty() { "." } else { ". Then" }
                    ]);
                    account.signs.extend(inner.rewrites.into_iter().chain(inner.signs));
                    account.signs.push(say!["This is a contradiction, so ", right, "."]);
                }
                Step::Rewrite { equation, unknown } => {
                    let equation = self.notation.condition(equation);
                    account.rewrites.push(match unknown.ty {
                        pepcert_method::Type::Vector => {
                            say!["Use ", equation, " to eliminate ", self.notation.math(unknown), "."]
                        }
                        _ => say!["Simplify with ", equation, "."],
                    });
                }
                Step::Conclude(by) => {
                    let conclusion = conclusions.next().ok_or_else(|| absent("a further conclusion"))?;
                    account.is_weighted |= !conclusion.is_scalar();
                    account.conclusions.extend(self.conclusion(context, conclusion, by)?);
                }
            }
            context.apply(step)?;
        }
        Ok(())
    }

    /// What is fixed and unfolded before the first step.
    fn preparation(&self, context: &Context, derivation: &Derivation) -> Result<Line> {
        let mut line = Line::new();
        let fixed = &derivation.fix;
        if !fixed.is_empty() {
            line.extend(words!["Here ", conditions(self.notation, fixed), ". "]);
        }
        let (mut elements, mut folds) = (Vec::new(), Vec::new());
        for (exprs, first) in [(&derivation.unfold, false), (&derivation.unfold_first, true)] {
            for expr in exprs {
                match (&expr.kind, context.unfolding(expr, first)?) {
                    (Kind::Fold(..), Some(parts)) => {
                        folds.push(self.notation.math(expr).related("=", self.notation.math(&parts)))
                    }
                    _ => elements.push(self.notation.math(expr)),
                }
            }
        }
        if !elements.is_empty() {
            let noun = if elements.len() == 1 { "definition" } else { "definitions" };
            line.extend(words![format!("Substitute the {noun} of "), listed(elements), ". "]);
        }
        if !folds.is_empty() {
            line.extend(words!["Write ", listed(folds), ". "]);
        }
        Ok(line)
    }

    fn derivation(&self, goal: &Goal, derivation: &Derivation) -> Result<Vec<Block>> {
        let (mut context, mut account) = (Context::new(self.theory, goal, derivation)?, Account::default());
        let mut opening = self.preparation(&context, derivation)?;
        self.steps(&mut context, goal, &derivation.steps, &mut account)?;
        let Account { used, rewrites, signs, conclusions, is_weighted } = account;
        if !used.is_empty() {
            opening.extend(words!["We may use ", self.named(&used), "."]);
        }
        let mut blocks: Vec<Block> = (!opening.is_empty()).then_some(Block::Paragraph(opening)).into_iter().collect();
        blocks.extend(rewrites);
        if signs.is_empty() {
            blocks.extend(conclusions);
        } else if !conclusions.is_empty() && (is_weighted || signs.len() > MOST_SIGNS_IN_LINE) {
            blocks.extend(
                conclusions.into_iter().chain([Block::Aside("The signs that this needs, in order".into(), signs)]),
            );
        } else {
            let lead = matches!(signs[0], Block::Formula(_)).then(|| say!["In turn,"]);
            blocks.extend(lead.into_iter().chain(signs).chain(conclusions));
        }
        if context.is_contradictory() {
            blocks.push(say!["The conditions contradict what is known, so this case does not occur."]);
        }
        Ok(blocks)
    }
}
