//! What must hold of any bytes at all. The fuzz targets check the same.

use muskv::{Pass, Picture};

/// Panics if a law is broken. Returns whether the bytes were a picture.
pub fn check(bytes: &[u8]) -> bool {
    let Ok(mut picture) = Picture::from_bytes(bytes) else { return false };
    let dump = picture.to_json();
    assert!(written_and_read(&picture).to_json() == dump, "writing changes the dump");
    read_back(dump.as_bytes(), "the dump");
    if picture.optimize(Pass::ALL) > 0 {
        written_and_read(&picture);
        read_back(picture.to_json().as_bytes(), "the optimized dump");
    }
    if let Ok(drawable) = picture.to_skp() {
        read_back(&drawable, "the picture for Skia");
    }
    true
}

fn written_and_read(picture: &Picture) -> Picture {
    let written = picture.to_bytes();
    let again = Picture::from_bytes(&*written).expect("what muskv writes, it reads");
    assert_eq!(again.layer_count(), picture.layer_count());
    assert!(again.to_bytes() == written, "a second writing differs from the first");
    again
}

/// A dump spells out nested pictures and shared parts, so it can pass a limit that its source keeps.
fn read_back(bytes: &[u8], what: &str) {
    if let Err(error) = Picture::from_bytes(bytes) {
        assert!(error.to_string().contains("than the limit"), "{what}: {error}");
    }
}
