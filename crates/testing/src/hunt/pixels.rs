//! What Skia's pixels allow to be claimed of two pictures.

use skia_safe::{AlphaType, Color, ColorSpace, ColorType, ImageInfo, Picture, surfaces};

use crate::program::SIDE;

/// A background and an order of channels. Skia has other blitters and samplers for its native order
/// (`SkBlitter::UseLegacyBlitter`).
type Backdrop = (Color, ColorType);

const BACKDROPS: [Backdrop; 2] = [
    (Color::TRANSPARENT, ColorType::RGBA8888),
    (Color::from_argb(160, 230, 140, 30), ColorType::BGRA8888),
];
/// In levels of 255: the most that an area may differ by, and that an exact step may move an edge by.
const AREA_LIMIT: u8 = 8;
const EDGE_LIMIT: u8 = 16;
/// In whole pixels: where a picture is played to see how much it differs from itself.
const MOVES: [[i32; 2]; 5] = [[1, 1], [7, 3], [29, 32], [64, 61], [193, 256]];

/// A longer one would take a picture to where Skia draws in other ways.
const FARTHEST_MOVE: i32 = 2600;

/// How much of the image a rewrite keeps, or is proved to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    None,
    Loose,
    Exact,
}

/// Two pictures as Skia loads them. One that it refuses draws nothing.
pub struct Loaded {
    files: [Vec<u8>; 2],
    sides: [Option<Picture>; 2],
    size: [i32; 2],
}

/// For each pixel, the largest difference in a channel on either backdrop.
#[derive(Clone)]
pub struct Difference {
    width: usize,
    errors: Vec<u8>,
    /// The positions of those over `AREA_LIMIT`.
    marked: Vec<usize>,
    pub largest: u8,
}

impl Loaded {
    /// What is drawn is the cull rectangle from the origin on, or the corner of a giant one.
    pub fn new(files: [&[u8]; 2]) -> Self {
        // From the header, because Skia forgets the size of a picture that has no commands.
        let end = |at: usize| f32::from_le_bytes(files[0][at..at + 4].try_into().unwrap());
        let size = [end(20), end(24)];
        let size = if size[0] * size[1] <= 4e6 { size.map(|it| it as i32) } else { [SIDE; 2] };
        Self { files: files.map(<[u8]>::to_vec), sides: files.map(Picture::from_bytes), size }
    }

    /// Moves the picture by `shift` on its surface, and gives the pixels of its own area.
    fn draw(&self, side: usize, backdrop: Backdrop, zoom: i32, shift: [i32; 2]) -> Vec<u8> {
        let ([width, height], [x, y]) = (self.size.map(|it| it * zoom), shift);
        let ((color, order), space) = (backdrop, ColorSpace::new_srgb());
        let info = ImageInfo::new((width + x, height + y), order, AlphaType::Premul, space);
        let mut bytes = vec![0; info.compute_min_byte_size()];
        let mut surface = surfaces::wrap_pixels(&info, &mut bytes, None, None).unwrap();
        let canvas = surface.canvas();
        canvas.clear(color).translate((x, y)).scale((zoom as f32, zoom as f32));
        // A path remembers whether its first drawing found it convex, which would hide a tie.
        let picture = if shift == [0; 2] {
            self.sides[side].clone()
        } else {
            Picture::from_bytes(&self.files[side])
        };
        picture.iter().for_each(|picture| picture.playback(canvas));
        drop(surface);
        if shift == [0; 2] {
            return bytes;
        }
        // What a move to the left or up takes off the surface stays as it is without the move.
        let mut own = self.draw(side, backdrop, zoom, [0; 2]);
        let rows = bytes.chunks(4 * (width + x) as usize).skip(y.max(0) as usize);
        for (own, row) in own.chunks_mut(4 * width as usize).skip((-y).max(0) as usize).zip(rows) {
            own[4 * (-x).max(0) as usize..].copy_from_slice(&row[4 * x.max(0) as usize..]);
        }
        own
    }

