fn main() -> std::process::ExitCode {
    urd_compiler::cli::main()
}
