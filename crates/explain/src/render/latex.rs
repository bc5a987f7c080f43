//! A LaTeX article that needs only amsmath, amssymb and longtable, and one pass of pdflatex.

use super::COMMENT_LABEL;
use super::tex_math::{math, text};
use crate::document::{Block, Document, Inline, TextLine};
use crate::math::typeset::{IN_CELL, IN_TEXT};

const PREAMBLE: &str = include_str!("preamble.tex");
/// Blocks inside more than this many are not indented further.
const DEEPEST: usize = 5;

fn line(parts: &[Inline], widest: usize) -> String {
    let part = |part: &Inline| match part {
        Inline::Text(own) => text(own),
        Inline::Strong(own) => format!("\\textbf{{{}}}", text(own)),
        Inline::Code(name) | Inline::Reference(_, name) => format!("\\texttt{{{}}}", text(name)),
        Inline::Math(own) => format!("${}$", math(own, widest)),
    };
    parts.iter().map(part).collect()
}

/// The columns share the width of the page equally.
fn table(head: &[TextLine], rows: &[Vec<TextLine>]) -> String {
    let row = |cells: &[TextLine]| {
        let cells: Vec<_> = cells.iter().map(|cell| format!("\\raggedright {}", line(cell, IN_CELL))).collect();
        cells.join(" & ") + " \\tabularnewline\n"
    };
    let column = format!("p{{\\dimexpr\\linewidth/{}-2\\tabcolsep-1pt}}", head.len());
    let body: String = rows.iter().map(|cells| row(cells)).collect();
    let columns = column.repeat(head.len());
    format!("{{\\small\\begin{{longtable}}{{{columns}}}\n{}\\hline\\endhead\n{body}\\end{{longtable}}}}\n", row(head))
}

fn blocks(list: &[Block], depth: usize) -> String {
    let inside = |name: &str, inner: &[Block]| match depth {
        DEEPEST.. => blocks(inner, depth),
        _ => format!("\\begin{{{name}}}\n{}\\end{{{name}}}\n", blocks(inner, depth + 1)),
    };
    let block = |block: &Block| match block {
        Block::Heading(title) => format!("\n\\subsection*{{{}}}\n", text(title)),
        Block::Paragraph(parts) => format!("{}\\par\n", line(parts, IN_TEXT)),
        Block::Comment(comment) => format!("\\pepcomment{{{COMMENT_LABEL} {}}}\n", text(comment)),
        Block::Formula(formula) => format!("\\pepformula{{{}}}\n", math(formula, IN_TEXT)),
        Block::Item(parts) => format!("\\pepitem{{{}}}\n", line(parts, IN_TEXT)),
        Block::Indented(inner) => inside("pepindent", inner),
        Block::Statement(_, inner) => format!("\n{}", inside("pepstatement", inner)),
        Block::Proof(inner) => inside("pepproof", inner),
        Block::Aside(title, inner) => format!("\\pepasidetitle{{{}}}\n{}", text(title), inside("pepaside", inner)),
        Block::Table(head, rows) => table(head, rows),
    };
    list.iter().map(block).collect()
}

impl Document {
    pub fn latex(&self) -> String {
        let body = format!("\\section*{{{}}}\n{}", text(&self.title), blocks(&self.blocks, 0));
        format!("{PREAMBLE}\\begin{{document}}\n\\begin{{pepcert}}\n{body}\\end{{pepcert}}\n\\end{{document}}\n")
    }
}
