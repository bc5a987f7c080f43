//! Names and comments from a user's file stay text.

use crate::{explained, proved};

const COMMENT: &str = "</p><script>alert(1)</script> \\input{secret} $x^^5c_ & 100% ~ é 漢 \u{1b}[31m \u{202e}";

#[test]
fn comments_and_names_are_escaped() {
    let text = format!(
        "# {COMMENT}\nmethod m\nparam θ = 1 where θ > 0\nparam theta = 1 where theta > 0\nparam a_b' = 1\nparam þ = 2\n\
         # {COMMENT} again\ntheorem t_1: θ * theta * a_b'^2 * þ^2 >= 0 by {{}}\n"
    );
    let document = explained(&proved(&text)).unwrap();
    let (latex, html) = (document.latex(), document.html());
    let body = latex.split_once("\\begin{document}").unwrap().1;
    assert!(latex.is_ascii() && body.contains("input") && !body.contains("\\input") && !body.contains("^^"));
    assert!(body.contains("100\\%") && body.contains("\\&") && body.contains("\\'{e}") && body.contains("U+6F22"));
    // Two names must not look the same.
    assert!(body.contains("\\theta") && body.contains("\\mathit{theta}"));
    assert!(!html.contains("<script") && html.matches("&#60;script&#62;alert(1)").count() == 2);
    assert!(!html.contains("http:") && !html.contains("https:") && !html.contains("src="));
    for output in [document.text(), latex, html] {
        assert!(!output.contains(['\u{1b}', '\u{202e}']));
    }
}
