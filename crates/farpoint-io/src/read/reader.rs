//! A stream of bytes, from anywhere.

use std::io::Read;

pub(super) type Reader<'a> = Box<dyn Read + 'a>;
