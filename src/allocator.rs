//! The allocator of the program and of its benchmarks. A user of the library chooses its own.

/// A frame makes and drops megabytes of triangles, which glibc would hand back to the kernel each time.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
