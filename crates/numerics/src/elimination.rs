//! Gaussian elimination on sparse vectors of exact numbers.

use num_traits::Zero;
use pepcert_algebra::Rational;
use std::collections::BTreeMap;

/// Exact numbers.
pub trait Field {
    /// One of them.
    type Number: Clone;

    /// The number 0.
    fn zero(&self) -> Self::Number;
    /// `a + b`.
    fn add(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    /// `a * b`.
    fn mul(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    /// `-a`.
    fn negate(&self, a: &Self::Number) -> Self::Number;
    /// `None` unless the number is known not to be zero.
    fn inverse(&self, a: &Self::Number) -> Option<Self::Number>;
    /// `None` if that cannot be told.
    fn is_zero(&self, a: &Self::Number) -> Option<bool>;
}

/// The field of fractions.
pub struct Rationals;

impl Field for Rationals {
    type Number = Rational;

    fn zero(&self) -> Rational {
        Rational::zero()
    }
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }
    fn negate(&self, a: &Rational) -> Rational {
        -a
    }
    fn inverse(&self, a: &Rational) -> Option<Rational> {
        (!a.is_zero()).then(|| a.recip())
    }
    fn is_zero(&self, a: &Rational) -> Option<bool> {
        Some(a.is_zero())
    }
}

/// The entries of a vector that are not zero.
pub type SparseVector<K, N> = BTreeMap<K, N>;

/// A vector from which the pivots of all earlier ones have been cleared.
struct Reduced<K, N> {
    pivot: K,
    /// The inverse of the entry at the pivot.
    inverse: N,
    /// The other entries.
    rest: SparseVector<K, N>,
}

/// Independent vectors, each with a pivot at which no later one has an entry. The caller chooses the pivots.
pub struct Echelon<'f, K, F: Field> {
    field: &'f F,
    vectors: Vec<Reduced<K, F::Number>>,
    by_pivot: BTreeMap<K, usize>,
}

impl<'f, K: Copy + Ord, F: Field> Echelon<'f, K, F> {
    /// No vectors yet.
    pub fn new(field: &'f F) -> Self {
        Echelon { field, vectors: Vec::new(), by_pivot: BTreeMap::new() }
    }

    /// Clears the pivot of the vector at `position` from `vector`, and returns the multiple that this took.
    fn clear(&self, position: usize, vector: &mut SparseVector<K, F::Number>) -> Option<F::Number> {
        let field = self.field;
        let reduced = &self.vectors[position];
        let entry = vector.remove(&reduced.pivot).unwrap_or_else(|| field.zero());
        let multiple = field.mul(&entry, &reduced.inverse);
        let negated = field.negate(&multiple);
        for (key, entry) in &reduced.rest {
            let change = field.mul(&negated, entry);
            let sum = vector.remove(key).map(|old| field.add(&old, &change)).unwrap_or(change);
            if !field.is_zero(&sum)? {
                vector.insert(*key, sum);
            }
        }
        Some(multiple)
    }

    /// Clears all pivots from `vector`, and returns the position and the multiple of each vector that it subtracted.
    ///
    /// `goes_on` sees `vector` after each subtraction. The result is `None` if it says no, or if an entry can be told
    /// neither from zero nor to be zero.
    pub fn reduce(
        &self,
        vector: &mut SparseVector<K, F::Number>,
        mut goes_on: impl FnMut(&SparseVector<K, F::Number>) -> bool,
    ) -> Option<Vec<(usize, F::Number)>> {
        let mut multiples = Vec::new();
        while let Some(&position) = vector.keys().filter_map(|key| self.by_pivot.get(key)).min() {
            multiples.push((position, self.clear(position, vector)?));
            if !goes_on(vector) {
                return None;
            }
        }
        Some(multiples)
    }

    /// Adds a vector that has been through [`reduce`](Self::reduce), and returns its position. The pivot is the first
    /// of `pivots` whose entry is known not to be zero. If there is none, the vector is left out.
    pub fn push(
        &mut self,
        mut vector: SparseVector<K, F::Number>,
        pivots: impl IntoIterator<Item = K>,
    ) -> Option<usize> {
        let with_inverse = |pivot: K| Some((pivot, self.field.inverse(vector.get(&pivot)?)?));
        let (pivot, inverse) = pivots.into_iter().find_map(with_inverse)?;
        vector.remove(&pivot);
        let position = self.vectors.len();
        self.by_pivot.insert(pivot, position);
        self.vectors.push(Reduced { pivot, inverse, rest: vector });
        Some(position)
    }

    /// Takes the vectors as equations `sum(vector[key] * values[key]) = 0`, and sets the values at their pivots so that
    /// all hold. The other values stay, and a missing one is zero.
    pub fn substitute(&self, values: &mut BTreeMap<K, F::Number>) {
        let field = self.field;
        for equation in self.vectors.iter().rev() {
            let terms = equation.rest.iter().filter_map(|(key, entry)| Some(field.mul(entry, values.get(key)?)));
            let known = terms.fold(field.zero(), |sum, term| field.add(&sum, &term));
            values.insert(equation.pivot, field.negate(&field.mul(&known, &equation.inverse)));
        }
    }
}

/// Weights, by the positions of the columns, with `residual + sum(weight * column) = 0`.
///
/// It uses the earliest columns that do, and none that lies in the span of earlier ones. The result is `None` if there
/// are no such weights, and where that of [`Echelon::reduce`] is.
pub fn cancelling_weights<K: Copy + Ord, F: Field>(
    field: &F,
    mut residual: SparseVector<K, F::Number>,
    columns: impl IntoIterator<Item = SparseVector<K, F::Number>>,
    mut goes_on: impl FnMut(&SparseVector<K, F::Number>) -> bool,
) -> Option<BTreeMap<usize, F::Number>> {
    let mut echelon = Echelon::new(field);
    // For each vector of the echelon: its column with what was subtracted from that, and its amount in the residual.
    let mut origins = Vec::new();
    let mut amounts = Vec::new();
    let mut columns = columns.into_iter().enumerate();
    while !residual.is_empty() {
        let (column, mut vector) = columns.next()?;
        let subtracted = echelon.reduce(&mut vector, &mut goes_on)?;
        let pivots: Vec<K> = vector.keys().rev().copied().collect();
        if let Some(position) = echelon.push(vector, pivots) {
            origins.push((column, subtracted));
            amounts.push(echelon.clear(position, &mut residual)?);
        }
    }
    let mut weights = BTreeMap::new();
    while let Some(((column, subtracted), amount)) = origins.pop().zip(amounts.pop()) {
        let weight = field.negate(&amount);
        for (earlier, multiple) in &subtracted {
            amounts[*earlier] = field.add(&amounts[*earlier], &field.mul(&weight, multiple));
        }
        weights.insert(column, weight);
    }
    Some(weights)
}
