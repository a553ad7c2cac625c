// On Windows, a program opened from the desktop then has no console behind it.
#![windows_subsystem = "windows"]

mod allocator;

fn main() -> std::process::ExitCode {
    #[cfg(windows)]
    join_the_callers_console();
    redundancy_explorer::run()
}

/// Lets commands print where they were typed. Output that is redirected stays so.
#[cfg(windows)]
fn join_the_callers_console() {
    use windows_sys::Win32::System::Console::{ATTACH_PARENT_PROCESS, AttachConsole};
    // SAFETY: it takes no pointer, and does nothing if the caller has no console.
    unsafe { AttachConsole(ATTACH_PARENT_PROCESS) };
}
