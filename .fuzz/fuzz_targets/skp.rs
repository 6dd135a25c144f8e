//! The `.skp` reader alone.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"skiapict")
        && let Err(error) = muskv::Picture::from_bytes(bytes)
    {
        assert!(!error.to_string().is_empty());
    }
});
