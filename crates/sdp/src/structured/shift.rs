//! A change of the free scalars that shortens the rows.
//!
//! If most rows with a positive coefficient on scalar `k` contain `f_k + q_k(G)`, for a quadratic `q_k`, that sum
//! becomes the new scalar. The smooth convex inequality thus turns into `h_i - h_j + inner(g_j, z_j - z_i)` with `h = f
//! - norm(g)^2 / (2L)` and `z = x - g / L`. Any choice of `q` gives an equivalent problem.

use crate::{Form, SdpProblem};
use pepcert_numerics::tolerance;

/// `weight * inner(a, b)` for table vectors `a <= b`.
pub(super) type GramTerm = (usize, usize, f64);

/// Forms with more monomials than this are left as they are written.
pub(super) const MOST_MONOMIALS: usize = 128;

const SAMPLES: usize = 5;

pub(super) fn monomial_count(form: &Form) -> usize {
    form.products.iter().map(|product| product.left.len() * product.right.len()).sum()
}

pub(super) fn monomials(form: &Form) -> impl Iterator<Item = GramTerm> {
    form.products.iter().flat_map(|product| {
        product.left.iter().flat_map(move |&(a, left)| {
            product.right.iter().map(move |&(b, right)| (a.min(b), a.max(b), product.coefficient * left * right))
        })
    })
}

/// The quadratic `q_k` of each scalar.
pub(super) fn find(problem: &SdpProblem) -> Vec<Vec<GramTerm>> {
    let mut rows_of = vec![Vec::new(); problem.scalars];
    for (r, row) in problem.rows.iter().enumerate().filter(|(_, row)| !row.form.products.is_empty()) {
        for &(k, weight) in row.form.scalars.iter().filter(|term| term.1 > 0.0) {
            rows_of[k].push((r, weight));
        }
    }
    rows_of.iter().map(|rows| common_part(problem, rows)).collect()
}

/// The monomials that most of a sample of `rows` share, each row divided by its weight.
fn common_part(problem: &SdpProblem, rows: &[(usize, f64)]) -> Vec<GramTerm> {
    let count = rows.len().min(SAMPLES);
    let mut seen: Vec<GramTerm> = Vec::new();
    for (r, weight) in (0..count).map(|sample| rows[sample * rows.len() / count]) {
        let form = &problem.rows[r].form;
        if monomial_count(form) <= MOST_MONOMIALS {
            let mut own: Vec<GramTerm> = monomials(form).map(|(a, b, value)| (a, b, value / weight)).collect();
            own.sort_by_key(|&(a, b, _)| (a, b));
            seen.extend(
                own.chunk_by(|p, q| (p.0, p.1) == (q.0, q.1))
                    .map(|same| (same[0].0, same[0].1, same.iter().map(|monomial| monomial.2).sum())),
            );
        }
    }
    seen.sort_by(|p, q| (p.0, p.1).cmp(&(q.0, q.1)).then(p.2.total_cmp(&q.2)));
    let agreeing =
        seen.chunk_by(|p, q| (p.0, p.1) == (q.0, q.1) && (p.2 - q.2).abs() < tolerance::SHORT_ROUNDING * p.2.abs());
    agreeing.filter(|same| same.len() > 1 && 2 * same.len() > count).map(|same| same[0]).collect()
}
