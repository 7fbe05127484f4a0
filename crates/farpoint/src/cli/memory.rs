//! The allocator on Linux. It asks for huge pages, and turns a lack of memory into a clear refusal.
//!
//! A diagram of a million sites touches 25,000 small pages, and faulting them in and translating
//! their addresses is a fifth of its time; for ten thousand sites it is a third. Many distributions give
//! huge pages only to those who ask. A large block asks for its own, and the first few middling ones
//! share a few.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize, Ordering};

/// The system's allocator, which asks for huge pages for large blocks. Once the [command line](super::main)
/// runs, it also pools middling blocks, and turns a lack of memory into a clear refusal.
#[derive(Clone, Copy, Debug)]
pub struct Allocator;

/// Whether the process is the command line's own. Any other may live long, or recover from a refusal.
static IS_COMMAND: AtomicBool = AtomicBool::new(false);

pub(super) fn take_over() {
    IS_COMMAND.store(true, Ordering::Relaxed);
    // A file that outgrows its limit then fails like any write, instead of killing the process without a word.
    // SAFETY: ignoring a signal installs no handler.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
}

const PAGE: usize = 4096;
const HUGE_PAGE: usize = 2 << 20;

/// A smaller block may not hold even one huge page that is aligned.
const LARGE: usize = 2 * HUGE_PAGE;

/// Handed out once from front to back, and never reused. It is `None` if the system refused it.
static POOL: OnceLock<Option<AtomicPtr<u8>>> = OnceLock::new();
const POOL_SIZE: usize = 8 * HUGE_PAGE;
static POOL_USED: AtomicUsize = AtomicUsize::new(0);

/// It is mapped and not static, so that the program still runs under a limit that has no room for it.
#[cold]
fn map_pool() -> Option<AtomicPtr<u8>> {
    let (access, kind) =
        (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: a new anonymous mapping at an address of the system's choice touches no other memory.
    let start =
        unsafe { libc::mmap(std::ptr::null_mut(), POOL_SIZE + HUGE_PAGE, access, kind, -1, 0) };
    (start != libc::MAP_FAILED).then(|| {
        let aligned = start.cast::<u8>().map_addr(|start| start.next_multiple_of(HUGE_PAGE));
        AtomicPtr::new(advised(aligned, POOL_SIZE))
    })
}

/// A zeroed block of the pool, if the size suits and there is room.
#[inline]
fn pooled(layout: Layout) -> Option<*mut u8> {
    const LINE: usize = 64;
    let suits = (4 * PAGE..LARGE).contains(&layout.size()) && layout.align() <= LINE;
    if !suits || !IS_COMMAND.load(Ordering::Relaxed) {
        return None;
    }
    let pool = POOL.get_or_init(map_pool).as_ref()?.load(Ordering::Relaxed);
    let size = layout.size().next_multiple_of(LINE);
    let take = |used: usize| (used + size <= POOL_SIZE).then_some(used + size);
    let used = POOL_USED.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take).ok()?;
    Some(pool.wrapping_add(used))
}

#[inline]
fn is_pooled(block: *mut u8) -> bool {
    let pool = POOL.get().and_then(Option::as_ref).map(|pool| pool.load(Ordering::Relaxed));
    pool.is_some_and(|pool| block.addr().wrapping_sub(pool.addr()) < POOL_SIZE)
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        if IS_COMMAND.load(Ordering::Relaxed) {
            refuse();
        }
    } else if size >= LARGE {
        let lead = block.addr() % PAGE;
        // SAFETY: the range is the pages of a live allocation. This advice changes neither their
        // content nor their mapping, and if it is refused, nothing changes at all.
        unsafe { libc::madvise(block.wrapping_sub(lead).cast(), size + lead, libc::MADV_HUGEPAGE) };
    }
    block
}

/// Ends the run as any other refusal does. Left to itself, it would abort or panic.
#[cold]
fn refuse() -> ! {
    let message = "farpoint: the input does not fit in memory; split it, or pass --constant-space if the command has that\n";
    // SAFETY: the text is valid for its length. Neither call allocates or unwinds.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(1)
    }
}

// SAFETY: the counter gives each block of the pool to one caller, aligned and in bounds, and nothing else
// touches the pool. Every other call goes to `System` with the same arguments.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        pooled(layout).unwrap_or_else(|| advised(unsafe { System.alloc(layout) }, layout.size()))
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        let from_system = || advised(unsafe { System.alloc_zeroed(layout) }, layout.size());
        pooled(layout).unwrap_or_else(from_system)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !is_pooled(block) {
            // SAFETY: as above, and `block` came from `System`.
            return advised(unsafe { System.realloc(block, layout, size) }, size);
        }
        if size <= layout.size() {
            return block;
        }
        // SAFETY: the caller promises that the new size is valid with this alignment, and the new block
        // is apart from the old and larger.
        unsafe {
            let grown = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            grown.copy_from_nonoverlapping(block, layout.size());
            grown
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if !is_pooled(block) {
            // SAFETY: as for `realloc`.
            unsafe { System.dealloc(block, layout) }
        }
    }
}
