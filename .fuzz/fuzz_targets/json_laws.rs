//! The JSON reader with its encodings and compression, and all that follows it.

#![no_main]

#[path = "../../tests/formats/laws.rs"]
mod laws;
mod mutator;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    laws::check(bytes);
});
