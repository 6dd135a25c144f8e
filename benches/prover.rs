//! What proving a whole trace costs, against Lean only reading the term of its source snapshot.
//!
//! Both are whole runs of muskv on one thread, from start to exit, so both include starting Lean.
//! Usage: `cargo bench --bench prover -- FILE|DIR…`

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use muskv::{Pass, Picture};

use support::cost;

fn main() {
    cost(&[&"setup"]);
    println!("read (s)  prove (s)  ratio  peak (MB)  picture");
    let mut times = Vec::new();
    for picture in support::inputs("examples/captures").iter().flat_map(|input| pictures(input)) {
        let folder = tempfile::tempdir().unwrap();
        let trace = muskv::trace(&picture, folder.path(), Pass::ALL).unwrap();
        let read = cost(&[&"lean", &source_term(&picture, folder.path())]).seconds;
        let proof = cost(&[&"prove", &"--no-pixels", &trace, &"--jobs", &"1"]);
        let (prove, name) = (proof.seconds, picture.file_name().unwrap().display());
        println!("{read:8.2}  {prove:9.2}  {:5.2}  {:9.0}  {name}", prove / read, proof.megabytes);
        times.push((read, prove));
    }
    let ratios = || times.iter().map(|(read, prove)| prove / read);
    let (read, prove) = times.iter().fold((0.0, 0.0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
    println!("{read:8.2}  {prove:9.2}  {:5.2}  in all", prove / read);
    println!(
        "geometric mean {:.2}, worst {:.2}; {} of {} over 2",
        (ratios().map(f64::ln).sum::<f64>() / times.len() as f64).exp(),
        ratios().fold(0.0, f64::max),
        ratios().filter(|&ratio| ratio > 2.0).count(),
        times.len(),
    );
}

fn pictures(input: &Path) -> Vec<PathBuf> {
    let Ok(entries) = input.read_dir() else { return vec![input.to_owned()] };
    let paths = entries.map(|entry| entry.unwrap().path());
    let mut pictures: Vec<PathBuf> = paths.filter(|path| Picture::load(path).is_ok()).collect();
    pictures.sort();
    pictures
}

/// A Lean file with the picture's term and nothing else: the start of the proof that it equals itself.
fn source_term(picture: &Path, folder: &Path) -> PathBuf {
    let trace = folder.join("itself");
    fs::create_dir(&trace).unwrap();
    for name in ["src.skp", "opt1.skp"] {
        fs::copy(picture, trace.join(name)).unwrap();
    }
    cost(&[&"prove", &"--no-pixels", &trace]);
    let proof = fs::read_to_string(trace.join("Proof.lean")).unwrap();
    let (terms, _) =
        proof.split_once("\nnoncomputable def opt1").expect("the second snapshot has a definition");
    let file = folder.join("Source.lean");
    fs::write(&file, terms).unwrap();
    file
}
