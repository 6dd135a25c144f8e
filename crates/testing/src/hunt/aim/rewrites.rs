//! Rewrites that are right on paper. Where Skia shows one, it refutes an assumption.

use super::Aim;
use super::nodes::*;
use crate::given::Given;
use crate::program::{Edges, Node, Paint, Part, Program};

pub fn unlayered(body: impl Into<Program>) -> Node {
    let body = body.into();
    either(kept_layer(None, Paint::default(), body.clone()), save(body))
}

pub fn bounds_to_clip(bounds: Edges, body: impl Into<Program>) -> Node {
    let body = body.into();
    either(kept_layer(Some(bounds), Paint::default(), body.clone()), save(all![clip(bounds), body]))
}

/// The bounds must hold the content.
pub fn tightened(bounds: Edges, paint: Paint, body: impl Into<Program>) -> Node {
    let body = body.into();
    either(kept_layer(None, paint.clone(), body.clone()), kept_layer(Some(bounds), paint, body))
}

/// The clip must hold the content.
pub fn unclipped(clip: Node, body: impl Into<Program>) -> Node {
    save(all![dropped(clip), body.into()])
}

pub fn masked(mask: Mark, body: impl Into<Program>) -> Node {
    layer(None, Paint::default(), all![save(body), layer(None, Paint::blending("DstIn"), mask)])
}

/// The layer's alpha, filters and blend go onto its one draw.
pub fn folded(paint: Paint, mark: Mark) -> Node {
    let bare = mark.with(|own| {
        own.fade = 1.0 - (1.0 - own.fade) * (1.0 - paint.fade);
        own.filters.extend(paint.filters.iter().cloned());
        own.blend = paint.blend.clone();
    });
    either(kept_layer(None, paint, mark), bare)
}

/// An image filter that only changes colours becomes a colour filter.
pub fn refiltered(filter: Part, body: impl Into<Program>) -> Node {
    let (body, padded) =
        (body.into(), Paint { image_filters: vec![filter.clone()], ..Paint::default() });
    either(layer(None, padded, body.clone()), layer(None, filtered(filter), body))
}

impl Aim {
    /// The mask must be opaque.
    pub fn mask_to_clip(&self, mask: Mark, body: impl Into<Program>) -> Node {
        let body = body.into();
        let kept =
            self.pick(&[kept_layer(None, Paint::default(), body.clone()), save(body.clone())]);
        either(masked(mask.clone(), body), save(all![mask.clip(false), kept]))
    }

    /// The content is drawn in two bands of rows or columns.
    pub fn banded(&self, body: impl Into<Program>) -> Node {
        let (body, cut) = (body.into(), self.whole(8..56));
        let band = self.pick(&[[0.0, 0.0, 64.0, cut], [0.0, 0.0, cut, 64.0]]);
        let band = rect(band, Paint { aliased: true, ..Paint::default() });
        let parts = [false, true].map(|is_hole| save(all![band.clip(is_hole), body.clone()]));
        either(save(body.clone()), parts)
    }

    /// The content meets another clip, or another surface. Of it, only what lies in `window` shows.
    pub fn cut_to(&self, window: Edges, body: impl Into<Program>) -> Node {
        let body = body.into();
        match self.below(4) {
            0 => bounds_to_clip(window, body),
            1 => save(all![clip(window), unlayered(body)]),
            _ => self.mask_to_clip(rect(window, Paint::default()), body),
        }
    }

    /// Any rewrite that leaves the content as it is, and changes what is around it.
    pub fn resurfaced(&self, body: impl Into<Program>) -> Node {
        let body = body.into();
        match self.below(8) {
            0 | 1 => unlayered(body),
            2 => self.banded(body),
            3 => unclipped(self.idle_clip(CANVAS), body),
            4 => self.mask_to_clip(self.outline(self.opaque()), body),
            _ => self.cut_to(self.pixels(), body),
        }
    }

