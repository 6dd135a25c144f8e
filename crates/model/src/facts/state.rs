//! The canvas state, as far as the allow-list depends on it.

use super::loading::LoadingClip;
use super::magnifier::Magnifier;
use super::{Edge, Figure, Hull, Screens, Space};
use crate::picture::Rect;

/// A canvas starts there, or else at the corner of the cull rectangle.
const ORIGIN: Hull = Hull { low: [0.0; 2], high: [0.0; 2] };
/// In pixels, less a margin for padding. On a surface with a longer side, every clip is hard
/// (`SkRasterClipStack::finalAA`).
const LONGEST_SOFT_SURFACE: f64 = 16_000.0;
/// The same for where a window ends, past which Skia draws in tiles (`SkDrawTiler`).
const LAST_UNTILED_PIXEL: f64 = 8000.0;

#[derive(Clone, Copy, Debug)]
pub struct State {
    pub space: Space,
    /// A box that holds all that the clips on this surface keep.
    pub clip_hull: Hull,
    /// The whole pixels around all the clips and bounds in force, on any surface up to the nearest
    /// image filter, which draws past those outside it.
    pub window: Hull,
    /// A box that holds this surface. It is endless if the picture has no cull rectangle to say.
    pub surface: Hull,
    /// The top of the window at the start of the layer, unless that is padded.
    pub first_row: Option<f64>,
    /// The latest clip or SaveLayer in force. The state before that leads on to the next.
    pub last_clip: Option<usize>,
    /// The same for the complex clips alone.
    pub last_complex_clip: Option<usize>,
    /// The same for the clips that are more than a box of whole pixels in some window.
    pub last_uneven_clip: Option<usize>,
    /// The SaveLayer of this surface.
    pub last_layer: Option<usize>,
    /// Whether a clip on this surface is stepped.
    pub is_stepped: bool,
    /// Whether a clip on this surface is complex and soft.
    pub has_soft_clip: bool,
    /// Whether Skia may have found those to leave just a box, which it notices only in a layer's first row.
    pub may_be_boxed: bool,
    /// Whether a layer around it has an image filter, for which Skia pads it.
    pub is_padded: bool,
    /// Whether one of those filters moves or mixes pixels.
    pub is_filtered: bool,
    /// How far, in pixels, they do so together.
    pub filter_reach: f64,
    pub magnifier: Magnifier,
    pub loading: LoadingClip,
}

/// The complex clips in force at a command, on any surface, the latest first.
pub fn complex_clips<'a>(
    index: usize,
    state_at: impl Fn(usize) -> &'a State,
) -> impl Iterator<Item = usize> {
    let first = state_at(index).last_complex_clip;
    std::iter::successors(first, move |&clip| state_at(clip).last_complex_clip)
}

impl Figure {
    /// Whether a stepped clip may cut its bottom row as it cut the top row, even on whole pixels
    /// (`SkBlitter::blitFatAntiRect`). An image filter may draw it at any scale.
    pub fn may_lose_a_row(&self, state: &State) -> bool {
        state.is_stepped
            && self.is_rect_path()
            && state.space.keeps_rects()
            && (state.is_padded || self.is_narrow(&state.space))
    }
}

impl State {
    pub fn start(cull: Option<Rect>, screens: Screens) -> Self {
        Self {
            space: Space::start(screens),
            clip_hull: Hull::EVERYWHERE,
            window: Hull::EVERYWHERE,
            surface: cull.map_or(Hull::EVERYWHERE, |it| Hull::of(it).join(ORIGIN)),
            first_row: None,
            last_clip: None,
            last_complex_clip: None,
            last_uneven_clip: None,
            last_layer: None,
            is_stepped: false,
            has_soft_clip: false,
            may_be_boxed: false,
            is_padded: false,
            is_filtered: false,
            filter_reach: 0.0,
            magnifier: Magnifier::NONE,
            loading: LoadingClip::new(cull),
        }
    }

    /// In a layer with this window, where no clip is in force yet. Its filter reads as far as `reach`.
    pub(super) fn on_new_surface(&self, window: Hull, reach: f64) -> Self {
        Self {
            clip_hull: Hull::EVERYWHERE,
            window,
            surface: self.shown().outset([reach; 2]).meet(window),
            first_row: Some(window.low[1]),
            is_stepped: false,
            has_soft_clip: false,
            may_be_boxed: false,
            ..*self
        }
    }

    /// The part of the window that lies on the surface.
    pub(super) fn shown(&self) -> Hull {
        self.surface.meet(self.window)
    }

