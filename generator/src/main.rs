//! The `spectable` command.

fn main() -> std::process::ExitCode {
    spectable::cli::main()
}
