//! The commands of a newer Skia that muskv does not know.
//!
//! Such a command may do anything until its block ends. Its operands are only words, each of which
//! may be an index into a table, or the position of a Restore.

use std::collections::HashSet;

use super::contents::Contents;
use super::cursor::words;
use super::{op, version};
use crate::picture::{Command, Reach};

pub fn is_unknown(op: u8, version: u32) -> bool {
    version > version::NEWEST && op > op::RESET_CLIP
}

/// The operands of each.
pub fn operands<'a>(file: &'a [u8], contents: &Contents) -> impl Iterator<Item = &'a [u8]> {
    let version = contents.scope.version;
    op::all(file, &contents.ops).filter(move |&(_, op, _)| is_unknown(op, version)).map(|it| it.2)
}

/// Leaves all of the picture uninterpreted if one of them may open or close a block, or may point at
/// a Restore as a clip does. Then nothing moves.
pub fn freeze_if_nesting(file: &[u8], contents: &Contents, commands: &mut [Command]) {
    let is_unknown = |op| is_unknown(op, contents.scope.version);
    let restores = op::all(file, &contents.ops).filter(|it| it.1 == op::RESTORE).map(|it| it.0);
    let targets: HashSet<usize> = restores.chain([contents.ops.len()]).collect();
    let may_jump =
        operands(file, contents).flat_map(words).any(|it| targets.contains(&(it as usize)));
    let depth = commands.iter().try_fold(0_usize, |depth, command| match command {
        Command::Restore => depth.checked_sub(1),
        _ => Some(depth + usize::from(command.opens_block())),
    });
    for (command, (_, op, _)) in commands.iter_mut().zip(op::all(file, &contents.ops)) {
        if let Command::Other { reach, .. } = command
            && is_unknown(op)
            && (may_jump || depth != Some(0))
        {
            *reach = Reach::Nesting;
        }
    }
}
