//! Why a step does not go through, and that in words.

use pepcert_algebra::{Signs, TooLarge};
use pepcert_kernel::{Obstacle, Refusal, Value};
use pepcert_method::{Error, Expr, OracleId, Program, Span};

#[derive(Clone, Debug)]
pub enum Fault {
    /// `expr`, which equals `value`, is not evidently of the needed sign. Further steps may show that it is.
    Sign { expr: Expr, value: Value, needed: Signs, role: &'static str },
    /// Nothing that was unfolded supplies a subgradient of `member` at `point`.
    Subgradient { member: OracleId, point: Expr },
    /// The step or the statement is wrong.
    Invalid(Error),
    /// It is beyond the rules, or past a limit.
    Unsupported(Error),
    /// One of the kernel's rules does not apply.
    Refused(Refusal),
}

pub(crate) type Result<T> = std::result::Result<T, Fault>;

pub(crate) fn invalid<T>(span: Span, message: impl Into<String>) -> Result<T> {
    Err(Fault::Invalid(Error::new(span, message)))
}

pub(crate) fn no_place<T>(message: impl Into<String>) -> Result<T> {
    invalid(Span::NONE, message)
}

pub(crate) fn unsupported<T>(span: Span, message: impl Into<String>) -> Result<T> {
    Err(Fault::Unsupported(Error::new(span, message)))
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        Fault::Invalid(error)
    }
}

impl From<TooLarge> for Fault {
    fn from(limit: TooLarge) -> Fault {
        Fault::Unsupported(Error::past(limit))
    }
}

impl From<Refusal> for Fault {
    fn from(refusal: Refusal) -> Fault {
        let beyond = |span: Span, message: &str| Fault::Unsupported(Error::new(span, message));
        match refusal {
            Refusal::NoSubgradient { member, point } => Fault::Subgradient { member, point },
            Refusal::NotAnIndex(term) => beyond(
                term.span,
                "a proof for every N needs each index to be an integer combination of N and other indices",
            ),
            Refusal::NotAnExponent(term) => beyond(term.span, "an exponent must be an integer combination of indices"),
            Refusal::AmbiguousPass(term) => beyond(
                term.span,
                "a proof for every N needs the indices of an element to tell which pass of each loop assigns it",
            ),
            Refusal::ProximalOfSum(term) => {
                beyond(term.span, "the proximal map of a sum needs all terms but one to be finite everywhere")
            }
            Refusal::TooLarge(span, limit) => beyond(span, &limit.to_string()),
            other => Fault::Refused(other),
        }
    }
}

impl Fault {
    pub fn explain(self, program: &Program) -> Error {
        match self {
            Fault::Sign { expr, needed, role, .. } => {
                Error::new(expr.span, format!("cannot show {} {} 0 ({role})", program.print(&expr), needed.relation()))
            }
            Fault::Subgradient { member, point } => {
                let oracle = &program.oracles[member];
                let what = if oracle.operator { "value" } else { "subgradient" };
                let at = program.print(&point);
                let message = format!("`{}` need not have a {what} at {at}: nothing supplies one there", oracle.name);
                Error::new(point.span, message)
            }
            Fault::Invalid(error) | Fault::Unsupported(error) => error,
            Fault::Refused(refusal) => refused(program, &refusal),
        }
    }
}

fn refused(program: &Program, refusal: &Refusal) -> Error {
    let message = match refusal {
        Refusal::MovingStart(start) => {
            return Error::new(start.span, "an induction must start at an index that depends on N alone");
        }
        Refusal::NotAMinimizer(point) => format!("`{}` is not declared as a minimizer", program.print(point)),
        &Refusal::NotFromSolution { member, axiom, slot } => {
            let (axiom, oracle) = (&program.axioms(member)[axiom], &program.oracles[member]);
            let point = if slot == 0 { "the first point".into() } else { format!("point {}", slot + 1) };
            let kind = if oracle.operator { "zero" } else { "minimizer" };
            format!("{point} of `{}` must be declared as `{kind}({})`", axiom.name, oracle.name)
        }
        &Refusal::NoTelescope { claim, obstacle } => {
            let claim = &program.claims[claim];
            let why = match obstacle {
                Obstacle::Shape => "it needs one range and one comparison",
                Obstacle::Condition if claim.potential.is_some() => "it must hold at all positive times",
                Obstacle::Condition => "its `if` mentions the index",
                Obstacle::Relation => "it compares by `!=`",
                Obstacle::Sides => "one side must be the other at the next index, as in `V[k+1] <= V[k]`",
            };
            format!("`{}` does not telescope: {why}", claim.name)
        }
        Refusal::NoPivot => "the equation does not mention the unknown".into(),
        Refusal::NotAccepted(claim) => format!("`{}` is not proved before this point", program.claims[*claim].name),
        Refusal::IllTyped(term) => format!("the kernel refuses `{}`, which is not well typed", program.print(term)),
        Refusal::NoValue(term) => format!("the kernel has no value for `{}`", program.print(term)),
        Refusal::NotInOrder => "the kernel is not shown that each element is assigned before it is read".into(),
        Refusal::NotShown => "the kernel does not accept a reason in the trace of this proof".into(),
        _ => "a rule of the kernel does not apply to a step of this proof".into(),
    };
    Error::new(Span::NONE, message)
}
