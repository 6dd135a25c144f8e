fn main() -> std::process::ExitCode {
    muskv::run_command_line()
}