    /// Whether Skia may take the soft clips on this surface for hard ones.
    pub fn may_harden_clips(&self) -> bool {
        self.is_longer(self.surface, LONGEST_SOFT_SURFACE)
    }

    /// Whether the window may end so far from its surface's corner that even a near shape notices.
    pub(super) fn has_far_window(&self) -> bool {
        self.is_longer(Hull { low: self.surface.low, ..self.shown() }, LAST_UNTILED_PIXEL)
    }

    fn is_longer(&self, hull: Hull, pixels: f64) -> bool {
        let is_long = |side: f64| side.is_finite() && side * self.space.screens.most > pixels;
        hull.size().into_iter().any(is_long)
    }

    /// A box around where what is drawn in `hull` may end up, after the image filters around it.
    pub fn spread(&self, hull: Hull) -> Hull {
        let shown = self.window.meet(hull);
        if shown.is_empty() { Hull::NOWHERE } else { shown.outset([self.filter_reach; 2]) }
    }

    /// Whether the clips on this surface make the scan converter fill the figure another way.
    pub fn changes_fill(&self, figure: &Figure) -> bool {
        self.is_stepped || (self.has_soft_clip && figure.feels_soft_clips())
    }

    /// Whether the clip would take nothing but whole rows and columns off the window.
    pub fn is_filled_by(&self, clip: &Figure) -> bool {
        let space = &self.space;
        // The window is known at a scale of 1 only.
        let margin = if space.is_scaled() { 2.0 / space.screens.least } else { 0.0 };
        clip.holds(
            space,
            space.screens.touched(clip.hull(space)).meet(self.window.outset([margin; 2])),
        )
    }

    /// Whether the clip, made in this state, leaves more than a box of whole pixels.
    pub fn finds_complex(&self, figure: &Figure, is_difference: bool) -> bool {
        figure.may_be_complex(&self.space, is_difference)
            && !self.finds_a_box(figure, is_difference)
    }

    /// Whether Skia notices that the clip fills the window.
    fn finds_a_box(&self, figure: &Figure, is_difference: bool) -> bool {
        let top = || self.window.meet(figure.hull(&self.space).rounded_out()).low[1];
        // After a soft clip, Skia notices a box only if that starts in row 0 (`SkAAClip::isRect`).
        let is_noticed = || {
            figure.edge == Edge::Hard || (self.first_row == Some(top()) && !self.space.is_scaled())
        };
        let is_box = !(is_difference || self.is_stepped || self.has_soft_clip);
        is_box && is_noticed() && self.is_filled_by(figure)
    }

    /// Whether the soft clips on this surface, with this clip, may cover all that they leave of the window.
    pub fn may_leave_a_box(&self, clip: &Figure, is_difference: bool) -> bool {
        let space = &self.space;
        let shows_corners = || {
            let radius = clip.circular_radius().map_or(0.0, f64::from) * space.least_stretch();
            !is_difference
                && space.keeps_rects()
                && radius >= 2.0
                && clip.hull(space).is_within(self.window)
        };
        let is_soft = clip.edge != Edge::Hard && clip.may_be_complex(space, is_difference);
        self.has_soft_clip || (is_soft && !shows_corners())
    }

    /// After the clip at `index`.
    pub fn clipped(&self, index: usize, figure: &Figure, is_difference: bool) -> Self {
        let (space, is_soft) = (&self.space, figure.edge != Edge::Hard);
        let hull = if is_difference { Hull::EVERYWHERE } else { figure.hull(space) };
        let is_uneven = figure.may_be_complex(space, is_difference);
        let is_complex = is_uneven && !self.finds_a_box(figure, is_difference);
        let window = self.window.meet(if is_soft { hull.rounded_out() } else { hull.rounded() });
        let has_soft_clip = self.has_soft_clip || (is_complex && is_soft);
        let is_noticed =
            has_soft_clip && self.first_row == Some(window.low[1]) && window.low[1].is_finite();
        Self {
            clip_hull: self.clip_hull.meet(hull),
            window,
            may_be_boxed: self.may_be_boxed
                || (is_noticed && self.may_leave_a_box(figure, is_difference)),
            last_clip: Some(index),
            last_complex_clip: is_complex.then_some(index).or(self.last_complex_clip),
            last_uneven_clip: is_uneven.then_some(index).or(self.last_uneven_clip),
            is_stepped: self.is_stepped || (is_complex && figure.is_stepped(space, is_difference)),
            has_soft_clip,
            loading: self.loading.clipped(figure, space, is_difference),
            ..*self
        }
    }
}
