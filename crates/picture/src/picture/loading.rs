//! What Skia makes of odd values as it loads them. The model holds what Skia would draw, and
//! not merely what the file says.

use super::{Paint, Point, RRect, Rect};

impl Paint {
    pub fn as_loaded(&self) -> Self {
        let not_negative = |value: f32, default| if value >= 0.0 { value } else { default };
        let mut paint = *self;
        paint.stroke_width = not_negative(self.stroke_width, Self::DEFAULT.stroke_width);
        paint.stroke_miter = not_negative(self.stroke_miter, Self::DEFAULT.stroke_miter);
        paint.color.alpha = not_negative(self.color.alpha, 0.0).min(1.0);
        paint
    }
}

impl RRect {
    /// As in `SkRRect::setRectRadii`. A second loading may round the radii again, so writers copy
    /// what the file said.
    pub fn as_loaded(&self) -> Self {
        let square = [Point::default(); 4];
        if !self.rect.is_finite() {
            return Self { rect: Rect::default(), radii: square };
        }
        let Rect { left, top, right, bottom } = self.rect;
        let rect = if left > right || top > bottom { self.rect.sorted() } else { self.rect };
        let finite = self.radii.iter().all(|radius| radius.x.is_finite() && radius.y.is_finite());
        if rect.is_empty() || !finite {
            return Self { rect, radii: square };
        }
        let radii = squared_off(self.radii);
        if !rect.is_valid() {
            // A side overflows. Fitting the radii could take very long, and it is never listed.
            return Self { rect, radii };
        }
        let radii = squared_off(fitted(rect, radii));
        // One can still fail, where an edge is so near zero that a side's length has lost it.
        let fits = |radius: f32, from: f32, to: f32| {
            radius <= to - from && from + radius <= to && to - radius >= from
        };
        let all_fit = radii
            .iter()
            .all(|it| fits(it.x, rect.left, rect.right) && fits(it.y, rect.top, rect.bottom));
        Self { rect, radii: if all_fit { radii } else { square } }
    }
}

/// A corner is round only if both its radii are positive.
fn squared_off(radii: [Point; 4]) -> [Point; 4] {
    radii.map(|radius| if radius.x > 0.0 && radius.y > 0.0 { radius } else { Point::default() })
}

/// Scales all the radii by one factor, so that the two along each side fit on it.
fn fitted(rect: Rect, [a, b, c, d]: [Point; 4]) -> [Point; 4] {
    let width = f64::from(rect.right) - f64::from(rect.left);
    let height = f64::from(rect.bottom) - f64::from(rect.top);
    if [b, c, d] == [a; 3] && 2.0 * f64::from(a.x) <= width && 2.0 * f64::from(a.y) <= height {
        return [a; 4];
    }
    let sides = [(width, a.x, b.x), (height, b.y, c.y), (width, c.x, d.x), (height, d.y, a.y)];
    let room = sides.map(|(side, first, second)| side / (f64::from(first) + f64::from(second)));
    let scale = room.into_iter().fold(1.0, f64::min);
    let [[ax, bx], [by, cy], [cx, dx], [dy, ay]] =
        sides.map(|(side, first, second)| fitted_pair(side, scale, [first, second]));
    [(ax, ay), (bx, by), (cx, cy), (dx, dy)].map(|(x, y)| Point { x, y })
}

fn fitted_pair(side: f64, scale: f64, mut radii: [f32; 2]) -> [f32; 2] {
    let (larger, smaller) = if radii[0] > radii[1] { (0, 1) } else { (1, 0) };
    if radii[larger] + radii[smaller] == radii[larger] {
        radii[smaller] = 0.0;
    }
    if scale < 1.0 {
        radii = radii.map(|radius| (f64::from(radius) * scale) as f32);
        let is_too_long = |[first, second]: [f32; 2]| f64::from(first + second) > side;
        if is_too_long(radii) {
            radii[larger] = (side - f64::from(radii[smaller])) as f32;
        }
        while is_too_long(radii) {
            radii[larger] = radii[larger].next_down();
        }
    }
    radii
}
