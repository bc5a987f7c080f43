//! Which fact a line of the kernel states, and the name of that fact.

use super::Result;
use super::derivation::Narrator;
use crate::classes::axiom_name;
use crate::document::{Line, listed, words};
use crate::math::{Math, Notation};
use crate::setting::conditions;
use crate::statement::reference;
use pepcert_kernel::{Argument, Goal, Source, Step, Summand};
use pepcert_method::{ClaimKind, Condition, Expr};
use pepcert_script::Fact;
use std::collections::BTreeMap;
use std::rc::Rc;

/// One comparison of a fact.
pub(super) struct Stated {
    pub source: Source,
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
    pub fn follow(&mut self, narrator: &Narrator, step: &Step, first: usize) -> Result<()> {
        match step {
            Step::Use { source, .. } => {
                let source = narrator.source_as_written(source);
                for (line, comparison) in (first..).zip(narrator.kernel.instance(self.goal, &source)?.conclusions) {
                    self.by_line.insert(line, Rc::new(Stated { source: source.clone(), first, comparison }));
                }
            }
            Step::Note(Argument::Line(earlier)) if let Some(stated) = self.by_line.get(earlier).cloned() => {
                self.by_line.insert(first, stated);
            }
            _ => {}
        }
        Ok(())
    }

    pub fn of(&self, summand: &Summand) -> Vec<&Stated> {
        summand.facts.iter().filter_map(|line| self.by_line.get(line)).map(|stated| &**stated).collect()
    }

    /// The line at which the fact of a summand begins.
    pub fn stated_at(&self, summand: &Summand) -> Option<usize> {
        self.of(summand).first().map(|stated| stated.first)
    }
}

fn all(notation: &Notation, exprs: &[Expr]) -> Vec<Math> {
    exprs.iter().map(|expr| notation.math(expr)).collect()
}

impl Narrator<'_> {
    /// With the author's own terms, which have their abbreviations.
    pub(super) fn source_as_written(&self, source: &Source) -> Source {
        let mut source = source.clone();
        let terms: Vec<&mut Expr> = match &mut source {
            Source::Axiom { points: terms, .. }
            | Source::Claim { values: terms, .. }
            | Source::Telescope { values: terms, .. } => terms.iter_mut().collect(),
            Source::Jensen { share, points: [u, v], .. } => vec![share, u, v],
            Source::Minimum { solution, point } => vec![solution, point],
            _ => Vec::new(),
        };
        let mut written = self.written.iter().filter_map(|term| term.fact.as_ref()).map(Fact::operands);
        if let Some(own) = written.find(|own| own.iter().map(Expr::key).eq(terms.iter().map(|term| term.key()))) {
            terms.into_iter().zip(own).for_each(|(term, own)| *term = own);
        }
        source
    }

    /// The fact's name, and where it is applied.
    fn name_and_place(&self, source: &Source) -> (Line, Option<Line>) {
        let notation = self.notation;
        let program = notation.program;
        let place = |exprs: &[Expr]| match &all(notation, exprs)[..] {
            [] => None,
            [one] => Some(words![one.clone()]),
            several => Some(words![Math::Tuple(several.to_vec())]),
        };
        match source {
            Source::Axiom { oracle, axioms, points } => {
                let class = program.class(program.oracles[*oracle].terms[0]);
                let name = class.map_or("", |class| class.axioms[axioms[0]].name);
                (axiom_name(notation, name, *oracle), place(points))
            }
            Source::Jensen { oracle, points, .. } => {
                (words!["Jensen's inequality for ", notation.oracle(*oracle)], place(points))
            }
            Source::Minimum { solution, .. } => (words!["the minimality of ", notation.math(solution)], None),
            Source::Claim { claim, values } if self.claim == Some(*claim) => {
                (words!["the induction hypothesis"], place(values))
            }
            Source::Claim { claim: position, values } => {
                let claim = &program.claims[*position];
                if claim.kind != ClaimKind::Range {
                    return (reference(program, *position), place(values));
                }
                let binding: Vec<_> = claim.variables().map(|var| var.id).zip(values.iter().cloned()).collect();
                let range: Vec<_> = claim.conclusions.iter().map(|own| own.substitute(&binding)).collect();
                (conditions(notation, &range), None)
            }
            Source::Telescope { claim, values } => match &program.claims[*claim].ranges[..] {
                [range] => (words![reference(program, *claim), " summed over ", notation.range(range)], place(values)),
                _ => {
                    (words![reference(program, *claim), " integrated from 0 to ", listed(all(notation, values))], None)
                }
            },
            Source::Premise(_) => (words!["a condition of the claim"], None),
            Source::Least(term) | Source::Growth { power: term, .. } => {
                (words!["the definition of ", notation.math(term)], None)
            }
        }
    }

    /// Each fact once, and the places of one fact together.
    pub(super) fn named<'f>(&self, sources: impl IntoIterator<Item = &'f Source>) -> Line {
        let mut groups: Vec<(Line, Vec<Line>)> = Vec::new();
        for source in sources {
            let (name, place) = self.name_and_place(source);
            match groups.iter_mut().find(|group| group.0 == name) {
                Some((_, places)) => places.extend(place.filter(|place| !places.contains(place))),
                None => groups.push((name, place.into_iter().collect())),
            }
        }
        let group = |(name, places): (Line, Vec<Line>)| match places[..] {
            [] => name,
            _ => words![name, " at ", listed(places)],
        };
        let groups: Vec<Line> = groups.into_iter().map(group).collect();
        groups.join(&words!["; "][..])
    }
}
