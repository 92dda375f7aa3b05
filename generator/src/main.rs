//! The `spectable` command.

// With the system's allocator, a third of a run goes to the nodes of syntax trees.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    spectable::cli::main()
}
