//! Programs made of the left-hand sides of the rules, often spoiled. One or two are also rewritten,
//! with no regard for side conditions, as a careless optimizer would.

use crate::parts::{Box, Dice, Paint};
use crate::program::Program;
use crate::program::Side::{self, After, Before, Both};

pub fn generate(seed: u64) -> Program {
    let dice = Dice(fastrand::Rng::with_seed(seed));
    let mut generator =
        Generator { dice, program: Program::default(), depth: 0, rewrites: 0, rewriting: false };
    generator.picture();
    generator.program
}

struct Generator {
    dice: Dice,
    program: Program,
    depth: usize,
    rewrites: usize,
    /// Whether the innermost motif is being rewritten.
    rewriting: bool,
}

impl Generator {
    fn emit(&mut self, side: Side, text: impl Into<String>) {
        match side {
            After if !self.rewriting => {}
            _ => self.program.0.push((if self.rewriting { side } else { Both }, text.into())),
        }
    }

    fn replace(&mut self, before: impl Into<String>, after: impl Into<String>) {
        self.emit(Before, before);
        self.emit(After, after);
    }

    fn picture(&mut self) {
        if self.dice.percent(40) {
            self.emit(Both, "clear");
        }
        if self.dice.percent(40) {
            self.draw();
        }
        self.maybe_state(Both, 25);
        self.motif();
        if self.dice.percent(25) {
            self.item();
        }
    }

    fn item(&mut self) {
        match self.dice.0.u32(..20) {
            0..4 if self.depth < 3 => self.motif(),
            4 | 5 => self.maybe_state(Both, 100),
            // Skia drops a Save that guards nothing, which can expose one of its own rewrites.
            6 | 7 => {
                self.emit(Both, "save");
                self.maybe_state(Both, 60);
                self.draw();
                self.emit(Both, "restore");
            }
            _ => self.draw(),
        }
    }

    fn body(&mut self) {
        (0..self.dice.pick(&[1, 2, 2, 3])).for_each(|_| self.item());
    }

    fn draw(&mut self) {
        let area = self.dice.area();
        let (geometry, paint) = self.dice.draw(area, 30);
        self.emit(Both, format!("{geometry}{paint}"));
    }

    fn maybe_state(&mut self, side: Side, chance: u32) {
        if self.dice.percent(chance) {
            let state = self.dice.state();
            self.emit(side, state);
        }
    }

    fn maybe_bounds(&mut self) -> Option<Box> {
        self.dice
            .percent(30)
            .then(|| if self.dice.percent(30) { [0, 0, 64, 64] } else { self.dice.area() })
    }

    /// A layer with this paint, which may be spoiled, and perhaps with bounds.
    fn layer(&mut self, paint: Paint) -> (String, Option<Box>) {
        let (bounds, paint) = (self.maybe_bounds(), self.dice.spoil(paint, 15));
        let backdrop = if self.dice.percent(2) { " backdrop=blur:3" } else { "" };
        (format!("layer{}{paint}{backdrop}", bounds.map(bounds_option).unwrap_or_default()), bounds)
    }

    /// The same layer, which the rewrite turns into a Save and, mostly, a clip to its bounds.
    fn dissolve(&mut self, paint: Paint) {
        let (layer, bounds) = self.layer(paint);
        self.replace(layer, "save");
        if let Some([l, t, r, b]) = bounds.filter(|_| self.dice.percent(80)) {
            self.emit(After, format!("clip rect {l} {t} {r} {b} aliased"));
        }
    }

    fn motif(&mut self) {
        let rewrite = self.dice.percent([75, 15, 0][self.rewrites]);
        self.rewrites += usize::from(rewrite);
        let outer = std::mem::replace(&mut self.rewriting, rewrite);
        self.depth += 1;
        match self.dice.0.u32(..24) {
            0..3 => self.plain_layer(),
            3..8 => self.shape_mask(),
            8..10 => self.gradient_mask(),
            10 => self.luma(),
            11..14 => self.filter_layer(),
            14..17 => self.opacity_layer(),
            17 | 18 => self.empty_backdrop(),
            19 => self.empty_layer(),
            20..23 => self.loose_bounds(),
            _ => self.peephole(),
        }
        self.depth -= 1;
        self.rewriting = outer;
    }

    fn plain_layer(&mut self) {
        self.dissolve(Paint::default());
        self.body();
        self.emit(Both, "restore");
    }

