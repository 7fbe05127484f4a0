//! The parts of a workbook, a Shapefile or a KMZ. They are packed after they are changed, since a checksum
//! would keep every change from the parser behind it.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((&choices, listing)) = bytes.split_first_chunk()
        && let Some(archive) = fuzz::files::pack(listing)
    {
        fuzz::files::check(choices, &archive);
    }
});
