mod errors;
mod printing;

use pepcert_method::{Error, Program, Sources};

/// A method whose lines are parted by `; `.
fn compile(body: &str) -> Result<Program, Error> {
    Program::compile(&Sources::single("test", &text(body)))
}

fn text(body: &str) -> String {
    format!("method test\n{}", body.replace("; ", "\n"))
}
