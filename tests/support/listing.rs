//! Turns a short listing into `skp_parser` JSON. One command a line, or `;` between commands;
//! indentation is free and `//` starts a comment.
//!
//! ```text
//! size W H                                  (128 128 unless stated)
//! save | restore | layer [bounds=L,T,R,B] [backdrop=IMAGEFILTER] [PAINT]
//! translate X Y | scale X Y | rotate DEGREES | matrix SX KX TX KY SY TY | setmatrix (the same)
//! clip SHAPE [difference] [aliased]
//! SHAPE [PAINT] | paint [PAINT] | clear
//! image L T R B [id=NAME] [PAINT] | text X Y [size=16] [advance=10] [PAINT] | points X Y … [PAINT]
//!
//! SHAPE        rect L T R B | oval L T R B | rrect L T R B RADIUS | path X Y … [inverse] [evenodd]
//! PAINT        red|green|blue|white|black|grey|#rrggbb[aa]  alpha=0.5  blend=DstIn  stroke=WIDTH
//!              aliased  blur=SIGMA  filter=FILTER  imagefilter=IMAGEFILTER
//!              gradient=linear|radial|sweep|conical,clamp|repeat|mirror|decal,ALPHA,ALPHA…
//! FILTER       luma | gray | invert | fade | boost | flood | matrix:20,NUMBERS,…
//!              | tint[:COLOUR[:BLEND]] | OUTER+INNER
//! IMAGEFILTER  blur:SIGMA[:TILE] | offset:X,Y[:IMAGEFILTER] | color:FILTER | blend:BLEND
//! ```
//!
//! Of the colour matrices, `gray` and `invert` keep alpha, `fade` halves it, `boost` doubles it, and
//! `flood` paints transparent pixels too.

use serde_json::{Value, json};

/// Panics on a line that it does not understand.
pub fn to_json(listing: &str) -> String {
    let mut dump = Dump::default();
    let mut size = vec![128.0, 128.0];
    let mut commands = Vec::new();
    let uncommented = listing.lines().map(|line| line.split("//").next().unwrap());
    for text in uncommented.flat_map(|line| line.split(';')) {
        let line = Line::parse(text);
        match line.words.first() {
            None => {}
            Some(&"size") => size = line.numbers,
            Some(_) => commands.push(dump.command(&line)),
        }
    }
    json!({"version": 1, "dim": [size[0] as u32, size[1] as u32], "commands": commands}).to_string()
}

struct Line<'a> {
    words: Vec<&'a str>,
    numbers: Vec<f64>,
}

impl<'a> Line<'a> {
    fn parse(text: &'a str) -> Self {
        let (numbers, words): (Vec<_>, _) =
            text.split_whitespace().partition(|word| word.parse::<f64>().is_ok());
        Self { words, numbers: numbers.into_iter().map(number).collect() }
    }

    fn has(&self, word: &str) -> bool {
        self.words.contains(&word)
    }

    fn option(&self, key: &str) -> Option<&'a str> {
        self.words.iter().find_map(|word| word.strip_prefix(key)?.strip_prefix('='))
    }
}

/// Names blobs as `skp_parser` does: `data/N`, by first appearance of their content.
#[derive(Default)]
struct Dump {
    blobs: Vec<String>,
}

impl Dump {
    fn blob(&mut self, content: String) -> String {
        let index = self.blobs.iter().position(|known| *known == content).unwrap_or_else(|| {
            self.blobs.push(content);
            self.blobs.len() - 1
        });
        format!("data/{index}")
    }

