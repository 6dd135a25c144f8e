//! The nested pictures that have a meaning. The passes do not look into any.

use super::layer::barely_touches;
use super::loading::LoadingClip;
use super::{Edge, Facts, Hull, Outline, State, Survey, Unlisted};
use crate::picture::{
    Blend, ClipOp, Command, DrawPicture, Layer, Matrix, Picture, Rect, Spelling, Style,
};

/// Each level may nest as many Saves again, and the converter recurses through them all.
const MAX_DEPTH: usize = 8;

/// Skia plays it inside a Save, whole, unless its cull rectangle misses the clip.
pub struct Nested {
    pub picture: Picture,
    pub facts: Facts,
    pub survey: Survey,
    pub matrix: Matrix,
    pub cull: Rect,
    /// The bounds and the alpha of the layer that a paint puts around it.
    pub layer: Option<(Rect, f32)>,
}

impl Nested {
    /// If the run is one DrawPicture, and all in that is listed.
    pub fn at(outer: &Picture, survey: &Survey, run: &Unlisted) -> Option<Self> {
        Self::within_depth(outer, survey, run, MAX_DEPTH)
    }

    fn within_depth(
        outer: &Picture,
        survey: &Survey,
        run: &Unlisted,
        depth: usize,
    ) -> Option<Self> {
        let [Command::Other { content, .. }] = outer.commands[run.start..run.end] else {
            return None;
        };
        let depth = depth.checked_sub(1)?;
        let call = outer.resources.draw_picture(content)?;
        let (around, cull) = (survey.state_before(run), call.picture.cull?);
        let space = around.space.after(&call.matrix, Spelling::Concat)?;
        if cull.is_empty() || !space.holds_in_range(cull, true) {
            return None;
        }
        let layer = match call.paint {
            Some(_) => Some(layer(outer, &call, cull, around)?),
            None => None,
        };
        let (DrawPicture { picture, matrix, paint }, facts) = (call, Facts::default());
        if !is_loaded_whole(&picture, &facts) {
            return None;
        }
        let inside = match layer {
            Some((bounds, alpha)) => {
                let window = around.window.meet(around.space.map_rect(bounds).rounded_out());
                let magnifier = around.magnifier.in_faded_picture(alpha)?;
                State { magnifier, ..around.on_new_surface(window, 0.0) }
            }
            None => *around,
        };
        let start = State {
            space,
            loading: LoadingClip::new(None),
            // Its commands have indices of their own.
            last_clip: None,
            last_complex_clip: None,
            last_uneven_clip: None,
            last_layer: None,
            ..inside
        };
        let (outer_errors, mut survey) = (&survey.errors, survey.nested(start, &picture, &facts));
        let is_listed =
            |(index, command): (usize, &Command)| match (command, survey.unlisted(index)) {
                (_, Some(run)) => Self::within_depth(&picture, &survey, run, depth).is_some(),
                // It would be relative to the matrix at the DrawPicture.
                (Command::Transform { spelling, .. }, _) => !spelling.replaces(),
                _ => true,
            };
        picture.commands.iter().enumerate().all(is_listed).then_some(())?;
        if layer.is_some() {
            let command = Command::SaveLayer(Layer { bounds: None, paint, extras: None });
            let outside = State { last_complex_clip: None, ..*around };
            survey
                .errors
                .close_layer((outer, &Facts::default()), &command, &outside, &start)
                .ok()?;
        }
        let has_room = outer_errors.has_room_for_nested(outer, around.spread(Hull::EVERYWHERE));
        has_room.then_some(Self { picture, facts, survey, matrix, cull, layer })
    }
}

/// Skia loads a nested picture at its own scale. A clip that leaves no whole pixel there may leave some
/// where the picture is drawn, so every clip must surely leave one, even if each edge rounds the other way.
/// An image filter or a hole may take them all.
fn is_loaded_whole(picture: &Picture, facts: &Facts) -> bool {
    let alone = Survey::new(picture, facts);
    picture.commands.iter().enumerate().all(|(index, command)| {
        let Command::Clip { shape, op, anti_alias } = *command else { return true };
        let figure = facts.figure(picture, shape, Edge::of_clip(anti_alias));
        figure.filter(|_| alone.unlisted(index).is_none()).is_some_and(|figure| {
            let State { space, loading, is_filtered, .. } = alone.state(index);
            let kept = loading.clipped(&figure, space, false).kept;
            let cuts_hole = op == ClipOp::Difference || figure.outline == Outline::Inverse;
            !is_filtered && !cuts_hole && !kept.outset([-1.0; 2]).is_empty()
        })
    })
}

/// For a paint that only fades.
fn layer(outer: &Picture, call: &DrawPicture, cull: Rect, around: &State) -> Option<(Rect, f32)> {
    let paint = outer.paint_or_default(call.paint);
    let effects = [
        paint.shader,
        paint.color_filter,
        paint.image_filter,
        paint.mask_filter,
        paint.path_effect,
    ];
    let [1.0, 0.0, x, 0.0, 1.0, y] = call.matrix.as_affine()? else { return None };
    let bounds = Rect {
        left: cull.left + x,
        top: cull.top + y,
        right: cull.right + x,
        bottom: cull.bottom + y,
    };
    // Skia spells out a picture of one command on loading, and may then fold this layer into it.
    let is_kept = |command: &&Command| match **command {
        Command::DrawContent { content, .. } => call.picture.resources.extent(content).is_some(),
        _ => matches!(command, Command::DrawPaint(_) | Command::Draw { .. }),
    };
    let is_sound = paint.blend == Blend::SrcOver
        && effects == [None; 5]
        // Skia grows the cull rectangle by a pen, and skips the picture if that overflows.
        && paint.style == Style::Fill
        && call.picture.commands.iter().filter(is_kept).nth(1).is_some()
        && !bounds.is_empty()
        && around.space.holds_in_range(bounds, true)
        && !barely_touches(bounds, &around.space);
    is_sound.then_some((bounds, paint.color.alpha))
}
