//! The assumptions of the model. Each has a family of rewrites that keep the image if it is true.
//!
//! Each line of `docs/allow-list.md` names the properties that guard it.

mod draws;
mod edges;
mod layers;
mod loading;
mod paints;
mod paths;
mod rounding;
mod sampling;

use super::aim::Aim;
use crate::program::Program;

#[derive(Clone, Copy)]
pub struct Property {
    pub name: &'static str,
    /// What is taken as true wherever muskv gives a proof.
    pub assumption: &'static str,
    family: fn(&Aim) -> Program,
}

impl Property {
    /// A program with both sides of a rewrite in it.
    pub(super) fn case(&self, aim: &Aim) -> Program {
        aim.staged((self.family)(aim))
    }
}

macro_rules! properties {
    ($($name:literal, $family:path, $assumption:literal;)*) => {
        pub const PROPERTIES: &[Property] =
            &[$(Property { name: $name, assumption: $assumption, family: $family }),*];
    };
}

properties! {
    "unlisted", layers::unlisted, "What is not listed takes with it all that it can affect.";

    "file-loads", loading::file_loads, "A draw that does not show cannot keep the file from loading.";
    "playback-goes-on", loading::playback_goes_on, "Skia loads the commands after a damaged one.";
    "radii-fit", loading::radii_fit, "A rounded rectangle has the radii that muskv reads.";
    "clip-loads", loading::clip_loads, "A clip drops nothing on loading that would show.";
    "cull-is-idle", loading::cull_is_idle, "What shows does not depend on the size of the cull rectangle.";
    "fold-is-idle", loading::fold_is_idle, "It does not show that Skia folds a layer on loading.";
    "nested-picture", loading::nested_picture, "A nested picture is a Save or a layer around its commands.";

    "matrix-range", layers::matrix_range, "Skia's floats follow the product of the matrices.";
    "giant-shapes", draws::giant_shapes, "A giant shape covers what lies inside it.";
    "far-rows", edges::far_rows, "Far from the origin, a shape is drawn as it is near it.";

    "cover-hides", draws::cover_hides, "An opaque shape hides what lies in its core.";
    "fill-in-box", draws::fill_in_box, "A filled shape or an image stays in its box.";
    "stroke-in-box", draws::stroke_in_box, "A stroke stays within its width, caps and miter.";
    "text-in-box", draws::text_in_box, "Text shows wherever its glyphs are, and only there.";
    "blur-in-box", draws::blur_in_box, "A blurred shape stays within three sigmas of its box.";
    "blur-ignores-clip", draws::blur_ignores_clip, "A blurred shape does not depend on the clip.";
    "dashes-ignore-clip", draws::dashes_ignore_clip, "Dashes do not depend on the clip.";
    "paints-once", draws::paints_once, "A fill or a wide stroke blends each pixel once.";

    "respelled-fill", paths::respelled_fill, "A fill depends on its points, and not on their spelling.";
    "respelled-stroke", paths::respelled_stroke, "A steady stroke does not depend on its spelling.";
    "path-as-shape", paths::path_as_shape, "A path that is a plain shape is drawn as that shape.";
    "rect-as-path", paths::rect_as_path, "A rectangle has one edge in all of its spellings.";
    "convex-fill", paths::convex_fill, "A convex path covers the same area, however Skia fills it.";
    "merged-paths", paths::merged_paths, "Paths that are apart are drawn alike as one path.";
    "dashes-ignore-neighbours", paths::dashes_ignore_neighbours, "The dashes of a contour do not depend on the rest of its path.";
    "baked-matrix", paths::baked_matrix, "A matrix may move into the points and the pen.";
    "scale-order", paths::scale_order, "A shape does not depend on how floats round the product of its scales.";
    "hairline-weight", paths::hairline_weight, "Hairlines of about one width paint with one weight.";

    "empty-bounds", layers::empty_bounds, "A layer with empty bounds draws nothing.";
    "zero-scale", layers::zero_scale, "Nothing is drawn under a scale of zero.";

    "colors-in-range", paints::colors_in_range, "No pixel has more colour than alpha.";
    "shader-in-range", paints::shader_in_range, "A filter sees the same colours on a draw as on a layer.";
    "gradient-is-opaque", paints::gradient_is_opaque, "A gradient of opaque stops is opaque, wherever it lies.";
    "gradient-is-drawn", paints::gradient_is_drawn, "A gradient is drawn under any listed matrix.";
    "filtered-stops", paints::filtered_stops, "A filter commutes with the mixing of a gradient's stops.";
    "blend-formulas", paints::blend_formulas, "A blend follows its formula.";
    "filter-formulas", paints::filter_formulas, "A colour filter follows its formula.";

    "sampler-ignores-clip", sampling::ignores_clip, "An image's colours do not depend on the clips.";
    "sampler-ignores-flag", sampling::ignores_flag, "An image's colours do not depend on anti-aliasing.";
    "sampler-ignores-paint", sampling::ignores_paint, "An image's texels do not depend on the blend, the alpha or a filter.";
    "sampler-ignores-layer", sampling::ignores_layer, "An image's colours do not depend on whether its layer has an image filter.";
    "sampler-ignores-numbers", sampling::ignores_numbers, "Nor on how floats round its matrix, or on its size.";
    "opaque-image", sampling::opaque_image, "An image with no alpha is opaque, so Src is SrcOver for it.";
    "texels-ignore-origin", sampling::ignores_origin, "A shader's colours do not depend on where its layer or its row starts.";

    "solid-draws", rounding::solid_draws, "Draws that are not faint leave no more error than the budget starts with.";
    "faint-draws", rounding::faint_draws, "The roundings of faint draws stay within the budget.";
    "rounded-paints", rounding::rounded_paints, "So do the errors of paints that a step has rounded.";
    "faint-parts", rounding::faint_parts, "So do the roundings of glyphs and hairlines that overlap.";
    "faint-dashes", rounding::faint_dashes, "So do the roundings of dashes that overlap.";
    "shared-edges", rounding::shared_edges, "So do the roundings of soft edges that meet in a pixel.";
    "blend-gain", rounding::blend_gain, "Later blends magnify an error no further than the budget.";
    "filter-gain", rounding::filter_gain, "Nor do the filters of the layers around it.";

    "layer-bounds", layers::layer_bounds, "Bounds keep each pixel that their box touches, and no other.";
    "mattes", layers::mattes, "A matte and its content show only where the blend says.";
    "filter-reach", layers::filter_reach, "An image filter paints nothing beyond its reach.";
    "filter-ignores-bounds", layers::filter_ignores_bounds, "An image filter does not depend on the size of its layer.";
    "filter-stages", layers::filter_stages, "It does not show whether Skia rounds between the stages of an image filter.";

    "edge-ignores-spelling", edges::ignores_spelling, "An edge does not depend on whether a shift is in the matrix.";
    "drawn-as-clipped", edges::drawn_as_clipped, "A shape has one edge as a draw, as a mask and as a clip.";
    "edge-ignores-window", edges::ignores_window, "An edge does not depend on the box around the clips.";
    "edge-ignores-hole", edges::ignores_hole, "An edge does not depend on a hole that is hidden or beside it.";
    "edge-ignores-idle-clip", edges::ignores_idle_clip, "An edge does not depend on a clip that holds all of it.";
    "clip-ignores-idle-clip", edges::clip_ignores_idle_clip, "Nor does the edge of another clip.";
    "clip-ignores-surface", edges::ignores_surface, "A clip or an edge does not depend on the size of its surface or its window.";
    "glyphs-ignore-clip", edges::glyphs_ignore_clip, "The edge of a glyph does not depend on the clips.";
    "edge-ignores-layer", edges::ignores_layer, "An edge does not depend on where its layer starts, or on its padding.";
}
