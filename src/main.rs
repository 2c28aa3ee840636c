// Under the system's allocator, a large world spends a fifth of its time on page faults.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    urd_compiler::cli::main()
}