    fn shape_mask(&mut self) {
        let isolated = self.dice.percent(85);
        let outer = if isolated { self.layer(Paint::default()).0 } else { "save".to_owned() };
        self.emit(Both, outer);
        self.maybe_state(Both, 15);
        let area = self.dice.area();
        let (shape, state) =
            (self.dice.shape(area), self.dice.percent(25).then(|| self.dice.state()));
        if let Some(state) = state.as_ref().filter(|state| state.starts_with("clip")) {
            self.emit(After, state);
        }
        self.emit(After, format!("clip {shape}"));
        self.body();

        let luma = Paint { filter: Some("luma".to_owned()), ..Paint::default() };
        let (mask, inner) = match self.dice.0.u32(..6) {
            0 => (luma, None),
            1 | 2 => (Paint::default(), Some(luma)),
            _ => (Paint::default(), None),
        };
        let blend = Some(self.dice.pick(&["DstIn", "DstIn", "DstIn", "DstIn", "DstIn", "DstOut"]));
        let layers = std::iter::once(Paint { blend, ..mask }).chain(inner);
        let layers: Vec<String> = layers.map(|paint| self.layer(paint).0).collect();
        layers.iter().chain(&state).for_each(|line| self.emit(Before, line));
        let color = self.dice.pick(&["white", "white", "white", "white", "black", "grey"]);
        let paint = self.dice.spoil(Paint { color, ..Paint::default() }, 20);
        self.emit(Before, format!("{shape}{paint}"));
        if self.dice.percent(10) {
            let area = self.dice.area();
            let (geometry, paint) = self.dice.draw(area, 10);
            self.emit(Before, format!("{geometry}{paint}"));
        }
        layers.iter().for_each(|_| self.emit(Before, "restore"));
        if self.dice.percent(10) {
            self.draw();
        }
        self.emit(Both, "restore");
    }

    fn gradient_mask(&mut self) {
        let (outer, area) = (self.layer(Paint::default()).0, self.dice.area());
        self.emit(Both, outer);
        let (geometry, paint) = self.dice.draw(area, 25);
        self.emit(Both, format!("{geometry}{paint}"));
        if self.dice.percent(15) {
            self.item();
        }
        let mask = self.layer(Paint { blend: Some("DstIn"), ..Paint::default() }).0;
        self.emit(Before, mask);
        self.maybe_state(Before, 15);
        let cover @ [l, t, r, b] = self.dice.near(area);
        let cover = match self.dice.0.u32(..4) {
            0 => geometry,
            1 => self.dice.geometry(cover),
            _ => format!("rect {l} {t} {r} {b}"),
        };
        let paint = Paint { rest: self.dice.gradient(), ..Paint::default() };
        let paint = self.dice.spoil(paint, 15);
        self.emit(Before, format!("{cover}{paint}"));
        self.emit(Before, "restore");
        self.emit(Both, "restore");
    }

    fn luma(&mut self) {
        self.dissolve(Paint { filter: Some("luma".to_owned()), ..Paint::default() });
        for _ in 0..self.dice.pick(&[1, 1, 1, 2]) {
            let area = self.dice.area();
            let (geometry, paint) = self.dice.draw(area, 25);
            let folded = match paint.color {
                "white" => Paint { color: "black", ..paint.clone() },
                "grey" => Paint { color: "black", alpha: Some(0.5), ..paint.clone() },
                _ => filtered(&paint, "luma"),
            };
            self.replace(format!("{geometry}{paint}"), format!("{geometry}{folded}"));
        }
        self.emit(Both, "restore");
    }

    fn filter_layer(&mut self) {
        let filter = self.dice.filter();
        let paint = match self.dice.percent(50) {
            true => Paint { filter: Some(filter.clone()), ..Paint::default() },
            false => Paint { rest: format!("imagefilter=color:{filter}"), ..Paint::default() },
        };
        self.dissolve(paint);
        self.carriers(&|paint| filtered(paint, &filter));
    }

    fn opacity_layer(&mut self) {
        let (alpha, blend) = match self.dice.0.u32(..4) {
            0 | 1 => (Some(0.5), None),
            2 => (None, Some(self.dice.blend())),
            _ => (Some(0.5), Some(self.dice.blend())),
        };
        self.dissolve(Paint { alpha, blend, ..Paint::default() });
        self.carriers(&|paint| Paint {
            alpha: alpha.map(|alpha| alpha * paint.alpha.unwrap_or(1.0)).or(paint.alpha),
            blend: blend.or(paint.blend),
            ..paint.clone()
        });
    }

