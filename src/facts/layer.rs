//! Which layers the semantics describes.

use super::{Facts, ImageFilter};
use crate::picture::{Layer, Picture};

impl Facts {
    /// Whether the SaveLayer itself has nothing that the semantics lacks.
    pub fn is_interpreted(&self, picture: &Picture, layer: &Layer) -> bool {
        let paint = picture.paint_or_default(layer.paint);
        layer.extras.is_none()
            && layer.bounds.is_none_or(|bounds| bounds.is_in_range() && !bounds.is_empty())
            && [paint.shader, paint.mask_filter, paint.path_effect] == [None; 3]
            && self.image_filter(picture, paint.image_filter) != ImageFilter::Unknown
    }
}
