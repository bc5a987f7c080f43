//! Commands as a user types them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A search path that starts with both programs.
static PATH: LazyLock<String> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_BIN_EXE_pepcert")).parent().unwrap();
    // Cargo has built the checker only if its crate is tested too.
    if !folder.join("pepcert-check").exists() {
        let profile = folder.file_name().unwrap().to_string_lossy().replace("debug", "dev");
        let arguments = ["build", "--package", "pepcert-check", "--profile", &profile];
        assert!(Command::new(env!("CARGO")).args(arguments).status().unwrap().success());
    }
    format!("{}:{}", folder.display(), std::env::var("PATH").unwrap())
});

pub fn bash(folder: impl AsRef<Path>, line: &str) -> Command {
    let mut command = Command::new("bash");
    command.args(["-o", "pipefail", "-c", line]).current_dir(folder).env("PATH", &*PATH);
    command
}

/// Standard output, then standard error.
pub fn printed(output: &Output) -> String {
    String::from_utf8_lossy(&[&output.stdout[..], &output.stderr].concat()).into()
}

/// Runs a line that must succeed.
pub fn run(folder: impl AsRef<Path>, line: &str) -> String {
    let output = bash(folder, line).output().unwrap();
    assert!(output.status.success(), "`{line}` ended with {}:\n{}", output.status, printed(&output));
    printed(&output)
}

/// Both programs and each subcommand, such as `pepcert bound`, with its `--help`.
pub static HELP: LazyLock<Vec<(String, String)>> = LazyLock::new(|| {
    let help = |command: &str| (command.to_string(), run(".", &format!("{command} --help")));
    let top = help("pepcert");
    let listed = top.1.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next()).filter(|name| *name != "help");
    let subcommands: Vec<_> = names.map(|name| help(&format!("pepcert {name}"))).collect();
    assert!(subcommands.len() >= 10, "{}", top.1);
    [subcommands, vec![help("pepcert-check"), top]].concat()
});

/// The options that a help text defines, such as `-N` and `--set`.
pub fn flags(help: &str) -> BTreeSet<&str> {
    let definitions = help.lines().filter(|line| line.starts_with("  -") || line.starts_with("      --"));
    let words = definitions.flat_map(|line| line.split_whitespace().take_while(|word| word.starts_with('-')));
    words.map(|word| word.trim_end_matches(',')).collect()
}
