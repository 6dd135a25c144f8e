//! The passes by name.

use crate::Guarantee;

/// One rewrite rule, applied wherever it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pass {
    /// Drops an opaque gradient mask that covers all of its content.
    GradientMask,
    /// Folds a luminance layer into its one draw.
    SubsumeLuma,
    /// Turns a mask of one opaque shape into a clip.
    DstInToClip,
    /// Turns a layer that only groups SrcOver draws into a Save.
    SrcOverLayer,
    /// Drops a layer with nothing in it.
    EmptyLayer,
    /// Drops a blend, or a plain layer, that has only transparency below it.
    EmptyBackdrop,
    /// Moves a layer's colour filter onto its draws.
    FoldFilter,
    /// Moves a layer's alpha and blend onto its draws.
    FoldOpacity,
    /// Shrinks a layer that must stay to the box around its content.
    TightBounds,
    /// Drops a draw that a later one hides, or clips the hidden part out of a large one.
    HiddenDraw,
    /// Drops the last stage of a layer's image filter, if it does nothing.
    IdleFilter,
    /// Drops a rounded clip that cuts out only what a later draw hides. It is never exact.
    HiddenClip,
    /// Draws what lies between the corners of a large rounded clip without that clip, and without its layer.
    CornerRows,
}

/// Which of the limits in `rules/cost.rs` hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Caution {
    None,
    /// Not those on small layers, which cost CanvasKit far more than a clip does.
    Eager,
    Full,
}

/// What the optimizer is asked for.
#[derive(Clone, Debug)]
pub struct Selection {
    pub passes: Vec<Pass>,
    /// What each rewrite must keep.
    pub guarantee: Guarantee,
    /// Which rewrites to refuse that are right but slower.
    pub caution: Caution,
    /// The scales of playback, besides 1, at which each rewrite must keep the edges too.
    pub scales: Vec<f32>,
}

impl Selection {
    pub fn new(passes: &[Pass], guarantee: Guarantee) -> Self {
        Self { passes: passes.to_vec(), guarantee, caution: Caution::Full, scales: Vec::new() }
    }
}

/// A name in a list of passes that belongs to none.
#[derive(Debug, thiserror::Error)]
#[error("there is no pass `{0}`; the names are all, paper, none, {names}", names = names())]
pub struct UnknownPass(String);

fn names() -> String {
    Pass::ALL.iter().map(|pass| pass.name()).collect::<Vec<_>>().join(", ")
}

impl Pass {
    /// The paper's four, in an order where each exposes the next.
    pub const PAPER: &[Self] =
        &[Self::GradientMask, Self::SubsumeLuma, Self::DstInToClip, Self::SrcOverLayer];

    /// Every pass, in the order they run.
    pub const ALL: &[Self] = &[
        Self::GradientMask,
        Self::SubsumeLuma,
        Self::DstInToClip,
        Self::SrcOverLayer,
        Self::EmptyLayer,
        Self::EmptyBackdrop,
        Self::FoldFilter,
        Self::FoldOpacity,
        Self::IdleFilter,
        Self::TightBounds,
        Self::HiddenDraw,
        Self::HiddenClip,
        Self::CornerRows,
    ];

    /// The name in `--passes` and in `trace.json`.
    pub fn name(self) -> &'static str {
        match self {
            Self::GradientMask => "gradient-mask",
            Self::SubsumeLuma => "subsume-luma",
            Self::DstInToClip => "dstin-to-clip",
            Self::SrcOverLayer => "srcover-layer",
            Self::EmptyLayer => "empty-layer",
            Self::EmptyBackdrop => "empty-backdrop",
            Self::FoldFilter => "fold-filter",
            Self::FoldOpacity => "fold-opacity",
            Self::TightBounds => "tight-bounds",
            Self::HiddenDraw => "hidden-draw",
            Self::IdleFilter => "idle-filter",
            Self::HiddenClip => "hidden-clip",
            Self::CornerRows => "corner-rows",
        }
    }

    /// Whether its rule holds only where the surface starts out transparent.
    pub(super) fn needs_transparency(self) -> bool {
        matches!(self, Self::GradientMask | Self::DstInToClip | Self::EmptyBackdrop)
    }

    /// The Lean theorem that states the rule, in the namespace `Muskia`.
    pub fn theorem(self) -> &'static str {
        match self {
            Self::GradientMask => "GradientMask",
            Self::SubsumeLuma => "SubsumeLuma",
            Self::DstInToClip => "DstInToClip",
            Self::SrcOverLayer => "SrcOverLayer",
            Self::EmptyLayer => "EmptyLayer",
            Self::EmptyBackdrop => "EmptyBackdrop",
            Self::FoldFilter => "FoldFilter",
            Self::FoldOpacity => "FoldOpacity",
            Self::TightBounds => "TightBounds",
            Self::HiddenDraw => "HiddenDraw",
            Self::IdleFilter => "IdleFilter",
            Self::HiddenClip => "HiddenClip",
            Self::CornerRows => "CornerRows",
        }
    }
}

/// Reads names separated by commas. The passes run in the order of [`Pass::ALL`], and are exact
/// and cautious unless `paper` is among the names.
pub fn select(list: &str) -> Result<Selection, UnknownPass> {
    let (mut chosen, mut guarantee, mut caution) = (Vec::new(), Guarantee::Exact, Caution::Full);
    for name in list.split(',').map(str::trim) {
        match name {
            "all" => chosen.extend(Pass::ALL),
            "paper" => {
                chosen.extend(Pass::PAPER);
                (guarantee, caution) = (Guarantee::Loose, Caution::Eager);
            }
            "none" => {}
            _ => {
                let pass = Pass::ALL.iter().find(|pass| pass.name() == name);
                chosen.push(*pass.ok_or_else(|| UnknownPass(name.to_owned()))?);
            }
        }
    }
    Ok(Selection {
        passes: Pass::ALL.iter().copied().filter(|pass| chosen.contains(pass)).collect(),
        guarantee,
        caution,
        scales: Vec::new(),
    })
}
