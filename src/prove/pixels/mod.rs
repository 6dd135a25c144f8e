//! Skia as the second judge: it draws a step, and can only lower what Lean said of it.

mod places;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::path::Path;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use super::failures::Counterexample;
use super::{Drawing, Options, ProveError, Reason, StepReport, Verdict};
use crate::Guarantee;
use crate::file::{Document, Format};
use crate::raster::{self, Area, BACKDROPS, Backend, Comparison, Image, RasterError, Scene};
use crate::system::atomic;
use crate::trace::Snapshot;

/// How many pixels of a snapshot's images wait for the next step, so that it need not draw them again.
const MAX_KEPT_PIXELS: usize = 1 << 25;
/// Jobs take turns at surfaces of more pixels than this, which bounds the memory.
const MAX_PIXELS_AT_ONCE: usize = 1 << 24;
static LARGE_SURFACE: Mutex<()> = Mutex::new(());

/// Judges the steps of one trace, in their order.
pub struct Judge<'a> {
    options: &'a Options,
    /// The snapshot that the last step led to.
    last: Option<Loaded<'a>>,
    /// What Skia left out.
    pub omissions: BTreeSet<&'static str>,
}

struct Loaded<'a> {
    snapshot: &'a Snapshot,
    scene: Scene,
    /// Each with its area and its backdrop.
    images: Vec<(Area, [u8; 4], Rc<Image>)>,
}

/// Why a snapshot was not drawn.
struct Obstacle<'a>(&'a Snapshot, RasterError);

impl<'a> Judge<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, last: None, omissions: BTreeSet::new() }
    }

    /// If the step fails on a pixel, its side-by-side image goes to `image`, or failing that to a
    /// temporary file that stays.
    pub fn judge(
        &mut self,
        step: &mut StepReport,
        [before, after]: [&'a Snapshot; 2],
        image: Option<&Path>,
    ) -> Result<(), ProveError> {
        let is_proved = step.verdict == Verdict::Proved;
        let outcome = if is_proved && self.options.drawing == Drawing::UnprovedOnly {
            Ok(())
        } else if !Arc::ptr_eq(&before.document, &after.document) {
            self.draw(step, [before, after], image)
        } else {
            // There is nothing to compare, but a file that Skia refuses has no image to keep.
            match Obstacle::can_be_refusal(after).then(|| self.load(after, &after.document)) {
                Some(Err(obstacle)) if obstacle.is_refusal() => Err(obstacle),
                loaded => {
                    self.last = loaded.and_then(Result::ok).or(self.last.take());
                    Ok(())
                }
            }
        };
        outcome.or_else(|obstacle| self.tell_of(step, obstacle))
    }

    fn tell_of(&self, step: &mut StepReport, obstacle: Obstacle) -> Result<(), ProveError> {
        let Obstacle(Snapshot { path, .. }, cause) = &obstacle;
        let is_proved = step.verdict == Verdict::Proved;
        if is_proved && self.options.drawing == Drawing::Strict {
            return Err(ProveError::Drawing { path: path.clone(), cause: cause.to_string() });
        } else if is_proved && obstacle.is_refusal() {
            step.withdraw(Verdict::Unknown, Reason::Unloadable);
        }
        step.note.get_or_insert(format!("The step was not drawn. {}: {cause}", path.display()));
        Ok(())
    }

    /// `sized` is the snapshot's document, with the size that it is to be drawn at.
    fn load(
        &mut self,
        snapshot: &'a Snapshot,
        sized: &Document,
    ) -> Result<Loaded<'a>, Obstacle<'a>> {
        let is_same = |last: &Loaded| {
            Arc::ptr_eq(&last.snapshot.document, &snapshot.document)
                && last.scene.document.picture.cull == sized.picture.cull
        };
        if let Some(last) = self.last.take().filter(is_same) {
            return Ok(last);
        }
        let scene = Scene::load(sized).map_err(|cause| Obstacle(snapshot, cause))?;
        Ok(Loaded { snapshot, scene, images: Vec::new() })
    }

    fn draw(
        &mut self,
        step: &mut StepReport,
        snapshots: [&'a Snapshot; 2],
        image: Option<&Path>,
    ) -> Result<(), Obstacle<'a>> {
        let sized = raster::at_one_size(snapshots.map(|snapshot| &*snapshot.document));
        let (mut before, mut after) = match [0, 1].map(|at| self.load(snapshots[at], &sized[at])) {
            [Ok(before), Ok(after)] => (before, after),
            [_, Err(obstacle)] if obstacle.is_refusal() => return Err(obstacle),
            [Err(obstacle), _] | [_, Err(obstacle)] => return Err(obstacle),
        };
        let whole = Area::around(&[&before.scene, &after.scene]);
        let depth = before.scene.layer_depth.max(after.scene.layer_depth);
        let scales = [1.0].iter().chain(&self.options.scales);
        let tiles = scales.flat_map(|&scale| whole.tiles_at(scale, depth));
        places::draw(step, [&before.scene, &after.scene], image)
            .map_err(|cause| Obstacle(after.snapshot, cause))?;
        for (area, backdrop) in tiles.flat_map(|area| BACKDROPS.map(|backdrop| (area, backdrop))) {
            if step.verdict == Verdict::Refuted {
                break;
            }
            let _turn = (area.pixels() > MAX_PIXELS_AT_ONCE).then(|| LARGE_SURFACE.lock());
            let images = [before.take_image(area, backdrop)?, after.keep_image(area, backdrop)?];
            let scenes = [&before.scene, &after.scene];
            let comparison = Comparison::between(images, scenes, area, backdrop);
            self.weigh(step, comparison, scenes, image)
                .map_err(|cause| Obstacle(after.snapshot, cause))?;
        }
        if whole.cropped {
            self.omissions.insert("it is too large to draw whole, so Skia compared only a part");
        }
        if before.scene.lacks_webp || after.scene.lacks_webp {
            self.omissions.insert("this Skia decodes no WebP, so it compared without those images");
        }
        (step.drawn, self.last) = (true, Some(after));
        Ok(())
    }

    /// Lowers the step to what one comparison allows.
    fn weigh(
        &self,
        step: &mut StepReport,
        mut comparison: Comparison,
        scenes: [&Scene; 2],
        image: Option<&Path>,
    ) -> Result<(), RasterError> {
        if step.verdict != Verdict::Proved {
            comparison = comparison.with_thin_shapes(scenes, &mut Backend::Cpu)?;
        }
        let comparison = &comparison;
        let evidence = |pixel| counterexample(comparison, pixel).shown(comparison, pixel, image);
        let edge = comparison.changed_edge.filter(|_| step.guarantee == Some(Guarantee::Exact));
        let scale = comparison.area.scale;
        if step.verdict != Verdict::Proved {
            if let Some(pixel) = comparison.counterexample {
                (step.verdict, step.counterexample) = (Verdict::Refuted, Some(evidence(pixel)));
            }
        } else if self.options.drawing == Drawing::Strict {
            if let Some(pixel) = comparison.counterexample.or(edge) {
                step.withdraw(Verdict::Refuted, Reason::Contradiction);
                step.counterexample = Some(evidence(pixel));
                step.note = (scale != 1.0).then(|| {
                    format!("Lean proved this step, but at a scale of {scale} Skia draws more of a difference than --pixels allows")
                });
            }
        } else if let Some(pixel) = comparison.lasting_change(scenes)? {
            step.withdraw(Verdict::Refuted, Reason::Contradiction);
            step.counterexample = Some(evidence(pixel));
            step.note = Some(
                "Lean proved this step, but Skia draws an area differently. This is a bug in muskv; \
                 please report it"
                    .to_owned(),
            );
        } else if let Some(pixel @ raster::Counterexample { x, y, .. }) = edge {
            (step.guarantee, step.lowered_from) = (Some(Guarantee::Loose), step.guarantee);
            step.note = Some(format!(
                "Lean proved this step exact, but at a scale of {scale} Skia moves the edge at pixel \
                 ({x}, {y}) by {} of 255, so it is only loose",
                pixel.distance()
            ));
            if self.options.exact && step.reason.is_none() {
                (step.reason, step.counterexample) = (Some(Reason::Loose), Some(evidence(pixel)));
            }
        }
        Ok(())
    }
}

