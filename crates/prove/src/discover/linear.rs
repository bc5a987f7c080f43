//! Linear rates: bisects for the least rho with `V[k+1] <= rho * V[k]`, and rounds a potential just above it.

use super::conditions::Conditions;
use super::{Decay, Potential};
use crate::weights::system::{Aim, SolvedSystem, System, VariableValues};
use num_traits::FromPrimitive;
use pepcert_algebra::{Ratio, Rational, integer};
use pepcert_kernel::{Atom, Value};
use pepcert_numerics::tolerance;
use pepcert_sdp::SolveSettings;

/// The unknowns are the coefficients of the basis, then e with `e * E <= V`; and `V[0] <= D`.
fn solve(conditions: &Conditions, rate: f64, limits: &SolveSettings) -> Option<SolvedSystem> {
    let mut system = System::default();
    let size = conditions.basis.len();
    let [decrease, lower, start] = [(0, &conditions.decrease), (1, &conditions.lower), (2, &conditions.start)]
        .map(|(block, own)| own.block(&mut system, block, 0.0));
    for term in 0..size {
        let mut numbers = decrease[term].scaled(rate);
        [(-1.0, &decrease[size + term]), (1.0, &lower[term]), (-1.0, &start[term])]
            .into_iter()
            .for_each(|(sign, part)| numbers.add(sign, part));
        system.add_unknown(term, numbers, false);
    }
    let mut objective = VariableValues::new(&Value::term(Atom::One, Ratio::integer(1)), &[], 3);
    objective.add(-1.0 / lower[size].size().max(tolerance::TINY), &lower[size]);
    system.add_unknown(size, objective, true);
    system.constant = start[size].scaled(1.0 / start[size].size().max(tolerance::TINY));
    system.solve(&Aim::Margin, limits).filter(|solved| solved.margin > tolerance::RATE_MARGIN)
}

pub fn least_rate(conditions: &Conditions, limits: &SolveSettings) -> Option<f64> {
    solve(conditions, tolerance::LARGEST_RATE, limits)?;
    let mut low = 0.0;
    let mut high = tolerance::LARGEST_RATE;
    while high - low > tolerance::RATE_BISECTION && limits.interruption().is_none() {
        let middle = (low + high) / 2.0;
        *if solve(conditions, middle, limits).is_some() { &mut high } else { &mut low } = middle;
    }
    Some(high)
}

/// The multiple of `10^exponent` that `round` picks.
fn decimal(value: f64, exponent: f64, round: fn(f64) -> f64) -> Option<Rational> {
    Some(Rational::from_f64(round(value / 10f64.powf(exponent)))? * integer(10).pow(exponent as i32))
}

/// The least or the largest multiple of the condition's last quantity that the potential can be compared with.
fn extreme(
    condition: &super::conditions::PotentialCondition,
    coefficients: &[f64],
    sign: f64,
    limits: &SolveSettings,
) -> Option<f64> {
    let mut system = System::default();
    let parts = condition.block(&mut system, 0, 0.0);
    coefficients.iter().zip(&parts).for_each(|(coefficient, part)| system.constant.add(sign * coefficient, part));
    let scale = system.constant.size();
    let last = &parts[coefficients.len()];
    system.constant = system.constant.scaled(1.0 / scale);
    system.add_unknown(0, last.scaled(-sign / last.size()), true);
    Some(system.solve(&Aim::Least(vec![(0, -sign)], 0.0), limits)?.unknown(0) * scale / last.size())
}

pub fn rounded(conditions: &Conditions, least: f64, excess: f64, limits: &SolveSettings) -> Option<Potential> {
    let rate = decimal(least + excess, excess.log10().floor(), f64::ceil).filter(|rate| *rate < integer(1))?;
    let solved = solve(conditions, num_traits::ToPrimitive::to_f64(&rate)?, limits)?;
    let found: Vec<f64> = (0..conditions.basis.len()).map(|term| solved.unknown(term)).collect();
    // Scaled so that `E <= V` holds with a little room, and rounded by much less than the margin.
    let scale = 1.02 / extreme(&conditions.lower, &found, 1.0, limits).filter(|share| *share > 0.0)?;
    let sizes = conditions.decrease.block(&mut System::default(), 0, 0.0);
    let round = |(term, coefficient): (usize, &f64)| {
        let size = sizes[term].size().max(sizes[found.len() + term].size()) * found.len() as f64;
        Some(vec![decimal(coefficient * scale, (solved.margin * scale / size / 4.0).log10().floor(), f64::round)?])
    };
    let constant = 1.02 * scale * extreme(&conditions.start, &found, -1.0, limits)?;
    let constant = decimal(constant, constant.log10().floor() - 2.0, f64::ceil)?;
    Some(Potential {
        coefficients: found.iter().enumerate().map(round).collect::<Option<_>>()?,
        rate: Decay::Linear(rate),
        constant,
    })
}
