fn main() -> std::process::ExitCode {
    redundancy_explorer::run()
}
