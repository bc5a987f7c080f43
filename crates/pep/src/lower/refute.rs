//! Looks for a counterexample to a claim, at small N and a few values of the parameters.

use super::{Example, LowerSearch, Relaxation, explicit};
use crate::exact::Exact;
use crate::{Face, Model, ModelLayout, Options, Question};
use pepcert_algebra::budget::{Budget, limited};
use pepcert_algebra::{Rational, Signs, integer};
use pepcert_fixed::instance::{Counterexample, Instance};
use pepcert_fixed::unroll::{Enclosures, Scalars, Settings, Unrolled};
use pepcert_method::{Action, Claim, Condition, Expr, FamilyName, Kind, Measure, Program, Span, Statement, Type, Var};
use pepcert_numerics::tolerance;
use pepcert_sdp as sdp;

const HORIZONS: [u32; 8] = [1, 2, 3, 0, 4, 6, 10, 20];
/// What each parameter is multiplied by, in turn.
const FACTORS: [(i32, i32); 6] = [(1, 4), (4, 1), (1, 2), (2, 1), (3, 2), (1, 100)];
const SCALAR_ARGUMENTS: [(i32, i32); 5] = [(1, 1), (1, 2), (3, 1), (0, 1), (-1, 1)];
/// The most cases that are searched for explicit members, and by semidefinite programming.
const MOST_EXPLICIT: usize = 150;
const MOST_PROGRAMS: usize = 50;
/// Enough to hold as many of each kind.
const MOST_CASES: usize = 2_000;
/// Beyond this N, only the default parameters and explicit members are tried.
const SMALL_HORIZON: u32 = 4;

/// A claim at one N, with values for the parameters and for its scalar variables.
struct ClaimAtHorizon {
    horizon: u32,
    settings: Settings,
    variables: Vec<(Var, Rational)>,
}

impl ClaimAtHorizon {
    fn counterexample(&self, claim: &Claim, instance: Instance) -> Counterexample {
        Counterexample {
            claim: claim.name.to_string(),
            horizon: self.horizon,
            settings: self.settings.iter().map(|(name, value)| (name.clone(), value.to_string())).collect(),
            variables: self.variables.iter().map(|(var, value)| (var.name.to_string(), value.to_string())).collect(),
            instance,
        }
    }
}

/// A counterexample that the checker has accepted, and its run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FoundCounterexample {
    /// The evidence for a certificate.
    pub counterexample: Counterexample,
    /// The same for people.
    pub example: Example,
}

fn fraction((numerator, denominator): (i32, i32)) -> Rational {
    integer(numerator) / integer(denominator)
}

fn scalars<'p>(program: &'p Program, horizon: u32, settings: &Settings) -> Option<Unrolled<'p, Scalars<Enclosures>>> {
    crate::sketch(program, horizon, settings).ok()
}

/// The defaults, then one parameter changed at a time.
fn variations(program: &Program) -> Vec<Settings> {
    let mut defaults = Vec::new();
    if let Some(mut run) = HORIZONS.iter().find_map(|&horizon| scalars(program, horizon, &Settings::new())) {
        program.for_each_statement(&mut |statement| {
            if let Action::Parameter { target, .. } = &statement.action {
                // A parameter that is declared in a loop is set as a family.
                let family = if let Kind::Element(FamilyName { text: name, .. }) = &target.kind {
                    name.to_string()
                } else {
                    String::new()
                };
                let value = run.scalar(target).ok().and_then(|value| value.exact().cloned());
                let name = run.locate(target).map_or(family, |element| element.to_string());
                defaults.push((name, value.filter(|value| *value != integer(0)).unwrap_or(integer(1))));
            }
        });
    }
    let changed = |factor| defaults.iter().map(move |(name, value)| [(name.clone(), value * fraction(factor))].into());
    std::iter::once(Settings::new()).chain(FACTORS.into_iter().flat_map(changed)).collect()
}

fn substitution(variables: &[(Var, Rational)]) -> Vec<(u64, Expr)> {
    let number = |value: &Rational| Expr::new(Kind::Number(value.clone()), Vec::new(), Type::Scalar, Span::NONE);
    variables.iter().map(|(var, value)| (var.id, number(value))).collect()
}

/// The cases that meet the claim's conditions on scalars. Each index takes its first, second and last value.
fn cases(program: &Program, claim: &Claim, horizon: u32, settings: &Settings) -> Vec<ClaimAtHorizon> {
    let Some(mut run) = scalars(program, horizon, settings) else { return Vec::new() };
    let mut all: Vec<Vec<(Var, Rational)>> = vec![Vec::new()];
    for (at, var) in claim.variables().enumerate().filter(|(_, var)| var.ty != Type::Vector) {
        let mut extend = |earlier: &Vec<(Var, Rational)>| {
            let mut values = SCALAR_ARGUMENTS.map(fraction).to_vec();
            if let Some(range) = claim.ranges.get(at) {
                let [low, high] =
                    [&range.low, &range.high].map(|end| run.index(&end.substitute(&substitution(earlier))));
                let indices = low.ok().zip(high.ok()).into_iter().flat_map(|(low, high)| [low, low + 1, high]);
                values = indices.collect::<std::collections::BTreeSet<_>>().into_iter().map(integer).collect();
            }
            values.into_iter().map(|value| [&earlier[..], &[(var.clone(), value)]].concat()).collect::<Vec<_>>()
        };
        all = all.iter().flat_map(&mut extend).take(MOST_EXPLICIT).collect();
    }
    let premises: Vec<_> = claim.premises().into_iter().filter(Condition::is_scalar).collect();
    all.retain(|variables| premises.iter().all(|c| run.holds(&c.substitute(&substitution(variables))) == Ok(true)));
    all.into_iter().map(|variables| ClaimAtHorizon { horizon, settings: settings.clone(), variables }).collect()
}

