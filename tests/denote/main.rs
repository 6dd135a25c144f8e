//! Lean's own `denote`, evaluated by the kernel in the concrete model, against Skia's pixels.
//!
//! `MUSKV_PROGRAMS` sets the number of random programs, and `MUSKV_SEED` the first seed.

#![cfg(feature = "skia")]

mod probes;
mod program;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::Path;

use probes::Probe;
use program::Program;
// For the system libraries that its build script links.
use muskv as _;
use muskv_testing::seeds;
use support::{prove_by_lean, run, traces};

/// In 255ths. Skia rounds to eight bits after every draw and layer, and Lean never does.
const SLACK: u8 = 3;
/// What an exact step is held to. A clip covers a pixel a little differently from a draw.
const SLACK_ON_EDGES: u8 = 16;
const PROGRAMS_PER_RUN: usize = 20;

struct Case {
    program: Program,
    /// The converter's definitions, of which `src` is the program.
    terms: String,
    probes: Vec<Probe>,
}

impl Case {
    fn new(program: Program) -> Self {
        let scratch = tempfile::tempdir().unwrap();
        // Lean is shown only what a step touches.
        let moved = format!("translate 1 0\n{}", program.listing);
        let trace = traces::trace(scratch.path().join("trace"), &[&program.listing, &moved]);
        let terms = convert(&trace);
        let alone = |(index, (shape, _)): (usize, &(String, _))| {
            let listing = Program::written(&format!("{shape} #ffffff")).listing;
            traces::trace(scratch.path().join(index.to_string()), &[&listing]).join("src.json")
        };
        let probes = match &program.shapes {
            None => probes::take(&trace.join("src.json")),
            Some(shapes) => probes::take_on_edges(
                &trace.join("src.json"),
                &shapes.iter().enumerate().map(alone).collect::<Vec<_>>(),
            ),
        };
        assert!(!probes.is_empty(), "no flat colour in:\n{}", program.listing);
        Self { program, terms, probes }
    }

    /// A theorem `Case{index}.agreement`, which holds if Lean finds the probes' colours.
    fn claim(&self, index: usize) -> String {
        let Program { mode, matrix, shapes, .. } = &self.program;
        let mode = mode[..1].to_lowercase() + &mode[1..];
        let quarters =
            |n: i8| format!("{}{:.2}", if n < 0 { "neg " } else { "" }, f64::from(n.abs()) / 4.0);
        let matrix = matrix
            .map(|[r, g, b, _, offset]| format!("⟨{}⟩", [r, g, b, offset].map(quarters).join(", ")))
            .join(", ");
        let probe = |Probe { x, y, color: [r, g, b, a], coverage }: &Probe| {
            let entry = |((_, [l, t, r, b]), part): (&(String, [f32; 4]), &u8)| {
                format!("(⟨{l}, {t}, {r}, {b}⟩, {part})")
            };
            let table = |parts: &Vec<u8>| {
                shapes.iter().flatten().zip(parts).map(entry).collect::<Vec<_>>().join(", ")
            };
            let coverage = coverage
                .as_ref()
                .map_or("none".to_owned(), |parts| format!("some [{}]", table(parts)));
            format!("⟨{x}, {y}, {r}, {g}, {b}, {a}, {coverage}⟩")
        };
        let slack = if shapes.is_some() { SLACK_ON_EDGES } else { SLACK };
        let probes = self.probes.iter().map(probe).collect::<Vec<_>>().join(", ");
        format!(
            "namespace Case{index}\n{}\n\
             theorem agreement : agrees {slack} src .{mode} ⟨{matrix}⟩ [{probes}] = true :=\n  \
             by decide +kernel\n#print axioms agreement\nend Case{index}\n",
            self.terms
        )
    }
}

/// The terms that `prove` writes for a trace.
fn convert(trace: &Path) -> String {
    prove_by_lean(&[&trace]);
    let proof = fs::read_to_string(trace.join("Proof.lean")).unwrap();
    let (_, body) = proof.split_once("/-! ## The snapshots -/\n").unwrap();
    let definitions = body.split("\n\n").take_while(|block| !block.contains("theorem "));
    definitions.collect::<Vec<_>>().join("\n\n")
}

/// For each case, whether the kernel accepted its claim.
fn judge(cases: &[Case]) -> Vec<bool> {
    let claims: String = cases.iter().enumerate().map(|(index, case)| case.claim(index)).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, format!("{}\n{claims}", include_str!("Probes.lean"))).unwrap();
    let lean = run("lean", &[&file.path()]);
    let accepted = |index| {
        let report = format!("'Case{index}.agreement' depends on axioms: [");
        let axioms = lean.stdout.split_once(&report).and_then(|(_, rest)| rest.split_once(']'));
        let (axioms, _) = axioms.unwrap_or_else(|| panic!("{}{}", lean.stdout, lean.stderr));
        axioms
            .split(',')
            .all(|it| ["propext", "Quot.sound", "Classical.choice"].contains(&it.trim()))
    };
    (0..cases.len()).map(accepted).collect()
}

#[test]
fn denote_gives_skias_colour_away_from_edges() {
    compare_with_skia(false);
}

#[test]
fn denote_exactly_gives_skias_colour_on_edges() {
    compare_with_skia(true);
}

fn compare_with_skia(edges: bool) {
    let (first, count) = (seeds(16).start, seeds(16).count());
    let cases =
        (first..).take(4 * count).map(|seed| (seed, Case::new(Program::random(seed, edges))));
    // The concrete world gives no meaning to what is not on the allow-list.
    let listed = cases.filter(|it| !it.1.terms.contains("foreign "));
    let (seeds, cases): (Vec<u64>, Vec<Case>) = listed.take(count).unzip();
    let verdicts = cases.chunks(PROGRAMS_PER_RUN).flat_map(judge);
    let faults: Vec<String> = (seeds.iter().zip(&cases).zip(verdicts))
        .filter(|(_, agrees)| !agrees)
        .map(|((seed, case), _)| format!("seed {seed}:\n{}{:?}", case.program.listing, case.probes))
        .collect();
    let probes: usize = cases.iter().map(|it| it.probes.len()).sum();
    println!("{} programs, {probes} points, {} disagree", seeds.len(), faults.len());
    assert_eq!(seeds.len(), count, "too few programs are listed");
    assert!(faults.is_empty(), "Lean and Skia disagree:\n{}", faults.join("\n\n"));
}

#[test]
fn a_colour_beyond_the_slack_is_noticed_in_each_channel() {
    let off_by = |channel: usize, error: u8| {
        let mut case = Case::new(Program::written("paint #406080 alpha=0.6"));
        case.probes.last_mut().unwrap().color[channel] += error;
        case
    };
    let mut cases = vec![off_by(0, 0)];
    cases.extend((0..4).map(|channel| off_by(channel, SLACK + 1)));
    assert_eq!(judge(&cases), [true, false, false, false, false]);
}
