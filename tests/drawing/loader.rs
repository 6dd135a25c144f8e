//! What muskv takes Skia's loader to do, against the loader itself. `MUSKV_SEED` sets the first seed.

use fastrand::Rng;
use memchr::memmem::find;
use muskv_opt::export::binary::downgrade;
use muskv_opt::export::binary::output::{Output, write_op};
use muskv_picture::picture;
use muskv_picture::skp::cursor::word_at;
use muskv_picture::skp::{self, op};
use skia_safe::{
    BlendMode, BlurStyle, Color, ColorChannel, IRect, MaskFilter, Matrix, Paint, PictureRecorder,
    RRect, Rect, Region, TileMode, color_filters, image_filters, luma_color_filter, region,
};

/// Where the commands of a file start. Their length is the word before.
const OPS: usize = 37;
const MARK: &[u8] = b"the last command";

fn seeds(count: u64) -> impl Iterator<Item = (u64, Rng)> {
    let first = std::env::var("MUSKV_SEED").map_or(0, |text| text.parse().expect("MUSKV_SEED"));
    (first..first + count).map(|seed| (seed, Rng::with_seed(seed)))
}

/// Regions, and the effects that the samplers lack.
fn recorded() -> Vec<u8> {
    let (cell, mut recorder) = (Rect::from_wh(32.0, 32.0), PictureRecorder::new());
    let canvas = recorder.begin_recording(cell, false);
    let mut region = Region::from_rect(IRect::new(0, 0, 8, 8));
    canvas.draw_region(&region, &Paint::default());
    for part in [IRect::new(4, 4, 12, 12), IRect::new(20, 4, 24, 8), IRect::new(0, 20, 4, 24)] {
        region.op_rect(part, region::RegionOp::Union);
    }
    canvas.clip_region(&region, None).draw_region(&region, &Paint::default());
    let (point, kernel) = ((1.0, 2.0, 3.0), [0.25; 4]);
    let color_filters = [
        color_filters::table(&[7; 256]).unwrap(),
        color_filters::srgb_to_linear_gamma(),
        luma_color_filter::new(),
    ];
    let filters = [
        image_filters::arithmetic(0.5, 0.5, 0.5, 0.5, true, None, None, None),
        image_filters::blend(BlendMode::Screen, None, None, None),
        image_filters::crop(cell, TileMode::Repeat, None),
        image_filters::displacement_map((ColorChannel::R, ColorChannel::G), 2.0, None, None, None),
        image_filters::distant_lit_diffuse(point, Color::RED, 1.0, 1.0, None, None),
        image_filters::magnifier(cell, 2.0, 1.0, Default::default(), None, None),
        image_filters::matrix_convolution(
            (2, 2),
            &kernel,
            1.0,
            0.0,
            (0, 0),
            TileMode::Decal,
            true,
            None,
            None,
        ),
        image_filters::merge([None, None], None),
        image_filters::erode((1.0, 1.0), None, None)
            .unwrap()
            .with_local_matrix(&Matrix::scale((2.0, 2.0))),
    ];
    let blur = MaskFilter::blur(BlurStyle::Inner, 2.0, true);
    for (index, filter) in filters.into_iter().enumerate() {
        let mut paint = Paint::default();
        paint.set_image_filter(filter.unwrap()).set_mask_filter(blur.clone());
        canvas.draw_rect(cell, paint.set_color_filter(color_filters.get(index).cloned()));
    }
    recorder.finish_recording_as_picture(None).unwrap().serialize().to_vec()
}

/// Changes one word of the commands or the tables, or any one bit.
fn spoil(mut file: Vec<u8>, random: &mut Rng) -> Vec<u8> {
    const WORDS: [u32; 10] = [0, 1, 2, 3, 4, 29, 256, u32::MAX, 0x7FC0_0000, 0xC100_0000];
    let starts = [OPS, find(&file, b"yara").unwrap()];
    let at = random.usize(OPS..file.len() - 4);
    let word = at - (at - starts[usize::from(at >= starts[1])]) % 4;
    let old = word_at(&file, word);
    match random.u8(..4) {
        0 => file[at] ^= 1 << random.u8(..8),
        1 => file.set_word(word, old.wrapping_add(random.choice([1, u32::MAX]).unwrap())),
        _ => file.set_word(word, random.choice(WORDS).unwrap()),
    }
    file
}

/// Adds an annotation after the last command.
fn marked(mut file: Vec<u8>) -> Vec<u8> {
    let (length, mut mark) = (word_at(&file, OPS - 4), Vec::new());
    write_op(&mut mark, op::DRAW_ANNOTATION, |out| {
        out.scalars(&[0.0, 0.0, 1.0, 1.0]);
        out.word(MARK.len() as u32);
        out.padded(&[MARK, &[0]].concat());
        out.word(0);
    });
    file.set_word(OPS - 4, length + mark.len() as u32);
    let end = OPS + length as usize;
    file.splice(end..end, mark);
    file
}

fn loads_to_the_end(file: &[u8]) -> bool {
    let loaded = downgrade(file).ok().and_then(|it| skia_safe::Picture::from_bytes(&it));
    loaded.is_some_and(|picture| find(&picture.serialize(), MARK).is_some())
}

#[test]
fn skia_loads_all_of_a_file_unless_the_audit_says_otherwise() {
    let sampler = |version| {
        std::fs::read(format!(
            "{}/tests/fixtures/versions/v{version}.skp",
            env!("CARGO_MANIFEST_DIR")
        ))
    };
    let samplers = [95, 103, 108, 110].map(|version| sampler(version).unwrap());
    for (source, whole) in std::iter::once(recorded()).chain(samplers).enumerate() {
        let original = skp::read(marked(whole.clone()), false).unwrap();
        assert!(loads_to_the_end(&marked(whole.clone())), "source {source}");
        assert_eq!(original.resources.audit().flaw, None);
        let (mut sound, mut flawed) = (0, 0);
        for (seed, mut random) in seeds(1500) {
            let bytes = marked(spoil(whole.clone(), &mut random));
            let Ok(file) = skp::read(bytes.clone(), false) else { continue };
            let audit = file.resources.audit();
            if audit.loads_alike(original.resources.audit()) {
                assert!(loads_to_the_end(&bytes), "source {source}, seed {seed}");
                sound += 1;
            }
            flawed += usize::from(audit.flaw.is_some());
        }
        assert!(sound > 300 && flawed > 10, "source {source}: {sound} sound, {flawed} flawed");
    }
}

#[test]
fn radii_are_fitted_bit_for_bit() {
    for (seed, mut random) in seeds(20_000) {
        let mut number = || match random.u8(..12) {
            0 => random.choice([0.0, -3.0, 1e-20, 1e9, 3e38]).unwrap(),
            1..4 => f32::from(random.u8(..64)),
            _ => random.f32() * 100.0,
        };
        let [left, top, right, bottom] = [(); 4].map(|()| number());
        let radii = [(); 4].map(|()| picture::Point { x: number(), y: number() });
        let ours = picture::RRect { rect: picture::Rect::new(left, top, right, bottom), radii };
        let radii = radii.map(|it| (it.x, it.y).into());
        let theirs = RRect::new_rect_radii(Rect::new(left, top, right, bottom), &radii);
        assert_eq!(
            ours.as_loaded().radii.map(|it| (it.x, it.y)),
            theirs.radii_ref().map(|it| (it.x, it.y)),
            "seed {seed}"
        );
    }
}
