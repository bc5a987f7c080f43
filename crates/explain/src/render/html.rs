//! Pages that need no other file, no script and no network.

use super::COMMENT_LABEL;
use super::mathml::{escape, math};
use crate::document::{Block, Document, Inline, TextLine};

const STYLE: &str = include_str!("style.css");

fn line(parts: &[Inline], large: bool) -> String {
    let part = |part: &Inline| match part {
        Inline::Text(text) => escape(text),
        Inline::Strong(text) => format!("<strong>{}</strong>", escape(text)),
        Inline::Code(name) => format!("<code>{}</code>", escape(name)),
        Inline::Reference(claim, name) => format!("<a href=\"#claim-{claim}\"><code>{}</code></a>", escape(name)),
        Inline::Math(own) => math(own, large),
    };
    parts.iter().map(part).collect()
}

fn table_row(tag: &str, cells: &[TextLine]) -> String {
    let cells: String = cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", line(cell, false))).collect();
    format!("<tr>{cells}</tr>\n")
}

fn blocks(list: &[Block]) -> String {
    let division = |attributes: &str, inner: &[Block]| format!("<div {attributes}>\n{}</div>\n", blocks(inner));
    let block = |block: &Block| match block {
        Block::Heading(title) => format!("<h2>{}</h2>\n", escape(title)),
        Block::Paragraph(parts) => format!("<p>{}</p>\n", line(parts, false)),
        Block::Comment(text) => format!("<p class=\"comment\">{COMMENT_LABEL} {}</p>\n", escape(text)),
        Block::Formula(formula) => format!("<div class=\"formula\">{}</div>\n", math(formula, true)),
        Block::Item(parts) => format!("<div class=\"item\">{}</div>\n", line(parts, true)),
        Block::Indented(inner) => division("class=\"indented\"", inner),
        Block::Statement(None, inner) => division("class=\"statement\"", inner),
        Block::Statement(Some(claim), inner) => division(&format!("class=\"statement\" id=\"claim-{claim}\""), inner),
        Block::Proof(inner) => division("class=\"proof\"", inner),
        Block::Aside(title, inner) => {
            format!("<details>\n<summary>{}</summary>\n{}</details>\n", escape(title), blocks(inner))
        }
        Block::Table(head, rows) => {
            let rows: String = rows.iter().map(|cells| table_row("td", cells)).collect();
            format!("<div class=\"table\"><table>\n{}{rows}</table></div>\n", table_row("th", head))
        }
    };
    list.iter().map(block).collect()
}

fn page(title: &str, navigation: &str, body: &str) -> String {
    let title = escape(title);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n{navigation}<h1>{title}</h1>\n{body}\
         </body>\n</html>\n"
    )
}

impl Document {
    pub fn html(&self) -> String {
        page(&self.title, "", &blocks(&self.blocks))
    }

    /// With a link to the `index.html` beside it.
    pub fn site_page(&self) -> String {
        page(&self.title, "<nav><a href=\"index.html\">All methods</a></nav>\n", &blocks(&self.blocks))
    }
}

/// One page of a site.
pub struct SitePage<'a> {
    /// The heading that it is listed under.
    pub group: &'a str,
    /// The name of its file, beside the index.
    pub file: &'a str,
    pub document: &'a Document,
}

fn address(file: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte);
    file.bytes().map(|byte| if is_plain(byte) { char::from(byte).into() } else { format!("%{byte:02X}") }).collect()
}

/// The front page of a site. `left_out` has the files with no page, and why.
pub fn index(title: &str, entries: &[SitePage], left_out: &[(String, String)]) -> String {
    let mut groups: Vec<&str> = entries.iter().map(|entry| entry.group).collect();
    groups.sort();
    groups.dedup();
    let (mut contents, mut body) = (Vec::new(), String::new());
    for (at, group) in groups.iter().enumerate() {
        let members: Vec<_> = entries.iter().filter(|entry| entry.group == *group).collect();
        contents.push(format!("<a href=\"#group-{at}\">{}</a>&nbsp;({})", escape(group), members.len()));
        body += &format!("<h2 id=\"group-{at}\">{}</h2>\n", escape(group));
        for SitePage { file, document, .. } in members {
            body += &format!("<h3><a href=\"{}\">{}</a></h3>\n", address(file), escape(&document.title));
            body += &format!("<p class=\"comment\">{}</p>\n{}", escape(&document.summary), blocks(&document.results));
        }
    }
    if !left_out.is_empty() {
        body += "<h2>Left out</h2>\n";
        body.extend(
            left_out.iter().map(|(file, why)| format!("<p><code>{}</code>: {}</p>\n", escape(file), escape(why))),
        );
    }
    page(title, "", &format!("<nav>{}</nav>\n{body}", contents.join(" · ")))
}
