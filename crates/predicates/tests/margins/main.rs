//! Each filter, through the public interface, on the input where its error bound is tightest.

mod range;
mod rounding;
