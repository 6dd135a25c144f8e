//! The scales at which a picture is to be played. A verdict is about a scale of 1, and the passes can
//! be asked to keep to more.

use super::Hull;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Screens {
    pub least: f64,
    pub most: f64,
    /// The multiples of this lie between two pixels at every scale.
    period: f64,
}

impl Screens {
    pub const UNSCALED: Self = Self { least: 1.0, most: 1.0, period: 1.0 };

    /// These scales, and 1.
    pub fn with(scales: &[f32]) -> Self {
        let scales = || scales.iter().map(|&scale| f64::from(scale));
        // A float's denominator is a power of two.
        let mut periods = (0..64).map(|power| 2_f64.powi(power));
        let period = periods.find(|it| scales().all(|scale| (scale * it).fract() == 0.0));
        Self {
            least: scales().fold(1.0, f64::min),
            most: scales().fold(1.0, f64::max),
            period: period.unwrap_or(f64::INFINITY),
        }
    }

    /// A box around the pixels that `hull` touches, on any of the screens.
    pub fn touched(&self, hull: Hull) -> Hull {
        if self.period == 1.0 {
            return hull.rounded_out();
        }
        let down = |edge: f64| match edge % self.period == 0.0 {
            true => edge,
            false => (edge - 1.0 / self.least).floor(),
        };
        Hull { low: hull.low.map(down), high: hull.high.map(|edge| -down(-edge)) }
    }

    /// Whether its edges lie between pixels on all of the screens.
    pub fn is_whole(&self, hull: Hull) -> bool {
        self.touched(hull) == hull
    }
}

#[test]
fn an_edge_is_whole_only_where_it_is_so_at_every_scale() {
    let square = |side| Hull { low: [0.0; 2], high: [side; 2] };
    for (scales, side, is_whole) in [
        (&[2.0][..], 3.0, true),
        (&[2.0], 2.5, false),
        (&[1.25, 1.5], 6.0, false),
        (&[1.25, 1.5], 12.0, true),
        (&[1.1], 10.0, false),
        (&[0.5], 3.0, false),
    ] {
        assert_eq!(Screens::with(scales).is_whole(square(side)), is_whole, "{side} at {scales:?}");
    }
}
