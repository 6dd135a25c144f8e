//! From the fields of a gradient to what a rewrite may know of it.

use super::color_space::ColorSpace;
use super::fields::Field::{self, *};
use crate::picture::{self, GradientKind, TileMode};

const TILE_MODES: [TileMode; 4] =
    [TileMode::Clamp, TileMode::Repeat, TileMode::Mirror, TileMode::Decal];
/// The destination's, linear sRGB, sRGB, HSL and HWB. The others can leave the gamut between
/// stops, and a layer would clamp such a colour before its filter, where a draw does not.
const NARROW_INTERPOLATIONS: [u32; 5] = [0, 1, 8, 9, 10];
/// The destination's, and sRGB.
const SRGB_INTERPOLATIONS: [u32; 2] = [0, 8];
const INTERPOLATIONS: u32 = 15;
const HUE_METHODS: u32 = 4;
/// Between these two, the square of a pixel's position along the gradient is far from overflowing.
const MAX_COORDINATE: f32 = 1e7;
/// Well above the lengths at which Skia puts a colour, an empty shader or none in a gradient's place.
const MIN_LENGTH: f32 = 1e-3;
/// Stops nearer than this, unless they coincide, give a slope whose rounding can leave the range.
const MIN_GAP: f32 = 1e-5;
const HARD_STOP_GAP: f32 = 1e-4;
/// The flag of a gradient that mixes its stops after it has premultiplied them.
const PREMULTIPLIES: u32 = 1;

/// All the fields are finite.
pub fn decode(kind: GradientKind, fields: &[Field]) -> Option<picture::Effect> {
    let [UInt(flags), FloatColors(colors), rest @ ..] = fields else { return None };
    let (is_srgb, rest) = match rest {
        [Bytes(space), rest @ ..] => (ColorSpace::read(space) == Some(ColorSpace::Srgb), rest),
        rest => (true, rest),
    };
    let (positions, rest) = match rest {
        [Scalars(positions), rest @ ..] if positions.len() == colors.len() => {
            (&positions[..], rest)
        }
        rest => (&[][..], rest),
    };
    let (matrix, geometry) = match rest {
        [Matrix(matrix), rest @ ..] => (picture::Matrix::from_3x3(*matrix), rest),
        rest => (picture::Matrix::IDENTITY, rest),
    };
    let stretch = Some(matrix).filter(picture::Matrix::is_moderate)?.least_stretch();
    let (length, extent) = measure(kind, geometry)?;
    let tile = *TILE_MODES.get((flags >> 8 & 15) as usize)?;
    let (interpolation, hue_method) = (flags >> 4 & 15, flags >> 1 & 7);
    let is_unit = |value: &f32| (0.0..=1.0).contains(value);
    let is_sound = length * stretch.min(1.0) >= MIN_LENGTH
        && interpolation < INTERPOLATIONS
        && hue_method < HUE_METHODS
        && !colors.is_empty()
        && colors.as_flattened().iter().all(is_unit);

    let steps = positions.windows(2).zip(colors.windows(2));
    let mut gaps = steps.filter(|(_, pair)| pair[0] != pair[1]).map(|(at, _)| at[1] - at[0]);
    // A third matrix that shrinks could leave the product with the other two without an inverse.
    let stays_in_range = is_srgb
        && stretch >= 0.1
        && NARROW_INTERPOLATIONS.contains(&interpolation)
        && positions.is_sorted()
        && positions.iter().all(is_unit)
        && gaps.clone().all(|gap| gap == 0.0 || gap >= MIN_GAP);
    is_sound.then(|| match stays_in_range {
        true => picture::Effect::Gradient {
            kind,
            tile,
            stops: colors.clone(),
            // Premultiplied, colour and alpha get other noise in floats, which a matrix can magnify.
            layout: (SRGB_INTERPOLATIONS.contains(&interpolation)
                && (flags & PREMULTIPLIES == 0 || colors.iter().all(|it| it[3] == colors[0][3])))
            .then(|| layout(*flags, positions, rest)),
            has_hard_stop: gaps.any(|gap| gap < HARD_STOP_GAP),
            extent: matrix.extent_after(extent),
            spacing: length * stretch * share(kind, geometry) / (colors.len().max(2) - 1) as f32,
        },
        false => picture::Effect::WideShader,
    })
}

/// How much of what [`measure`] gives surely lies between the first stop and the last.
fn share(kind: GradientKind, geometry: &[Field]) -> f32 {
    match (kind, geometry) {
        // A degree is this long at 15 units from the centre.
        (GradientKind::Sweep, _) => 0.25,
        (GradientKind::Conical, [Point(from), Point(to), ..]) if from != to => 0.0,
        _ => 1.0,
    }
}

/// `geometry` holds only what [`measure`] accepts, after the matrix of an older version.
fn layout(flags: u32, positions: &[f32], geometry: &[Field]) -> Vec<f32> {
    // The higher flags only say which fields follow.
    let mut numbers = [&[(flags & 0xFFF) as f32, positions.len() as f32], positions].concat();
    for field in geometry {
        match field {
            Matrix(entries) => numbers.extend(entries),
            Point(point) => numbers.extend([point.x, point.y]),
            Scalar(value) => numbers.push(*value),
            _ => unreachable!("the geometry has a length"),
        }
    }
    numbers
}

/// What Skia divides by, to find a pixel's position, and the largest of its numbers. `None` if that is out
/// of bounds.
fn measure(kind: GradientKind, geometry: &[Field]) -> Option<(f32, f32)> {
    /// Skia takes two centres for one at a little over this distance.
    const CONCENTRIC: f32 = 1e-4;
    let distance = |a: picture::Point, b: picture::Point| (b.x - a.x).hypot(b.y - a.y);
    let (length, coordinates) = match (kind, geometry) {
        (GradientKind::Linear, &[Point(from), Point(to)]) => {
            (distance(from, to), [from.x, from.y, to.x, to.y, 0.0])
        }
        (GradientKind::Radial, &[Point(centre), Scalar(radius)]) => {
            (radius, [centre.x, centre.y, radius, 0.0, 0.0])
        }
        (GradientKind::Sweep, &[Point(centre), Scalar(bias), Scalar(scale)]) => {
            let [start, end] = [-bias * 360.0, (1.0 / scale - bias) * 360.0];
            (end - start, [centre.x, centre.y, start, end, 0.0])
        }
        (GradientKind::Conical, &[Point(from), Point(to), Scalar(first), Scalar(last)])
            if first.min(last) >= 0.0 =>
        {
            let apart = distance(from, to);
            let length = if apart < CONCENTRIC { (last - first).abs() } else { apart };
            (length, [from.x, from.y, to.x, to.y, first.max(last)])
        }
        _ => return None,
    };
    let extent = coordinates.into_iter().map(f32::abs).fold(0.0, f32::max);
    coordinates.iter().all(|it| it.abs() < MAX_COORDINATE).then_some((length, extent))
}
