//! Random shapes, paints and state, from few values so that they often coincide.

use std::fmt;

use fastrand::Rng;

/// Left, top, right and bottom, within the 64×64 canvas.
pub type Box = [i32; 4];

/// The modes in which a rounding error stays small. In the dodge, burn and hue modes it does not.
#[rustfmt::skip]
const BLENDS: [&str; 20] = [
    "Clear", "Src", "Dst", "DstOver", "SrcIn", "DstIn", "SrcOut", "DstOut", "SrcATop", "DstATop",
    "Xor", "Plus", "Modulate", "Screen", "Overlay", "Darken", "Lighten", "Difference", "Exclusion",
    "Multiply",
];

#[derive(Clone, Default)]
pub struct Paint {
    pub color: &'static str,
    pub alpha: Option<f64>,
    pub blend: Option<&'static str>,
    pub filter: Option<String>,
    /// Options that no rewrite moves.
    pub rest: String,
}

impl fmt::Display for Paint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = [
            Some(self.color.to_owned()),
            self.alpha.map(|alpha| format!("alpha={alpha}")),
            self.blend.map(|blend| format!("blend={blend}")),
            self.filter.as_ref().map(|filter| format!("filter={filter}")),
            Some(self.rest.clone()),
        ];
        words
            .iter()
            .flatten()
            .filter(|word| !word.is_empty())
            .try_for_each(|word| write!(out, " {word}"))
    }
}

pub struct Dice(pub Rng);

impl Dice {
    pub fn percent(&mut self, chance: u32) -> bool {
        self.0.u32(..100) < chance
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())]
    }

    pub fn area(&mut self) -> Box {
        let (left, top) = (8 * self.0.i32(0..5), 8 * self.0.i32(0..5));
        [left, top, left + 8 * self.0.i32(2..5), top + 8 * self.0.i32(2..5)]
    }

    /// Mostly the same area, else one a little larger, smaller or aside.
    pub fn near(&mut self, [left, top, right, bottom]: Box) -> Box {
        let (grow, shift) = self.pick(&[(0, 0), (0, 0), (0, 0), (4, 0), (8, 0), (-4, 0), (0, 4)]);
        [left - grow + shift, top - grow, right + grow + shift, bottom + grow]
    }

    /// What can be both drawn and clipped to.
    pub fn shape(&mut self, [l, t, r, b]: Box) -> String {
        let inverse = if self.percent(20) { " inverse" } else { "" };
        match self.0.u32(..20) {
            0..8 => format!("rect {l} {t} {r} {b}"),
            8..11 => format!("oval {l} {t} {r} {b}"),
            11..14 => format!("rrect {l} {t} {r} {b} 6"),
            14..16 => format!("path {l} {b} {} {t} {r} {b}{inverse}", (l + r) / 2),
            16 => format!("path {l} {t} {r} {t} {r} {b} {l} {b}{inverse}"),
            // Twice around a rectangle, which is empty under the even-odd rule.
            17 => {
                let lap = format!("{l} {t} {r} {t} {r} {b} {l} {b}");
                format!("path {lap} {lap}{}", self.pick(&["", " evenodd"]))
            }
            18 => format!("path {l} {t} {r} {b} {r} {t} {l} {b}{inverse}"),
            _ => self.pick(&["rect 40 40 8 8", "rect 8 8 8 40", "rect 100 100 120 120"]).to_owned(),
        }
    }

    /// Any command that takes a paint.
    pub fn geometry(&mut self, area @ [l, t, r, b]: Box) -> String {
        match self.0.u32(..20) {
            0 => "paint".to_owned(),
            1 | 2 => format!("image {l} {t} {r} {b}"),
            3 => format!("text {l} {b} size=36 advance={}", self.pick(&[2, 20])),
            4 => format!("points {} {} {} {} stroke=12", l + 6, t + 6, l + 12, t + 12),
            _ => self.shape(area),
        }
    }

    pub fn draw(&mut self, area: Box, oddity: u32) -> (String, Paint) {
        let color = self.pick(&["red", "green", "blue", "white", "grey", "black"]);
        (self.geometry(area), self.spoil(Paint { color, ..Paint::default() }, oddity))
    }

    /// With this chance, adds something that a rule's side conditions must notice.
    pub fn spoil(&mut self, mut paint: Paint, chance: u32) -> Paint {
        if !self.percent(chance) {
            return paint;
        }
        let alpha = self.pick(&[0.5, 0.5, 0.8, 0.0]);
        match self.0.u32(..13) {
            0..3 => _ = paint.alpha.get_or_insert(alpha),
            3..6 => _ = paint.blend.get_or_insert(self.blend()),
            6 | 7 => _ = paint.filter.get_or_insert(self.filter()),
            _ if !paint.rest.is_empty() => {}
            8 => paint.rest = format!("stroke={}", self.pick(&[0, 8, 12])),
            9 => paint.rest = "blur=3".to_owned(),
            10 => paint.rest = self.gradient(),
            11 => paint.rest = format!("imagefilter={}", self.image_filter()),
            _ => paint.rest = "aliased".to_owned(),
        }
        self.spoil(paint, 25)
    }

    pub fn blend(&mut self) -> &'static str {
        self.pick(&BLENDS)
    }

    pub fn filter(&mut self) -> String {
        const TAME: [&str; 5] = ["gray", "invert", "gray", "tint", "luma"];
        const WILD: [&str; 7] = [
            "fade",
            "boost",
            "flood",
            "tint:#2040e080",
            "tint:red:SrcOver",
            "tint:blue:SrcATop",
            "invert+gray",
        ];
        if self.percent(65) { self.pick(&TAME) } else { self.pick(&WILD) }.to_owned()
    }

    pub fn image_filter(&mut self) -> String {
        match self.0.u32(..6) {
            0 | 1 => "blur:3".to_owned(),
            2 => format!("blur:3:{}", self.pick(&["clamp", "mirror"])),
            3 => self.pick(&["offset:8,8", "offset:0,0:blur:3"]).to_owned(),
            _ => format!("color:{}", self.filter()),
        }
    }

    pub fn gradient(&mut self) -> String {
        let kind = self.pick(&["linear", "linear", "radial", "sweep", "conical"]);
        let tile = self.pick(&["clamp", "clamp", "repeat", "mirror", "decal"]);
        let stops = self.pick(&["1,1", "1,1", "1,1,1", "1,1,1", "1,0.25", "1,0,1"]);
        format!("gradient={kind},{tile},{stops}")
    }

    pub fn transform(&mut self) -> &'static str {
        self.pick(&[
            "translate 8 8",
            "translate -8 0",
            "translate 4.5 0.25",
            "translate 0 0",
            "scale 0.5 0.5",
            "scale 1.5 1",
            "rotate 20",
            "matrix 0 -1 64 1 0 0",
            "matrix -1 0 64 0 1 0",
            "matrix 1 0.5 -16 0 1 0",
            "setmatrix 1 0 0 0 1 0",
            "setmatrix 1 0 8 0 1 0",
        ])
    }

    pub fn clip(&mut self) -> String {
        let area = if self.percent(30) { [0, 0, 64, 64] } else { self.area() };
        let op = if area[2] - area[0] < 64 && self.percent(30) { " difference" } else { "" };
        format!("clip {}{op}{}", self.shape(area), self.pick(&["", "", " aliased"]))
    }

    pub fn state(&mut self) -> String {
        if self.percent(50) { self.transform().to_owned() } else { self.clip() }
    }
}
