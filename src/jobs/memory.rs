//! glibc hands a solved chain's memory back to the system at once, and faulting it in again takes a
//! third of the next solution's time.

/// Lets the allocator keep some freed memory for the next job.
pub fn keep_for_reuse() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for setting in [libc::M_TRIM_THRESHOLD, libc::M_MMAP_THRESHOLD] {
        // SAFETY: it takes no pointer, and only changes a number that the allocator goes by.
        unsafe { libc::mallopt(setting, 32 << 20) };
    }
}
