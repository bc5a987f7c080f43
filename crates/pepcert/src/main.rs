//! The `pepcert` program.

fn main() -> std::process::ExitCode {
    pepcert::unstable::main(std::env::args_os()).into()
}