/// The method with one more free point for each vector argument of the claim, and those points.
fn with_arguments(program: &Program, claim: &Claim) -> (Program, Vec<(u64, Expr)>) {
    let mut program = program.clone();
    let mut points = Vec::new();
    for var in claim.arguments.iter().filter(|var| var.ty == Type::Vector) {
        let name = FamilyName { id: program.families.len() + points.len(), text: var.name.clone() };
        let target = Expr::new(Kind::Element(name), Vec::new(), Type::Vector, Span::NONE);
        program.body.push(Statement { action: Action::FreePoint { target: target.clone() }, span: Span::NONE });
        points.push((var.id, target));
    }
    (program, points)
}

/// Measures that are large where the claim fails: for `A <= B`, the ratio `A per B` and the excess `A - B`.
fn violations(claim: &Claim, values: &[(u64, Expr)]) -> Vec<Measure> {
    let given: Vec<_> = claim.conditions.iter().filter(|c| !c.is_scalar()).map(|c| c.substitute(values)).collect();
    let measure = |(objective, per)| Measure {
        name: claim.name.to_string(),
        objective,
        per,
        given: given.clone(),
        cites: Vec::new(),
        span: claim.span,
    };
    let goals = |Condition { left, signs, right }: Condition| match (left.ty, signs) {
        (Type::Vector, _) => {
            vec![(Expr::new(Kind::NormSquared, vec![left.minus(&right)], Type::Quantity, claim.span), None)]
        }
        (_, Signs::ZERO | Signs::NONZERO) => vec![(right.minus(&left), None), (left.minus(&right), None)],
        _ => vec![(right.clone(), Some(left.clone())), (right.minus(&left), None)],
    };
    claim.conclusions.iter().flat_map(|c| goals(c.substitute(values).oriented())).map(measure).collect()
}

/// A counterexample to `claim` that the checker accepts. `None` says nothing about the claim.
pub fn refute(program: &Program, claim: &Claim) -> Option<FoundCounterexample> {
    let (extended, points) = with_arguments(program, claim);
    let variations = limited(Budget::SHARE, || variations(program)).ok()?;
    let small = HORIZONS.into_iter().filter(|horizon| *horizon <= SMALL_HORIZON);
    let varied = small.flat_map(|horizon| variations[1..].iter().map(move |settings| (horizon, settings)));
    let places = HORIZONS.into_iter().map(|horizon| (horizon, &variations[0])).chain(varied);
    let all = places.flat_map(|(horizon, settings)| cases(program, claim, horizon, settings));
    let all: Vec<ClaimAtHorizon> = limited(Budget::SHARE, || all.take(MOST_CASES).collect()).ok()?;
    // The checker could not follow a run that is past its budget, so the first such run ends the search.
    let is_too_long = std::cell::Cell::new(false);
    let search = |case: &ClaimAtHorizon, by_program: bool| {
        violations(claim, &[substitution(&case.variables), points.clone()].concat()).iter().find_map(|measure| {
            let question = Question { program: &extended, horizon: case.horizon, settings: &case.settings, measure };
            let search = limited(Budget::SHARE, || (!is_too_long.get()).then(|| LowerSearch::new(question).ok())?);
            let search = search.inspect_err(|_| is_too_long.set(true)).ok()??;
            let accept = |instance| {
                let counterexample = case.counterexample(claim, instance);
                pepcert_check::check_counterexample(program, &counterexample).ok()?;
                Some(FoundCounterexample { example: search.example(&counterexample.instance)?, counterexample })
            };
            match by_program {
                false => explicit::candidates(program, &search.tape)?.into_iter().find_map(accept),
                true if measure.per.is_none() => largest_excess(&search, &accept),
                true => None,
            }
        })
    };
    let mut small = all.iter().filter(|case| case.horizon <= SMALL_HORIZON).take(MOST_PROGRAMS);
    let found = all.iter().take(MOST_EXPLICIT).find_map(|case| search(case, false));
    found.or_else(|| small.find_map(|case| search(case, true)))
}

/// Maximises the measure over the runs whose vectors are not much longer than their natural size.
fn largest_excess(
    search: &LowerSearch<'_>,
    accept: &dyn Fn(Instance) -> Option<FoundCounterexample>,
) -> Option<FoundCounterexample> {
    let exact = Exact::new(search.question).ok()?;
    let options = Options::default();
    let mut model = Model::new(&exact.floats, &Face::invariances(&exact.floats), &ModelLayout::default());
    let mut room = sdp::Form::constant(10.0 * model.problem.dimension as f64);
    for axis in 0..model.problem.dimension {
        room = room.with_square(-1.0, vec![(model.problem.add_vector(vec![(axis, 1.0)]), 1.0)]);
    }
    model.problem.add_row(sdp::Row::nonnegative(room));
    let solution = sdp::solve(&model.problem, sdp::Engine::Structured, &options.solver).ok()?;
    let points: Vec<_> = solution.iterates().map(|iterate| &iterate.primal).collect();
    let relaxation = Relaxation::new(&exact, &model, &options);
    if solution.status.is_solved() && points[0].value > tolerance::VIOLATION {
        search.rounded(relaxation, &points, accept)
    } else {
        None
    }
}
