//! Statements on indices.

use pepcert_algebra::{Affine, Region};
use pepcert_kernel::{Cover, NonnegativeForm, is_covered};

/// `a*k + b >= 0`.
fn form(a: i32, b: i32) -> Affine {
    Affine::variable(1).scaled(&a.into()).shifted(b)
}

fn sum(rows: &[(usize, i32)]) -> Cover {
    Cover::Empty(vec![rows.iter().map(|&(at, times)| (NonnegativeForm::Given(at), times.into())).collect()])
}

fn is_empty(forms: &[Affine], cover: &Cover) -> bool {
    is_covered(&Region(forms.to_vec()), &[], cover)
}

#[test]
fn the_last_cut_is_a_negative_constant() {
    let both = sum(&[(0, 1), (1, 1)]);
    assert!(is_empty(&[form(1, -1), form(-1, 0)], &both));
    assert!(!is_empty(&[form(1, 0), form(-1, 0)], &both));
    assert!(!is_empty(&[form(1, -1), form(1, 0)], &both));
    assert!(!is_empty(&[form(1, 0)], &both));
    assert!(!is_empty(&[form(1, 0)], &Cover::Empty(Vec::new())));
    assert!(!is_empty(&[form(1, 0)], &Cover::Empty(vec![vec![(NonnegativeForm::Cut(0), 1.into())]])));
}

#[test]
fn no_multiplier_is_negative() {
    assert!(is_empty(&[form(1, -1), form(-1, 0)], &sum(&[(0, 1), (1, 1)])));
    assert!(!is_empty(&[form(1, -1), form(1, 0)], &sum(&[(0, 1), (1, -1)])));
}

#[test]
fn rounding_loses_no_integer() {
    let cuts = [
        vec![NonnegativeForm::Given(0)],
        vec![NonnegativeForm::Given(1)],
        vec![NonnegativeForm::Cut(0), NonnegativeForm::Cut(1)],
    ];
    let cover = Cover::Empty(cuts.map(|cut| cut.into_iter().map(|row| (row, 1.into())).collect()).to_vec());
    assert!(is_empty(&[form(2, -1), form(-2, 1)], &cover));
    assert!(!is_empty(&[form(2, -1), form(-2, 2)], &cover));
    assert!(!is_empty(&[form(2, 1), form(-2, 1)], &cover));
}

#[test]
fn each_constraint_of_a_part_is_shown() {
    let region = Region(vec![form(1, -1)]);
    let outside = |part, count| Cover::Outside { part, covers: vec![sum(&[(0, 1), (1, 1)]); count] };
    assert!(is_covered(&region, &[Region(vec![form(1, 0), form(1, -1)])], &outside(0, 2)));
    let parts = [Region(vec![form(1, 0), form(1, -2)])];
    assert!([outside(0, 2), outside(0, 1), outside(1, 0)].iter().all(|cover| !is_covered(&region, &parts, cover)));
}