    fn command(&mut self, line: &Line) -> Value {
        let n = &line.numbers;
        let concat = |entries| ("Concat44", json!({"matrix": matrix44(entries)}));
        let (name, operands) = match line.words[0] {
            "save" => ("Save", json!({})),
            "restore" => ("Restore", json!({})),
            "layer" => ("SaveLayer", self.layer(line)),
            "translate" => concat(&[1.0, 0.0, n[0], 0.0, 1.0, n[1]]),
            "scale" => concat(&[n[0], 0.0, 0.0, 0.0, n[1], 0.0]),
            "rotate" => {
                let (sin, cos) = n[0].to_radians().sin_cos();
                let [sin, cos] = [sin, cos].map(|x| (x * 1e6).round() / 1e6 + 0.0);
                ("Concat44", json!({"matrix": matrix44(&[cos, 0.0 - sin, 0.0, sin, cos, 0.0])}))
            }
            "matrix" => concat(n),
            "setmatrix" => ("SetM44", json!({"matrix": matrix44(n)})),
            "clip" => clip(line),
            "clear" => ("DrawPaint", json!({"paint": {"color": [0, 0, 0, 0], "blendMode": "Src"}})),
            "paint" => ("DrawPaint", json!({"paint": self.paint(line)})),
            "rect" => ("DrawRect", json!({"coords": n[..4], "paint": self.paint(line)})),
            "oval" => ("DrawOval", json!({"coords": n[..4], "paint": self.paint(line)})),
            "rrect" => {
                ("DrawRRect", json!({"coords": rrect(n, n[4], n[4]), "paint": self.paint(line)}))
            }
            "path" => ("DrawPath", json!({"path": path(line), "paint": self.paint(line)})),
            "points" => {
                let points: Vec<_> = n.chunks(2).collect();
                (
                    "DrawPoints",
                    json!({"mode": "points", "points": points, "paint": self.paint(line)}),
                )
            }
            "image" => ("DrawImageRect", self.image(line)),
            "text" => ("DrawTextBlob", self.text(line)),
            other => panic!("unknown command `{other}`"),
        };
        let mut command = json!({"command": name, "visible": true});
        for (key, value) in operands.as_object().unwrap() {
            command[key] = value.clone();
        }
        command
    }

    fn layer(&mut self, line: &Line) -> Value {
        let mut layer = json!({});
        if let Some(bounds) = line.option("bounds") {
            layer["bounds"] = json!(numbers(bounds));
        }
        let is_paint = |word: &&str| !word.starts_with("bounds=") && !word.starts_with("backdrop=");
        if line.words[1..].iter().any(is_paint) {
            layer["paint"] = self.paint(line);
        }
        if let Some(backdrop) = line.option("backdrop") {
            layer["backdrop"] = self.flattenable(image_filter(backdrop));
        }
        layer
    }

    fn image(&mut self, line: &Line) -> Value {
        let data = self.blob(format!("image {}", line.option("id").unwrap_or_default()));
        json!({"image": {"data": data}, "src": [0, 0, 8, 8], "dst": line.numbers[..4],
               "sampling": sampling(), "paint": self.paint(line)})
    }

    /// Three glyphs, which overlap if `advance` is small.
    fn text(&mut self, line: &Line) -> Value {
        let size = line.option("size").map_or(16.0, number);
        let advance = line.option("advance").map_or(10.0, number);
        let paint = self.paint(line);
        let typeface = self.blob("typeface".into());
        let font = json!({"textSize": size, "edging": "antialias", "typeface": {"data": typeface}});
        json!({"x": line.numbers[0], "y": line.numbers[1],
               "bounds": [-size, -1.5 * size, 2.0 * (advance + size), size], "paint": paint,
               "runs": [{"font": font, "coords": [0, 0], "glyphs": [48, 37, 58],
                         "positions": [0, advance, 2.0 * advance]}]})
    }

    fn paint(&mut self, line: &Line) -> Value {
        let mut paint = json!({});
        if !line.has("aliased") {
            paint["antiAlias"] = json!(true);
        }
        let mut argb = [255, 0, 0, 0];
        for word in &line.words[1..] {
            match word.split_once('=') {
                Some(("blend", "SrcOver")) => {}
                Some(("blend", mode)) => paint["blendMode"] = json!(BLENDS[blend(mode)]),
                Some(("stroke", width)) => {
                    paint["style"] = json!("stroke");
                    paint["strokeWidth"] = json!(number(width));
                }
                Some(("blur", sigma)) => {
                    paint["blur"] = json!({"sigma": number(sigma), "style": "normal"})
                }
                Some(("alpha" | "gradient" | "imagefilter" | "filter", _)) => {}
                Some(("bounds" | "backdrop" | "id" | "size" | "advance", _)) => {}
                None if ["aliased", "inverse", "evenodd"].contains(word) => {}
                _ => argb = color(word),
            }
        }
        if let Some(alpha) = line.option("alpha") {
            argb[0] = (number(alpha) * 255.0).round() as u8;
        }
        if argb != [255, 0, 0, 0] {
            paint["color"] = json!(argb);
        }
        if let Some(text) = line.option("gradient") {
            paint["shader"] = self.flattenable(gradient(text));
        }
        if let Some(text) = line.option("imagefilter") {
            paint["imagefilter"] = self.flattenable(image_filter(text));
        }
        if let Some(text) = line.option("filter") {
            paint["colorfilter"] = self.flattenable(color_filter(text));
        }
        paint
    }

