//! The `pepcert` program.

mod allocator;

#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

fn main() -> std::process::ExitCode {
    let mut options = std::env::args_os().take_while(|word| word != "--");
    allocator::prepare(options.any(|word| word == "--json"));
    pepcert::cli::main(std::env::args_os()).into()
}