    fn compare(&self, zoom: i32, drawings: [(usize, [i32; 2]); 2]) -> Difference {
        let [width, height] = self.size.map(|it| (it * zoom) as usize);
        let mut all =
            Difference { width, errors: vec![0; width * height], marked: Vec::new(), largest: 0 };
        for backdrop in BACKDROPS {
            let [a, b] = drawings.map(|(side, shift)| self.draw(side, backdrop, zoom, shift));
            let runs = a.chunks(256).zip(b.chunks(256)).enumerate().filter(|(_, (a, b))| a != b);
            for (run, (a, b)) in runs {
                for (at, (a, b)) in a.iter().zip(b).enumerate() {
                    all.raise(64 * run + at / 4, a.abs_diff(*b));
                }
            }
        }
        all
    }

    pub fn difference(&self) -> Difference {
        self.compare(1, [(0, [0; 2]), (1, [0; 2])])
    }

    /// The most that may be claimed, with ties left out. `moves` are those that the pictures suggest: back
    /// to where a layer may start, and on by as much as they shift.
    pub fn allows(&self, moves: &[[i32; 2]]) -> Strength {
        let mut rest = self.difference();
        let (largest, has_area) = (rest.largest, rest.has_area());
        if !rest.is_fault() {
            return Strength::Exact;
        }
        let is_near = |it: &&[i32; 2]| {
            (0..2).all(|axis| -self.size[axis] < it[axis] && it[axis] < FARTHEST_MOVE)
        };
        let moves = MOVES.iter().chain(moves.iter().filter(is_near));
        for (shift, side) in moves.flat_map(|&it| [(it, 0), (it, 1)]) {
            let noise = self.compare(1, [(side, [0; 2]), (side, shift)]);
            // A move to the left or up also cuts the picture, so it excuses only the pixels that it changes.
            let is_as_much = shift.iter().all(|&it| it >= 0)
                && noise.largest >= largest
                && noise.has_area() >= has_area;
            rest = rest.less(&noise);
            if is_as_much || !rest.is_fault() {
                return Strength::Exact;
            }
        }
        // Thin shapes can fill a small block with edges, but not once they are magnified.
        let is_magnified = || self.compare(4, [(0, [0; 2]), (1, [0; 2])]).has_area();
        match rest.has_area() && (rest.has_block(9, EDGE_LIMIT) || is_magnified()) {
            true => Strength::None,
            false if rest.largest > EDGE_LIMIT => Strength::Loose,
            false => Strength::Exact,
        }
    }
}

impl Difference {
    fn raise(&mut self, at: usize, error: u8) {
        let old = self.errors[at];
        if error > old {
            self.marked.extend((old <= AREA_LIMIT && error > AREA_LIMIT).then_some(at));
            (self.errors[at], self.largest) = (error, self.largest.max(error));
        }
    }

    /// Without the pixels that are about as far off in `noise`.
    fn less(mut self, noise: &Self) -> Self {
        let Self { errors, marked, .. } = &mut self;
        for at in marked
            .extract_if(.., |at| noise.errors[*at] >= errors[*at] - errors[*at] / 4)
            .collect::<Vec<_>>()
        {
            errors[at] = 0;
        }
        self.largest = marked.iter().map(|&at| errors[at]).max().unwrap_or(0);
        self
    }

    fn has_block(&self, side: usize, limit: u8) -> bool {
        let row = |start: usize| self.errors.get(start..start + side);
        let is_off = |start| row(start).is_some_and(|row| row.iter().all(|&it| it > limit));
        let is_corner = |&at: &usize| {
            at % self.width + side <= self.width && (0..side).all(|y| is_off(at + y * self.width))
        };
        self.marked.iter().any(is_corner)
    }

    /// Whether it goes beyond anti-aliasing.
    pub fn has_area(&self) -> bool {
        self.has_block(3, AREA_LIMIT)
    }

    /// Whether some guarantee forbids it.
    pub fn is_fault(&self) -> bool {
        self.largest > EDGE_LIMIT || self.has_area()
    }

    /// Whether most of what differs here differs in the other too.
    pub fn is_mostly_within(&self, other: &Self) -> bool {
        let is_shared = |at: &&usize| other.errors.get(**at).is_some_and(|&it| it > AREA_LIMIT / 2);
        4 * self.marked.iter().filter(is_shared).count() >= 3 * self.marked.len()
    }
}
