//! The cases and the steps of one trace, in words. The kernel takes each step, and the words follow its lines.

use super::Result;
use super::facts::Facts;
use crate::document::{Block, TextLine, listed, say, strong, words};
use crate::math::Notation;
use crate::setting::conditions;
use pepcert_kernel::{Case, End, Equation, GeneralFact, Goal, Kernel, Refusal, Trace, TraceStep, Unknown};
use pepcert_method::{Condition, Kind};
use pepcert_script::{Hint, Scripted, Term};

/// A longer argument for a sign is set aside, even where it is all of the proof.
const MOST_SIGNS_IN_LINE: usize = 8;

pub struct Narrator<'a> {
    pub(super) kernel: &'a Kernel,
    pub(super) notation: &'a Notation<'a>,
    /// The claim that is being proved.
    pub(super) claim: Option<usize>,
    /// The lines of its proof as the author wrote them.
    pub(super) written: Vec<Term>,
    /// The name of the slacks of the facts.
    pub(super) letter: String,
}

/// What the steps of a case come to.
#[derive(Default)]
struct Account {
    /// The facts that no conclusion weighs.
    used: Vec<GeneralFact>,
    rewrites: Vec<Block>,
    signs: Vec<Block>,
    conclusions: Vec<Block>,
    /// Whether the conclusions weigh facts, so that the signs are a side issue.
    is_weighted: bool,
}

/// A case of a trace.
struct TraceCase<'t> {
    goal: Goal,
    steps: &'t [TraceStep],
    end: &'t End,
}

fn leaves<'t>(goal: &Goal, trace: &'t Trace) -> Result<Vec<TraceCase<'t>>> {
    match trace {
        Trace::Direct { steps, end } => Ok(vec![TraceCase { goal: goal.clone(), steps, end }]),
        Trace::Cases { condition, holds, fails } => {
            let [if_holds, if_fails] = goal.cases(condition);
            Ok(leaves(&if_holds, holds)?.into_iter().chain(leaves(&if_fails, fails)?).collect())
        }
        Trace::Induction { .. } => Err(Refusal::Misapplied),
    }
}

impl<'a> Narrator<'a> {
    pub fn new(kernel: &'a Kernel, notation: &'a Notation<'a>, claim: Option<usize>) -> Narrator<'a> {
        let hint = claim.map_or(Hint::Auto, |claim| notation.program.hint(claim));
        let written = hint.terms().into_iter().cloned().collect();
        Narrator { kernel, notation, claim, written, letter: notation.unused(&["S", "Q", "W", "E", "Z"]) }
    }

    pub fn cases(&self, goal: &Goal, trace: &Trace) -> Result<Vec<Block>> {
        let mut blocks = Vec::new();
        for leaf in leaves(goal, trace)? {
            let told = self.case(&leaf)?;
            match &leaf.goal.premises[goal.premises.len()..] {
                [] => blocks.extend(told),
                own => blocks
                    .extend([say![strong("Case"), " ", conditions(self.notation, own), "."], Block::Indented(told)]),
            }
        }
        Ok(blocks)
    }

    /// Only the names of what a proof calls on.
    pub fn grounds(&self, goal: &Goal, trace: &Trace) -> Result<TextLine> {
        let mut used = Vec::new();
        for leaf in leaves(goal, trace)? {
            used.extend(self.account(&leaf)?.1.used);
        }
        Ok(self.named(&used))
    }

    /// Takes all the steps of a case.
    fn account<'l>(&'l self, leaf: &'l TraceCase) -> Result<(Case<'l>, Account)> {
        let conclusions = match leaf.end {
            End::Conclusions(lines) => &lines[..],
            End::Contradiction(_) => &[],
        };
        let mut case = Case::new(self.kernel, &leaf.goal);
        let account = self.steps(&mut case, &mut Facts::new(&leaf.goal), leaf.steps, conclusions)?;
        Ok((case, account))
    }

