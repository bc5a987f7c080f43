//! How the program ends when there is no more memory.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

/// The exit status for any limit that is passed.
const PAST_A_LIMIT: i32 = 2;

/// Whether the command owes one JSON value.
static WANTS_JSON: AtomicBool = AtomicBool::new(false);

/// Does beforehand what the last message would need memory for.
pub fn prepare(wants_json: bool) {
    WANTS_JSON.store(wants_json, Ordering::Relaxed);
    // The first use of standard output makes its buffer.
    let _ = std::io::stdout();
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
        let _ = writeln!(std::io::stdout(), "{{\"error\": \"{MESSAGE}\", \"kind\": \"request\", \"span\": null}}");
    }
    std::process::exit(PAST_A_LIMIT)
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
