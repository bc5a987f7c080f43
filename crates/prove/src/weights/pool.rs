//! The facts that a proof `by auto` chooses from.

use super::pencil::divided;
use crate::families::family;
use crate::leaf::Leaf;
use crate::script::{binding, telescoping};
use pepcert_check::proofs::Theory;
use pepcert_elaborate::Decide;
use pepcert_kernel::{Goal, Value};
use pepcert_method::{Action, ClaimKind, Expr, Kind, OracleId, Reach, Span, Type, Var, sides};
use pepcert_script::{Fact, Term};

/// The most instances of one statement about three or more points.
const MOST_TUPLES: usize = 256;

pub fn unweighted(fact: Fact) -> Term {
    Term { weight: Expr::integer(1), fact: Some(fact), span: Span::NONE }
}

/// Premises, assumptions and the induction hypothesis that speak of points; with `lemmas`, earlier claims too.
pub fn stated(theory: &Theory, goal: &Goal, lemmas: bool) -> Vec<Term> {
    let program = theory.program();
    let region = theory.layout().region(&goal.premises);
    let in_conclusion = |variable: &&Var| sides(&goal.conclusions).iter().any(|side| side.mentions(variable.id));
    let (indices, times): (Vec<&Var>, Vec<&Var>) =
        goal.variables.iter().filter(in_conclusion).filter(|v| v.ty == Type::Scalar).partition(|v| v.integer);
    let premises = goal.premises.iter().filter(|premise| !premise.is_scalar() && premise.left.ty != Type::Vector);
    let mut terms: Vec<Term> =
        premises.map(|premise| Term { weight: premise.slack().0, fact: None, span: Span::NONE }).collect();
    for (claim, stated) in
        program.claims.iter().enumerate().filter(|entry| !entry.1.conclusions.iter().all(|c| c.is_scalar()))
    {
        if goal.hypothesis.is_some_and(|hypothesis| hypothesis.claim == claim) {
            terms.push(unweighted(Fact::Instance { claim, values: stated.variables().map(Var::expr).collect() }));
        } else if stated.kind != ClaimKind::Assumption && !(lemmas && theory.is_accepted(claim)) {
            continue;
        }
        let mut all: Vec<Vec<Expr>> = match (&stated.ranges[..], &stated.arguments[..]) {
            ([], []) => vec![Vec::new()],
            ([], [time]) if time.ty == Type::Scalar => times.iter().map(|time| vec![time.expr()]).collect(),
            ([range], []) if indices.is_empty() => vec![vec![range.low.clone()], vec![range.high.clone()]],
            ([_], []) => indices.iter().flat_map(|index| [0, 1, -1].map(|by| vec![index.expr().shifted(by)])).collect(),
            _ => Vec::new(),
        };
        let telescopes = telescoping(stated).is_some();
        if stated.potential.is_some() || (telescopes && indices.is_empty() && stated.arguments.is_empty()) {
            let ends = if stated.potential.is_some() {
                std::mem::take(&mut all)
            } else {
                all.drain(..).take(1).map(|_| Vec::new()).collect()
            };
            terms.extend(ends.into_iter().map(|values| unweighted(Fact::Telescope { claim, values })));
        }
        let in_range = |values: &Vec<Expr>| {
            let premises =
                stated.premises().into_iter().map(|premise| premise.substitute(&binding(program, claim, values)));
            premises.flat_map(|premise| premise.constraints()).flatten().all(|form| region.implies(&form))
        };
        let usable = stated.kind == ClaimKind::Assumption || theory.is_accepted(claim);
        terms.extend(
            all.into_iter()
                .filter(|values| usable && in_range(values))
                .map(|values| unweighted(Fact::Instance { claim, values })),
        );
    }
    terms
}

