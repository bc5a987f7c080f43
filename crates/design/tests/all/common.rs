use pepcert_algebra::parse_rational;
use pepcert_design::{Candidate, Checkpoint, SearchPlan, Task, Tunables, search};
use pepcert_fixed::gram::Gram;
use pepcert_fixed::unroll::Settings;
use pepcert_method::Program;
use pepcert_pep::{Face, Floats, Model, ModelLayout};
use pepcert_sdp::{Engine, solve};

pub struct Case {
    pub program: Program,
    measure: usize,
    pub settings: Settings,
}

impl Case {
    /// `method` is a text, a path or a name. An empty `measure` is the first.
    pub fn new(method: &str, measure: &str, settings: &str) -> Case {
        let program = match method.contains('\n') {
            true => pepcert_catalogue::load_text("test", method, None),
            false => pepcert_catalogue::load(method),
        };
        let program = program.unwrap_or_else(|error| panic!("{error}"));
        let pairs = settings.split(' ').filter_map(|pair| pair.split_once('='));
        Case {
            measure: program.measures.iter().position(|own| measure.is_empty() || own.name == measure).unwrap(),
            settings: pairs.map(|(name, value)| (name.into(), parse_rational(value).unwrap())).collect(),
            program,
        }
    }

    pub fn task(&self) -> Task<'_> {
        Task { program: &self.program, measure: &self.program.measures[self.measure], settings: &self.settings }
    }

    pub fn plan(&self, horizon: u32) -> SearchPlan {
        let start = Tunables::read(&self.task(), horizon).unwrap().defaults;
        SearchPlan { start, is_local: false, patience: 1, solver: Default::default() }
    }

    pub fn design(&self, horizon: u32) -> Candidate {
        let mut checkpoint = Checkpoint::new(&self.task(), 0);
        search(&self.task(), horizon, &self.plan(horizon), &mut checkpoint, &mut |_| {}).unwrap().unwrap()
    }

    pub fn worst_case(&self, horizon: u32) -> f64 {
        let gram = Gram::new(&self.program, &Floats::FINE, horizon, &self.settings, self.task().measure).unwrap();
        let model = Model::new(&gram, &Face::for_proofs(&gram), &ModelLayout::default());
        model.bound(&solve(&model.problem, Engine::Auto, &Default::default()).unwrap().best.dual)
    }
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "found {found}, expected {expected}");
}

/// The worst cases of the composed schedules of Grimmer, Shu and Wang, by N.
pub const COMPOSED: [(u32, f64); 6] = [
    (1, 0.125),
    (2, 0.065945976447),
    (6, 0.019543028684),
    (8, 0.013934358446),
    (10, 0.010622253068),
    (25, 0.0034360943),
];
