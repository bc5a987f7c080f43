//! Living within a limit on memory.
#![allow(unsafe_code)]

use super::output::{Output, Status};
use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

/// What one thread may need: the deep stacks of a search for a proof and of its check, and their work.
const BYTES_PER_THREAD: u64 = 200_000_000;

/// Whether the command owes one JSON value.
static WANTS_JSON: AtomicBool = AtomicBool::new(false);

/// Starts no more threads than the free memory can serve, unless `RAYON_NUM_THREADS` asks for them.
pub(super) fn fit_threads(output: Output) {
    WANTS_JSON.store(output.json, Ordering::Relaxed);
    // The first use of standard output makes its buffer, which must not wait until the memory is gone.
    let _ = std::io::stdout();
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

/// The system's allocator. When it has no more memory, the program ends as for any limit, where Rust would abort.
pub struct Allocator;

/// It must not allocate.
#[cold]
fn out_of_memory() -> ! {
    const MESSAGE: &str = "error: past the limit on memory: the system refused to give more";
    static IS_REPORTED: AtomicBool = AtomicBool::new(false);
    while IS_REPORTED.swap(true, Ordering::Relaxed) {
        // Another thread is ending the process.
        std::thread::sleep(std::time::Duration::from_secs(1));
    }
    let _ = writeln!(std::io::stderr(), "{MESSAGE}");
    if WANTS_JSON.load(Ordering::Relaxed) {
        let _ = writeln!(std::io::stdout(), "{{\"error\": \"{MESSAGE}\"}}");
    }
    std::process::exit(Status::BadInput as i32)
}

// SAFETY: each call is passed on unchanged, and so is its result unless that is null.
unsafe impl GlobalAlloc for Allocator {
    #[inline(always)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    #[inline(always)]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline(always)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline(always)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline(always)]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { block }
}