impl StepReport {
    /// Takes back Lean's `proved`.
    fn withdraw(&mut self, verdict: Verdict, reason: Reason) {
        self.lowered_from = self.lowered_from.or(self.guarantee.take());
        (self.verdict, self.reason, self.mismatch) = (verdict, Some(reason), None);
        self.failures.clear();
    }
}

impl<'a> Loaded<'a> {
    fn take_image(&mut self, area: Area, backdrop: [u8; 4]) -> Result<Rc<Image>, Obstacle<'a>> {
        if let Some(at) = self.images.iter().position(|it| (it.0, it.1) == (area, backdrop)) {
            return Ok(self.images.swap_remove(at).2);
        }
        let image = self.scene.draw(&mut Backend::Cpu, area, backdrop);
        image.map(Rc::new).map_err(|cause| Obstacle(self.snapshot, cause))
    }

    fn keep_image(&mut self, area: Area, backdrop: [u8; 4]) -> Result<Rc<Image>, Obstacle<'a>> {
        let image = self.take_image(area, backdrop)?;
        let kept: usize = self.images.iter().map(|(area, ..)| area.pixels()).sum();
        if kept + area.pixels() <= MAX_KEPT_PIXELS {
            self.images.push((area, backdrop, image.clone()));
        }
        Ok(image)
    }
}

impl Obstacle<'_> {
    /// A dump reaches Skia as muskv's rebuilding of it, and a newer file as muskv's guess at it.
    fn can_be_refusal(snapshot: &Snapshot) -> bool {
        snapshot.document.format() == Format::Skp && snapshot.document.newer_version().is_none()
    }

    /// Whether Skia refuses the user's own file.
    fn is_refusal(&self) -> bool {
        matches!(self.1, RasterError::Load) && Self::can_be_refusal(self.0)
    }
}

fn counterexample(comparison: &Comparison, pixel: raster::Counterexample) -> Counterexample {
    Counterexample {
        x: pixel.x,
        y: pixel.y,
        // As it was typed: 1.1, and not 1.100000023.
        scale: (f64::from(comparison.area.scale) * 1e5).round() / 1e5,
        before: pixel.before,
        after: pixel.after,
        backdrop: pixel.backdrop,
        stand_ins: comparison.stand_ins,
        image: None,
    }
}

impl Counterexample {
    /// With a side-by-side image in that file, or failing that in a temporary one that stays.
    fn shown(
        self,
        comparison: &Comparison,
        pixel: raster::Counterexample,
        file: Option<&Path>,
    ) -> Self {
        const MAX_SIDE: usize = 4096;
        let png = comparison.png_around(pixel, MAX_SIDE, MAX_SIDE);
        let write =
            |path: &Path| atomic::write(path, &png).ok().map(|()| path.display().to_string());
        let write_temporary = || {
            let file = tempfile::Builder::new().prefix("muskv-refuted-").suffix(".png").tempfile();
            write(&file.ok()?.keep().ok()?.1)
        };
        Self { image: file.and_then(write).or_else(write_temporary), ..self }
    }
}
