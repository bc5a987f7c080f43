//! A problem that splits into cases, as one with a `max` in its measure does, has the worst case of the worst of them.
//! A step has to lower all the leading ones at once, so it is taken in their convex hull: each case gets its own block
//! of the Gram matrix, and its constants are multiplied by its share of 1.

use pepcert_sdp::{Form, Row, SdpProblem};

/// A problem and the derivatives of its Lagrangian.
pub struct LinearisedCase {
    /// Its objective is the measure divided by `unit`.
    pub problem: SdpProblem,
    pub unit: f64,
    /// One for each tunable, at the optimal multipliers.
    pub slopes: Vec<Form>,
}

/// Where a case lies in the hull.
struct HullPosition {
    vectors: usize,
    scalars: usize,
    share: usize,
}

impl HullPosition {
    /// Adds `factor * form` to `sum`.
    fn add(&self, sum: &mut Form, factor: f64, form: &Form) {
        sum.scalars.extend(form.scalars.iter().map(|&(at, weight)| (at + self.scalars, factor * weight)));
        if form.constant != 0.0 {
            sum.scalars.push((self.share, factor * form.constant));
        }
        for mut product in form.products.iter().cloned() {
            product.coefficient *= factor;
            product.left.iter_mut().chain(&mut product.right).for_each(|term| term.0 += self.vectors);
            sum.products.push(product);
        }
    }

    fn shift(&self, form: &mut Form) {
        let old = std::mem::take(form);
        self.add(form, 1.0, &old);
    }
}

/// The hull of one or more cases.
pub fn hull(mut cases: Vec<LinearisedCase>) -> LinearisedCase {
    if cases.len() == 1 {
        return cases.remove(0);
    }
    let unit = cases[0].unit;
    let mut slopes = vec![Form::default(); cases[0].slopes.len()];
    let mut hull = SdpProblem::new(0, 0);
    let mut shares = Form::constant(-1.0);
    for LinearisedCase { mut problem, unit: own_unit, slopes: own_slopes } in cases {
        let place =
            HullPosition { vectors: hull.vectors.len(), scalars: hull.scalars, share: hull.scalars + problem.scalars };
        place.add(&mut hull.objective, own_unit / unit, &problem.objective);
        slopes.iter_mut().zip(&own_slopes).for_each(|(sum, slope)| place.add(sum, own_unit / unit, slope));
        problem.vectors.iter_mut().flatten().for_each(|term| term.0 += hull.dimension);
        problem.rows.iter_mut().for_each(|row| place.shift(&mut row.form));
        problem.lmis.iter_mut().flat_map(|lmi| &mut lmi.entries).for_each(|entry| place.shift(&mut entry.2));
        hull.vectors.extend(problem.vectors);
        hull.rows.extend(problem.rows);
        hull.lmis.extend(problem.lmis);
        hull.add_row(Row::nonnegative(Form::default().with_scalar(place.share, 1.0)));
        shares.scalars.push((place.share, 1.0));
        hull.dimension += problem.dimension;
        hull.scalars = place.share + 1;
    }
    hull.add_row(Row::zero(shares));
    LinearisedCase { problem: hull, unit, slopes }
}
