//! Moving a layer's filters, alpha and blend onto what it holds, which three rules do.

use super::edge::MAX_SEPARATE_ITEMS;
use super::effort::all_of_few;
use super::rewrite::Stages;
use super::walk::Item;
use super::{Refusal, Rewrite, Ruling, require, require_at};
use crate::facts::{DrawKind, ImageFilter, ignores_transparent};
use crate::picture::{Blend, Color, Command, Composition, Paint};

/// What the layer holds, once it is known that each item can carry the layer's paint.
pub enum Carriers {
    One(usize),
    /// Draws and no layers.
    Several,
}

impl Rewrite<'_> {
    pub(super) fn find_carriers(&self) -> Ruling<Carriers> {
        let stages = self.stages();
        require(
            stages.image_filter != ImageFilter::Other,
            "its image filter moves or mixes pixels",
        )?;
        require(
            ignores_transparent(stages.blend),
            "its blend acts where the layer is transparent too",
        )?;

        let (mut count, mut last, mut inner_layer) = (0, 0, None);
        self.walk(self.site().body(), |item| {
            (count, last, inner_layer) =
                (count + 1, item.index, inner_layer.or(item.site.map(|_| item.index)));
            self.check_carrier(item, &stages)
        })?;
        if count == 1 {
            return Ok(Carriers::One(last));
        }
        if let Some(index) = inner_layer {
            return Err(Refusal::at(index, "it holds a layer and more"));
        }
        require(stages.blend == Blend::SrcOver, "its blend applies to several draws at once")?;
        // An opaque draw hides all below it, before the filter and after.
        let all_hide = || {
            self.walk(self.site().body(), |item| require(self.hides(item), "it is not opaque"))
                .is_ok()
        };
        if !(stages.keeps_opaque() && (stages.filters.is_affine || all_hide())) {
            self.require_no_overlap()?;
        }
        Ok(Carriers::Several)
    }

    fn hides(&self, item: &Item) -> bool {
        let clips = self.uneven_clips_at(item.index).take_while(|it| it.index > self.site().start);
        let regions = self.region(item.index).into_iter().chain(clips);
        self.kind(item) == DrawKind::Opaque
            && all_of_few(regions, |it| self.is_hard(&it, self.hull(item)))
    }

    fn check_carrier(&self, item: &Item, outer: &Stages) -> Ruling {
        let (index, paint) = (item.index, self.paint_at(item.index));
        require_at(index, paint.blend == Blend::SrcOver, "it holds a blend other than SrcOver")?;
        let is_ambiguous = item.site.is_some_and(|position| self.sites[position].is_ambiguous);
        require_at(index, !is_ambiguous, "it holds a layer that Skia may treat in two ways")?;
        let own = self.facts.color_filter(self.picture, paint.color_filter);
        let changes_sampler =
            outer.blend != Blend::SrcOver || (own.parts == 0 && outer.filters.parts > 0);
        let filters = own.then(outer.filters);
        let keeps_alpha = outer.filters.parts == 0 || filters.keeps_alpha_of(paint);
        // Black has no luminance, so nothing is left to blend.
        let is_black = paint.shader.is_none() && paint.color == Color::BLACK;
        let vanishes = is_black && filters.is_luma;
        let thins =
            outer.alpha != 1.0 || outer.blend != Blend::SrcOver || !(keeps_alpha || vanishes);
        let reason = match self.kind(item) {
            DrawKind::Overlapping => Some("it holds a draw that may overlap itself"),
            DrawKind::Uninterpreted => Some("it holds a draw whose colours are not interpreted"),
            _ if changes_sampler && self.has_coarse_sampler(index) => Some(
                "it holds a scaled image, which Skia samples another way with a filter or a blend",
            ),
            _ if thins && self.shows_second_blit(index) => {
                Some("it holds a smooth path, which may blend a pixel of its edge twice")
            }
            _ if !filters.is_known => Some("it holds a long or steep chain of colour filters"),
            _ => None,
        };
        reason.map_or(Ok(()), |reason| Err(Refusal::at(index, reason)))?;
        if outer.alpha != 1.0 {
            let is_first = own.parts == 0 && outer.image_filter == ImageFilter::None;
            require_at(index, is_first, "its alpha applies after a colour filter")?;
            let reason =
                "it holds something translucent, and the product of two alphas would round";
            require_at(index, paint.color.alpha == 1.0, reason)?;
            let (draw, space) = (&self.picture.commands[index], &self.state_at(index).space);
            let reason =
                "it holds a scaled image, whose texels Skia picks another way with an alpha";
            require_at(index, !self.facts.steps_by_alpha(self.picture, draw, space), reason)?;
        }
        Ok(())
    }

    fn require_no_overlap(&self) -> Ruling {
        let mut hulls = Vec::new();
        self.walk(self.site().body(), |item| {
            let hull = self.reach(self.hull(item));
            let is_apart = hulls.iter().all(|&earlier| hull.is_apart(earlier));
            require_at(item.index, is_apart, "it holds draws that may overlap")?;
            hulls.push(hull);
            require_at(
                item.index,
                hulls.len() <= MAX_SEPARATE_ITEMS,
                "it holds too many draws to compare",
            )
        })
    }

    /// Dissolves the layer, and adds its paint to that of each carrier.
    pub(super) fn carry(&mut self, carriers: Carriers) -> Ruling {
        let clip = self.prepare_to_dissolve()?;
        let (outer, image_filter) = (*self.paint(), self.stages().image_filter);
        let first = image_filter.of_colors();
        let indices = match carriers {
            Carriers::One(index) => index..index + 1,
            Carriers::Several => self.site().body(),
        };
        for index in indices {
            let command = &self.picture.commands[index];
            if command.paint().is_none()
                && !matches!(command, Command::DrawContent { .. } | Command::SaveLayer(_))
            {
                continue;
            }
            let own = *self.paint_at(index);
            let filters = [own.color_filter, first, outer.color_filter].into_iter().flatten();
            let color_filter =
                filters.reduce(|inner, outer| self.picture.compose(Composition { outer, inner }));
            let color = Color { alpha: own.color.alpha * outer.color.alpha, ..own.color };
            self.repaint(index, Paint { color, color_filter, blend: outer.blend, ..own });
        }
        self.dissolve(clip);
        Ok(())
    }
}
