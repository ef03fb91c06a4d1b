fn main() -> std::process::ExitCode {
    nightlane::main()
}
