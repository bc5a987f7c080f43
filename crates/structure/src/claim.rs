//! States a structure as theorems in a file that imports the method, and has the exact checker judge them.

use crate::Geometry;
use crate::auxiliary::{Auxiliary, ReachOrigin, SequenceSearch};
use pepcert_algebra::{Ratio, Signs};
use pepcert_express::terms;
use pepcert_method::{ClaimKind, Condition, Expr, Loop, Program, Sources, Type};
use pepcert_prove::proposal::{Proposal, show_sum, undeclared, upwards, weighted};
use std::collections::BTreeMap;
use std::path::Path;

/// A search that fails can take seconds.
const MAX_SEARCHES: usize = 4;

/// `target = value`.
type Assignment = (Expr, Expr);

/// The reach t, from the end of the range backwards.
struct Recursion {
    after: Expr,
    range: Loop,
    relation: Assignment,
}

/// The statements that follow the import.
#[derive(Default)]
struct StructureClaim {
    recursion: Option<Recursion>,
    /// Of z, unless the method has it.
    abbreviation: Option<Assignment>,
    theorems: Vec<Proposal>,
}

impl StructureClaim {
    fn text(&self, program: &Program) -> String {
        let mut text = String::new();
        let define =
            |(target, value): &Assignment| format!("{} = {}", program.show(target), show_sum(program, value, " "));
        if let Some(Recursion { after, range, relation }) = &self.recursion {
            let [after, high, low] = [after, &range.high, &range.low].map(|expr| program.show(expr));
            let index = &range.variable.name;
            text += &format!("{after} = 0\nfor {index} = {high} downto {low} {{\n    {}\n}}\n", define(relation));
        }
        if let Some(abbreviation) = &self.abbreviation {
            text += &format!("let {}\n\n", define(abbreviation));
        }
        let theorem = |own: &Proposal| format!("{}\n    {}\nby {{}}\n", own.head(program), own.body(program));
        text + &self.theorems.iter().map(theorem).collect::<Vec<_>>().join("\n")
    }
}

/// A claim that the checker has accepted.
#[derive(Clone, Debug)]
pub struct AcceptedFile {
    pub file: String,
    pub statements: Vec<String>,
    pub assumptions: Vec<String>,
}

/// Where a proof failed.
enum FailedAt {
    Claim,
    /// At a divisor of the method itself, say. No other claim would fare better.
    Method,
}

fn difference(a: &Expr, b: &Expr) -> Expr {
    terms::sum([a.clone(), b.negated()])
}

/// `point + weight * direction`.
fn moved(point: &Expr, weight: &Expr, direction: &Expr) -> Expr {
    let term = match weight.kind {
        pepcert_method::Kind::Negation => weighted(&weight.operands[0], direction).negated(),
        _ => weighted(weight, direction),
    };
    if weight.is_integer(0) { point.clone() } else { point.plus(&term) }
}

