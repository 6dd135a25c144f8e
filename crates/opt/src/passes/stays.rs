//! Says why each layer is still there.

use std::collections::HashSet;

use super::driver::Driver;
use super::rules::{self, Refusal, Rewrite};
use super::{Pass, Schedule, Selection};
use crate::Guarantee;
use crate::picture::{Blend, Command, Picture};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stay {
    /// The index of the SaveLayer.
    pub command: usize,
    /// The pass that came closest to removing it.
    pub pass: Pass,
    reason: &'static str,
    /// The index of the command that the reason is about.
    pub culprit: Option<usize>,
    /// What that command is, if it is not on the allow-list.
    unlisted: Option<&'static str>,
}

impl Stay {
    pub fn reason(&self) -> String {
        self.reason.replace('…', self.unlisted.unwrap_or("a command that is not listed"))
    }
}

pub fn remaining_layers(picture: &Picture, selection: &Selection) -> Vec<Stay> {
    let mut driver = Driver::new(picture, selection);
    driver.survey(picture);
    let mut scratch = picture.clone();
    let stay = |position| {
        let mut layer = driver.offer(&mut scratch, position);
        let (command, pass) = (layer.site().start, closest(&layer));
        let refusal = layer.attempt(&rules::of(pass)).err();
        let Refusal { reason, culprit } =
            refusal.unwrap_or(Refusal::new("the pass has not run on it"));
        let unlisted = culprit.and_then(|index| layer.view.unlisted(index)).map(|run| run.what);
        Stay { command, pass, reason, culprit, unlisted }
    };
    (0..picture.layer_count()).map(stay).collect()
}

/// The index of each SaveLayer that the passes would remove if they could change edges.
pub fn removed_if_loose(picture: &Picture, selection: &Selection) -> HashSet<usize> {
    let layers = |picture: &Picture| -> Vec<usize> {
        (0..picture.commands.len())
            .filter(|&at| matches!(picture.commands[at], Command::SaveLayer(_)))
            .collect()
    };
    let loose = Selection { guarantee: Guarantee::Loose, ..selection.clone() };
    let (mut optimized, mut schedule) = (picture.clone(), Schedule::tracking(&loose, picture));
    while schedule.next_step(&mut optimized).is_some() {}
    let kept: HashSet<usize> =
        layers(&optimized).into_iter().map(|index| schedule.origins()[index]).collect();
    layers(picture).into_iter().filter(|index| !kept.contains(index)).collect()
}

fn closest(layer: &Rewrite) -> Pass {
    let wants = |pass| (rules::of(pass).wants)(layer.paint());
    let is_on_cleared_backdrop = layer.site().is_on_transparent && layer.site().host.is_none();
    let is_src_over_group =
        || wants(Pass::SrcOverLayer) && layer.require_only_src_over(layer.site()).is_ok();
    if layer.paint().blend == Blend::DstIn {
        if layer.holds_shader()
            && layer.require_listed().and_then(|()| layer.examine_mask()).is_err()
        {
            Pass::GradientMask
        } else {
            Pass::DstInToClip
        }
    } else if wants(Pass::DstInToClip) {
        Pass::DstInToClip
    } else if is_on_cleared_backdrop && wants(Pass::EmptyBackdrop) && !is_src_over_group() {
        Pass::EmptyBackdrop
    } else if layer.stages().filters.is_luma {
        Pass::SubsumeLuma
    } else {
        [Pass::FoldFilter, Pass::FoldOpacity]
            .into_iter()
            .find(|&pass| wants(pass))
            .unwrap_or(Pass::SrcOverLayer)
    }
}
