//! The kernel: the only code that makes a theorem for every N. `docs/meaning.md` says what such a theorem means.
//!
//! ```text
//! Kernel::new(method)                    the claims of a method in its flat form, none of them accepted
//! kernel.state(lemma)                    one more claim
//! kernel.order(under, covers)            the definitions have a solution
//! kernel.accept(claim, trace)            the claim follows from the axioms, the hypotheses and accepted claims
//! kernel.discharge(obligation, trace)    a divisor is nonzero, a radicand nonnegative, and so on
//! kernel.theorem(claim) -> Theorem       once all three are shown
//! ```
//!
//! A [`Trace`] splits a goal by induction and by cases. Each case is a list of [`TraceStep`]s, under five rules:
//!
//! | Rule | What it does | Where |
//! |---|---|---|
//! | `Use` | Instantiates a premise, an axiom, a hypothesis or an accepted claim | `facts` |
//! | `Substitute` | Unfolds a definition, or gives a term its value in the unknowns | `evaluator` |
//! | `Note` | Reads the signs of a sum or a product from those of its parts | `arguments` |
//! | `Show` | Adds up weighted facts by a polynomial identity | `case` |
//! | `Refute` | Negates a comparison that leads to a contradiction | `case` |
//!
//! The trace gives the reason for every side condition, and the kernel only checks it: multipliers for a statement on
//! indices (`cover`), and factors for a sign. Nothing in a trace is taken on trust, not even that its terms are well
//! typed (`typing`). Terms are equal by structure.
//!
//! The rules read an undefined term, such as `1/0`, as some fixed value of its type. So a line may mention one, and a
//! claim may be cited before its obligations are discharged. That a theorem has no such term is shown apart: each
//! conclusion must get a value, and the obligations cover the method, the conditions and the terms of folds.
//!
//! [`Case`] and [`Evaluator`] are public so that others can compute with them. Neither can change a [`Kernel`].
//! This crate is trusted; it is internal, and users go through `pepcert`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod arguments;
mod case;
mod cover;
mod evaluator;
mod facts;
mod goal;
mod kernel;
mod layout;
mod obligations;
mod order;
mod refusal;
mod trace;
mod typing;
mod value;

pub use case::{Case, Line};
pub use cover::{Cover, Cut, NonnegativeForm, is_covered};
pub use evaluator::Evaluator;
pub use facts::{ConditionOrigin, Instantiated, Need};
pub use goal::{Goal, Hypothesis, horizon, outer_premises};
pub use kernel::{Kernel, Theorem};
pub use layout::{AssigningSite, Layout, Site, Valuation, index};
pub use obligations::Obligation;
pub use order::{Coverage, Disorder};
pub use refusal::{Obstacle, Refusal};
pub use trace::{
    Direction, End, Equation, GeneralFact, Reason, SignArgument, Trace, TraceStep, TraceSummand, Unfolding, Unknown,
};
pub use value::{Atom, Value, as_symbol, is_scalar, number};
