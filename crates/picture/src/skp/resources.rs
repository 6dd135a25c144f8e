//! The resources of an `.skp`, decoded from its bytes on request.
//!
//! An effect's number and a `ContentId` are positions in the file, so reading need not list them.

use std::sync::{Arc, OnceLock};

use super::contents::Contents;
use super::cursor::{Cursor, Span};
use super::digest::{Digester, Memo};
use super::effect::{self, Graph};
use super::error::Result;
use super::fields::Field;
use super::schema::{self, MAX_EFFECT_DEPTH};
use super::{CHECKED, audit, container, image, op, ops, path, text};
use crate::picture::{
    Audit, ContentId, Digest, DrawPicture, Effect, ImageRect, Matrix, Naming, PaintId, Path,
    PathId, Picture, Point, Rect, Resources, Subject, extent,
};

/// One picture in a file: the outermost, or a nested one.
#[derive(Clone)]
pub struct SkpResources {
    pub file: Arc<Vec<u8>>,
    pub contents: Arc<Contents>,
    memo: Arc<Memo>,
    audit: Arc<OnceLock<Audit>>,
    /// Of the outermost picture. A nested one is only ever copied, and compared by its bytes.
    pub has_odd_jump: bool,
}

pub fn read(file: Vec<u8>) -> Result<Picture> {
    let contents = Arc::new(container::read_file(&file)?);
    let ops = ops::read(&file, &contents)?;
    let (memo, audit, has_odd_jump) = (Arc::default(), Arc::default(), ops.has_odd_jump);
    Ok(SkpResources { file: Arc::new(file), contents, memo, audit, has_odd_jump }.picture_of(ops))
}

impl SkpResources {
    pub fn picture(&self) -> Result<Picture> {
        Ok(self.picture_of(ops::read(&self.file, &self.contents)?))
    }

    fn picture_of(&self, ops::Ops { commands, matrices, rrects, .. }: ops::Ops) -> Picture {
        let stored = &self.contents.tables.paints;
        // Room for the paints that passes add.
        let mut paints = Vec::with_capacity(stored.len() + stored.len() / 2);
        paints.extend_from_slice(stored);
        let (cull, resources) = (Some(self.contents.cull), Arc::new(self.clone()));
        Picture { cull, commands, paints, matrices, rrects, compositions: Vec::new(), resources }
    }

    pub fn nested(&self, contents: &Arc<Contents>) -> Self {
        Self { contents: Arc::clone(contents), audit: Arc::default(), ..self.clone() }
    }

    pub fn digester(&self) -> Digester<'_> {
        Digester::new(&self.file, &self.memo)
    }

    /// The number of the op, and a cursor over its operands.
    pub fn op(&self, id: ContentId) -> (u8, Cursor<'_>) {
        op::read(&mut Cursor::at(&self.file, id.0 as usize)).expect(CHECKED)
    }

    pub fn stored_path(&self, id: PathId) -> path::StoredPath<'_> {
        let span = self.contents.tables.paths[id.0 as usize].clone();
        path::read(&mut Cursor::within(&self.file, span)).expect(CHECKED)
    }

    /// The second operand, if the command is `wanted`. The first is its paint.
    fn table_index(&self, id: ContentId, wanted: u8) -> Option<usize> {
        let (op, mut operands) = self.op(id);
        operands
            .word()
            .and(operands.word())
            .ok()
            .filter(|_| op == wanted)
            .map(|index| index as usize)
    }

    pub fn blob(&self, id: ContentId) -> Option<Cursor<'_>> {
        let index = self.table_index(id, op::DRAW_TEXT_BLOB)?.checked_sub(1)?;
        Some(Cursor::within(&self.file, self.contents.tables.blobs.get(index)?.clone()))
    }

    pub fn image(&self, id: ContentId) -> Option<&Span> {
        self.contents.tables.images.get(self.table_index(id, op::DRAW_IMAGE_RECT)?)
    }

    /// Whether following the children of [`Effect`]s could go more than `room` deep.
    fn is_too_deep(&self, id: u32, room: usize) -> bool {
        /// A factory index and a size.
        const LEAST_SIZE: usize = 8;
        let is_parent = ["SkLocalMatrixShader", "SkComposeColorFilter", "SkColorFilterImageFilter"];
        let size = self.contents.scope.stored(&self.file, id).payload.len();
        if size < room * LEAST_SIZE || !is_parent.contains(&self.name(id)) {
            return false;
        }
        let goes_on = |field: Field| matches!(field, Field::Effect(Some(child)) if self.is_too_deep(child, room - 1));
        room == 0 || self.fields(id).into_iter().flatten().any(goes_on)
    }

    fn read_extent(&self, op: u8, mut operands: Cursor) -> Result<Option<Rect>> {
        let _paint = operands.word()?;
        Ok(match op {
            op::DRAW_IMAGE_RECT => {
                let _image = operands.word()?;
                extent::of_image(operands.rect()?, operands.rect()?)
            }
            op::DRAW_DRRECT => extent::of_ring(&operands.rrect()?, &operands.rrect()?),
            op::DRAW_ARC => {
                extent::of_arc(operands.rect()?, operands.scalar()?, operands.scalar()?)
            }
            op::DRAW_TEXT_BLOB => {
                let blob = self.contents.tables.blobs[operands.word()? as usize - 1].clone();
                let blob = Cursor::within(&self.file, blob);
                text::extent(blob, &self.contents.scope, operands.point()?)
            }
            _ => None,
        })
    }
}

