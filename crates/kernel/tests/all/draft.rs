//! Writes traces, and passes on every step to the kernel, whether it is right or not.

use pepcert_algebra::{BigInt, Poly, Region, Signs, integer};
use pepcert_core::{Condition, Expr};
use pepcert_kernel::{
    Case, Cover, End, Equation, GeneralFact, Goal, Kernel, NonnegativeForm, Reason, Refusal, SignArgument, Trace,
    TraceStep, Unfolding, as_symbol, is_covered,
};
use pepcert_method::{Program, Sources};

pub type Outcome = Result<(), Refusal>;

/// An argument for the number 0.
pub const ZERO: SignArgument = SignArgument::Sum(Vec::new());

pub fn constant(value: i32) -> SignArgument {
    SignArgument::Product(integer(value), Vec::new())
}

/// Up to three rows that add up to a negative constant.
fn refutation(region: &Region) -> Option<Cover> {
    let count = region.0.len() + 1;
    let sum = |code: usize| {
        let rows = [code % count, code / count % count, code / count / count];
        let cut = rows.into_iter().filter(|&at| at > 0).map(|at| (NonnegativeForm::Given(at - 1), BigInt::from(1)));
        Cover::Empty(vec![cut.collect()])
    };
    (0..count.pow(3)).map(sum).find(|cover| is_covered(region, &[], cover))
}

/// A cover if one is found, and otherwise one of the right shape that shows nothing.
pub fn cover(region: &Region, parts: &[Region], part: usize) -> Cover {
    if let Some(found) = refutation(region) {
        return found;
    }
    let Some(Region(forms)) = parts.get(part) else { return Cover::Empty(Vec::new()) };
    let piece = |at: usize| region.and([forms[at].complement()].into_iter().chain(forms[..at].iter().cloned()));
    Cover::Outside { part, covers: (0..forms.len()).map(|at| cover(&piece(at), parts, part + 1)).collect() }
}

#[track_caller]
pub fn assert_refused<T>(outcome: Result<T, Refusal>, expected: &str) {
    let found = format!("{:?}", outcome.err().expect("the kernel accepts this"));
    assert!(found.starts_with(expected), "expected {expected}, found {found:.300}");
}