    /// `conclusions` has the lines at which the case ends.
    fn steps(&self, case: &mut Case, facts: &mut Facts, steps: &[TraceStep], conclusions: &[usize]) -> Result<Account> {
        let mut account = Account::default();
        // By the first line of each.
        let mut used: Vec<(usize, GeneralFact)> = Vec::new();
        for step in steps {
            let first = case.lines().len();
            if let TraceStep::Refute { that, steps, .. } = step {
                let mut supposed = case.clone();
                supposed.suppose(that)?;
                let inner = self.steps(&mut supposed, &mut facts.clone(), steps, &[])?;
                used.extend(inner.used.iter().map(|source| (first, source.clone())));
                account.signs.extend(self.refutation(that, inner));
            }
            case.apply(step)?;
            facts.follow(self, step, first)?;
            match step {
                TraceStep::Use {
                    source: GeneralFact::Premise(_) | GeneralFact::Least(_) | GeneralFact::Growth { .. },
                    ..
                } => {}
                TraceStep::Use { source, .. } => used.push((first, self.source_as_written(source))),
                TraceStep::Substitute { equation: Equation::Solve { equation, unknown, .. }, .. } => {
                    let equation = self.notation.condition(equation);
                    account.rewrites.push(match unknown {
                        Unknown::Vector(at) => {
                            let vector = self.notation.math(&case.evaluator().atoms()[*at]);
                            say!["Use ", equation, " to eliminate ", vector, "."]
                        }
                        Unknown::Symbol(_) => say!["Simplify with ", equation, "."],
                    });
                }
                TraceStep::Show { that, summands, .. } => {
                    let identity = self.identity(case, facts, that, summands, first)?;
                    if conclusions.contains(&(case.lines().len() - 1)) {
                        let weighed: Vec<_> = summands.iter().filter_map(|own| facts.stated_at(own)).collect();
                        used.retain(|(line, _)| !weighed.contains(line));
                        account.is_weighted |= !that.is_scalar();
                        account.conclusions.extend(self.conclusion(case, that, identity));
                    } else {
                        account.signs.push(Block::Formula(self.sign(case, that, identity)));
                    }
                }
                _ => {}
            }
        }
        account.used = used.into_iter().map(|(_, source)| source).collect();
        Ok(account)
    }

    fn refutation(&self, supposed: &Condition, inner: Account) -> Vec<Block> {
        let wrong = self.notation.condition(supposed);
        let right = self.notation.condition(&supposed.negated());
        let mut blocks = vec![say!["Suppose that ", wrong, if inner.signs.is_empty() { "." } else { ". Then" }]];
        blocks.extend(inner.rewrites.into_iter().chain(inner.signs));
        blocks.push(say!["This is a contradiction, so ", right, "."]);
        blocks
    }

    /// What is fixed and unfolded.
    fn preparation(&self, case: &Case, steps: &[TraceStep]) -> Result<TextLine> {
        let mut fixed = Vec::new();
        let mut elements = Vec::new();
        let mut folds = Vec::new();
        for step in steps {
            match step {
                TraceStep::Substitute { equation: Equation::Fix(equation), .. } => {
                    fixed.push(equation.clone());
                }
                TraceStep::Substitute { equation: Equation::Unfold(term, unfolding), .. } => match term.kind {
                    Kind::Fold(..) => {
                        let (parts, _) = case.evaluator().unfolding(term, *unfolding)?;
                        folds.push(self.notation.math(term).related("=", self.notation.math(&parts)));
                    }
                    _ => elements.push(self.notation.math(term)),
                },
                _ => {}
            }
        }
        let mut line = TextLine::new();
        if !fixed.is_empty() {
            line.extend(words!["Here ", conditions(self.notation, &fixed), ". "]);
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

    fn case(&self, leaf: &TraceCase) -> Result<Vec<Block>> {
        let (case, Account { used, rewrites, signs, conclusions, is_weighted }) = self.account(leaf)?;
        let mut opening = self.preparation(&case, leaf.steps)?;
        if !used.is_empty() {
            opening.extend(words!["We may use ", self.named(&used), "."]);
        }
        let mut blocks = if opening.is_empty() { Vec::new() } else { vec![Block::Paragraph(opening)] };
        blocks.extend(rewrites);
        if signs.is_empty() {
            blocks.extend(conclusions);
        } else if !conclusions.is_empty() && (is_weighted || signs.len() > MOST_SIGNS_IN_LINE) {
            blocks.extend(conclusions);
            blocks.push(Block::Aside("The signs that this needs, in order".into(), signs));
        } else {
            let lead = matches!(signs[0], Block::Formula(_)).then(|| say!["In turn,"]);
            blocks.extend(lead.into_iter().chain(signs).chain(conclusions));
        }
        if let End::Contradiction(_) = leaf.end {
            blocks.push(say!["The conditions contradict what is known, so this case does not occur."]);
        }
        Ok(blocks)
    }
}
