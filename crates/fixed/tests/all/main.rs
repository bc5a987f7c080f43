mod inputs;
mod intervals;
mod meaning;
mod names;
mod printing;
mod random;
mod reals;
#[path = "../../../algebra/tests/all/seeds.rs"]
mod seeds;

use pepcert_method::{Error, Program, Sources};

/// A method whose lines are parted by `; `.
fn compile(body: &str) -> Result<Program, Error> {
    Program::compile(&Sources::single("test", &format!("method test\n{}", body.replace("; ", "\n"))))
}
