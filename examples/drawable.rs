//! Rewrites each picture as an `.skp` that Skia m143 loads, for `benches/payback.cpp`.
//!
//! Usage: `drawable FOLDER PICTURE…`

use std::error::Error;
use std::fs;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1).map(PathBuf::from);
    let folder = arguments.next().ok_or("usage: drawable FOLDER PICTURE…")?;
    fs::create_dir_all(&folder)?;
    for path in arguments {
        let skp = muskv::Picture::load(&path)?.to_skp()?;
        fs::write(folder.join(path.file_name().unwrap_or_default()).with_extension("skp"), skp)?;
    }
    Ok(())
}
