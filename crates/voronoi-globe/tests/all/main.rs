//! All the tests of the crate, in one program.

mod bounds;
mod circles;
mod diagram;
mod drawing;
mod empty;
mod families;
mod hull;
mod judge;
