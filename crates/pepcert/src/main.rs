//! The `pepcert` program.

#[global_allocator]
static ALLOCATOR: pepcert::unstable::Allocator = pepcert::unstable::Allocator;

fn main() -> std::process::ExitCode {
    pepcert::unstable::main(std::env::args_os()).into()
}
