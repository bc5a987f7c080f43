//! The grammar of statements and proofs.

use super::{Parser, spelled};
use crate::ClaimKind;
use crate::lexer::TokenKind;
use crate::source::{Error, Result, Wanted, fail};
use crate::syntax::{Argument, ClaimSyntax, Import, Item, LineSyntax, ProofSyntax, Sentence};

impl Parser<'_> {
    pub fn items(&mut self) -> Result<Vec<Item>> {
        self.lines(Parser::item)
    }

    pub fn item(&mut self) -> Result<Item> {
        let start = self.peek(0).span;
        let mut sentence = self.sentence()?;
        let span = self.since(start);
        if let Sentence::Claim(claim) = &mut sentence {
            claim.proof = self.proof(claim.kind)?;
        }
        Ok(Item { sentence, span })
    }

    fn sentence(&mut self) -> Result<Sentence> {
        if self.peek(0).class != TokenKind::Name {
            return self.expected("a statement");
        }
        if self.sees(1, "=") || self.sees(1, "[") {
            let target = self.path()?;
            self.expect("=")?;
            return Ok(Sentence::Define(target, self.expression()?));
        }
        let keyword = self.advance();
        Ok(match keyword.text {
            "method" => Sentence::Method(self.word()?, self.clause("if")?),
            "import" => Sentence::Import(self.import()?),
            "param" | "tunable" => {
                let target = self.path()?;
                self.expect("=")?;
                let (default, range) = (self.expression()?, self.clause("where")?);
                Sentence::Parameter { target, default, range, tunable: keyword.text == "tunable" }
            }
            "function" | "operator" => {
                let (operator, name) = (keyword.text == "operator", self.name()?);
                if self.eat("=") {
                    return Ok(Sentence::Total(operator, name, self.expression()?));
                }
                self.expect(":")?;
                Sentence::Member(operator, name, self.path()?)
            }
            "class" => Sentence::Class(self.class(Parser::class_line)?),
            "fact" => {
                return fail(keyword.span, "a `fact` stands in a `class`; a hypothesis on the run is an `assume`");
            }
            "point" => Sentence::Point(self.path()?, if self.eat("=") { Some(self.path()?) } else { None }),
            "curve" => Sentence::Curve(self.name()?),
            "for" => Sentence::For(self.range()?, self.block(Parser::item)?),
            "if" => Sentence::If(self.comparisons()?, self.block(Parser::item)?, self.otherwise(Parser::item)?),
            "assume" => {
                // A name is there if a colon comes before the end of the line.
                let mut line =
                    (0..).take_while(|&at| !matches!(self.peek(at).class, TokenKind::LineEnd | TokenKind::End));
                if !line.any(|at| self.sees(at, ":")) {
                    return Ok(Sentence::Assume(None, Vec::new(), Vec::new(), self.comparisons()?));
                }
                let (name, arguments) = (self.name()?, self.arguments()?);
                let conditions = if arguments.is_empty() { Vec::new() } else { self.clause("if")? };
                self.expect(":")?;
                Sentence::Assume(Some(name), arguments, conditions, self.comparisons()?)
            }
            "output" => Sentence::Output(self.expression()?),
            "let" => {
                let pattern = self.path()?;
                self.expect("=")?;
                Sentence::Let(pattern, self.expression()?)
            }
            "measure" => {
                let name = self.word()?;
                self.expect(":")?;
                let objective = self.expression()?;
                if !self.sees(0, "per") && !self.sees(0, "given") {
                    return self.expected("`per` or `given`");
                }
                let per = if self.eat("per") { Some(self.expression()?) } else { None };
                Sentence::Measure { name, objective, per, given: self.clause("given")? }
            }
            "lemma" => self.claim(ClaimKind::Lemma)?,
            "theorem" => self.claim(ClaimKind::Theorem)?,
            "erratum" => self.claim(ClaimKind::Erratum)?,
            "cite" => Sentence::Cite(self.separated(Parser::word)?),
            "local" => Sentence::Local(self.separated(|parser| Ok(spelled(&parser.word()?)))?),
            word => return Err(Error::unknown(keyword.span, "statement", word, Wanted::Statement)),
        })
    }

    fn import(&mut self) -> Result<Import> {
        let file = if self.peek(0).class == TokenKind::Quoted { self.advance().text.into() } else { self.word()? };
        let prefix = if self.eat("as") { Some(self.name()?) } else { None };
        let binding = |parser: &mut Self| {
            let target = parser.path()?;
            parser.expect("=")?;
            Ok((target, parser.expression()?))
        };
        Ok(Import { file, prefix, bindings: if self.eat("with") { self.separated(binding)? } else { Vec::new() } })
    }

    fn arguments(&mut self) -> Result<Vec<Argument>> {
        self.enclosed("(", ")", |parser| {
            let scalar = parser.peek(1).class == TokenKind::Name && parser.eat("scalar");
            Ok((parser.name()?, scalar))
        })
    }

    fn claim(&mut self, kind: ClaimKind) -> Result<Sentence> {
        let (name, arguments) = (self.name()?, self.arguments()?);
        let ranges = if self.eat("for") { self.separated(Parser::range)? } else { Vec::new() };
        let conditions = self.clause("if")?;
        self.expect(":")?;
        let conclusions = self.comparisons()?;
        Ok(Sentence::Claim(ClaimSyntax {
            kind,
            name,
            arguments,
            ranges,
            conditions,
            conclusions,
            proof: ProofSyntax::Auto,
        }))
    }

    fn proof(&mut self, kind: ClaimKind) -> Result<ProofSyntax> {
        if kind == ClaimKind::Erratum {
            return Ok(ProofSyntax::Auto);
        }
        if !self.eat_continuation("by", &["{", "auto", "induction"]) {
            return self.expected("`by` and a proof");
        }
        if self.eat("auto") {
            return Ok(ProofSyntax::Auto);
        }
        if self.eat("induction") {
            let step = if self.sees(0, "{") { self.block(Parser::step)? } else { Vec::new() };
            let base = if self.eat_continuation("base", &["{"]) { self.block(Parser::step)? } else { Vec::new() };
            return Ok(ProofSyntax::Induction { step, base });
        }
        let token = self.peek(0);
        if token.class == TokenKind::Name {
            return Err(Error::unknown(token.span, "kind of proof", token.text, Wanted::Proof));
        }
        Ok(ProofSyntax::Direct(self.block(Parser::step)?))
    }

    fn step(&mut self) -> Result<LineSyntax> {
        let start = self.peek(0).span;
        if !self.eat("if") {
            return Ok(LineSyntax::Term(self.expression()?));
        }
        let Ok([condition]) = <[_; 1]>::try_from(self.comparisons()?) else {
            return fail(self.since(start), "a case in a proof takes one comparison; nest `if` for more");
        };
        Ok(LineSyntax::Branch(condition, self.block(Parser::step)?, self.otherwise(Parser::step)?))
    }

    fn otherwise<T>(&mut self, rule: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        if !self.eat_continuation("else", &["{", "if"]) {
            return Ok(Vec::new());
        }
        if self.sees(0, "if") { Ok(vec![self.nested(rule)?]) } else { self.block(rule) }
    }
}
