//! Holds the README and the docs against the program. docs/architecture.md lists the marks that a block may have.

use crate::shell::{HELP, flags, repository, run};
use std::fs;
use std::path::{Path, PathBuf};

const PROGRAMS: [&str; 10] =
    ["pepcert", "pepcert-check", "cargo", "pip", "python", "python3", "pytest", "maturin", "benchmarks/run", "$"];
/// The folders that a page's commands may read. They get a copy.
const FOLDERS: [&str; 4] = ["certificates", "examples", "proofs", "tests"];

struct Page {
    path: PathBuf,
    /// All that is outside the blocks.
    prose: String,
    /// The mark and the body of each.
    blocks: Vec<(String, String)>,
}

impl Page {
    fn parse(path: PathBuf, text: &str) -> Page {
        let (mut page, mut is_in_block) = (Page { path, prose: String::new(), blocks: Vec::new() }, false);
        for line in text.lines() {
            match (line.trim_start().strip_prefix("```"), page.blocks.last_mut().filter(|_| is_in_block)) {
                (Some(_), Some(_)) => is_in_block = false,
                (Some(mark), None) => {
                    page.blocks.push((mark.into(), String::new()));
                    is_in_block = true;
                }
                (None, Some((_, body))) => *body += &format!("{line}\n"),
                (None, None) => page.prose += &format!("{line}\n"),
            }
        }
        page
    }

    fn read(path: &Path) -> Page {
        Page::parse(path.into(), &fs::read_to_string(path).unwrap())
    }

    fn all() -> Vec<Page> {
        let docs = pepcert_catalogue::files_under(&repository().join("docs"), &["md"]).unwrap();
        docs.iter().chain([&repository().join("README.md")]).map(|path| Page::read(path)).collect()
    }

    /// Each command that no test would notice going wrong, or that has gone wrong.
    fn faults(&self) -> Vec<String> {
        let indented = self.prose.lines().filter(|line| line.starts_with("    ") && is_command(line));
        let mut faults: Vec<String> = indented.map(|line| format!("`{line}` is in no marked block")).collect();
        faults.extend(self.prose.split('`').skip(1).step_by(2).filter_map(unknown_word));
        for (mark, body) in &self.blocks {
            let body = body.replace("\\\n", " ");
            let is_exempt = mark.strip_prefix("sh not run: ").is_some_and(|reason| reason.contains(' '));
            let lines = body.lines().filter(|line| !line.trim().is_empty());
            match mark.as_str() {
                "console" if body.starts_with("$ ") => {}
                "rust" if self.path.ends_with("library.md") => {}
                // The tests of the Python package run these.
                _ if mark.starts_with("python") => {}
                "sh run by CI" => {
                    faults.extend(lines.filter(|line| !is_in_ci(line)).map(|line| format!("CI lacks `{line}`")))
                }
                _ if is_exempt || mark == "text usage" => faults.extend(lines.filter_map(unknown_word)),
                _ if is_data(mark) && !body.lines().any(is_command) => {}
                _ => faults.push(format!("nothing runs the block marked `{mark}`:\n{body}")),
            }
        }
        faults
    }

    /// Runs the `console` blocks in a new folder, and counts their commands.
    fn run(&self) -> usize {
        let (folder, mut commands) = (tempfile::tempdir().unwrap(), 0);
        for (mark, body) in &self.blocks {
            if let Some(name) = mark.strip_prefix("pep ").or(mark.strip_prefix("csv ")) {
                fs::write(folder.path().join(name), body).unwrap();
            }
            let mut output = String::new();
            for line in body.replace("\\\n", " ").lines().filter(|_| mark == "console") {
                let Some(command) = line.strip_prefix("$ ") else {
                    assert!(output.contains(line.trim()), "{}: `{line}` is not in\n{output}", self.path.display());
                    continue;
                };
                let is_read = |name: &&str| [" ", "="].iter().any(|lead| command.contains(&format!("{lead}{name}")));
                for name in FOLDERS.into_iter().filter(is_read).filter(|name| !folder.path().join(name).exists()) {
                    run(repository(), &format!("cp -R {name} '{}'", folder.path().display()));
                }
                (output, commands) = (run(&folder, command), commands + 1);
            }
        }
        commands
    }

