//! One picture of a file, with its sections found.

use std::sync::Arc;

use super::cursor::Span;
use super::scope::Scope;
use super::tables::Tables;
use crate::picture::Rect;

pub struct Contents {
    pub scope: Arc<Scope>,
    /// Where the version stands in the file. No two pictures share it.
    pub version_at: usize,
    pub cull: Rect,
    pub ops: Span,
    pub tables: Tables,
    pub pictures: Vec<Arc<Contents>>,
    /// Set for a nested picture, once its commands have been checked.
    pub size: Size,
}

/// How large a picture is with its nested pictures played out, and nothing shared.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub commands: usize,
    pub bytes: usize,
}
