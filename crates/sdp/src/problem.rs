//! The problem type.

use crate::Error;

/// A sparse combination, as `(index, coefficient)` pairs in any order. Repeated indices add up.
pub type Sparse = Vec<(usize, f64)>;

/// Sorts a combination, adds up repeated indices and drops zeros.
pub(crate) fn merged(mut terms: Sparse) -> Sparse {
    terms.sort_by_key(|term| term.0);
    terms.dedup_by(|next, kept| {
        kept.1 += if next.0 == kept.0 { next.1 } else { 0.0 };
        next.0 == kept.0
    });
    terms.retain(|term| term.1 != 0.0);
    terms
}

/// `coefficient * inner(left, right)`, where both sides combine entries of [`SdpProblem::vectors`].
#[derive(Clone, Debug, PartialEq)]
pub struct Product {
    /// The factor in front.
    pub coefficient: f64,
    /// A short combination of table vectors.
    pub left: Sparse,
    /// A short combination of table vectors.
    pub right: Sparse,
}

/// An affine function of the Gram matrix and the scalars: the sum of its three parts.
///
/// Write a row the way the paper does, over the vectors that it names, as in `inner(g_j, x_i - x_j)`. Do not expand
/// those in the Gram basis: the structured engine is fast because each row mentions few table vectors.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form {
    /// The constant term.
    pub constant: f64,
    /// The coefficients of the free scalars.
    pub scalars: Sparse,
    /// The part in the Gram matrix.
    pub products: Vec<Product>,
}

impl Form {
    /// A constant form.
    pub fn constant(constant: f64) -> Self {
        Self { constant, ..Self::default() }
    }

    /// Adds `coefficient` times a free scalar.
    #[must_use]
    pub fn with_scalar(mut self, index: usize, coefficient: f64) -> Self {
        self.scalars.push((index, coefficient));
        self
    }

    /// Adds `coefficient * inner(left, right)`.
    #[must_use]
    pub fn with_product(mut self, coefficient: f64, left: Sparse, right: Sparse) -> Self {
        self.products.push(Product { coefficient, left, right });
        self
    }

    /// Adds `coefficient * norm(vector)^2`.
    #[must_use]
    pub fn with_square(self, coefficient: f64, vector: Sparse) -> Self {
        self.with_product(coefficient, vector.clone(), vector)
    }
}

/// What a row asks of its form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    /// `form >= 0`; the multiplier is nonnegative.
    NonNegative,
    /// `form == 0`; the multiplier has any sign.
    Zero,
}

/// A scalar constraint.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The left-hand side.
    pub form: Form,
    /// How it compares with zero.
    pub sense: Sense,
    /// Whether row generation starts with this row. It is a hint on speed and does not change the optimum. Set it on
    /// the rows that a proof is likely to use: neighbours, pairs with the optimum, and whatever is not a pair.
    pub starting: bool,
}

impl Row {
    /// `form >= 0`, in the starting working set.
    pub fn nonnegative(form: Form) -> Self {
        Self { form, sense: Sense::NonNegative, starting: true }
    }

    /// `form == 0`. Equalities are always in the working set.
    pub fn zero(form: Form) -> Self {
        Self { form, sense: Sense::Zero, starting: true }
    }

    /// Puts the row in the starting working set, or leaves it out.
    #[must_use]
    pub fn starting(self, starting: bool) -> Self {
        Self { starting, ..self }
    }
}

/// A linear matrix inequality: the symmetric matrix with these entries is positive semidefinite.
#[derive(Clone, Debug, PartialEq)]
pub struct Lmi {
    /// The number of rows, and of columns.
    pub size: usize,
    /// `(i, j, form)` with `i <= j` is the entry at both `(i, j)` and `(j, i)`. Missing entries are zero; repeated
    /// ones add up.
    pub entries: Vec<(usize, usize, Form)>,
}