    fn flattenable(&mut self, (name, values): Effect) -> Value {
        json!({"name": name, "data": self.blob(values.to_string()), "values": values})
    }
}

fn clip(line: &Line) -> (&'static str, Value) {
    let n = &line.numbers;
    let (name, key, shape) = match line.words[1] {
        "rect" => ("ClipRect", "coords", json!(n[..4])),
        "rrect" => ("ClipRRect", "coords", rrect(n, n[4], n[4])),
        "oval" => ("ClipRRect", "coords", rrect(n, (n[2] - n[0]) / 2.0, (n[3] - n[1]) / 2.0)),
        "path" => ("ClipPath", "path", path(line)),
        other => panic!("unknown clip shape `{other}`"),
    };
    let op = if line.has("difference") { "difference" } else { "intersect" };
    (name, json!({key: shape, "op": op, "antiAlias": !line.has("aliased")}))
}

fn rrect(edges: &[f64], x: f64, y: f64) -> Value {
    json!([edges[..4], [x, y], [x, y], [x, y], [x, y]])
}

/// A closed polygon. `skp_parser` prints the closing edge as a line of its own.
fn path(line: &Line) -> Value {
    let corners: Vec<_> = line.numbers.chunks(2).collect();
    let mut verbs = vec![json!({"move": corners[0]})];
    let closing = corners.first().filter(|_| corners.len() > 1);
    verbs.extend(corners[1..].iter().chain(closing).map(|corner| json!({"line": corner})));
    verbs.push(json!("close"));
    let fill = match (line.has("inverse"), line.has("evenodd")) {
        (false, false) => "winding",
        (false, true) => "evenOdd",
        (true, false) => "inverseWinding",
        (true, true) => "inverseEvenOdd",
    };
    json!({"fillType": fill, "verbs": verbs})
}

fn matrix44(m: &[f64]) -> Value {
    json!([[m[0], m[1], 0, m[2]], [m[3], m[4], 0, m[5]], [0, 0, 1, 0], [0, 0, 0, 1]])
}

fn sampling() -> Value {
    json!({"maxAniso": 0, "useCubic": false, "filter": 0, "mipmap": 0, "cubic.B": 0, "cubic.C": 0})
}