    /// The targets of its links and images within the repository.
    fn links(&self) -> Vec<String> {
        let text: String = self.prose.split('`').step_by(2).collect();
        let targets = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.to_string()));
        targets.filter(|target| !target.contains("://")).collect()
    }

    fn has_anchor(&self, anchor: &str) -> bool {
        let slug = |title: &str| {
            let kept = title.trim().to_lowercase().replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
            kept.replace(' ', "-")
        };
        self.prose.lines().filter(|line| line.starts_with('#')).any(|line| slug(line.trim_start_matches('#')) == anchor)
    }
}

fn is_data(mark: &str) -> bool {
    ["text", "pep", "csv", "json", "toml", "latex"].contains(&mark.split(' ').next().unwrap())
}

fn is_command(line: &str) -> bool {
    let is_variable = |word: &&str| word.starts_with(char::is_uppercase) && word.contains('=');
    line.split_whitespace().find(|word| !is_variable(word)).is_some_and(|word| PROGRAMS.contains(&word))
}

/// Whether a line of a CI script has these words in this order. CI builds without `--release`.
fn is_in_ci(command: &str) -> bool {
    let words = || command.split_whitespace().take_while(|word| *word != "#").filter(|word| *word != "--release");
    let scripts = [".ci/run", ".ci/install"].map(|path| fs::read_to_string(repository().join(path)).unwrap()).concat();
    scripts.lines().filter(|line| !line.trim_start().starts_with('#')).any(|line| {
        let mut own = line.split_whitespace();
        words().all(|word| own.any(|own| own == word))
    })
}

/// A subcommand or an option in a command or a synopsis that `--help` does not know.
fn unknown_word(line: &str) -> Option<String> {
    let words: Vec<&str> = line.split([' ', '\n', '[', ']']).filter(|word| !word.is_empty()).collect();
    let is_subcommand = |word: &&str| word.chars().all(|c| c.is_ascii_lowercase());
    let command = match words[..] {
        ["pepcert", name, ..] if is_subcommand(&name) => format!("pepcert {name}"),
        [name @ ("pepcert" | "pepcert-check"), ..] => name.into(),
        _ => return None,
    };
    let Some((_, help)) = HELP.iter().find(|own| own.0 == command) else {
        return Some(format!("there is no `{command}`"));
    };
    let is_flag = |word: &&&str| word.starts_with('-') && word.trim_start_matches('-').starts_with(char::is_alphabetic);
    let unknown = words.iter().filter(is_flag).find(|word| !flags(help).contains(**word));
    unknown.map(|flag| format!("`{command}` has no {flag}"))
}

#[test]
fn the_commands_give_the_output_shown() {
    assert!(Page::all().iter().map(Page::run).sum::<usize>() > 20);
}

#[test]
fn each_command_is_run_or_says_why_not() {
    let located = |page: &Page| {
        page.faults().iter().map(|fault| format!("{}: {fault}\n", page.path.display())).collect::<String>()
    };
    let faults: String = Page::all().iter().map(located).collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn a_command_that_escapes_is_found() {
    for text in [
        "```sh\npepcert list\n```",
        "```sh not run:\npepcert list\n```",
        "```sh not run: too slow\npepcert list --all\n```",
        "```sh run by CI\ncargo publish\n```",
        "```text\nNO_COLOR=1 pepcert list\n```",
        "```text usage\npepcert bound METHOD [--fast]\n```",
        "```rust\nfn main() {}\n```",
        "    pepcert list",
        "Call `pepcert prove`.",
    ] {
        assert_eq!(Page::parse("page.md".into(), text).faults().len(), 1, "{text}");
    }
}

#[test]
fn links_resolve_and_the_readme_lists_each_page() {
    let pages = Page::all();
    for page in &pages {
        for link in page.links() {
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
            let resolves = target.exists() && (anchor.is_empty() || Page::read(&target).has_anchor(anchor));
            assert!(resolves, "{}: {link}", page.path.display());
        }
    }
    let (readme, docs) = pages.split_last().unwrap();
    for name in docs.iter().map(|page| format!("docs/{}", page.path.file_name().unwrap().display())) {
        assert!(readme.links().contains(&name), "the README does not list {name}");
    }
}

#[test]
fn the_architecture_page_lists_each_crate() {
    let page = Page::read(&repository().join("docs/architecture.md")).prose;
    let rows = page.lines().skip_while(|line| !line.starts_with("| Crate")).skip(2);
    let mut listed: Vec<_> = rows.map_while(|line| line.split('`').nth(1)).map(String::from).collect();
    listed.sort();
    assert_eq!(run(repository(), "cd crates && LC_ALL=C ls -d */"), listed.join("/\n") + "/\n");
}
