//! Asks Skia for a pixel where two snapshots differ.

use std::path::Path;

use super::verdict::Counterexample;
use crate::Guarantee;
use crate::file::Document;

/// Writes the side-by-side image to `image`, or failing that to a temporary file that stays.
#[cfg(feature = "skia")]
pub fn counterexample(
    before: &Document,
    after: &Document,
    guarantee: Guarantee,
    image: Option<&Path>,
) -> Result<Option<Counterexample>, String> {
    let comparison = crate::raster::compare(before, after).map_err(|error| error.to_string())?;
    let changed_edge = comparison.changed_edge.filter(|_| guarantee == Guarantee::Exact);
    let Some(pixel) = comparison.counterexample.or(changed_edge) else { return Ok(None) };
    let png = comparison.side_by_side_png();
    let write = |path: &Path| {
        crate::system::atomic::write(path, &png).ok().map(|()| path.display().to_string())
    };
    let write_temporary = || {
        let file = tempfile::Builder::new().prefix("muskv-refuted-").suffix(".png").tempfile();
        write(&file.ok()?.keep().ok()?.1)
    };
    Ok(Some(Counterexample {
        x: pixel.x,
        y: pixel.y,
        before: pixel.before,
        after: pixel.after,
        backdrop: pixel.backdrop,
        stand_ins: comparison.stand_ins,
        image: image.and_then(write).or_else(write_temporary),
    }))
}

#[cfg(not(feature = "skia"))]
pub fn counterexample(
    _: &Document,
    _: &Document,
    _: Guarantee,
    _: Option<&Path>,
) -> Result<Option<Counterexample>, String> {
    Ok(None)
}
