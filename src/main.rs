fn main() -> std::process::ExitCode {
    rotula::cli::main()
}
