//! Any file, read and then written. Three bytes are the options, and the rest is the file.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((&choices, content)) = bytes.split_first_chunk() {
        fuzz::files::check(choices, content);
    }
});
