//! What the page shows of one trace.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;

use super::changes::Changes;
use crate::Guarantee;
use crate::bench::{self, Effort, Measurement};
use crate::file::Document;
use crate::passes::{self, Caution, Pass, Selection};
use crate::prove::{StepReport, TraceReport, Verdict};
use crate::raster::{self, Backend, RasterError};
use crate::trace::Trace;

#[derive(Serialize)]
pub struct Entry {
    name: String,
    verdict: Verdict,
    /// The weakest of its steps, if all are proved.
    guarantee: Option<Guarantee>,
    caveat: Option<String>,
    pub(super) lean: String,
    pub(super) layers_before: usize,
    pub(super) layers_after: usize,
    pub(super) steps: Vec<Step>,
    /// The source against the last snapshot, as is `timing`.
    pixels: Option<Pixels>,
    pub(super) timing: Option<Measurement>,
    notes: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct Step {
    pub pass: Option<String>,
    pub verdict: Verdict,
    guarantee: Option<Guarantee>,
    pub identical: bool,
    pub layers_before: usize,
    pub layers_after: usize,
    /// The Lean theorem of the pass's rule.
    rule: Option<String>,
    lemma: String,
    /// The names of the two snapshots in Lean.
    terms: [String; 2],
    explanation: Option<String>,
    changes: Changes,
    /// Only for a refuted step.
    pixels: Option<Pixels>,
}

#[derive(Serialize)]
struct Pixels {
    /// Before, difference and after, in Base64.
    png: String,
    is_excerpt: bool,
    differing: usize,
    beyond_anti_aliasing: bool,
    stand_ins: bool,
    lacks_webp: bool,
}

impl Entry {
    /// Draws and times the trace. If Skia cannot, the entry says so in a note. With `loose`, the passes
    /// are timed as loose ones, whatever the trace says.
    pub fn new(
        trace: &Trace,
        proof: &TraceReport,
        backend: &mut Backend,
        effort: Effort,
        loose: bool,
    ) -> Self {
        let documents: Vec<&Document> = trace.snapshots.iter().map(|it| &*it.document).collect();
        let ends = [documents[0], documents[documents.len() - 1]];
        let name = proof.path.display().to_string();
        let mut notes = proof.notes.clone();
        let drawn = Pixels::of(ends).and_then(|pixels| {
            let mut timing = Measurement::of_pair(name.clone(), ends, backend, effort)?;
            timing.optimize =
                own_passes(trace, loose).map(|passes| bench::time_passes(ends[0], &passes));
            Ok((pixels, timing))
        });
        let (pixels, timing) =
            drawn.map_err(|error| notes.push(format!("not drawn: {error}"))).ok().unzip();
        let has = |verdict: &Verdict| proof.steps.iter().any(|step| step.verdict == *verdict);
        let steps = proof.steps.iter().zip(documents.windows(2)).enumerate();
        Self {
            name,
            verdict: [Verdict::Refuted, Verdict::Unknown]
                .into_iter()
                .find(has)
                .unwrap_or(Verdict::Proved),
            guarantee: proof.steps.iter().map(|step| step.guarantee).min().flatten(),
            caveat: proof.caveat(),
            lean: proof.lean.to_string(),
            layers_before: ends[0].picture.layer_count(),
            layers_after: ends[1].picture.layer_count(),
            steps: steps
                .map(|(index, (step, pair))| Step::new(index, step, [pair[0], pair[1]]))
                .collect(),
            pixels,
            timing,
            notes,
        }
    }

    pub fn differs(&self) -> bool {
        self.pixels.as_ref().is_some_and(|pixels| pixels.beyond_anti_aliasing)
    }
}

/// The passes that made the trace, if they are all muskv's.
fn own_passes(trace: &Trace, loose: bool) -> Option<Selection> {
    let manifest = trace.manifest.as_ref()?;
    let names: Vec<&str> = manifest.steps.iter().map(|step| &*step.pass).collect();
    let guarantee = if loose || manifest.loose { Guarantee::Loose } else { Guarantee::Exact };
    let caution = if manifest.eager { Caution::Eager } else { Caution::Full };
    Some(Selection { guarantee, caution, ..passes::select(&names.join(",")).ok()? })
}

impl Step {
    fn new(index: usize, step: &StepReport, pair: [&Document; 2]) -> Self {
        let identical = std::ptr::eq(pair[0], pair[1]);
        let pass = Pass::ALL.iter().find(|pass| Some(pass.name()) == step.pass.as_deref());
        Self {
            pass: step.pass.clone(),
            verdict: step.verdict,
            guarantee: step.guarantee,
            identical,
            layers_before: step.layers_before,
            layers_after: step.layers_after,
            rule: pass.map(|pass| pass.theorem().to_owned()),
            lemma: step.lemma.clone(),
            terms: [index, index + 1].map(muskv_model::term::snapshot_name),
            explanation: step.explanation(),
            changes: if identical {
                Changes::default()
            } else {
                Changes::between(&pair[0].picture, &pair[1].picture)
            },
            pixels: step.counterexample.as_ref().and_then(|_| Pixels::of(pair).ok()),
        }
    }
}

impl Pixels {
    fn of([before, after]: [&Document; 2]) -> Result<Self, RasterError> {
        // Whole pages would make a report on a corpus hundreds of megabytes.
        const WIDTH: i32 = 480;
        const HEIGHT: i32 = 360;
        let comparison = raster::compare(before, after)?;
        Ok(Self {
            png: BASE64_STANDARD.encode(comparison.excerpt_png(WIDTH as usize, HEIGHT as usize)),
            is_excerpt: comparison.area.width > WIDTH || comparison.area.height > HEIGHT,
            differing: comparison.differing_pixels,
            beyond_anti_aliasing: comparison.counterexample.is_some(),
            stand_ins: comparison.stand_ins,
            lacks_webp: comparison.lacks_webp,
        })
    }
}
