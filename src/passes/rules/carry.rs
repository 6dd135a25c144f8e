//! Moving a layer's filters, alpha and blend onto what it holds, which three rules do.

use super::rewrite::{Stages, is_plain};
use super::walk::{Item, Place};
use super::{Refusal, Rewrite, Ruling, require, require_at};
use crate::facts::{DrawKind, ImageFilter, ignores_transparent};
use crate::passes::hull::Hull;
use crate::picture::{Blend, Color, Command, Composition, Paint};

/// The checker compares every pair of items that must not overlap.
const MAX_SEPARATE_ITEMS: usize = 16;
/// Longer chains of filters would pass the readers' limit on nesting.
const MAX_FILTER_PARTS: u32 = 16;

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
            stages.image_filter != ImageFilter::Decal,
            "its image filter moves or mixes pixels",
        )?;

        require(
            stages.filters.keeps_transparent,
            "its colour filter may paint transparent pixels too",
        )?;
        require(
            ignores_transparent(stages.blend),
            "its blend acts where the layer is transparent too",
        )?;

        let (mut count, mut last, mut all_opaque, mut inner_layer) = (0, 0, true, None);
        self.walk(self.site().body(), Place::UNMEASURED, |item| {
            all_opaque &= self.check_carrier(item, &stages)? == DrawKind::Opaque;
            (count, last, inner_layer) =
                (count + 1, item.index, inner_layer.or(item.site.map(|_| item.index)));
            Ok(())
        })?;
        if count == 1 {
            return Ok(Carriers::One(last));
        }
        if let Some(index) = inner_layer {
            return Err(Refusal::at(index, "it holds a layer and more"));
        }
        require(stages.blend == Blend::SrcOver, "its blend applies to several draws at once")?;
        // An opaque draw hides all below it, before the filter and after.
        if !(all_opaque && stages.keeps_opaque()) {
            self.require_no_overlap()?;
        }
        Ok(Carriers::Several)
    }

    fn check_carrier(&self, item: &Item, outer: &Stages) -> Ruling<DrawKind> {
        let (index, paint) = (item.index, self.paint_at(item.index));
        require_at(index, paint.blend == Blend::SrcOver, "it holds a blend other than SrcOver")?;
        let kind = match item.site {
            Some(position) => {
                self.check_inner_layer(position, outer).map(|()| DrawKind::PaintsOnce)?
            }
            None => self.facts.draw_kind(self.picture, &self.picture.commands[index]),
        };
        let reason = "it holds a draw that may overlap itself, or whose paint is not interpreted";
        require_at(index, kind != DrawKind::Uninterpreted, reason)?;

        let own = self.facts.color_filter(self.picture, paint.color_filter);
        let can_compose = own.is_known && own.parts + outer.filters.parts <= MAX_FILTER_PARTS;
        require_at(index, can_compose, "it holds a colour filter that is not interpreted")?;
        if outer.alpha != 1.0 {
            let is_first = own.parts == 0 && outer.image_filter == ImageFilter::None;
            require_at(index, is_first, "its alpha applies after a colour filter")?;
            let reason =
                "it holds something translucent, and the product of two alphas would round";
            require_at(index, paint.color.alpha == 1.0, reason)?;
        }
        Ok(kind)
    }

    fn check_inner_layer(&self, position: usize, outer: &Stages) -> Ruling {
        let (site, inner) = (&self.sites[position], self.stages_at(self.sites[position].start));
        let is_sure = !site.is_ambiguous && inner.filters.keeps_transparent;
        require_at(site.start, is_sure, "it holds a layer that Skia may treat in two ways")?;

        // The checker sees through a plain layer, so our bounds may part draws in it that overlap
        // again once the bounds are a clip outside. `srcover-layer` can take the inner one instead.
        let is_needless = is_plain(self.paint_at(site.start))
            && self.clip_for_bounds()?.is_some()
            && self.require_only_src_over(site).is_ok();
        require_at(site.start, !is_needless, "it holds a plain layer, which must go first")?;

        // The checker moves such an inner filter onto opaque draws, which it could not do with both.
        let spreads_alone = inner.filters.parts > 0
            && inner.keeps_opaque()
            && inner.image_filter != ImageFilter::Decal
            && !(outer.keeps_opaque() && outer.blend == Blend::SrcOver);
        let is_opaque = |item: &Item| {
            let command = &self.picture.commands[item.index];
            let is_opaque = self.facts.draw_kind(self.picture, command) == DrawKind::Opaque;
            require(item.site.is_some() || is_opaque, "it is not opaque")
        };
        let must_wait =
            spreads_alone && self.walk(site.body(), Place::UNMEASURED, is_opaque).is_ok();
        require_at(site.start, !must_wait, "it holds a layer whose own filter must move first")
    }

    fn require_no_overlap(&self) -> Ruling {
        let (mut hulls, mut count) = ([Hull::NOWHERE; MAX_SEPARATE_ITEMS], 0);
        self.walk(self.site().body(), Place::under(self.site().digits), |item| {
            let hull = self.own_hull(item);
            let is_apart = hulls[..count].iter().all(|&earlier| hull.is_apart(earlier));
            require_at(item.index, is_apart, "it holds draws that may overlap")?;
            require_at(item.index, count < hulls.len(), "it holds too many draws to compare")?;
            (hulls[count], count) = (hull, count + 1);
            Ok(())
        })
    }

    /// Dissolves the layer, and adds its paint to that of each carrier.
    pub(super) fn carry(&mut self, carriers: Carriers) -> Ruling {
        let clip = self.clip_for_bounds()?;
        self.require_cheap_to_dissolve()?;
        let (outer, image_filter) = (*self.paint(), self.stages().image_filter);
        let first = if let ImageFilter::Color(filter) = image_filter { Some(filter) } else { None };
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
