//! The floating-point path.

use crate::cases::cases;
use pepcert_fixed::gram::Gram;
use pepcert_pep::{Face, Floats, Model, ModelLayout};
use pepcert_sdp::{Engine, SolveSettings, solve};

#[test]
fn both_faces_give_the_known_values() {
    let mut wrong = Vec::new();
    for case in cases() {
        let gram = Gram::new(&case.program, &Floats::FINE, case.horizon, &case.settings, &case.measure).unwrap();
        for face in [Face::invariances(&gram), Face::for_proofs(&gram)] {
            let model = Model::new(&gram, &face, &ModelLayout::default());
            assert!(model.is_faithful || face.relaxes);
            let solution = solve(&model.problem, Engine::Auto, &SolveSettings::default()).unwrap();
            let error = (model.bound(&solution.best.dual) / case.value - 1.0).abs();
            if !(solution.status.is_solved() && error < 1e-4 + case.error) {
                wrong.push(format!("{} ({}): {:?}, off by {error:.1e}", case.label, face.relaxes, solution.status));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
