//! Most changes to the bytes of JSON only break its syntax, so half are made to its values.

#[path = "../../tests/formats/scramble.rs"]
mod scramble;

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