impl Graph for SkpResources {
    fn name(&self, id: u32) -> &str {
        &self.contents.scope.stored(&self.file, id).factory.current_name
    }

    fn fields(&self, id: u32) -> Option<Vec<Field<'_>>> {
        let scope = &self.contents.scope;
        Some(schema::parse(&self.file, scope, &scope.stored(&self.file, id)).ok()?.fields)
    }

    fn may_leave_srgb(&self, id: u32) -> bool {
        let is_wide = |field: &Field| match field {
            Field::Image(span) => image::is_unsound(&self.file[span.clone()]),
            field => effect::is_wide_color(field),
        };
        // The last field says that an image is raw, and so not premultiplied.
        self.fields(id)
            .is_none_or(|it| it.iter().any(is_wide) || matches!(it.last(), Some(Field::Bool(true))))
    }
}

impl Resources for SkpResources {
    fn effect(&self, index: u32) -> Effect {
        if self.is_too_deep(index, MAX_EFFECT_DEPTH) {
            return Effect::Other;
        }
        effect::decode(self, index)
    }

    fn path(&self, id: PathId) -> Path {
        self.stored_path(id).decode()
    }

    fn is_reversed(&self, id: PathId) -> bool {
        matches!(self.stored_path(id).form, path::Form::RRect { clockwise: false, .. })
    }

    fn extent(&self, id: ContentId) -> Option<Rect> {
        let (op, operands) = self.op(id);
        self.read_extent(op, operands).ok().flatten()
    }

    fn image_rect(&self, id: ContentId) -> Option<ImageRect> {
        let (op::DRAW_IMAGE_RECT, mut operands) = self.op(id) else { return None };
        let _paint_and_image = operands.word().and(operands.word());
        let [source, target] = [operands.rect().ok()?, operands.rect().ok()?];
        let sampling = operands.sampling(self.contents.scope.version).ok()?;
        let is_strict = operands.word().ok()? == 0;
        Some(ImageRect {
            source,
            target,
            is_smoothed: sampling.is_smoothed(),
            cubic: sampling.cubic,
            is_cubic_or_trilinear: sampling.cubic.is_some() || (sampling.mipmap == 2 && !is_strict),
        })
    }

    fn largest_em(&self, id: ContentId) -> f32 {
        self.blob(id).map_or(f32::INFINITY, |blob| text::largest_em(blob, &self.contents.scope))
    }

    fn glyph_origins(&self, id: ContentId) -> Vec<Point> {
        let (_, mut operands) = self.op(id);
        let _paint_and_blob = operands.word().and(operands.word());
        let placed = self.blob(id).zip(operands.point().ok());
        placed
            .map_or(Vec::new(), |(blob, origin)| text::origins(blob, &self.contents.scope, origin))
    }

    fn stated_bounds(&self, id: ContentId) -> Option<Rect> {
        let (_, mut operands) = self.op(id);
        let _paint_and_blob = operands.word().and(operands.word());
        Some(extent::shifted(self.blob(id)?.rect().ok()?, operands.point().ok()?))
    }

    fn is_arc(&self, id: ContentId) -> bool {
        self.op(id).0 == op::DRAW_ARC
    }

    fn is_points(&self, id: ContentId) -> bool {
        self.op(id).0 == op::DRAW_POINTS
    }

    fn line(&self, id: ContentId) -> Option<[Point; 2]> {
        let (op::DRAW_POINTS, mut operands) = self.op(id) else { return None };
        let [_paint, mode, count] =
            [operands.word().ok()?, operands.word().ok()?, operands.word().ok()?];
        (mode != 0 && count == 2).then(|| Some([operands.point().ok()?, operands.point().ok()?]))?
    }

    fn asks_for_lcd(&self, id: ContentId) -> bool {
        self.blob(id).is_none_or(|blob| text::asks_for_lcd(blob, &self.contents.scope))
    }

    fn may_leave_srgb(&self, id: ContentId) -> bool {
        self.image(id).is_none_or(|span| image::is_unsound(&self.file[span.clone()]))
    }

    fn lacks_alpha(&self, id: ContentId) -> bool {
        self.image(id).is_some_and(|span| image::lacks_alpha(&self.file[span.clone()]))
    }

    fn draw_picture(&self, id: ContentId) -> Option<DrawPicture> {
        let (op, mut operands) = self.op(id);
        let (paint, matrix) = match op {
            op::DRAW_PICTURE => (0, Matrix::IDENTITY),
            op::DRAW_PICTURE_MATRIX_PAINT => {
                (operands.word().ok()?, Matrix::from_3x3(operands.scalars().ok()?))
            }
            _ => return None,
        };
        let contents = &self.contents.pictures[operands.word().ok()? as usize - 1];
        let picture = self.nested(contents).picture().ok()?;
        Some(DrawPicture { picture, matrix, paint: paint.checked_sub(1).map(PaintId) })
    }

    fn digest(&self, subject: Subject, _: Naming) -> Digest {
        let (digester, contents) = (self.digester(), &self.contents);
        match subject {
            Subject::Effect(id) => digester.effect(&contents.scope, id),
            Subject::Path(id) => digester.bytes("path", &contents.tables.paths[id.0 as usize]),
            Subject::Content(id) => digester.content(contents, id),
        }
    }

    fn audit(&self) -> &Audit {
        self.audit.get_or_init(|| {
            audit::audit(&self.file, &self.contents, self.digester(), self.has_odd_jump)
        })
    }

    fn ranked_blobs(&self) -> Option<usize> {
        None
    }
}
