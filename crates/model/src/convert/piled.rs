//! The draws whose colours no step may round, since they lie among many faint ones.
//!
//! A rounded colour adds about a level to the one that its blend adds, and the budget counts only that.

use super::Source;
use super::symbol::Namer;
use crate::picture::Digest;

/// In levels of 255. It lets three faint draws meet.
const MOST_ERROR: f32 = 5.0;

/// Names each of them by its place, its colours and the alpha of the layers around it, in no order.
pub fn draws(Source { picture, survey, .. }: Source, namer: &Namer) -> Vec<Digest> {
    let name = |index: usize| {
        let (painted, state) = (survey.painted(index)?, survey.state(index));
        let hull = state.spread(painted.hull);
        survey.error_exceeds(hull, MOST_ERROR).then(|| {
            let paint = picture.paint_or_default(picture.commands[index].paint());
            namer.digest("piled", |key| {
                key.doubles(&hull.low).doubles(&hull.high).ink(paint);
                key.floats(&[state.magnifier.least_alpha])
            })
        })
    };
    let mut names: Vec<Digest> = (0..picture.commands.len()).filter_map(name).collect();
    names.sort_unstable();
    names
}
