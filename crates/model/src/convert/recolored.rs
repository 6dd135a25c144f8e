//! Gradients to which a step gives other colours. Only their stops are written out.

use foldhash::HashSet;

use super::Source;
use super::symbol::Namer;
use crate::picture::{Digest, Effect, EffectId};

/// The layouts of those gradients.
#[derive(Default)]
pub struct Recolored(HashSet<Digest>);

/// A gradient that mixes its stops in sRGB.
pub struct Ramp {
    /// Names all of it but the colours of its stops.
    pub layout: Digest,
    pub stops: Vec<[f32; 4]>,
}

impl Recolored {
    pub fn add_step(&mut self, sides: [(Source, &Namer); 2]) {
        let [before, after] = sides.map(|(source, namer)| -> HashSet<_> {
            let shaders = source.picture.paints.iter().filter_map(|paint| paint.shader);
            let ramps = shaders.filter_map(|id| Ramp::of(source, namer, id));
            ramps
                .map(|it| {
                    (it.layout, namer.digest("stops", |key| key.floats(it.stops.as_flattened())))
                })
                .collect()
        });
        let layouts: HashSet<Digest> = before.iter().map(|it| it.0).collect();
        self.0.extend(after.difference(&before).map(|it| it.0).filter(|it| layouts.contains(it)));
    }

    pub fn ramp(&self, source: Source, namer: &Namer, shader: EffectId) -> Option<Ramp> {
        (!self.0.is_empty())
            .then(|| Ramp::of(source, namer, shader))?
            .filter(|it| self.0.contains(&it.layout))
    }
}

impl Ramp {
    fn of(source: Source, namer: &Namer, shader: EffectId) -> Option<Self> {
        match source.facts.effect(source.picture, shader) {
            Effect::LocalMatrixShader { matrix, shader } => {
                let Self { layout, stops } = Self::of(source, namer, shader)?;
                let layout =
                    namer.digest("under", |key| key.digest(layout).floats(matrix.0.as_flattened()));
                Some(Self { layout, stops })
            }
            Effect::Gradient { kind, stops, layout: Some(layout), .. } => Some(Self {
                layout: namer.digest("layout", |key| key.word(kind as u32).floats(&layout)),
                stops,
            }),
            _ => None,
        }
    }
}