impl Leaf<'_> {
    /// The distinct points at which a member has been asked so far, by their shortest names, and its solutions.
    pub fn points(&mut self, member: OracleId, present: &[(Expr, bool)]) -> Vec<Expr> {
        let solution = |action: &Action| match action {
            Action::Solution { target, terms, .. } if terms.contains(&member) => Some(target.clone()),
            _ => None,
        };
        let solutions = self.theory.layout().sites.iter().filter_map(|site| solution(site.action.as_ref()?));
        let asked =
            self.context.atoms().iter().filter(|atom| matches!(atom.kind, Kind::Oracle(_, own) if own == member));
        let written: Vec<Expr> = solutions.chain(asked.map(|atom| atom.operands[0].clone())).collect();
        let elements =
            present.iter().map(|entry| &entry.0).filter(|item| item.ty == Type::Vector && family(item).is_some());
        let mut evaluated = |expr: &Expr| Some((expr.clone(), self.context.evaluate(expr).ok()?));
        let named: Vec<(Expr, Value)> = elements.filter_map(&mut evaluated).collect();
        let written: Vec<(Expr, Value)> = written.iter().filter_map(evaluated).collect();
        let same = |a: &Value, b: &Value| a.equals(self.context.ring(), b).unwrap_or(false);
        let mut points: Vec<&(Expr, Value)> = Vec::new();
        for point in &written {
            let name = named.iter().find(|name| family(&point.0).is_none() && same(&name.1, &point.1));
            points.extend(points.iter().all(|other| !same(&other.1, &point.1)).then_some(name.unwrap_or(point)));
        }
        points.into_iter().map(|point| point.0.clone()).collect()
    }

    /// Each part of a `min` met so far, less that minimum.
    pub fn below_minima(&self) -> Vec<Term> {
        let minima = self.context.atoms().iter().filter(|atom| atom.kind == Kind::Min);
        let excesses = minima.flat_map(|least| least.operands.iter().map(move |part| part.minus(least)));
        excesses.map(|weight| Term { weight, fact: None, span: Span::NONE }).collect()
    }

    /// For each point that lies on the line through two others.
    fn jensen_facts(&mut self, oracle: OracleId, points: &[Expr], present: &[(Expr, bool)]) -> Vec<Fact> {
        let mut fact = |middle: &Expr, [u, v]: [&Expr; 2]| {
            let (part, whole) =
                (self.context.evaluate(&middle.minus(u)).ok()?, self.context.evaluate(&v.minus(u)).ok()?);
            let (ring, (atom, length)) = (self.context.ring(), whole.terms().next()?);
            let share = part
                .terms()
                .map(|term| term.0)
                .eq(whole.terms().map(|term| term.0))
                .then(|| divided(ring, &part.coefficient(atom), length))?
                .ok()?;
            whole.scaled(ring, &share).ok()?.equals(ring, &part).ok()?.then_some(())?;
            Some(Fact::Jensen { oracle, share: self.with_names(&share, present).ok()?, points: [u.clone(), v.clone()] })
        };
        let ends = (0..points.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        let triples =
            ends.flat_map(|(i, j)| (0..points.len()).filter(move |&m| m != i && m != j).map(move |m| (m, i, j)));
        triples.filter_map(|(middle, i, j)| fact(&points[middle], [&points[i], &points[j]])).collect()
    }

    /// The class inequalities between the points met so far, and assumptions for all points at these.
    pub fn class_facts(&mut self, present: &[(Expr, bool)]) -> Vec<Fact> {
        let program = self.context.program();
        let (mut facts, mut everywhere) = (Vec::new(), Vec::<Expr>::new());
        for oracle in 0..program.oracles.len() {
            let Some(class) = program.class(oracle).filter(|class| class.of_time.is_none()) else { continue };
            let points = self.points(oracle, present);
            for axiom in program.axioms(oracle).iter().filter(|axiom| axiom.characteristic) {
                // An axiom of the prelude says nothing where its two points are one.
                let lists = tuples(&points, axiom.slots.len(), axiom.reach == Reach::Every);
                facts.extend(lists.into_iter().map(|points| Fact::Axiom { name: axiom.name.clone(), oracle, points }));
            }
            if !class.single_valued && class.convex {
                facts.extend(self.jensen_facts(oracle, &points, present));
            }
            // Without convexity, nothing else says that a minimizer is one.
            if !class.operator && !class.convex {
                let pairs = tuples(&points, 2, false).into_iter().filter(|pair| pair[0].operands.is_empty());
                facts.extend(pairs.map(|pair| Fact::Minimum { solution: pair[0].clone(), point: pair[1].clone() }));
            }
            let new: Vec<Expr> =
                points.into_iter().filter(|p| everywhere.iter().all(|other| other.key() != p.key())).collect();
            everywhere.extend(new);
        }
        for (claim, stated) in program.claims.iter().enumerate().filter(|entry| entry.1.kind == ClaimKind::Assumption) {
            if stated.ranges.is_empty()
                && !stated.arguments.is_empty()
                && stated.arguments.iter().all(|a| a.ty == Type::Vector)
            {
                facts.extend(
                    tuples(&everywhere, stated.arguments.len(), stated.arguments.len() > 2)
                        .into_iter()
                        .map(|values| Fact::Instance { claim, values }),
                );
            }
        }
        facts
    }
}

/// Each list of so many points, which differ unless they may `repeat`. There is none if they are too many to weigh.
fn tuples(points: &[Expr], length: usize, repeat: bool) -> Vec<Vec<Expr>> {
    if length > 2 && points.len().saturating_pow(length as u32) > MOST_TUPLES {
        return Vec::new();
    }
    let mut lists: Vec<Vec<usize>> = vec![Vec::new()];
    for _ in 0..length {
        let longer = |list: &Vec<usize>| {
            let next = (0..points.len()).filter(|at| repeat || !list.contains(at));
            next.map(|at| [&list[..], &[at]].concat()).collect::<Vec<_>>()
        };
        lists = lists.iter().flat_map(longer).collect();
    }
    lists.iter().map(|list| list.iter().map(|&at| points[at].clone()).collect()).collect()
}

/// Simpler inequalities that may do in place of an interpolation inequality, the simplest first.
pub fn weaker(fact: &Fact) -> Vec<Fact> {
    let Fact::Axiom { name, oracle, points } = fact else { return Vec::new() };
    if &**name != "interpolation" {
        return Vec::new();
    }
    let reversed: Vec<Expr> = points.iter().rev().cloned().collect();
    let options = [("convex", points), ("smooth", &reversed), ("strongly_convex", points), ("weakly_convex", points)];
    options.map(|(name, points)| Fact::Axiom { name: name.into(), oracle: *oracle, points: points.clone() }).into()
}
