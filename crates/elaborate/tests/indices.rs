//! The decisions on indices are held against brute force, and the kernel accepts the reason for each.

#[path = "../../algebra/tests/all/seeds.rs"]
mod seeds;

use pepcert_algebra::{Affine, Region};
use pepcert_elaborate::{Decide, cover};
use pepcert_kernel::is_covered;
use rand::Rng;
use rand_chacha::ChaCha8Rng;
use seeds::for_seeds;
use std::cell::Cell;

const SIDE: i64 = 4;

/// Three coefficients and a constant.
type Form = [i64; 4];

/// Whether a cover is found. The kernel must accept it.
fn is_shown(whole: &Region, parts: &[Region]) -> bool {
    let found = cover(whole, parts);
    assert!(found.as_ref().is_none_or(|cover| is_covered(whole, parts, cover)));
    found.is_some()
}

fn affine(form: &Form) -> Affine {
    (0..3).fold(Affine::constant(form[3]), |sum, id| sum + Affine::variable(id as u64).scaled(&form[id].into()))
}

fn forms(rng: &mut impl Rng, most: usize) -> Vec<Form> {
    (0..rng.random_range(1..=most)).map(|_| [3, 3, 1, 8].map(|size| rng.random_range(-size..=size))).collect()
}

fn region(forms: &[Form]) -> Region {
    Region(forms.iter().map(affine).collect())
}

fn holds(forms: &[Form], [x, y, z]: [i64; 3]) -> bool {
    forms.iter().all(|form| form[0] * x + form[1] * y + form[2] * z + form[3] >= 0)
}

/// The region cut down to a cube, and all its integer points.
fn in_cube(forms: &[Form]) -> (Region, Vec<[i64; 3]>) {
    let walls = (0..3).flat_map(|id| [Affine::variable(id), -Affine::variable(id)]);
    let cube = (-SIDE..=SIDE).flat_map(|x| (-SIDE..=SIDE).flat_map(move |y| (-SIDE..=SIDE).map(move |z| [x, y, z])));
    (region(forms).and(walls.map(|wall| wall.shifted(SIDE as i32))), cube.filter(|&at| holds(forms, at)).collect())
}

/// `question` gives the answer and the truth. A yes is always true, and nearly every truth gets one.
fn assert_sound_and_sharp(question: impl Fn(&mut ChaCha8Rng) -> (bool, bool)) {
    let (shown, truths) = (Cell::new(0), Cell::new(0));
    for_seeds(1_500, |rng| {
        let (answer, truth) = question(rng);
        assert!(truth || !answer);
        shown.set(shown.get() + u32::from(answer));
        truths.set(truths.get() + u32::from(truth));
    });
    assert!(truths.get() > 100 && truths.get() < 1_400 && shown.get() * 10 > truths.get() * 9, "{shown:?} {truths:?}");
}

#[test]
fn emptiness_agrees_with_brute_force() {
    assert_sound_and_sharp(|rng| {
        let (region, points) = in_cube(&forms(rng, 6));
        assert_eq!(region.is_empty(), is_shown(&region, &[]));
        (region.is_empty(), points.is_empty())
    });
}

#[test]
fn inclusion_agrees_with_brute_force() {
    assert_sound_and_sharp(|rng| {
        let ((inner, points), outer) = (in_cube(&forms(rng, 4)), forms(rng, 2));
        (inner.is_within(&region(&outer)), points.iter().all(|&at| holds(&outer, at)))
    });
}

#[test]
fn covering_agrees_with_brute_force() {
    assert_sound_and_sharp(|rng| {
        let (whole, points) = in_cube(&forms(rng, 2));
        let parts: Vec<Vec<Form>> = (0..rng.random_range(0..=4)).map(|_| forms(rng, 2)).collect();
        let answer = is_shown(&whole, &parts.iter().map(|part| region(part)).collect::<Vec<_>>());
        (answer, points.iter().all(|&at| parts.iter().any(|part| holds(part, at))))
    });
}

#[test]
fn the_kernel_takes_no_cover_for_a_statement_that_is_false() {
    let refused = Cell::new(0);
    for_seeds(1_500, |rng| {
        let mut whole = forms(rng, 2);
        let mut parts: Vec<Vec<Form>> = (0..rng.random_range(0..=3)).map(|_| forms(rng, 2)).collect();
        let regions = |parts: &[Vec<Form>]| parts.iter().map(|part| region(part)).collect::<Vec<_>>();
        let Some(found) = cover(&in_cube(&whole).0, &regions(&parts)) else { return };
        for form in whole.iter_mut().chain(parts.iter_mut().flatten()) {
            form[rng.random_range(0..4)] += rng.random_range(-2..=2);
        }
        let (whole, points) = in_cube(&whole);
        if !points.iter().all(|&at| parts.iter().any(|part| holds(part, at))) {
            assert!(!is_covered(&whole, &regions(&parts), &found));
            refused.set(refused.get() + 1);
        }
    });
    assert!(refused.get() > 50, "{refused:?}");
}

#[test]
fn a_region_through_a_far_point_is_not_empty() {
    for_seeds(500, |rng| {
        let at = [(); 3].map(|()| rng.random_range(-1_000_000_000..1_000_000_000));
        let through = |[a, b, c, _]: Form| [a, b, c, -(a * at[0] + b * at[1] + c * at[2])];
        assert!(!region(&forms(rng, 8).into_iter().map(through).collect::<Vec<_>>()).is_empty());
    });
}

#[test]
fn substitution_replaces_all_variables_at_once() {
    let exchanged = [(0, Affine::variable(1).shifted(1)), (1, Affine::variable(0))].into();
    assert_eq!(affine(&[2, 3, 5, 7]).substitute(&exchanged), affine(&[3, 2, 5, 9]));
}
