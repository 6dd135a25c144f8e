//! Draws each failing place of a step, to say whether it differs.

use std::path::Path;

use super::super::{StepReport, Verdict, excerpt};
use super::counterexample;
use crate::facts::Hull;
use crate::hints::Place;
use crate::raster::{Area, BACKDROPS, Backend, Comparison, Counterexample, RasterError, Scene};

/// In pixels: some of what lies around a place, to recognise it by.
const MARGIN: f64 = 32.0;

/// The first place that differs refutes a step that is not proved, and gives it its pixel and its image.
pub fn draw(
    step: &mut StepReport,
    scenes: [&Scene; 2],
    image: Option<&Path>,
) -> Result<(), RasterError> {
    let failing: Vec<Place> = step.failures.iter().map(|it| it.place.clone()).collect();
    let pair = Pair { scenes, failing: &failing, is_loose: step.verdict == Verdict::Proved };
    for failure in &mut step.failures {
        let found = pair.difference(&failure.place)?;
        failure.differs = Some(found.is_some());
        let Some((comparison, pixel)) = found else { continue };
        let mut evidence = counterexample(&comparison, pixel);
        if step.verdict == Verdict::Unknown {
            evidence = evidence.shown(&comparison, pixel, image);
            (step.verdict, step.counterexample) = (Verdict::Refuted, Some(evidence.clone()));
            step.mismatch.clone_from(&failure.mismatch);
        }
        failure.counterexample = Some(evidence);
    }
    Ok(())
}

struct Pair<'a> {
    scenes: [&'a Scene; 2],
    failing: &'a [Place],
    /// Whether the places fail only by their edges, so that a changed edge is the evidence.
    is_loose: bool,
}

impl Pair<'_> {
    /// A pixel near the place that differs in the real pictures, and also without the other failing places.
    fn difference(
        &self,
        place: &Place,
    ) -> Result<Option<(Comparison, Counterexample)>, RasterError> {
        let Area { left, top, width, height, .. } = Area::around(&self.scenes);
        let whole = Hull {
            low: [left, top].map(f64::from),
            high: [left + width, top + height].map(f64::from),
        };
        let near = place.hull.outset([MARGIN; 2]).meet(whole);
        if near.is_empty() {
            return Ok(None);
        }
        let area = Area::within_limits(
            near.to_rect().edges(),
            self.scenes[0].layer_depth.max(self.scenes[1].layer_depth),
        );
        let others: Vec<&Place> =
            self.failing.iter().filter(|it| *it != place && !it.hull.is_apart(near)).collect();
        let without_others = |side: usize| {
            let document = &self.scenes[side].document;
            Scene::load(&excerpt::of(
                document,
                &excerpt::without_others(document, side, place, &others),
            ))
        };
        let alone =
            if others.is_empty() { None } else { Some([without_others(0)?, without_others(1)?]) };
        for backdrop in BACKDROPS {
            let draw = |scenes| {
                let comparison = Comparison::draw(scenes, area, backdrop, &mut Backend::Cpu)?;
                if self.is_loose {
                    return Ok(comparison);
                }
                comparison.with_thin_shapes(scenes, &mut Backend::Cpu)
            };
            let (real, alone) =
                (draw(self.scenes)?, alone.as_ref().map(|it| draw(it.each_ref())).transpose()?);
            let evidence =
                |it: &Comparison| it.counterexample.or(it.changed_edge.filter(|_| self.is_loose));
            let pixel = evidence(&real).and(evidence(alone.as_ref().unwrap_or(&real)));
            if let Some(pixel) = pixel.and_then(|pixel| real.confirm(pixel)) {
                return Ok(Some((real, pixel)));
            }
        }
        Ok(None)
    }
}
