//! Recognises exact numbers and formulas in floating-point values.

use super::pencil::divided;
use super::system::{poly_at, ratio_at};
use num_traits::ToPrimitive;
use pepcert_algebra::{Poly, Ratio, Rational, Ring, Symbol};
use pepcert_express::gcd::symbols;
use pepcert_numerics::fractions::simplest_between;
use pepcert_numerics::tolerance;

/// The simplest fraction within a share of the value.
pub fn near(value: f64, share: f64) -> Option<Rational> {
    simplest_between(value * (1.0 - share), value * (1.0 + share))
}

/// The least-squares coefficients of the columns, last first. Each is rounded before the next is found, and a column
/// that depends on the earlier ones is left out.
fn regress<T>(
    columns: Vec<(T, Vec<f64>)>,
    mut values: Vec<f64>,
    round: impl Fn(f64) -> Option<f64>,
) -> Option<Vec<(T, f64)>> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let subtract = |a: &mut [f64], share: f64, b: &[f64]| a.iter_mut().zip(b).for_each(|(a, b)| *a -= share * b);
    let mut independent: Vec<(T, Vec<f64>, Vec<f64>)> = Vec::new();
    for (label, column) in columns {
        let mut rest = column.clone();
        for (.., other) in &independent {
            let share = dot(&rest, other) / dot(other, other);
            subtract(&mut rest, share, other);
        }
        let square = dot(&rest, &rest);
        if square > tolerance::DEPENDENT_REGRESSOR && square.is_finite() {
            independent.push((label, column, rest));
        }
    }
    let coefficient = |(label, column, rest): (T, Vec<f64>, Vec<f64>)| {
        let coefficient = round(dot(&values, &rest) / dot(&rest, &rest))?;
        subtract(&mut values, coefficient, &column);
        Some((label, coefficient))
    };
    independent.into_iter().rev().map(coefficient).collect()
}

/// Values at points, and the polynomials that a formula for them is likely to be made of.
pub struct Data<'a> {
    pub ring: &'a Ring,
    pub factors: &'a [Poly],
    pub points: Vec<&'a [f64]>,
    pub values: Vec<f64>,
}

impl Data<'_> {
    /// The product of integer powers of the factors that fits the logarithms best, without the factors that `keep`
    /// refuses.
    fn powers(&self, keep: impl Fn(&Poly) -> bool) -> Option<Ratio> {
        let logs = |factor: &Poly| self.points.iter().map(|point| poly_at(factor, point).abs().ln()).collect();
        let factors =
            self.factors.iter().take(self.points.len().saturating_sub(3)).map(|factor| (Some(factor), logs(factor)));
        let columns = std::iter::once((None, vec![1.0; self.points.len()])).chain(factors).collect();
        let exponents = regress(columns, self.values.iter().map(|value| value.abs().ln()).collect(), |exponent| {
            Some(exponent.round())
        })?;
        exponents.into_iter().filter_map(|(factor, exponent)| Some((factor.filter(|f| keep(f))?, exponent))).try_fold(
            Ratio::integer(1),
            |product, (factor, exponent)| {
                let power =
                    self.ring.pow(&factor.clone().into(), Some(exponent.abs() as u32).filter(|&e| e <= 8)?).ok()?;
                if exponent > 0.0 {
                    self.ring.mul(&product, &power).ok()
                } else {
                    divided(self.ring, &product, &power).ok()
                }
            },
        )
    }

    fn over(&self, divisor: &Ratio) -> Vec<f64> {
        self.points.iter().zip(&self.values).map(|(point, value)| value / ratio_at(divisor, point)).collect()
    }

    /// A constant times powers of the factors.
    pub fn as_product(&self) -> Option<Ratio> {
        let product = self.powers(|_| true)?;
        let mut constants = self.over(&product);
        constants.sort_by(f64::total_cmp);
        self.ring.mul(&product, &near(constants[constants.len() / 2], tolerance::FITTED_CONSTANT)?.into()).ok()
    }

    /// Polynomials in an index, alone or over one factor, times powers of the factors that lack the index.
    pub fn as_quotients(&self, index: Symbol) -> Vec<Ratio> {
        let Some(product) = self.powers(|factor| factor.degrees().degree(index) == 0) else { return Vec::new() };
        let divisors = self.factors.iter().filter(|factor| symbols(factor) == [index]).take(3);
        let scales = divisors.filter_map(|divisor| divided(self.ring, &product, &divisor.clone().into()).ok());
        let fitted = |scale: &Ratio, degree: u32| {
            let column =
                |power: u32| (power, self.points.iter().map(|point| point[index].powi(power as i32)).collect());
            let rounded = |value: f64| {
                simplest_between(
                    value - tolerance::FITTED_COEFFICIENT * (value.abs() + 0.5),
                    value + tolerance::FITTED_COEFFICIENT * (value.abs() + 0.5),
                )
            };
            let coefficients =
                regress((0..=degree).map(column).collect(), self.over(scale), |value| rounded(value)?.to_f64())?;
            let sum = coefficients.into_iter().try_fold(Ratio::integer(0), |sum, (power, coefficient)| {
                let term = self
                    .ring
                    .mul(
                        &near(coefficient, tolerance::FLOAT_OF_FRACTION)?.into(),
                        &Poly::symbol(index).pow(power).ok()?.into(),
                    )
                    .ok()?;
                self.ring.add(&sum, &term).ok()
            })?;
            self.ring.mul(&sum, scale).ok()
        };
        std::iter::once(product.clone())
            .chain(scales)
            .flat_map(|scale| (0..=3).filter_map(|degree| fitted(&scale, degree)).collect::<Vec<_>>())
            .collect()
    }
}
