//! Makes a failing program small.

use crate::program::{Node, Paint, Program, nodes, replaced};

/// Takes parts away for as long as `first_faulty` finds the fault in one of the smaller programs.
/// It gets all those of a round at once, so that one run of Lean can judge them.
///
/// Equal nodes change alike, which keeps the two sides of an `Either` in step.
pub fn shrink(
    mut program: Program,
    mut first_faulty: impl FnMut(&[Program]) -> Option<usize>,
) -> Program {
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
    let smaller = |original: &Node| {
        let mut options = vec![Vec::new()];
        options.extend(original.clone().body_mut().cloned());
        let mut change = |change: &dyn Fn(&mut Node)| {
            let mut node = original.clone();
            change(&mut node);
            options.extend((node != *original).then(|| vec![node]));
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
        options
    };
    loop {
        let (all, mut candidates) = (nodes(&program), Vec::new());
        for (_, &old) in all.iter().enumerate().filter(|(at, it)| !all[..*at].contains(it)) {
            let with = |new: Program| {
                replaced(program.clone(), &|node| (node == old).then(|| new.clone()))
            };
            candidates.extend(smaller(old).into_iter().map(with));
        }
        match first_faulty(&candidates) {
            Some(at) => program = candidates.swap_remove(at),
            None => return program,
        }
    }
}
