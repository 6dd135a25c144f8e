//! Writing paths.

use super::output::Output;
use crate::picture::{Outline, Path};
use crate::skp::path::{SHORT_FORM, VERSION};

pub fn write(out: &mut Vec<u8>, path: &Path) {
    let packed = VERSION | (path.fill as u32) << 8;
    match &path.outline {
        Outline::RRect(rrect) => {
            out.word(packed | SHORT_FORM << 28);
            out.rrect(rrect);
            out.word(0);
        }
        Outline::Verbs { verbs, points, weights } => {
            out.word(packed);
            for count in [points.len(), weights.len(), verbs.len()] {
                out.word(count as u32);
            }
            for point in points {
                out.scalars(&[point.x, point.y]);
            }
            out.scalars(weights);
            out.padded(&verbs.iter().map(|&verb| verb as u8).collect::<Vec<_>>());
        }
    }
}
