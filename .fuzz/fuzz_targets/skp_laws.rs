//! The `.skp` reader, and all that follows it.

#![no_main]

#[path = "../../tests/formats/laws.rs"]
mod laws;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"skiapict") {
        laws::check(bytes);
    }
});
