//! Solutions are held against the equations that they solve.

use crate::seeds::for_seeds;
use pepcert_algebra::{Rational, integer};
use pepcert_numerics::elimination::{Echelon, Rationals, SparseVector, cancelling_weights};
use rand::Rng;
use std::collections::BTreeMap;

type Vector = SparseVector<usize, Rational>;

fn vector(entries: &[i64]) -> Vector {
    entries.iter().enumerate().filter(|entry| *entry.1 != 0).map(|(at, entry)| (at, integer(*entry))).collect()
}

fn random_vector(random: &mut impl Rng, length: usize) -> Vector {
    let entries: Vec<i64> = (0..length).map(|_| random.random_range(-2..=2)).collect();
    vector(&entries)
}

fn combination(weights: &Vector, columns: &[Vector]) -> Vector {
    let mut sum = Vector::new();
    for (column, weight) in weights {
        for (at, entry) in &columns[*column] {
            *sum.entry(*at).or_default() += weight * entry;
        }
    }
    sum.retain(|_, entry| *entry != integer(0));
    sum
}

#[test]
fn a_vector_in_the_span_is_cancelled() {
    for_seeds(200, |random| {
        let count = random.random_range(1..8);
        let columns: Vec<Vector> = (0..count).map(|_| random_vector(random, 5)).collect();
        let residual = combination(&random_vector(random, count), &columns);
        let weights = cancelling_weights(&Rationals, residual.clone(), columns.clone(), |_| true).unwrap();
        let negated: Vector = residual.into_iter().map(|(at, entry)| (at, -entry)).collect();
        assert_eq!(combination(&weights, &columns), negated);
    });
}

#[test]
fn the_earliest_independent_columns_are_used() {
    let columns = [vector(&[1, 1]), vector(&[2, 2]), vector(&[0, 1]), vector(&[1, 0])];
    let weights = cancelling_weights(&Rationals, vector(&[1, 0]), columns, |_| true);
    assert_eq!(weights, Some(BTreeMap::from([(0, integer(-1)), (2, integer(1))])));
}

#[test]
fn there_are_no_weights_outside_the_span_or_once_the_caller_gives_up() {
    let columns = [vector(&[1, 1, 0]), vector(&[0, 1, 0])];
    assert_eq!(cancelling_weights(&Rationals, vector(&[0, 0, 1]), columns.clone(), |_| true), None);
    assert_eq!(cancelling_weights(&Rationals, vector(&[1, 0, 0]), columns, |_| false), None);
}

#[test]
fn substitution_meets_each_equation_and_changes_only_the_pivots() {
    for_seeds(200, |random| {
        let equations: Vec<Vector> = (0..4).map(|_| random_vector(random, 6)).collect();
        let mut echelon = Echelon::new(&Rationals);
        let mut pivots = Vec::new();
        for mut equation in equations.clone() {
            echelon.reduce(&mut equation, |_| true).unwrap();
            let pivot = equation.keys().next().copied();
            assert_eq!(echelon.push(equation, pivot).is_some(), pivot.is_some());
            pivots.extend(pivot);
        }
        let mut values: Vector = (0..6).map(|at| (at, integer(7))).collect();
        echelon.substitute(&mut values);
        assert!(values.iter().all(|(at, value)| pivots.contains(at) || *value == integer(7)));
        for equation in equations {
            assert_eq!(equation.iter().map(|(at, entry)| entry * &values[at]).sum::<Rational>(), integer(0));
        }
    });
}
