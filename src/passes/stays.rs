//! Says why each layer is still there.

use super::Pass;
use super::driver::Driver;
use super::rules::{self, Refusal, Rewrite};
use crate::picture::{Blend, Picture};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stay {
    /// The index of the SaveLayer.
    pub command: usize,
    /// The pass that came closest to removing it.
    pub pass: Pass,
    pub reason: &'static str,
    /// The index of the command that the reason is about.
    pub culprit: Option<usize>,
}

pub fn remaining_layers(picture: &Picture) -> Vec<Stay> {
    let (mut driver, mut scratch) = (Driver::new(picture), picture.clone());
    let stay = |position| {
        let mut layer = driver.offer(&mut scratch, position);
        let (command, pass) = (layer.site().start, closest(&layer));
        let refusal = layer.attempt(&rules::of(pass)).err();
        let Refusal { reason, culprit } =
            refusal.unwrap_or(Refusal::new("the pass has not run on it"));
        Stay { command, pass, reason, culprit }
    };
    (0..picture.layer_count()).map(stay).collect()
}

fn closest(layer: &Rewrite) -> Pass {
    let wants = |pass| (rules::of(pass).wants)(layer.paint());
    if layer.paint().blend == Blend::DstIn {
        if layer.holds_shader() && layer.examine_mask().is_err() {
            Pass::GradientMask
        } else {
            Pass::DstInToClip
        }
    } else if layer.stages().filters.is_luma {
        Pass::SubsumeLuma
    } else {
        [Pass::FoldFilter, Pass::FoldOpacity]
            .into_iter()
            .find(|&pass| wants(pass))
            .unwrap_or(Pass::SrcOverLayer)
    }
}
