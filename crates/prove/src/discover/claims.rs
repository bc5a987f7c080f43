//! The claims that lead from a potential to a rate.

use super::file::{FileStart, number};
use super::{Decay, Potential, PotentialSetting};
use crate::proposal::{Proposal, undeclared, upwards, weighted};
use num_traits::Zero;
use pepcert_algebra::{Poly, Ratio, Rational, Ring, Signs};
use pepcert_express::{Express, terms};
use pepcert_method::{ClaimKind, Condition, Expr, Kind, Span, Type, Var};

/// A claim of the new file, by its name.
pub enum Cited {
    Claim(String, Vec<Expr>),
    Telescope(String),
}

pub struct ProposedLine {
    pub weight: Expr,
    pub cited: Cited,
}

pub enum ProposedProof {
    Auto,
    Direct(Vec<ProposedLine>),
    Induction(Vec<ProposedLine>),
    /// What the search suggests in place of `by auto`.
    Found(String),
}

pub struct Claims {
    /// `V[k]`, and what it stands for.
    pub name: Expr,
    pub potential: Expr,
    pub claims: Vec<(Proposal, ProposedProof)>,
}

/// A number that is not negative. The printer has only fractions, so a decimal goes by its digits.
fn numeral(value: &Rational) -> Expr {
    let digits = number(value);
    if digits.contains('.') { undeclared(&digits, &[], Type::Scalar) } else { terms::number(value) }
}

/// The polynomial with these coefficients, from its constant term up, times a term.
fn multiple(coefficients: &[Rational], index: &Expr, term: &Expr) -> Option<Expr> {
    let ring = Ring::default();
    let horner = |sum: Ratio, coefficient: &Rational| {
        ring.add(&ring.mul(&sum, &Poly::symbol(0).into()).ok()?, &coefficient.clone().into()).ok()
    };
    let polynomial = coefficients.iter().try_rfold(Ratio::integer(0), horner).filter(|sum| !sum.is_zero())?;
    let is_negative = *polynomial.scale() < Rational::zero();
    let size = if is_negative { polynomial.negated() } else { polynomial };
    let weight = match size.as_rational() {
        Some(constant) => numeral(constant),
        None => Express::new(std::slice::from_ref(index), &ring).ratio(&size),
    };
    let product = weighted(&weight, term);
    Some(if is_negative { product.negated() } else { product })
}

fn line(weight: &Expr, name: &str, indices: &[Expr]) -> ProposedLine {
    ProposedLine { weight: weight.clone(), cited: Cited::Claim(name.into(), indices.to_vec()) }
}

impl PotentialSetting<'_> {
    /// With the proofs of the lemmas on the potential still to be found.
    pub(super) fn claims(&self, header: &FileStart, basis: &[Expr], potential: &Potential) -> Claims {
        let letter = header.unused(&["V", "W", "P", "Phi"]);
        let [decrease, decay, lower, start, rate] = ["decrease", "decay", "lower", "start", "rate"]
            .map(|name| header.unused(&[name, &format!("{name}_{letter}")]));
        let v = |index: &Expr| undeclared(&letter, std::slice::from_ref(index), Type::Quantity);
        let index = &self.iteration.range.variable;
        let (k, horizon, one) = (index.expr(), Var::horizon().expr(), Expr::integer(1));
        let first = &self.iteration.range.low;
        let last = horizon.shifted(-self.lag);
        let steps = upwards(index, first, &last.shifted(-1));
        let objective = &self.measure.objective;
        let per = self.measure.per.as_ref().unwrap_or(&one);
        let least = self.least_horizon().max(i32::from(matches!(potential.rate, Decay::Sublinear(_))));
        let long_enough = Condition { left: horizon.clone(), signs: Signs::NONNEGATIVE, right: Expr::integer(least) };
        let when = if least > 0 { vec![long_enough] } else { Vec::new() };
        let constant = numeral(&potential.constant);

        let lemma = |name: &str, left: &Expr, right: &Expr| Proposal::lemma(name, Condition::at_most(left, right));
        let theorem =
            |bound: &Expr| Proposal { kind: ClaimKind::Theorem, ..lemma(&rate, objective, bound).given(&when) };
        let at_start = (lemma(&start, &v(first), &weighted(&constant, per)).given(&when), ProposedProof::Auto);
        let claims = match &potential.rate {
            Decay::Linear(rho) => {
                let rho = numeral(rho);
                let so_far = weighted(&terms::raised(&rho, &k.minus(first)), &v(first));
                let whole = terms::raised(&rho, &last.minus(first));
                let now = std::slice::from_ref(&k);
                vec![
                    (lemma(&decrease, &v(&k.shifted(1)), &weighted(&rho, &v(&k))).over(steps), ProposedProof::Auto),
                    (
                        lemma(&decay, &v(&k), &so_far).over(upwards(index, first, &last)),
                        ProposedProof::Induction(vec![line(&one, &decrease, now), line(&rho, &decay, now)]),
                    ),
                    (lemma(&lower, objective, &v(&last)).given(&when), ProposedProof::Auto),
                    at_start,
                    (
                        theorem(&weighted(&constant, &weighted(&whole, per))),
                        ProposedProof::Direct(vec![
                            line(&one, &lower, &[]),
                            line(&one, &decay, &[last]),
                            line(&whole, &start, &[]),
                        ]),
                    ),
                ]
            }
            Decay::Sublinear(power) => {
                let growth = terms::power(&horizon, *power);
                let share = terms::inverse(&growth);
                let factor = if constant.kind == Kind::Number(potential.constant.clone()) {
                    let below = terms::product([Expr::integer(potential.constant.denom().clone()), growth.clone()]);
                    terms::quotient(&Expr::integer(potential.constant.numer().clone()), &below)
                } else {
                    terms::quotient(&constant, &growth)
                };
                let summed = ProposedLine { weight: share.clone(), cited: Cited::Telescope(decrease.clone()) };
                vec![
                    (lemma(&decrease, &v(&k.shifted(1)), &v(&k)).over(steps), ProposedProof::Auto),
                    (lemma(&lower, &weighted(&growth, objective), &v(&last)).given(&when), ProposedProof::Auto),
                    at_start,
                    (
                        theorem(&weighted(&factor, per)),
                        ProposedProof::Direct(vec![line(&share, &lower, &[]), summed, line(&share, &start, &[])]),
                    ),
                ]
            }
        };
        // Each term of the basis stays one term, even if it is a difference with the coefficient 1.
        let terms = basis.iter().zip(&potential.coefficients).filter_map(|(term, own)| multiple(own, &k, term));
        Claims { name: v(&k), potential: Expr::new(Kind::Sum, terms.collect(), Type::Quantity, Span::NONE), claims }
    }
}
