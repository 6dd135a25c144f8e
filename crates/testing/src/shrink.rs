//! Makes a failing program small.

use crate::program::{Node, Paint, Program, edits, spliced};

/// Takes parts away for as long as `first_faulty` finds the fault in one of the smaller programs.
/// It gets all those of a round at once, so that one run of Lean can judge them.
pub fn shrink(mut program: Program, first_faulty: impl Fn(&[Program]) -> Option<usize>) -> Program {
    const SIMPLER: [fn(&mut Paint); 9] = [
        |paint| paint.fade = 0.0,
        |paint| paint.aliased = false,
        |paint| paint.stroke = None,
        |paint| paint.blend = None,
        |paint| paint.shader = None,
        |paint| _ = paint.filters.pop(),
        |paint| paint.mask_filter = None,
        |paint| paint.path_effect = None,
        |paint| _ = paint.image_filters.pop(),
    ];
    let smaller = |list: &Program, at: usize| {
        let mut options = vec![Vec::new()];
        options.extend(list[at].clone().body_mut().cloned());
        let mut change = |change: &dyn Fn(&mut Node)| {
            let mut node = list[at].clone();
            change(&mut node);
            options.extend((node != list[at]).then(|| vec![node]));
        };
        for simplify in SIMPLER {
            change(&|node| node.paint_mut().into_iter().for_each(simplify));
        }
        change(&|node| {
            if let Node::Layer { bounds, .. } = node {
                *bounds = None;
            }
        });
        change(&|node| match node {
            Node::Layer { extra, .. } => *extra = None,
            Node::Clip { aliased, .. } => *aliased = false,
            _ => {}
        });
        options.into_iter().map(|nodes| spliced(list, at, nodes)).collect()
    };
    loop {
        let mut candidates = edits(&program, &smaller);
        match first_faulty(&candidates) {
            Some(at) => program = candidates.swap_remove(at),
            None => return program,
        }
    }
}