    /// Rewrites before which a layer starts in the same row as the window, and after which none does.
    fn relayered(&self, window: Edges, body: Program) -> [Program; 3] {
        let bounded = |margin| {
            layer(Some(outset(window, margin)), faded(0.9), all![clip(window), body.clone()])
        };
        // Skia would spell out a picture of one draw.
        let speck = rect([window[0], window[1], window[0] + 1.0, window[1] + 1.0], self.opaque());
        let two = all![save(body.clone()), speck];
        let picture = Node::Picture {
            cull: window,
            shift: [0.0; 2],
            fade: Some(0.0),
            pen: None,
            body: two.clone(),
        };
        [
            all![clip(window), unlayered(body.clone())],
            all![either(bounded(self.trace()), bounded(self.pick(&[0.5, 3.0])))],
            all![clip(window), either(picture, save(two))],
        ]
    }

    /// Any rewrite after which Skia may see in another way a clip that cuts nothing of what shows.
    pub fn reclipped(&self, edges: Edges, body: impl Into<Program>) -> Program {
        let (body, idle) = (body.into(), self.idle_clip(edges));
        let mut window = outset(rounded_out(edges), 2.0);
        // A cut on the left or at the top would be a tie, since the edge of a tile cuts in the same way.
        for end in [2, 3] {
            let part = self.pick(&[0.0, self.between(0.0..0.6)]);
            window[end] -= (part * (window[end] - window[end - 2])).round();
        }
        let cover = self.outline_around(outset(window, 1.0), Paint::default()).clip(false);
        let by = [(); 2].map(|()| self.whole(-3..4));
        let filter = self.pick(&[
            Given::Offset(by).into(),
            Given::Echo(by).into(),
            self.any("shadow color"),
        ]);
        let padded = Paint { image_filters: vec![filter], ..Paint::default() };
        match self.way(7) {
            0 => all![unclipped(idle, body)],
            1 => all![idle, unlayered(body)],
            2 => {
                // Skia takes a rectangle for a path under any matrix but a scale and a shift.
                let [turn, back] =
                    [[0.0, -1.0, 64.0, 1.0, 0.0, 0.0], [0.0, 1.0, 0.0, -1.0, 0.0, 64.0]];
                all![matrix(turn), unclipped(clip(outset(CANVAS, -1.0)), all![matrix(back), body])]
            }
            // In the first row of a layer, Skia sees that the clip leaves a box (`SkAAClip::isRect`).
            way @ 3..6 => self.relayered(window, all![cover, body])[way - 3].clone(),
            // The window decides whether the clip in the filter's layer holds all of the content.
            _ => all![self.cut_to(window, layer(None, padded, all![idle, body]))],
        }
    }

    /// Any rewrite that is right if the content stays inside the box.
    pub fn boxed_in(&self, edges: Edges, body: impl Into<Program>) -> Program {
        let (body, pixels) = (body.into(), rounded_out(edges));
        match self.below(5) {
            0 => all![tightened(edges, faded(0.9), body)],
            1 => all![unclipped(clip(pixels), body)],
            2 => all![save(all![rect(pixels, Paint::default()).clip(true), dropped(save(body))])],
            _ => all![dropped(save(body)), rect(pixels, self.opaque())],
        }
    }

    /// Under a filter or a blend that magnifies its errors.
    pub fn magnified(&self, scene: Program) -> Program {
        let over = Paint { blend: Some(self.any("Overlay SoftLight")), ..self.opaque() };
        let steep = filtered(self.color_matrix(&[1.4, 2.0, 3.9, 3.9]).part());
        if self.chance(0.4) { all![scene, fill(over)] } else { all![layer(None, steep, scene)] }
    }

    /// Lays a ground below. Now and then it adds a matrix or a clip, or magnifies.
    pub fn staged(&self, body: Program) -> Program {
        let ground =
            self.sometimes(0.6, || fill(self.pick(&[self.opaque(), self.opaque(), self.paint()])));
        let moved = self.sometimes(0.12, || matrix(self.affine()));
        let skewed = self.sometimes(0.03, || self.idle_skews());
        let clipped = self.sometimes(0.12, || self.any_clip());
        let scene =
            all![maybe(ground), save(all![maybe(clipped), maybe(moved), maybe(skewed), body])];
        self.sometimes(0.1, || self.magnified(scene.clone())).unwrap_or(scene)
    }
}
