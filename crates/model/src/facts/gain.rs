//! How much a filter can magnify the error of rounding its input to 8 bits.

/// The factors from the input's colour and alpha, to the result's colour and to its alpha.
#[derive(Clone, Copy, Debug)]
pub struct Gain([[f32; 2]; 2]);

/// One step of the input may become the whole range.
const STEEP: f32 = 255.0;

impl Gain {
    pub const ONE: Self = Self([[1.0, 0.0], [0.0, 1.0]]);
    pub const ANY: Self = Self([[STEEP; 2]; 2]);
    pub const LUMA: Self = Self([[0.0, 0.0], [1.0, 1.0]]);
    pub const TINT: Self = Self([[0.0, 0.0], [0.0, 1.0]]);
    pub const BLEND: Self = Self([[2.0, 2.0], [0.0, 1.0]]);
    pub const SOFT_LIGHT: Self = Self([[4.0, 4.0], [0.0, 1.0]]);
    pub const GAMMA: Self = Self([[STEEP, 0.0], [0.0, 1.0]]);

    /// Of a colour matrix whose alpha is a multiple of its input's.
    pub fn of_matrix(rows: [[f32; 5]; 4]) -> Self {
        let largest = |part: fn(&[f32; 5]) -> f32| rows[..3].iter().map(part).fold(0.0, f32::max);
        // The offset is multiplied by alpha, and SrcOver then takes up to one alpha away.
        let of_alpha = |&[.., alpha, offset]: &[f32; 5]| {
            let is_mild = (-1e-3..1.001).contains(&offset);
            alpha.abs() + if is_mild { 0.0 } else { offset.max(1.0 - offset) }
        };
        let alpha = rows[3][3].abs();
        let color = [largest(|row| row[..3].iter().map(|it| it.abs()).sum()), largest(of_alpha)];
        Self([color.map(|gain| gain * alpha.max(1.0)), [0.0, alpha]]).then(Self::ONE)
    }

    pub fn then(self, Self(next): Self) -> Self {
        let entry = |row: [f32; 2], from: usize| {
            (row[0] * self.0[0][from] + row[1] * self.0[1][from]).min(1e9)
        };
        Self(next.map(|row| [0, 1].map(|from| entry(row, from))))
    }

    /// After the result is stored in 8 bits. Its error is then a whole number of levels, and at least one.
    pub fn stored(self) -> Self {
        let [[color, of_alpha], [of_color, alpha]] =
            self.0.map(|row| row.map(|gain| (gain - 1e-4).ceil()));
        Self([[color.max(1.0), of_alpha], [of_color, alpha.max(1.0)]])
    }

    /// Of a stage that meets the errors of two inputs.
    pub fn plus(self, Self(other): Self) -> Self {
        Self([0, 1].map(|to| [0, 1].map(|from| self.0[to][from] + other[to][from])))
    }

    /// After a stage that mixes pixels, multiplies their errors and rounds them anew.
    pub fn mixed(self, factor: f32) -> Self {
        let gain = self.largest() * factor;
        Self([[gain, 0.0], [0.0, gain]])
    }

    /// Where the colour and the alpha of the input are both off. A filter that is this steep around
    /// white subtracts the rest as a multiple of alpha.
    pub fn joint(self) -> f32 {
        2.0 * self.largest() - 1.0
    }

    /// At least 1.
    pub fn largest(self) -> f32 {
        self.0.as_flattened().iter().copied().fold(1.0, f32::max)
    }
}
