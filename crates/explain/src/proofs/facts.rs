//! Which fact a line of the kernel states, and the name of that fact.

use super::Result;
use super::derivation::Narrator;
use crate::classes::axiom_name;
use crate::document::{TextLine, listed, words};
use crate::math::{Math, Notation};
use crate::setting::conditions;
use crate::statement::reference;
use pepcert_kernel::{GeneralFact, Goal, SignArgument, TraceStep, TraceSummand};
use pepcert_method::{ClaimKind, Condition, Expr};
use pepcert_script::Fact;
use std::collections::BTreeMap;
use std::rc::Rc;

/// One comparison of a fact.
pub(super) struct Stated {
    pub source: GeneralFact,
    /// The line of the fact's first comparison.
    first: usize,
    pub comparison: Condition,
}

/// The lines that state a fact, as its author wrote it.
#[derive(Clone)]
pub(super) struct Facts<'g> {
    goal: &'g Goal,
    by_line: BTreeMap<usize, Rc<Stated>>,
}

impl<'g> Facts<'g> {
    pub fn new(goal: &'g Goal) -> Facts<'g> {
        Facts { goal, by_line: BTreeMap::new() }
    }

    /// Takes note of a step whose lines begin at `first`.
    pub fn follow(&mut self, narrator: &Narrator, step: &TraceStep, first: usize) -> Result<()> {
        match step {
            TraceStep::Use { source, .. } => {
                let source = narrator.source_as_written(source);
                for (line, comparison) in (first..).zip(narrator.kernel.instance(self.goal, &source)?.conclusions) {
                    self.by_line.insert(line, Rc::new(Stated { source: source.clone(), first, comparison }));
                }
            }
            TraceStep::Note(SignArgument::Line(earlier)) if let Some(stated) = self.by_line.get(earlier).cloned() => {
                self.by_line.insert(first, stated);
            }
            _ => {}
        }
        Ok(())
    }

    pub fn of(&self, summand: &TraceSummand) -> Vec<&Stated> {
        summand.facts.iter().filter_map(|line| self.by_line.get(line)).map(|stated| &**stated).collect()
    }

    /// The line at which the fact of a summand begins.
    pub fn stated_at(&self, summand: &TraceSummand) -> Option<usize> {
        self.of(summand).first().map(|stated| stated.first)
    }
}

fn all(notation: &Notation, exprs: &[Expr]) -> Vec<Math> {
    exprs.iter().map(|expr| notation.math(expr)).collect()
}

impl Narrator<'_> {
    /// With the author's own terms, which have their abbreviations.
    pub(super) fn source_as_written(&self, source: &GeneralFact) -> GeneralFact {
        let mut source = source.clone();
        let terms: Vec<&mut Expr> = match &mut source {
            GeneralFact::Axiom { points: terms, .. }
            | GeneralFact::Claim { values: terms, .. }
            | GeneralFact::Telescope { values: terms, .. } => terms.iter_mut().collect(),
            GeneralFact::Jensen { share, points: [u, v], .. } => vec![share, u, v],
            GeneralFact::Minimum { solution, point } => vec![solution, point],
            _ => Vec::new(),
        };
        let mut written = self.written.iter().filter_map(|term| term.fact.as_ref()).map(Fact::operands);
        if let Some(own) = written.find(|own| own.iter().map(Expr::key).eq(terms.iter().map(|term| term.key()))) {
            terms.into_iter().zip(own).for_each(|(term, own)| *term = own);
        }
        source
    }

    /// The fact's name, and where it is applied.
    fn name_and_place(&self, source: &GeneralFact) -> (TextLine, Option<TextLine>) {
        let notation = self.notation;
        let program = notation.program;
        let place = |exprs: &[Expr]| match &all(notation, exprs)[..] {
            [] => None,
            [one] => Some(words![one.clone()]),
            several => Some(words![Math::Tuple(several.to_vec())]),
        };
        match source {
            GeneralFact::Axiom { oracle, axioms, points } => (axiom_name(notation, axioms[0], *oracle), place(points)),
            GeneralFact::Jensen { oracle, points, .. } => {
                (words!["Jensen's inequality for ", notation.oracle(*oracle)], place(points))
            }
            GeneralFact::Minimum { solution, .. } => (words!["the minimality of ", notation.math(solution)], None),
            GeneralFact::Claim { claim, values } if self.claim == Some(*claim) => {
                (words!["the induction hypothesis"], place(values))
            }
            GeneralFact::Claim { claim: position, values } => {
                let claim = &program.claims[*position];
                if claim.kind != ClaimKind::Range {
                    return (reference(program, *position), place(values));
                }
                let binding: Vec<_> = claim.variables().map(|var| var.id).zip(values.iter().cloned()).collect();
                let range: Vec<_> = claim.conclusions.iter().map(|own| own.substitute(&binding)).collect();
                (conditions(notation, &range), None)
            }
            GeneralFact::Telescope { claim, values } => match &program.claims[*claim].ranges[..] {
                [range] => (words![reference(program, *claim), " summed over ", notation.range(range)], place(values)),
                _ => {
                    (words![reference(program, *claim), " integrated from 0 to ", listed(all(notation, values))], None)
                }
            },
            GeneralFact::Premise(_) => (words!["a condition of the claim"], None),
            GeneralFact::Least(term) | GeneralFact::Growth { power: term, .. } => {
                (words!["the definition of ", notation.math(term)], None)
            }
        }
    }

    /// Each fact once, and the places of one fact together.
    pub(super) fn named<'f>(&self, sources: impl IntoIterator<Item = &'f GeneralFact>) -> TextLine {
        let mut groups: Vec<(TextLine, Vec<TextLine>)> = Vec::new();
        for source in sources {
            let (name, place) = self.name_and_place(source);
            match groups.iter_mut().find(|group| group.0 == name) {
                Some((_, places)) => places.extend(place.filter(|place| !places.contains(place))),
                None => groups.push((name, place.into_iter().collect())),
            }
        }
        let group = |(name, places): (TextLine, Vec<TextLine>)| match places[..] {
            [] => name,
            _ => words![name, " at ", listed(places)],
        };
        let groups: Vec<TextLine> = groups.into_iter().map(group).collect();
        groups.join(&words!["; "][..])
    }
}
