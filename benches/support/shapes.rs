//! Pictures that have very many of one thing.

use muskv::Picture;
use serde_json::{Value, json};

pub struct Shape {
    pub name: &'static str,
    /// Whether the benchmark times the prover on it too.
    pub is_also_proved: bool,
    /// Gives about so many commands. Their blocks may stay open.
    commands: fn(usize) -> Vec<Value>,
}

const DRAWS_IN_A_LEVEL: usize = 200;

pub const SHAPES: &[Shape] = &[
    Shape {
        name: "A clip before each large draw",
        is_also_proved: false,
        commands: |count| repeat(count, |at| [clip(at, false), large(at)]),
    },
    Shape {
        name: "A clip before each small layer",
        is_also_proved: false,
        commands: |count| {
            repeat(count, |at| {
                [clip(at, false), layer(), small(2 * at), small(2 * at + 1), restore()]
            })
        },
    },
    Shape {
        name: "Rounded clips, and then one layer",
        is_also_proved: false,
        commands: |count| {
            let (clips, draws) = (repeat(count / 2, |at| [round_clip(at)]), draws(count / 2));
            [clips, vec![small(0), layer()], draws].concat()
        },
    },
    Shape {
        name: "One layer with a clip before each draw",
        is_also_proved: true,
        commands: |count| {
            [vec![small(0), layer()], repeat(count, |at| [clip(at, true), small(at)])].concat()
        },
    },
    Shape {
        name: "One layer of draws that all overlap",
        is_also_proved: true,
        commands: |count| [vec![small(0), layer()], repeat(count, |at| [large(at)])].concat(),
    },
    Shape {
        name: "Nested layers that fade",
        is_also_proved: false,
        commands: |count| nested(count, |_| vec![painted_layer(json!({"color": [128, 0, 0, 0]}))]),
    },
    Shape {
        name: "Nested layers with bounds and a clip",
        is_also_proved: true,
        commands: |count| nested(count, |level| vec![bounded_layer(level), clip(0, false)]),
    },
    Shape {
        name: "Nested layers with bounds, each with 39 draws",
        is_also_proved: true,
        commands: |count| {
            let command =
                |at: usize| if at.is_multiple_of(40) { bounded_layer(at / 40) } else { small(at) };
            (0..count).map(command).collect()
        },
    },
    Shape {
        name: "Nested layers, each with a mask",
        is_also_proved: false,
        commands: |count| {
            let levels = count / DRAWS_IN_A_LEVEL;
            let mask = |level: usize| {
                let kept = rect([0, 0, 3000 + level, 3000], 255);
                [painted_layer(json!({"blendMode": "DstIn"})), kept, restore(), restore()]
            };
            [vec![layer(); levels], draws(count), repeat(4 * levels, mask)].concat()
        },
    },
];

impl Shape {
    pub fn skp(&self, count: usize) -> Vec<u8> {
        let dump = json!({"version": 1, "dim": [4000, 4000], "commands": (self.commands)(count)});
        Picture::from_bytes(dump.to_string()).unwrap().to_skp().unwrap()
    }
}

fn repeat<const N: usize>(count: usize, group: impl Fn(usize) -> [Value; N]) -> Vec<Value> {
    (0..count / N).flat_map(group).collect()
}

fn nested(count: usize, open: impl Fn(usize) -> Vec<Value>) -> Vec<Value> {
    let level = |level: usize| {
        let first = level * DRAWS_IN_A_LEVEL;
        open(level).into_iter().chain((first..first + DRAWS_IN_A_LEVEL).map(small))
    };
    (0..count / DRAWS_IN_A_LEVEL).flat_map(level).collect()
}

fn draws(count: usize) -> Vec<Value> {
    (0..count).map(small).collect()
}

fn rect(edges: [usize; 4], alpha: u8) -> Value {
    let paint = json!({"antiAlias": true, "color": [alpha, 30, 60, 220]});
    json!({"command": "DrawRect", "coords": edges, "paint": paint})
}

/// No two of these meet.
fn small(at: usize) -> Value {
    let (x, y) = (20 + at % 240 * 12, 20 + at / 240 * 12);
    rect([x, y, x + 9, y + 9], 128)
}

/// All of these overlap, and every other one is opaque.
fn large(at: usize) -> Value {
    let (x, y) = (at % 101, at % 83);
    rect([x, y, x + 800, y + 800], [128, 255][at % 2])
}

fn clip(at: usize, is_soft: bool) -> Value {
    let edges = [0, 0, 3000 + at % 5, 3000];
    json!({"command": "ClipRect", "coords": edges, "op": "intersect", "antiAlias": is_soft})
}

fn round_clip(at: usize) -> Value {
    let coords = json!([[0, 0, 3900 + at % 5, 3900], [4, 4], [4, 4], [4, 4], [4, 4]]);
    json!({"command": "ClipRRect", "coords": coords, "op": "intersect", "antiAlias": true})
}

fn layer() -> Value {
    json!({"command": "SaveLayer"})
}

fn painted_layer(paint: Value) -> Value {
    json!({"command": "SaveLayer", "paint": paint})
}

fn bounded_layer(level: usize) -> Value {
    json!({"command": "SaveLayer", "bounds": [0, 0, 4000 - level, 4000 - level]})
}

fn restore() -> Value {
    json!({"command": "Restore"})
}
