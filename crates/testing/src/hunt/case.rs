//! A program with both sides of a rewrite in it, and their files.

use std::path::Path;
use std::{fs, io};

use muskv_model::facts::{Facts, Nested, Survey};
use muskv_picture::picture::Command;

use super::pixels::{Loaded, Strength};
use crate::program::{Node, Program, nodes, sides};
use crate::{record, shrink};

#[derive(Clone)]
pub struct Case {
    pub program: Program,
    pub files: [Vec<u8>; 2],
}

impl Case {
    pub fn new(program: Program) -> Self {
        Self { files: sides(&program).map(|side| record(&side)), program }
    }

    pub fn load(&self) -> Loaded {
        Loaded::new([&self.files[0], &self.files[1]])
    }

    pub fn allows(&self) -> Strength {
        // In the very first row Skia may take a soft clip for a box, and that is no tie.
        let row = f32::from(nodes(&self.program).into_iter().any(may_soften_a_clip));
        let to_origin = |[x, y]: [f32; 2]| [x, y - row].map(|it| -it.max(0.0) as i32);
        let telling_move = |node: &Node| match *node {
            Node::Clip { edges, aliased: true, .. } => {
                Some(to_origin([edges[0].round(), edges[1].round()]))
            }
            Node::Layer { bounds: Some(edges), .. } | Node::Clip { edges, .. } => {
                Some(to_origin([edges[0], edges[1]]))
            }
            Node::Shift(by) => Some(by.map(|it| it.abs() as i32)),
            _ => None,
        };
        let mut moves: Vec<[i32; 2]> =
            nodes(&self.program).into_iter().filter_map(telling_move).collect();
        moves.extend(self.files.iter().flat_map(|file| layer_corners(file)).map(to_origin));
        moves.sort_unstable();
        moves.dedup();
        self.load().allows(&moves)
    }

    /// Whether the model of this checkout gives a meaning to all of both sides.
    pub fn is_listed(&self) -> bool {
        self.files.iter().all(|file| {
            let Ok(picture) = muskv_picture::skp::read(file.clone(), false) else { return false };
            let facts = Facts::default();
            let survey = Survey::new(&picture, &facts);
            picture.resources.audit().flaw.is_none()
                && survey.unlisted_runs().iter().all(|run| {
                    facts.is_void(&picture, &survey, run)
                        || Nested::at(&picture, &survey, run).is_some()
                })
        })
    }

    /// Ever smaller cases that differ as badly, in the same pixels. Whether they still prove is not known.
    pub fn shrunk(&self) -> Vec<Self> {
        const MOST_DRAWINGS: usize = 300;
        let (difference, allowed) = (self.load().difference(), self.allows());
        let (mut smaller, mut drawings) = (Vec::new(), 0..MOST_DRAWINGS);
        shrink(self.program.clone(), |candidates| {
            candidates.iter().zip(&mut drawings).position(|(program, _)| {
                let case = Self::new(program.clone());
                let own = case.load().difference();
                let is_alike =
                    own.is_fault() && own.is_mostly_within(&difference) && case.allows() <= allowed;
                smaller.extend(is_alike.then_some(case));
                is_alike
            })
        });
        smaller
    }

    /// As a trace.
    pub fn write(&self, folder: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        fs::write(folder.join("src.skp"), &self.files[0])?;
        fs::write(folder.join("opt1.skp"), &self.files[1])
    }
}

/// Where the bounds of its listed layers start on the surface, once the matrices have moved them.
fn layer_corners(file: &[u8]) -> Vec<[f32; 2]> {
    let Ok(picture) = muskv_picture::skp::read(file.to_vec(), false) else { return Vec::new() };
    let survey = Survey::new(&picture, &Facts::default());
    let corner = |(index, command): (usize, &Command)| match *command {
        Command::SaveLayer(layer) if survey.unlisted(index).is_none() => {
            Some(survey.state(index).space.map_rect(layer.bounds?).low.map(|it| it as f32))
        }
        _ => None,
    };
    picture.commands.iter().enumerate().filter_map(corner).collect()
}

fn may_soften_a_clip(node: &Node) -> bool {
    let is_whole = |numbers: &[f32]| numbers.iter().all(|it| it.fract() == 0.0);
    match node {
        Node::Clip { shape, edges, aliased: false, difference } => {
            *difference || !["rect", "rect-path"].contains(&&*shape.0) || !is_whole(edges)
        }
        Node::Shift(by) | Node::Picture { shift: by, .. } => !is_whole(by),
        _ => matches!(node, Node::Matrix(_)),
    }
}
