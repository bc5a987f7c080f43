//! Living within a limit on memory.

/// What one thread may need: the deep stacks of a search for a proof and of its check, and their work.
const BYTES_PER_THREAD: u64 = 200_000_000;

/// Starts no more threads than the free memory can serve, unless `RAYON_NUM_THREADS` asks for them.
pub(super) fn fit_threads() {
    let Some(free) = pepcert_sdp::available_memory() else { return };
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    tune_allocator(free);
    let fitting = usize::try_from(free / BYTES_PER_THREAD).unwrap_or(usize::MAX).max(1);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    if fitting < cores && std::env::var_os("RAYON_NUM_THREADS").is_none() {
        // Where the process already has its threads, they stay.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(fitting).build_global();
    }
}

/// Keeps the allocator of glibc from holding on to memory that it does not use.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
fn tune_allocator(free: u64) {
    /// With less memory than this, large blocks go straight back to the system, although that is slower.
    const SCARCE: u64 = 1 << 30;
    const LARGE_BLOCK: libc::c_int = 1 << 20;
    // SAFETY: the call takes two integers, and changes its setting under the lock of the allocator.
    let set = |option, value| unsafe { libc::mallopt(option, value) };
    if pepcert_sdp::available_addresses().is_some() {
        // An arena for each thread would reserve 64 MB of addresses.
        set(libc::M_ARENA_MAX, 1);
    }
    if free < SCARCE {
        set(libc::M_MMAP_THRESHOLD, LARGE_BLOCK);
    }
}