/// Maximise `objective` over a Gram matrix `G >= 0` and free scalars, subject to `rows` and `lmis`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SdpProblem {
    /// The size of `G`.
    pub dimension: usize,
    /// The number of free scalars.
    pub scalars: usize,
    /// The table of vectors, each by its coordinates in the Gram basis, so that `inner(u, v) = u^T G v`. Enter each
    /// point and each gradient once, and share it between the rows.
    pub vectors: Vec<Sparse>,
    /// What is maximised.
    pub objective: Form,
    /// The scalar constraints.
    pub rows: Vec<Row>,
    /// The matrix constraints.
    pub lmis: Vec<Lmi>,
}

impl SdpProblem {
    /// A problem with a Gram matrix of size `dimension`, that many free `scalars`, and nothing else yet.
    pub fn new(dimension: usize, scalars: usize) -> Self {
        Self { dimension, scalars, ..Self::default() }
    }

    /// Adds a vector to the table and returns its index.
    pub fn add_vector(&mut self, coordinates: Sparse) -> usize {
        self.vectors.push(coordinates);
        self.vectors.len() - 1
    }

    /// Adds a row and returns its index, which is also that of its multiplier.
    pub fn add_row(&mut self, row: Row) -> usize {
        self.rows.push(row);
        self.rows.len() - 1
    }

    /// Asks for `S >= diag(margin)`, by adding `sum_i margin[i] * G[i][i]` to the objective.
    ///
    /// Multipliers of the changed problem are multipliers of the original one with the same bound, and their slack
    /// there is larger by `diag(margin)`. The bound grows by about `sum_i margin[i] * G[i][i]`.
    pub fn add_dual_margin(&mut self, margin: &[f64]) {
        for (i, &coefficient) in margin.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
            let unit = vec![(self.add_vector(vec![(i, 1.0)]), 1.0)];
            self.objective.products.push(Product { coefficient, left: unit.clone(), right: unit });
        }
    }

    /// Asks for `row_r >= margin[r]` in each inequality. The value drops by about `sum_r margin[r] * y_r`.
    pub fn add_primal_margin(&mut self, margin: &[f64]) {
        for (row, amount) in self.rows.iter_mut().zip(margin).filter(|(row, _)| row.sense == Sense::NonNegative) {
            row.form.constant -= amount;
        }
    }

    /// Checks that every index is in range and every number is finite.
    pub fn validate(&self) -> Result<(), Error> {
        let blame = |place: String, flaw: Flaw| match flaw {
            Flaw::Index(fault) => Error::Problem(format!("{place} {fault}")),
            Flaw::NotFinite => Error::NotFinite(place),
        };
        for (index, vector) in self.vectors.iter().enumerate() {
            check(vector, self.dimension, "coordinate").map_err(|fault| blame(format!("vector {index}"), fault))?;
        }
        self.check_form(&self.objective).map_err(|fault| blame("the objective".into(), fault))?;
        for (index, row) in self.rows.iter().enumerate() {
            self.check_form(&row.form).map_err(|fault| blame(format!("row {index}"), fault))?;
        }
        for (index, lmi) in self.lmis.iter().enumerate() {
            for (i, j, form) in &lmi.entries {
                let inside = i <= j && *j < lmi.size;
                let checked = if inside {
                    self.check_form(form)
                } else {
                    Err(Flaw::Index("is not in the upper triangle".into()))
                };
                checked.map_err(|fault| blame(format!("entry ({i}, {j}) of matrix inequality {index}"), fault))?;
            }
        }
        Ok(())
    }

    fn check_form(&self, form: &Form) -> Result<(), Flaw> {
        if !form.constant.is_finite() || form.products.iter().any(|product| !product.coefficient.is_finite()) {
            return Err(Flaw::NotFinite);
        }
        check(&form.scalars, self.scalars, "scalar")?;
        let mut sides = form.products.iter().flat_map(|product| [&product.left, &product.right]);
        sides.try_for_each(|side| check(side, self.vectors.len(), "vector"))
    }
}

enum Flaw {
    Index(String),
    NotFinite,
}

fn check(combination: &Sparse, count: usize, kind: &str) -> Result<(), Flaw> {
    match combination.iter().find(|(index, value)| *index >= count || !value.is_finite()) {
        None => Ok(()),
        Some((index, _)) if *index >= count => {
            Err(Flaw::Index(format!("uses {kind} {index}, but there are only {count}")))
        }
        Some(_) => Err(Flaw::NotFinite),
    }
}
