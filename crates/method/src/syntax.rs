//! A file as it is written, before its names and types are known.

use crate::{ClaimKind, Span};
use pepcert_algebra::{Rational, Signs};

#[derive(Clone, Debug)]
pub struct Syntax {
    pub form: SyntaxKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum SyntaxKind {
    Number(Rational),
    Path(Path),
    Negation(Box<Syntax>),
    Inverse(Box<Syntax>),
    Sum(Vec<Syntax>),
    Product(Vec<Syntax>),
    Power(Box<[Syntax; 2]>),
    /// `name(range, body)`
    Fold(String, Box<(Range, Syntax)>),
    List(Vec<Syntax>),
}

/// `name[indices](arguments)`; either part may be absent.
#[derive(Clone, Debug)]
pub struct Path {
    pub name: String,
    pub indices: Vec<Syntax>,
    pub arguments: Vec<Syntax>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Range {
    pub variable: String,
    pub low: Syntax,
    pub high: Syntax,
    pub downwards: bool,
}

/// The sign of `left - right`.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub left: Syntax,
    pub signs: Signs,
    pub right: Syntax,
}

#[derive(Clone, Debug)]
pub enum LineSyntax {
    Term(Syntax),
    Branch(Comparison, Vec<LineSyntax>, Vec<LineSyntax>),
}

#[derive(Clone, Debug)]
pub enum ProofSyntax {
    Auto,
    Direct(Vec<LineSyntax>),
    Induction { step: Vec<LineSyntax>, base: Vec<LineSyntax> },
}

/// A name that a claim or an assumption holds for all values of; true for a scalar, false for a point.
pub type Argument = (String, bool);

#[derive(Clone, Debug)]
pub struct ClaimSyntax {
    pub kind: ClaimKind,
    pub name: String,
    pub arguments: Vec<Argument>,
    pub ranges: Vec<Range>,
    pub conditions: Vec<Comparison>,
    pub conclusions: Vec<Comparison>,
    pub proof: ProofSyntax,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub file: String,
    pub prefix: Option<String>,
    pub bindings: Vec<(Path, Syntax)>,
}

#[derive(Clone, Debug)]
pub enum Sentence {
    Method(String, Vec<Comparison>),
    Import(Import),
    Class(ClassSyntax),
    Parameter {
        target: Path,
        default: Syntax,
        range: Vec<Comparison>,
        tunable: bool,
    },
    /// `function f: CLASS` or `operator T: CLASS`; true for an operator.
    Member(bool, String, Path),
    /// `function F = f + g` or `operator M = A + B`.
    Total(bool, String, Syntax),
    Point(Path, Option<Path>),
    Define(Path, Syntax),
    For(Range, Vec<Item>),
    If(Vec<Comparison>, Vec<Item>, Vec<Item>),
    Curve(String),
    /// The name, the arguments, the conditions on these, and the conclusions.
    Assume(Option<String>, Vec<Argument>, Vec<Comparison>, Vec<Comparison>),
    Output(Syntax),
    Let(Path, Syntax),
    Measure {
        name: String,
        objective: Syntax,
        per: Option<Syntax>,
        given: Vec<Comparison>,
    },
    Claim(ClaimSyntax),
    Cite(Vec<String>),
    /// Names that importers do not get.
    Local(Vec<String>),
}

/// A sentence and its place; that of a claim leaves out the proof.
#[derive(Clone, Debug)]
pub struct Item {
    pub sentence: Sentence,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct ClassSyntax {
    pub name: String,
    pub parameters: Vec<String>,
    pub conditions: Vec<Comparison>,
    pub lines: Vec<ClassLine>,
    /// What stands before the braces.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ClassLine {
    /// Only in the prelude is there no base.
    Member {
        operator: bool,
        name: String,
        base: Option<Path>,
        span: Span,
    },
    Fact(Box<FactSyntax>),
    Note(Note),
}

#[derive(Clone, Debug)]
pub struct FactSyntax {
    pub name: String,
    /// In the prelude, the words before `fact`.
    pub marks: Vec<String>,
    /// Each with whether it is a `solution`.
    pub points: Vec<(String, bool)>,
    pub comparison: Comparison,
    pub span: Span,
}

/// A line that only the prelude has.
#[derive(Clone, Debug)]
pub enum Note {
    Means(String),
    Traits(Vec<Path>),
    Proximal(Vec<Comparison>),
    Includes(Vec<Path>),
    Does(Path),
}

#[derive(Clone, Debug)]
pub struct StepSyntax {
    pub name: String,
    /// Each with the word before it, if it has one.
    pub arguments: Vec<(Option<String>, String)>,
    pub notes: Vec<Note>,
    pub body: Vec<Item>,
}

/// A part of the prelude.
#[derive(Clone, Debug)]
pub enum Declaration {
    Class(ClassSyntax),
    Step(StepSyntax),
}
