//! The JSON reader alone, with its encodings and compression.

#![no_main]

mod mutator;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = muskv::Picture::from_bytes(bytes) {
        assert!(!error.to_string().is_empty());
    }
});
