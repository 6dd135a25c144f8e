//! The JSON reader with its encodings and compression, and all that follows it.

#![no_main]

#[path = "../../tests/formats/laws.rs"]
mod laws;
#[path = "../../tests/formats/scramble.rs"]
mod scramble;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    laws::check(bytes);
});

// Most changes to the bytes of JSON only break its syntax, so half are made to its values.
libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], length: usize, most: usize, seed: u32| {
    let mut random = fastrand::Rng::with_seed(seed.into());
    if random.bool()
        && let Ok(dump) = serde_json::from_slice(&buffer[..length])
        && let text = scramble::scramble(dump, &mut random)
        && text.len() <= most
    {
        buffer[..text.len()].copy_from_slice(text.as_bytes());
        return text.len();
    }
    libfuzzer_sys::fuzzer_mutate(buffer, length, most)
});
