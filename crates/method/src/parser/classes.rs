//! The grammar of classes, and of the further declarations that the prelude has.

use super::Parser;
use crate::lexer::TokenKind;
use crate::source::{Result, fail};
use crate::syntax::{ClassLine, ClassSyntax, Declaration, FactSyntax, Item, Note, StepSyntax};

/// One line of the body of a step.
enum StepLine {
    Note(Note),
    Statement(Box<Item>),
}

impl Parser<'_> {
    /// What follows the word `class`. `line` reads one line of the body.
    pub(super) fn class(&mut self, line: fn(&mut Self) -> Result<ClassLine>) -> Result<ClassSyntax> {
        let start = self.peek(0).span;
        let name = self.name()?;
        let parameters = self.enclosed("(", ")", Parser::name)?;
        let conditions = self.clause("where")?;
        let span = self.since(start);
        Ok(ClassSyntax { name, parameters, conditions, lines: self.block(line)?, span })
    }

    pub(super) fn class_line(&mut self) -> Result<ClassLine> {
        let start = self.peek(0).span;
        if self.eat("fact") {
            return self.fact(Vec::new());
        }
        let operator = self.sees(0, "operator");
        if !self.eat("function") && !self.eat("operator") {
            return self.expected("`function`, `operator` or `fact`");
        }
        let name = self.name()?;
        let base = if self.eat(":") { Some(self.path()?) } else { None };
        Ok(ClassLine::Member { operator, name, base, span: self.since(start) })
    }

    fn fact(&mut self, marks: Vec<String>) -> Result<ClassLine> {
        let start = self.peek(0).span;
        let name = self.name()?;
        let points = self.enclosed("(", ")", |parser| {
            let is_marked = parser.peek(1).class == TokenKind::Name;
            if is_marked && !parser.eat("solution") {
                return fail(parser.peek(0).span, "an argument of a fact is a point, or `solution` and a point");
            }
            Ok((parser.name()?, is_marked))
        })?;
        self.expect(":")?;
        let comparisons = self.comparisons()?;
        let span = self.since(start);
        match <[_; 1]>::try_from(comparisons) {
            Ok([comparison]) => Ok(ClassLine::Fact(Box::new(FactSyntax { name, marks, points, comparison, span }))),
            Err(_) => fail(span, "a fact is one comparison; give each its own `fact`"),
        }
    }

    pub fn prelude(&mut self) -> Result<Vec<Declaration>> {
        self.lines(|parser| {
            if parser.eat("class") {
                return parser.class(Parser::prelude_line).map(Declaration::Class);
            }
            parser.expect("step")?;
            parser.built_in_step().map(Declaration::Step)
        })
    }

    fn prelude_line(&mut self) -> Result<ClassLine> {
        if let Some(note) = self.note()? {
            return Ok(ClassLine::Note(note));
        }
        let marks: Vec<_> =
            ["implied", "absolute", "limiting", "tangent"].into_iter().filter(|mark| self.eat(mark)).collect();
        if marks.is_empty() {
            return self.class_line();
        }
        self.expect("fact")?;
        self.fact(marks.into_iter().map(String::from).collect())
    }

    fn note(&mut self) -> Result<Option<Note>> {
        let note = if self.eat("trait") {
            Note::Traits(self.separated(Parser::path)?)
        } else if self.eat("includes") {
            Note::Includes(self.separated(Parser::path)?)
        } else if self.eat("proximal") {
            Note::Proximal(self.clause("if")?)
        } else if self.eat("means") {
            Note::Means(self.advance().text.into())
        } else if self.eat("does") {
            Note::Does(self.path()?)
        } else {
            return Ok(None);
        };
        Ok(Some(note))
    }

    fn built_in_step(&mut self) -> Result<StepSyntax> {
        let name = self.name()?;
        let arguments = self.enclosed("(", ")", |parser| {
            let kind = if parser.peek(1).class == TokenKind::Name { Some(parser.name()?) } else { None };
            Ok((kind, parser.name()?))
        })?;
        let lines = self.block(|parser| match parser.note()? {
            Some(note) => Ok(StepLine::Note(note)),
            None => parser.item().map(|item| StepLine::Statement(item.into())),
        })?;
        let mut step = StepSyntax { name, arguments, notes: Vec::new(), body: Vec::new() };
        for line in lines {
            match line {
                StepLine::Note(note) => step.notes.push(note),
                StepLine::Statement(item) => step.body.push(*item),
            }
        }
        Ok(step)
    }
}