/// A flattenable's type name and its numbered fields.
type Effect = (&'static str, Value);

fn effect<'a>(name: &'static str, fields: impl IntoIterator<Item = (&'a str, Value)>) -> Effect {
    let numbered = fields.into_iter().enumerate();
    (name, numbered.map(|(index, (kind, value))| (format!("{index:02}_{kind}"), value)).collect())
}

/// Each kind changes colour within (0, 0)–(64, 64), so that its tiling shows beyond.
fn gradient(text: &str) -> Effect {
    let parts: Vec<_> = text.split(',').collect();
    let hues = [[1.0, 0.5, 0.0], [0.0, 0.25, 1.0], [0.0, 1.0, 0.5]];
    let stops = parts[2..].iter().zip(hues.iter().cycle());
    let stops = ("colorArray", stops.map(|(a, [r, g, b])| json!([number(a), r, g, b])).collect());
    let flags = ("uint", json!(tile(parts[1]) << 8));
    let point = |x: u8, y: u8| ("point", json!([x, y]));
    let scalar = |value: u8| ("scalar", json!(value));
    let shader = match parts[0] {
        "linear" => effect("SkLinearGradient", [flags, stops, point(16, 0), point(48, 0)]),
        "radial" => effect("SkRadialGradient", [flags, stops, point(32, 32), scalar(20)]),
        "sweep" => effect("SkSweepGradient", [flags, stops, point(32, 32), scalar(0), scalar(2)]),
        "conical" => effect(
            "SkConicalGradient",
            [flags, stops, point(16, 32), point(48, 32), scalar(4), scalar(12)],
        ),
        other => panic!("unknown gradient `{other}`"),
    };
    effect("SkLocalMatrixShader", [("matrix", json!([[1, 0, 0], [0, 1, 0], [0, 0, 1]])), shader])
}

fn color_filter(text: &str) -> Effect {
    if let Some((outer, inner)) = text.split_once('+') {
        return effect("SkComposeColorFilter", [color_filter(outer), color_filter(inner)]);
    }
    let parts: Vec<_> = text.split(':').collect();
    let rows = match parts[0] {
        "luma" => {
            let fields = [("int", json!(527)), ("byteArray", json!([])), ("int", json!(0))];
            return effect("SkRuntimeColorFilter", fields);
        }
        "tint" => {
            let argb = color(parts.get(1).unwrap_or(&"green")).map(|c| f32::from(c) / 255.0);
            let mode = blend(parts.get(2).unwrap_or(&"SrcIn"));
            return effect(
                "SkBlendModeColorFilter",
                [("color", json!(argb)), ("uint", json!(mode))],
            );
        }
        "gray" => ".25,.5,.25,0,0, .25,.5,.25,0,0, .25,.5,.25,0,0, 0,0,0,1,0",
        "invert" => "-1,0,0,0,1, 0,-1,0,0,1, 0,0,-1,0,1, 0,0,0,1,0",
        "fade" => "1,0,0,0,0, 0,1,0,0,0, 0,0,1,0,0, 0,0,0,.5,0",
        "boost" => "1,0,0,0,0, 0,1,0,0,0, 0,0,1,0,0, 0,0,0,2,0",
        "flood" => "1,0,0,0,0, 0,1,0,0,0, 0,0,1,0,.5, 0,0,0,.5,.5",
        "matrix" => parts[1],
        other => panic!("unknown colour filter `{other}`"),
    };
    let yes = ("bool", json!(true));
    effect("SkMatrixColorFilter", [("scalarArray", json!(numbers(rows))), yes.clone(), yes])
}

fn image_filter(text: &str) -> Effect {
    let (inputs, source) = (("int", json!(1)), ("bool", json!(false)));
    match text.split_once(':') {
        Some(("blur", rest)) => {
            let (sigma, mode) = rest.split_once(':').unwrap_or((rest, "decal"));
            let sigma = ("scalar", json!(number(sigma)));
            let mode = ("int", json!(tile(mode)));
            effect("SkBlurImageFilter", [inputs, source, sigma.clone(), sigma, mode])
        }
        Some(("offset", rest)) => {
            let (by, input) = rest.split_once(':').map_or((rest, None), |it| (it.0, Some(it.1)));
            let by = numbers(by);
            let matrix = ("matrix", json!([[1, 0, by[0]], [0, 1, by[1]], [0, 0, 1]]));
            let fields = [inputs, ("bool", json!(input.is_some()))].into_iter();
            let fields = fields.chain(input.map(image_filter));
            effect("SkMatrixTransformImageFilter", fields.chain([matrix, ("sampling", sampling())]))
        }
        Some(("color", filter)) => {
            effect("SkColorFilterImageFilter", [inputs, source, color_filter(filter)])
        }
        Some(("blend", mode)) => {
            let fields = [("int", json!(2)), source.clone(), source, ("int", json!(blend(mode)))];
            effect("SkBlendImageFilter", fields)
        }
        _ => panic!("unknown image filter `{text}`"),
    }
}

#[rustfmt::skip]
pub const BLENDS: [&str; 29] = [
    "Clear", "Src", "Dst", "SrcOver", "DstOver", "SrcIn", "DstIn", "SrcOut", "DstOut", "SrcATop",
    "DstATop", "Xor", "Plus", "Modulate", "Screen", "Overlay", "Darken", "Lighten", "ColorDodge",
    "ColorBurn", "HardLight", "SoftLight", "Difference", "Exclusion", "Multiply", "Hue",
    "Saturation", "Color", "Luminosity",
];

fn blend(name: &str) -> usize {
    position(&BLENDS, name)
}

fn tile(name: &str) -> usize {
    position(&["clamp", "repeat", "mirror", "decal"], name)
}

fn position(names: &[&str], name: &str) -> usize {
    let found = names.iter().position(|known| *known == name);
    found.unwrap_or_else(|| panic!("`{name}` is none of {names:?}"))
}

/// Alpha first, as in the JSON.
fn color(word: &str) -> [u8; 4] {
    let hex = match word {
        "red" => "e02020",
        "green" => "20c040",
        "blue" => "2040e0",
        "white" => "ffffff",
        "black" => "000000",
        "grey" => "808080",
        _ => word.strip_prefix('#').unwrap_or_else(|| panic!("unknown word `{word}`")),
    };
    let byte = |at: usize| hex.get(at..at + 2).map_or(255, |b| u8::from_str_radix(b, 16).unwrap());
    [byte(6), byte(0), byte(2), byte(4)]
}

fn number(text: &str) -> f64 {
    text.trim().parse().unwrap_or_else(|_| panic!("`{text}` is not a number"))
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(',').map(number).collect()
}
