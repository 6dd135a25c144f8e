//! `muskv render` and `muskv diff`.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::arguments::{Diff, Render};
use crate::cli::{Outcome, Status, input, terminal};
use crate::file::Document;
use crate::raster::{Area, Comparison, Scene, TRANSPARENT, at_one_size};
use crate::system::atomic;
use crate::trace::spare_picture;

pub fn render(arguments: Render) -> Outcome {
    let output = arguments.output.unwrap_or_else(|| {
        PathBuf::from(input::file_name(&arguments.file).file_name().unwrap_or_default())
            .with_extension("png")
    });
    check_output(&output, &[&arguments.file])?;
    let scene = load(&arguments.file, &input::read(&arguments.file, arguments.reading)?)?;
    let mut backend = arguments.drawing.start()?;
    let area = backend.fit(match arguments.area {
        Some(edges) => Area::within_limits(edges, scene.layer_depth),
        None => Area::around(&[&scene]),
    });
    atomic::write(&output, &scene.draw(&mut backend, area, TRANSPARENT)?.to_png())?;
    note_caveats(area, scene.stand_ins, scene.lacks_webp);
    let name = terminal::plain(output.display());
    terminal::print(format!("{name}: {}×{} pixels\n", area.width, area.height))?;
    Ok(Status::Success)
}

pub fn diff(arguments: Diff) -> Outcome {
    if let Some(output) = &arguments.output {
        check_output(output, &[&arguments.before, &arguments.after])?;
    }
    let paths = [&arguments.before, &arguments.after];
    input::require_one_stream(paths)?;
    let [before, after] = paths.map(|path| input::read(path, arguments.reading));
    let [before, after] = at_one_size([&before?, &after?]);
    let (before, after) = (load(paths[0], &before)?, load(paths[1], &after)?);
    let comparison = Comparison::of(&before, &after, &mut arguments.drawing.start()?)?;
    if let Some(output) = &arguments.output {
        atomic::write(output, &comparison.side_by_side_png())?;
    }
    let Comparison { area, differing_pixels, counterexample, stand_ins, .. } = comparison;
    note_caveats(area, stand_ins, comparison.lacks_webp);
    let pixels = area.width * area.height;
    if arguments.json {
        let result = json!({
            "pixels": pixels,
            "differing_pixels": differing_pixels,
            "beyond_anti_aliasing": counterexample.is_some(),
            "counterexample": counterexample,
            "stand_ins": stand_ins,
            "cropped": area.cropped,
        });
        terminal::print(format!("{result:#}\n"))?;
    } else {
        let judgement = match counterexample {
            None if differing_pixels == 0 => "the images are the same".to_owned(),
            None => "the images are the same, up to anti-aliasing".to_owned(),
            Some(at) => format!(
                "the images differ beyond anti-aliasing: pixel ({}, {}) goes from {} to {} \
                 (premultiplied RGBA), on the backdrop {}",
                at.x,
                at.y,
                hex(at.before),
                hex(at.after),
                hex(at.backdrop),
            ),
        };
        terminal::print(format!(
            "{differing_pixels} of {pixels} pixels differ by over 1%\n{judgement}\n"
        ))?;
    }
    Ok(if counterexample.is_some() { Status::Unproved } else { Status::Success })
}

fn load(path: &Path, document: &Document) -> Outcome<Scene> {
    Ok(Scene::load(document)
        .map_err(|error| format!("{}: {error}", input::name(path).display()))?)
}

fn check_output(output: &Path, inputs: &[&PathBuf]) -> Outcome<()> {
    let target = output.canonicalize().ok();
    if target.is_some() && inputs.iter().any(|input| input.canonicalize().ok() == target) {
        return Err(format!("{} is an input; name another file with -o", output.display()).into());
    }
    Ok(spare_picture(output)?)
}

fn note_caveats(area: Area, stand_ins: bool, lacks_webp: bool) {
    if stand_ins {
        terminal::note("a JSON dump holds no images or fonts, so stand-ins were drawn");
    }
    if lacks_webp {
        terminal::note(
            "this Skia left out a WebP image; one with the feature `prebuilt`, or from scripts/with-skia, decodes it",
        );
    }
    if area.cropped {
        let Area { left, top, width, height, .. } = area;
        terminal::note(format!(
            "too large to draw whole: drew {width}×{height} pixels from ({left}, {top})"
        ));
    }
}

fn hex(color: [u8; 4]) -> String {
    format!("#{:08x}", u32::from_be_bytes(color))
}
