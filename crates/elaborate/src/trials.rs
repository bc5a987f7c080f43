//! Tries the ranges and the steps of a method at some N. A trial only ever rejects, so no verdict's truth rests on one.

use crate::{Decide, Setting};
use pepcert_algebra::budget::Budget;
use pepcert_algebra::{Affine, Region};
use pepcert_fixed::Reals;
use pepcert_fixed::unroll::{Enclosures, Scalars, Settings, Unrolled, probe};
use pepcert_kernel::Layout;
use pepcert_method::limits;
use pepcert_method::{Action, Condition, Error, Expr, FamilyName, Kind, Name, Program, Span, Var, sides};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// The smallest N at which a claim applies must not be larger.
const MAX_FIRST_HORIZON: i32 = 10_000;
/// A condition that changes with N is tried at the largest N up to each of these. A probe takes every pass of the
/// first.
const FAR_HORIZONS: [i32; 3] = [100, 100_000, i32::MAX - 1];
/// For defaults that quick enclosures do not place in their ranges.
const FINE_BITS: u64 = 4_096;

/// A parameter's range, or what a step needs of its scalars.
struct RangeDemand {
    /// A position in `Program::claims`.
    hypothesis: usize,
    /// Whether it may differ from one N, or one pass of a loop, to another, or stands under an `if`.
    moves: bool,
}

/// Tries the ranges and the steps of a method.
pub struct Trials {
    demands: Vec<RangeDemand>,
    runs: RefCell<BTreeMap<i32, Result<(), Error>>>,
    probed: RefCell<BTreeMap<i32, Result<(), Error>>>,
}

fn horizons_between(region: &Region, low: i32, high: i32) -> bool {
    let horizon = Affine::variable(Var::HORIZON);
    !region.and([horizon.clone().shifted(-low), (-horizon).shifted(high)]).is_empty()
}

/// The least of 0 to `most` that passes a test which all later numbers pass too.
fn least(most: i32, passes: impl Fn(i32) -> bool) -> Option<i32> {
    if passes(0) {
        return Some(0);
    }
    let (mut fails, mut holds) = (0, (0..31).map(|bit| most.min(1 << bit)).chain([most]).find(|&at| passes(at))?);
    while holds - fails > 1 {
        let middle = fails + (holds - fails) / 2;
        if passes(middle) { holds = middle } else { fails = middle }
    }
    Some(holds)
}

fn first_horizon(region: &Region, most: i32) -> Option<i32> {
    least(most, |high| horizons_between(region, 0, high))
}

fn last_horizon(region: &Region, most: i32) -> Option<i32> {
    least(most, |below| horizons_between(region, most - below, most)).map(|below| most - below)
}

/// Whether an expression mentions an index or one of these families, outside `own`.
fn moves(expr: &Expr, moving: &BTreeSet<Name>, own: Option<&Expr>) -> bool {
    match &expr.kind {
        Kind::Var(_) => true,
        Kind::Element(_) if own.is_some_and(|own| own.key() == expr.key()) => false,
        Kind::Element(FamilyName { text: name, .. }) if moving.contains(name) => true,
        _ => expr.operands.iter().any(|operand| moves(operand, moving, own)),
    }
}

impl Trials {
    pub fn new(program: &Program, layout: &Layout) -> Trials {
        let mut moving = BTreeSet::new();
        let mut demands = Vec::new();
        for site in &layout.sites {
            let any_moves = |exprs: &[Expr]| exprs.iter().any(|expr| moves(expr, &moving, site.target.as_ref()));
            let mut is_moving = !site.loops.is_empty() || !site.guards.is_empty();
            // A trial may well miss the passes that meet an `if`.
            let is_gated = !site.guards.is_empty();
            match &site.action {
                Some(Action::Parameter { range: Some(range), .. }) if site.target.is_some() => {
                    let moves = is_gated || any_moves(&sides(&program.claims[*range].conclusions));
                    demands.push(RangeDemand { hypothesis: *range, moves });
                    is_moving |= moves;
                }
                Some(Action::Assume(claim)) => {
                    let need = program.claims[*claim].step.as_ref().and_then(|step| step.need.clone());
                    let moves = |need: Condition| is_gated || any_moves(&sides(&[need]));
                    demands.extend(need.map(|need| RangeDemand { hypothesis: *claim, moves: moves(need) }));
                }
                _ => is_moving |= site.target.is_some() && any_moves(&site.reads),
            }
            if let Some(Kind::Element(FamilyName { text: name, .. })) =
                site.target.as_ref().map(|target| &target.kind).filter(|_| is_moving)
            {
                moving.insert(name.clone());
            }
        }
        Trials { demands, runs: RefCell::default(), probed: RefCell::default() }
    }

    /// Whether this hypothesis is a range or a step's condition that no single run shows to be met for every N.
    pub fn is_only_sampled(&self, hypothesis: usize) -> bool {
        self.demands.iter().any(|demand| demand.hypothesis == hypothesis && demand.moves)
    }

    /// Runs the method where a claim applies, or with none where it is defined. For a claim, also probes it.
    pub fn check(&self, Setting { program, kernel }: Setting, claim: Option<usize>) -> Result<(), Error> {
        let region = kernel.layout().region(&kernel.premises(claim));
        let Some(claim) = claim else { return self.run(program, &region, Span::NONE) };
        self.run(program, &region, program.claims[claim].span)?;
        self.probe(program, kernel.layout(), &region)
    }

    /// The method runs with its defaults, at a small N in the region.
    fn run(&self, program: &Program, region: &Region, span: Span) -> Result<(), Error> {
        let admits = |n: &i32| horizons_between(region, *n, *n);
        let first = first_horizon(region, MAX_FIRST_HORIZON).and_then(|from| (from..=MAX_FIRST_HORIZON).find(admits));
        let Some(first) = first else {
            return Err(Error::new(span, format!("no N up to {MAX_FIRST_HORIZON} meets the conditions")));
        };
        let small = (first..=first.max(1) + 2).rev().find(admits).unwrap_or(first);
        let run = || limits::within(Budget::SHARE, || run_with_defaults(program, small.unsigned_abs()));
        self.runs.borrow_mut().entry(small).or_insert_with(run).clone()
    }

    /// No probe in the region finds an empty range or an impossible step.
    fn probe(&self, program: &Program, layout: &Layout, region: &Region) -> Result<(), Error> {
        let mut horizons = BTreeSet::new();
        for demand in &self.demands {
            let around = program.claims[demand.hypothesis].premises();
            if around.is_empty() && !demand.moves {
                continue;
            }
            let reached = region.and(layout.region(&around).0);
            let Some(start) = first_horizon(&reached, i32::MAX - 2) else { continue };
            horizons.extend([start, start + 1]);
            if demand.moves {
                horizons.extend(FAR_HORIZONS.into_iter().filter_map(|most| last_horizon(&reached, most)));
            }
        }
        horizons.into_iter().filter(|&n| horizons_between(region, n, n)).try_for_each(|n| {
            let task = || limits::within(Budget::SHARE, || probe(program, n.unsigned_abs()));
            self.probed.borrow_mut().entry(n).or_insert_with(task).clone()
        })
    }
}

fn run_with_defaults(program: &Program, horizon: u32) -> Result<(), Error> {
    let defaults = Settings::new();
    let quick = Unrolled::new(program, Scalars(Enclosures { bits: 128 }), horizon, &defaults).map(drop);
    quick.or_else(|_| Unrolled::new(program, Scalars(Reals::new(FINE_BITS)), horizon, &defaults).map(drop))
}
