//! The README repeats a few measured figures, and the pages that it links to own them.

use crate::shell::repository;
use std::fs;

fn decimals_and_percentages(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !(c.is_ascii_digit() || c == '.' || c == '%'));
    words.map(|word| word.trim_matches('.')).filter(|word| word.contains(['.', '%'])).collect()
}

#[test]
fn each_figure_of_the_readme_stands_on_the_page_that_it_links_to() {
    let read = |path: &str| fs::read_to_string(repository().join(path)).unwrap();
    let readme = read("README.md");
    let section = readme.split("\n## ").find(|section| section.starts_with("Figures")).unwrap();
    let items: Vec<&str> = section.split("\n- ").skip(1).collect();
    assert!(!items.is_empty());
    for item in items {
        let path = item.split_once("](").unwrap().1.split(['#', ')']).next().unwrap();
        let page = read(path);
        let figures = decimals_and_percentages(item);
        assert!(!figures.is_empty(), "{item}");
        for figure in figures {
            assert!(decimals_and_percentages(&page).contains(&figure), "{path} does not have {figure}");
        }
    }
}
