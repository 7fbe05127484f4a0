//! A hint to fetch memory before it is needed. Without it a large diagram takes half as long again.

#![allow(unsafe_code, reason = "stable Rust has the instruction only as an intrinsic")]

/// Starts to fetch `items[index]` into the cache, and does not wait for it. An index that is out of
/// range is harmless. Only x86-64 takes the hint.
#[inline(always)]
pub fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, which reads nothing and cannot fault at any address.
    unsafe {
        core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
