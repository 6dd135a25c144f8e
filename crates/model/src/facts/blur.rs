//! Outlines with a blur mask filter.
//!
//! Skia cuts one to the box around the clips before it blurs it (`compute_mask_bounds`). The cut moves its
//! edge, and the blur spreads that over an area. So even a loose step must keep the cut.

use super::{Edge, Facts, Figure, Hull, Space, State, complex_clips};
use crate::picture::{ClipOp, Command, ContentKind, Picture, Shape, Style};

impl Facts {
    /// If the draw is such an outline, the pixels around it.
    pub fn blurred_outline(
        &self,
        picture: &Picture,
        draw: &Command,
        space: &Space,
    ) -> Option<Hull> {
        let paint = picture.paint_or_default(draw.paint());
        paint.mask_filter?;
        let is_cut_exactly = match draw {
            Command::Draw { shape: Shape::Rect(_), .. } => paint.style == Style::Fill,
            _ => matches!(draw, Command::DrawContent { kind: ContentKind::Text, .. }),
        };
        let figure = self.figure_of(picture, draw, space).ok()??;
        (!is_cut_exactly && figure.is_scanned(space)).then(|| figure.hull(space).rounded_out())
    }

    /// Whether the box around the complex clips at the command at `index` surely holds what shows of `hull`.
    pub fn complex_clips_leave<'a>(
        &self,
        picture: &Picture,
        index: usize,
        hull: Hull,
        state_at: impl Fn(usize) -> &'a State,
    ) -> bool {
        /// Any more are taken to cut it.
        const MAX_CLIPS: usize = 64;
        let (shown, mut holes) = (hull.meet(state_at(index).shown()), Hull::NOWHERE);
        let leaves = |(count, clip): (usize, usize)| {
            let Command::Clip { shape, op, .. } = picture.commands[clip] else { return false };
            let space = &state_at(clip).space;
            let spares = |figure: Figure| {
                let own = figure.hull(space).rounded_out();
                if op == ClipOp::Difference && !own.is_apart(shown) {
                    holes = holes.join(own);
                }
                op == ClipOp::Difference || figure.holds(space, shown)
            };
            count < MAX_CLIPS && self.figure(picture, shape, Edge::Hard).is_some_and(spares)
        };
        complex_clips(index, &state_at).enumerate().all(leaves) && shown.less(holes) == shown
    }
}