impl SequenceSearch<'_> {
    /// The index `k` of this run, for every N: counted from the end of the loop, or from its start.
    fn bound(&mut self, k: i64, from_end: bool) -> Option<Expr> {
        let end = if from_end { &self.text.range.high } else { &self.text.range.low };
        Some(end.plus(&Expr::integer(k - self.samples[0].integer(end)?)))
    }

    fn equation(&mut self, name: &str, (first, last): (i64, i64), left: Expr, right: Expr) -> Option<Proposal> {
        let name = self.text.unused(name, |name| self.text.program.find_claim(name).is_some());
        let range = upwards(self.text.index(), &self.bound(first, false)?, &self.bound(last, true)?);
        Some(Proposal::new(ClaimKind::Theorem, &name, vec![Condition { left, signs: Signs::ZERO, right }]).over(range))
    }

    /// Where `z` moves to: by `advance` times the step, or by that share of the way to the end of the long step.
    fn landing(&self, kind: Geometry, z: &Expr, advance: &Ratio) -> Option<Expr> {
        let SequenceSearch { step, formulas, .. } = self;
        let movement = difference(&step.end, &step.start);
        let gradient = step.gradient.as_ref().filter(|_| step.proximal.is_none());
        let is_named = matches!(step.end.kind, pepcert_method::Kind::Element(_));
        let direction = match (kind, gradient) {
            _ if advance.is_zero() => return Some(z.clone()),
            (Geometry::Collinear, Some(gradient)) => {
                difference(&difference(&step.start, &terms::quotient(gradient, self.convexity.as_ref()?)), z)
            }
            (Geometry::Collinear, None) => {
                let stretch = formulas.expr(&formulas.ring().inverse(self.share.as_ref()?).ok()?);
                difference(&moved(&step.start, &stretch, &movement), z)
            }
            (_, Some(gradient)) if !is_named => {
                let length = formulas.ring().mul(advance, self.length.as_ref()?).ok()?;
                return Some(z.minus(&weighted(&formulas.expr(&length), gradient)));
            }
            _ => movement,
        };
        Some(moved(z, &formulas.expr(advance), &direction))
    }

    /// The name of z, and the offset of its index.
    pub fn letter(&self, auxiliary: &Auxiliary) -> (String, i64) {
        match &auxiliary.source {
            ReachOrigin::Own(name, by, _) => (name.clone(), *by),
            _ => (self.text.unused_value("z"), 0),
        }
    }

    /// `z[k]`, and the point of the line that it is.
    pub fn sequence(&self, auxiliary: &Auxiliary) -> Assignment {
        let (text, step, (name, by)) = (self.text, &self.step, self.letter(auxiliary));
        let t = match &auxiliary.source {
            ReachOrigin::Own(_, _, t) | ReachOrigin::Formula(t) => self.formulas.expr(t),
            ReachOrigin::Recursion => text.element(&text.unused_value("t"), 0, Type::Scalar),
        };
        let momentum = difference(&step.start, &text.shifted(&step.end, -1));
        (text.element(&name, by, Type::Vector), moved(&step.start, &t, &momentum))
    }

    /// The definition of t by the relation of the parallel structure, and the formula of D.
    fn backwards(&mut self, extent: &mut (i64, i64)) -> Option<(Recursion, Ratio)> {
        let text = self.text;
        let a = self.coefficients.clone()?.0;
        extent.0 += i64::from(self.value(&a, 0, extent.0).is_none());
        let t = text.unused_value("t");
        let range = upwards(text.index(), &self.bound(extent.0, false)?, &self.bound(extent.1, true)?);
        let after = undeclared(&t, &[self.bound(extent.1 + 1, true)?], Type::Scalar);
        let [now, next] = [0, 1].map(|by| text.element(&t, by, Type::Scalar));
        let relation = (now, weighted(&self.formulas.expr(&a), &Expr::integer(1).plus(&next)));
        let stretch = self.formulas.scalar(&next).and_then(|next| self.stretch(&next))?;
        Some((Recursion { after, range: Loop { downwards: true, ..range }, relation }, stretch))
    }

    /// The widest range, from one iteration more at each end down to one less at the start, where the run obeys it.
    fn extent(&mut self, left: &Expr, right: &Expr) -> Option<(i64, i64)> {
        let range = self.range();
        let sample = &mut self.samples[0];
        let mut holds =
            |k: &i64| sample.vector(left, *k).zip(sample.vector(right, *k)).is_some_and(|(u, v)| u.is_near(&v));
        let last = [range.end() + 1, *range.end()].into_iter().find(&mut holds)?;
        let first = (range.start() - 1..=last).rev().take_while(&mut holds).last()?;
        (first <= range.start() + 1).then_some((first, last))
    }

    /// `None` if the text gave no formulas for it. With `is_short`, a guess may replace a long formula.
    fn claim(&mut self, auxiliary: &Auxiliary, is_short: bool) -> Option<StructureClaim> {
        let kind = auxiliary.kind;
        let range = self.range();
        let mut conditions = auxiliary.conditions.clone();
        let has_names = |mu: &&Expr| mu.any(&mut |part| matches!(part.kind, pepcert_method::Kind::Element(_)));
        if let Some(mu) = self.convexity.as_ref().filter(has_names) {
            if kind == Geometry::Collinear {
                conditions.insert(0, mu.has(Signs::POSITIVE));
            } else if self.share.is_none() {
                conditions.insert(0, mu.has(Signs::ZERO));
            }
        }
        let mut extent = (range.start() + i64::from(!auxiliary.reaches[0].is_finite()), *range.end());
        let mut claim = StructureClaim::default();
        let mut advance = match auxiliary.source {
            ReachOrigin::Recursion if kind == Geometry::Parallel => {
                let (recursion, stretch) = self.backwards(&mut extent)?;
                claim.recursion = Some(recursion);
                stretch
            }
            _ => auxiliary.stretch.clone()?,
        };
        if kind == Geometry::Collinear {
            advance = self.formulas.ring().mul(&advance, self.share.as_ref()?).ok()?;
        }
        if is_short {
            advance = self.shortened(&advance)?;
        }
        let (z, point) = self.sequence(auxiliary);
        let landing = self.landing(kind, &z, &advance)?;
        let next = self.text.shifted(&z, 1);
        if let ReachOrigin::Own(name, by, _) = &auxiliary.source {
            // The file calls z by its name, and a run needs what that stands for.
            let own = self.text.meaning(name, Some(*by))?;
            let on_the_line = self.extent(&own, &point)?;
            claim.theorems.push(self.equation("on_the_line", on_the_line, z, point)?.given(&conditions));
            extent = self.extent(&self.text.shifted(&own, 1), &self.landing(kind, &own, &advance)?)?;
        } else {
            claim.abbreviation = Some((z, point));
        }
        claim.theorems.push(self.equation(&kind.to_string(), extent, next, landing)?.given(&conditions));
        Some(claim)
    }

    /// The first of the sequences whose claim the checker accepts.
    pub fn verify<'c>(&mut self, candidates: &'c [Auxiliary]) -> Option<(&'c Auxiliary, AcceptedFile)> {
        let program = self.text.program;
        let mut claims: Vec<(&Auxiliary, String)> = Vec::new();
        for (at, auxiliary) in candidates.iter().enumerate() {
            let forms = [true, false].into_iter().skip(usize::from(at > 0));
            for claim in forms.filter_map(|is_short| self.claim(auxiliary, is_short)) {
                let claim = claim.text(program);
                if claims.iter().all(|known| known.1 != claim) {
                    claims.push((auxiliary, claim));
                }
            }
        }
        for (auxiliary, claim) in claims.iter().take(MAX_SEARCHES) {
            match self.prove(claim) {
                Ok(accepted) => return Some((auxiliary, accepted)),
                Err(FailedAt::Method) => break,
                Err(FailedAt::Claim) => {}
            }
        }
        None
    }

    fn prove(&self, claim: &str) -> Result<AcceptedFile, FailedAt> {
        let program = self.text.program;
        let stem = Path::new(&program.sources.0[0].name).file_stem().map(|stem| stem.to_string_lossy().into_owned());
        let stem = stem.filter(|stem| !stem.contains(['"', '<', '\n'])).unwrap_or_else(|| program.name.clone());
        let file = format!("method {}-structure\nimport \"{stem}\"\n\n{claim}", program.name);
        let mut sources = Sources::single("structure.pep", &file);
        sources.0[0].imports = BTreeMap::from([(stem, 1)]);
        sources.0.extend(program.sources.0.iter().cloned());
        sources.0[1..].iter_mut().flat_map(|source| source.imports.values_mut()).for_each(|at| *at += 1);
        let obstacle = |cause: &pepcert_method::Error| {
            if (1..sources.0.len()).contains(&cause.span.file) { FailedAt::Method } else { FailedAt::Claim }
        };
        let mut accepted = AcceptedFile { file, statements: Vec::new(), assumptions: Vec::new() };
        for outcome in pepcert_prove::prove(&sources).map_err(|error| obstacle(&error))?.outcomes {
            let statement = outcome.result.map_err(|unproved| obstacle(&unproved.cause))?.statement().clone();
            accepted.statements.push(statement.text);
            accepted.assumptions.extend(statement.assumptions);
        }
        accepted.assumptions.sort();
        accepted.assumptions.dedup();
        if accepted.statements.is_empty() { Err(FailedAt::Claim) } else { Ok(accepted) }
    }
}
