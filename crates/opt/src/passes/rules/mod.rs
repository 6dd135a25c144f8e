//! The rules, one to a file, and what they share.

mod carry;
mod corner_rows;
mod cost;
mod cover;
mod dissolve;
mod dstin_to_clip;
mod edge;
mod effort;
mod empty_backdrop;
mod empty_layer;
mod fold_filter;
mod fold_opacity;
mod gradient_mask;
mod hidden_clip;
mod hidden_draw;
mod idle_filter;
mod mask;
mod mask_clip;
mod mask_eraser;
mod pixel_clip;
mod rewrite;
mod srcover_layer;
mod subsume_luma;
mod tight_bounds;
mod walk;
mod window;

pub use rewrite::Rewrite;

pub use super::refusal::Refusal;
use super::{Caution, Pass};
use crate::picture::{Command, Paint};

/// What a rule is offered, and in which order.
#[derive(Clone, Copy)]
pub enum Offer {
    Layers,
    /// Later and inner ones first.
    LayersBackwards,
    /// Draws or clips. The quick test gets the commands from that one on.
    Commands(fn(&[Command]) -> bool),
}

pub struct Rule {
    /// A quick test of the paint of the layer or the draw.
    pub wants: fn(&Paint) -> bool,
    /// Edits nothing unless it succeeds.
    apply: fn(&mut Rewrite) -> Ruling,
    pub offer: Offer,
}

pub fn of(pass: Pass) -> Rule {
    match pass {
        Pass::GradientMask => gradient_mask::RULE,
        Pass::SubsumeLuma => subsume_luma::RULE,
        Pass::DstInToClip => dstin_to_clip::RULE,
        Pass::SrcOverLayer => srcover_layer::RULE,
        Pass::EmptyLayer => empty_layer::RULE,
        Pass::EmptyBackdrop => empty_backdrop::RULE,
        Pass::FoldFilter => fold_filter::RULE,
        Pass::FoldOpacity => fold_opacity::RULE,
        Pass::TightBounds => tight_bounds::RULE,
        Pass::HiddenDraw => hidden_draw::RULE,
        Pass::IdleFilter => idle_filter::RULE,
        Pass::HiddenClip => hidden_clip::RULE,
        Pass::CornerRows => corner_rows::RULE,
    }
}

pub type Ruling<T = ()> = Result<T, Refusal>;

fn require(condition: bool, reason: &'static str) -> Ruling {
    if condition { Ok(()) } else { Err(Refusal::new(reason)) }
}

fn require_at(culprit: usize, condition: bool, reason: &'static str) -> Ruling {
    if condition { Ok(()) } else { Err(Refusal::at(culprit, reason)) }
}
