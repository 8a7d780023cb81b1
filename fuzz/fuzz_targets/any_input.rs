//! Compression, encodings, and telling the format.
#![no_main]

use cutfree::read::Options;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    cutfree_fuzz::read(data, Options::default());
});