    /// The draws and inner layers that take over a layer's paint: apart, touching or overlapping.
    fn carriers(&mut self, fold: &dyn Fn(&Paint) -> Paint) {
        let gap = self.dice.pick(&[4, 4, 0, -8]);
        let areas = match self.dice.percent(40) {
            true => vec![self.dice.area()],
            false => vec![[4, 8, 32 - gap, 48], [32, 16, 60, 56]],
        };
        for area in areas {
            self.maybe_state(Both, 20);
            let (geometry, paint) = self.dice.draw(area, 35);
            if self.depth < 3 && self.dice.percent(20) {
                let bounds = self.maybe_bounds().map(bounds_option).unwrap_or_default();
                let paint = self.dice.spoil(Paint::default(), 90);
                self.replace(
                    format!("layer{bounds}{paint}"),
                    format!("layer{bounds}{}", fold(&paint)),
                );
                self.depth += 1;
                self.body();
                self.depth -= 1;
                self.emit(Both, "restore");
            } else {
                self.replace(format!("{geometry}{paint}"), format!("{geometry}{}", fold(&paint)));
            }
        }
        self.emit(Both, "restore");
    }

    fn empty_backdrop(&mut self) {
        let outer = self.dice.pick(&["layer", "layer alpha=0.5", "save"]);
        self.emit(Both, outer);
        self.maybe_state(Both, 20);
        if self.dice.percent(25) {
            self.emit(Both, "clear");
        }
        if self.dice.percent(20) {
            self.draw();
        }
        let blend = self.dice.percent(70).then(|| self.dice.blend());
        if self.dice.percent(50) {
            self.dissolve(Paint { blend, ..Paint::default() });
        } else {
            let paint = self.dice.spoil(Paint::default(), 60);
            self.replace(
                format!("layer{}", Paint { blend, ..paint.clone() }),
                format!("layer{paint}"),
            );
        }
        self.body();
        let area = self.dice.area();
        let (shape, blend) = (self.dice.shape(area), self.dice.blend());
        self.emit(Both, format!("{shape} blue blend={blend}"));
        self.emit(Both, "restore");
        self.emit(Both, "restore");
    }

    fn empty_layer(&mut self) {
        self.draw();
        let paint = self.dice.spoil(Paint::default(), 90);
        let layer = self.layer(paint).0;
        self.emit(Before, layer);
        self.maybe_state(Before, 40);
        if self.dice.percent(20) {
            let draw = self.dice.pick(&[
                "clear",
                "rect 8 8 8 40 red stroke=8",
                "path 8 8 8 8 red inverse",
            ]);
            self.emit(Before, draw);
        }
        self.emit(Before, "restore");
    }

    fn loose_bounds(&mut self) {
        let paint = match self.dice.0.u32(..4) {
            0 | 1 => Paint { alpha: Some(0.5), ..Paint::default() },
            2 => Paint {
                rest: format!("imagefilter={}", self.dice.image_filter()),
                ..Paint::default()
            },
            _ => Paint { blend: Some(self.dice.blend()), ..Paint::default() },
        };
        let (paint, area) = (self.dice.spoil(paint, 25), self.dice.area());
        let (loose, tight) = (self.dice.pick(&["", "", " bounds=0,0,64,64"]), self.dice.near(area));
        self.replace(
            format!("layer{loose}{paint}"),
            format!("layer{}{paint}", bounds_option(tight)),
        );
        for _ in 0..self.dice.pick(&[1, 2, 2, 2]) {
            self.maybe_state(Both, 15);
            let (geometry, paint) = self.dice.draw(area, 40);
            self.emit(Both, format!("{geometry}{paint}"));
        }
        if self.dice.percent(15) {
            self.item();
        }
        self.emit(Both, "restore");
    }

    /// The two patterns in which Skia, as it loads, drops a layer along with its bounds. The rewrite
    /// adds a command that hides the pattern, or makes the bounds a clip.
    fn peephole(&mut self) {
        let area @ [l, t, r, b] = self.dice.area();
        let layer =
            format!("layer{}{}", bounds_option(area), self.dice.pick(&["", " alpha=0.5", " red"]));
        match self.dice.0.u32(..4) {
            0 => self.replace(layer, "layer"),
            edit => {
                self.emit(Both, layer);
                let clip = format!("clip rect {l} {t} {r} {b} aliased");
                self.emit(After, [&clip, "scale 1 1", "rect 8 8 8 8"][edit as usize - 1]);
            }
        }
        if self.dice.percent(60) {
            self.draw();
        } else {
            let inner = self.dice.pick(&[
                "layer filter=flood",
                "layer backdrop=blur:3",
                "layer blend=DstIn",
            ]);
            let lines = ["save", "clip rect 8 8 56 56", inner, "restore", "restore"];
            lines.into_iter().for_each(|line| self.emit(Both, line));
        }
        self.emit(Both, "restore");
    }
}

fn bounds_option([l, t, r, b]: Box) -> String {
    format!(" bounds={l},{t},{r},{b}")
}

fn filtered(paint: &Paint, outer: &str) -> Paint {
    let filter = paint.filter.as_ref().map_or(outer.to_owned(), |inner| format!("{outer}+{inner}"));
    Paint { filter: Some(filter), ..paint.clone() }
}