/// With the first text in place of `@` the task succeeds, and with the second it meets this refusal.
#[track_caller]
pub fn twins_by(text: &str, fills: [&'static str; 2], refusal: &str, task: impl Fn(&mut Method) -> Outcome) {
    let run = |fill, is_true| task(&mut Method { fill, is_true, ..Method::new(&text.replace('@', fill)) });
    if let Err(cause) = run(fills[0], true) {
        panic!("the true twin is refused: {:.300}", format!("{cause:?}"));
    }
    assert_refused(run(fills[1], false), refusal);
}

/// The script proves the claim `t`, and returns the line of its conclusion.
#[track_caller]
pub fn twins(text: &str, fills: [&'static str; 2], refusal: &str, script: impl Fn(&mut Draft) -> usize) {
    twins_by(text, fills, refusal, |method| method.prove("t", &script));
}

pub struct Method {
    pub program: Program,
    pub kernel: Kernel,
    /// What `@` stands for.
    fill: &'static str,
    is_true: bool,
}

impl Method {
    /// Statements are parted by `;`. The definitions are put in order if they can be.
    pub fn new(text: &str) -> Method {
        let is_claim = |line: &str| ["lemma", "theorem"].iter().any(|word| line.trim().starts_with(word));
        let lines = text.split(';').map(|line| format!("{line}{}\n", if is_claim(line) { " by auto" } else { "" }));
        let sources = Sources::single("m.pep", &format!("method m\n{}", lines.collect::<String>()));
        let program = Program::compile(&sources).unwrap_or_else(|error| panic!("{text}: {error:?}"));
        let mut method = Method { kernel: Kernel::new(program.core.clone()), program, fill: "", is_true: true };
        let _ = method.order(None);
        method
    }

    pub fn pick<T>(&self, if_true: T, if_false: T) -> T {
        if self.is_true { if_true } else { if_false }
    }

    pub fn order(&mut self, under: Option<usize>) -> Outcome {
        let mut covers = Vec::new();
        self.kernel.layout().questions::<Refusal>(&self.kernel.premises(under), &mut |question| {
            covers.push(cover(&question.region, &question.parts, 0));
            Ok(())
        })?;
        self.kernel.order(under, &covers)
    }

    pub fn claim(&self, name: &str) -> usize {
        self.program.find_claim(name).unwrap()
    }

    pub fn goal(&self, name: &str) -> Goal {
        Goal::of_claim(&self.program, self.claim(name))
    }

    pub fn draft<'a>(&'a self, goal: &'a Goal) -> Draft<'a> {
        Draft { method: self, goal, case: Case::new(&self.kernel, goal), steps: Vec::new() }
    }

    pub fn direct(&self, goal: &Goal, script: impl FnOnce(&mut Draft) -> usize) -> Trace {
        let mut draft = self.draft(goal);
        let end = End::Conclusions(vec![script(&mut draft)]);
        Trace::Direct { steps: draft.steps, end }
    }

    pub fn accept(&mut self, name: &str, trace: &Trace) -> Outcome {
        self.kernel.accept(self.claim(name), trace).map(drop)
    }

    pub fn prove(&mut self, name: &str, script: impl FnOnce(&mut Draft) -> usize) -> Outcome {
        self.accept(name, &self.direct(&self.goal(name), script))
    }

    /// Tries the script on each obligation of `t`, and asks for the theorem.
    pub fn theorem(&mut self, script: impl Fn(&mut Draft) -> usize) -> Outcome {
        for obligation in self.kernel.obligations(Some(self.claim("t")))? {
            let trace = self.direct(obligation.goal(), &script);
            let _ = self.kernel.discharge(&obligation, &trace);
        }
        self.kernel.theorem(self.claim("t")).map(drop)
    }
}

/// The steps of one case. They are also applied to a case of its own, which tells the numbers of the lines.
pub struct Draft<'a> {
    pub method: &'a Method,
    pub goal: &'a Goal,
    pub case: Case<'a>,
    pub steps: Vec<TraceStep>,
}

impl Draft<'_> {
    pub fn term(&self, text: &str) -> Expr {
        self.method.program.read(&self.goal.variables, &text.replace('@', self.method.fill)).unwrap()
    }

    pub fn condition(&self, text: &str) -> Condition {
        let text = text.replace('@', self.method.fill);
        self.method.program.read_conditions(&self.goal.variables, &text).unwrap().remove(0)
    }

    /// The position of the symbol that a name has been given.
    pub fn symbol(&self, name: &str) -> usize {
        as_symbol(&self.case.evaluator().value(&self.term(name)).unwrap()).unwrap()
    }

    pub fn poly(&self, name: &str) -> Poly {
        Poly::symbol(self.symbol(name))
    }

    /// Returns the first line that the step adds.
    pub fn step(&mut self, step: TraceStep) -> usize {
        let first = self.case.lines().len();
        let _ = self.case.apply(&step);
        self.steps.push(step);
        first
    }

    pub fn put(&mut self, equation: Equation, by: Vec<Reason>) {
        self.step(TraceStep::Substitute { equation, by });
    }

    pub fn cite(&mut self, source: GeneralFact, by: Vec<Reason>) -> usize {
        self.step(TraceStep::Use { source, by })
    }

    pub fn note(&mut self, argument: SignArgument) -> usize {
        self.step(TraceStep::Note(argument))
    }

    /// A line with a value. Premise 0 is `N >= 0`, and each range has two.
    pub fn premise(&mut self, at: usize) -> SignArgument {
        let line = self.cite(GeneralFact::Premise(at), Vec::new());
        SignArgument::Line(self.note(SignArgument::Line(line)))
    }

    pub fn because(&mut self, premise: usize) -> Reason {
        Reason::Signs(self.premise(premise))
    }

    pub fn within(&self, parts: &[Region]) -> Reason {
        Reason::Indices(cover(self.case.evaluator().region(), parts, 0))
    }

    pub fn indices(&self, condition: &str) -> Reason {
        self.within(&[Region(self.condition(condition).constraints().unwrap_or_default())])
    }

    pub fn integer(&self, poly: Poly, signs: Signs) -> SignArgument {
        let evaluator = self.case.evaluator();
        let forms = evaluator.index_form(&poly).and_then(|form| form.constraints(signs));
        SignArgument::Integer { poly, signs, cover: cover(evaluator.region(), &[Region(forms.unwrap_or_default())], 0) }
    }

    pub fn name(&mut self, name: Expr) {
        let evaluator = self.case.evaluator();
        let parts = evaluator.domain(&name).ok().flatten().filter(|_| evaluator.unfolded(&name.key()).is_none());
        self.put(Equation::Name(name), parts.iter().map(|parts| self.within(parts)).collect());
    }

    /// The names are parted by spaces.
    pub fn names(&mut self, names: &str) {
        names.split(' ').for_each(|name| self.name(self.term(name)));
    }

    pub fn unfold(&mut self, term: Expr, unfolding: Unfolding) {
        let region = self.case.evaluator().unfolding(&term, unfolding).map(|own| own.1).unwrap_or_default();
        self.put(Equation::Unfold(term, unfolding), vec![self.within(&[region])]);
    }

    pub fn ask(&mut self, question: &str) {
        self.put(Equation::Answer(self.term(question)), Vec::new());
    }

    /// The line of a comparison whose slack is the number that the argument is about.
    pub fn show(&mut self, that: Condition, argument: SignArgument) -> usize {
        let slack = self.note(SignArgument::Term(that.as_number().0));
        self.step(TraceStep::Show { that, slack, summands: Vec::new(), rest: Some(argument) }) + 2
    }

    pub fn conclude(&mut self, argument: SignArgument) -> usize {
        self.show(self.goal.conclusions[0].clone(), argument)
    }

    /// The conclusion is what the source says.
    pub fn conclude_by(&mut self, source: GeneralFact, by: Vec<Reason>) -> usize {
        let line = self.cite(source, by);
        self.conclude(SignArgument::Line(line))
    }
}
