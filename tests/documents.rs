//! A multi-page `.mskp` stands for its pages. Skia wrote the documents, and each page of
//! `android.mskp` again as a file of its own: see `fixtures/documents/record.cpp`.

mod support;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::write::GzEncoder;
use support::traces::{names, outcomes};
use support::{Finish, entries, muskv, project, run};
use tempfile::tempdir;

const PAGES: usize = 7;

fn fixture(name: &str) -> PathBuf {
    project("tests/fixtures/documents").join(name)
}

fn unpack(document: &Path, out: &Path) -> support::Finished {
    run("opt", &[&document, &"--passes", &"none", &"-o", &out])
}

fn listing(picture: &Path) -> String {
    run("dump", &[&picture, &"--listing"]).exits(0).stdout
}

#[test]
fn each_page_is_what_skia_writes_for_it_alone_with_its_shared_images() {
    let out = tempdir().unwrap();
    unpack(&fixture("android.mskp"), out.path()).exits(0).says("7 pictures");
    assert_eq!(entries(out.path()).len(), PAGES);
    for number in 1..=PAGES {
        let page = out.path().join(format!("android__page_{number}.skp"));
        let alone = fixture(&format!("page-{number}.skp"));
        // A listing has a hash of each image, font and nested picture.
        assert_eq!(listing(&page), listing(&alone), "page {number}");
        let [page_bytes, bytes] = [&page, &alone].map(|it| fs::read(it).unwrap());
        let size = [0.0, 0.0, 64.0, 48.0].map(f32::to_le_bytes).concat();
        assert_eq!(page_bytes[12..28], size, "page {number}");
        // The later pages are spelled out in the document, and take its tables along.
        assert!(number > 2 || page_bytes == bytes, "page {number}");
        #[cfg(feature = "skia")]
        run("diff", &[&page, &alone]).exits(0).says("0 of 3072 pixels");
    }
}

/// Skia also reads a nested picture that leaves its fonts to the outermost.
#[test]
fn a_page_without_fonts_gets_those_of_its_document() {
    let home = tempdir().unwrap();
    let mut document = fs::read(fixture("android.mskp")).unwrap();
    let [fonts, tables] =
        [b"cfpt", b"yara"].map(|tag| memchr::memmem::find_iter(&document, tag).nth(1).unwrap());
    document.splice(fonts + 4..tables, [0; 4]);
    fs::write(home.path().join("a.mskp"), document).unwrap();
    unpack(&home.path().join("a.mskp"), home.path()).exits(0);
    let [page, alone] = [home.path().join("a__page_1.skp"), fixture("page-1.skp")];
    assert_eq!(fs::read(page).unwrap(), fs::read(alone).unwrap());
}

#[test]
fn chromiums_pages_are_optimized_and_proved() {
    let out = tempdir().unwrap();
    let mut trace = muskv("trace");
    trace.arg(fixture("chromium.mskp")).args(["--prove", "--json", "-o"]).arg(out.path());
    let finished = trace.finish().exits(0).says("layers 3 → 2");
    assert_eq!(names(out.path()), "chromium__page_1 chromium__page_2");
    assert!(outcomes(&finished).len() > 2);
}

#[test]
fn a_document_in_a_folder_may_be_gzipped_and_a_page_may_be_ignored() {
    let home = tempdir().unwrap();
    let (folder, out) = (home.path().join("in"), home.path().join("out"));
    fs::create_dir_all(folder.join("deep")).unwrap();
    let file = fs::File::create(folder.join("deep/print.mskp.gz")).unwrap();
    let document = fs::read(fixture("chromium.mskp")).unwrap();
    GzEncoder::new(file, Default::default()).write_all(&document).unwrap();
    run("opt", &[&folder, &"-o", &out, &"--prove", &"--ignore", &"*_1.skp"]).exits(0);
    assert_eq!(names(&out.join("deep")), "print__page_2.skp");
    run("prove", &[&out]).exits(2).says("a folder of captures");
}

#[test]
fn a_command_for_one_picture_takes_one_page() {
    let document = fixture("android.mskp");
    run("dump", &[&document]).exits(2).says("name one page");
    let page = document.join("android__page_2.skp");
    run("check", &[&page, &fixture("page-2.skp")]).exits(0);
    run("dump", &[&document.join("android__page_8.skp")]).exits(2).says("android__page_7.skp");

    let home = tempdir().unwrap();
    unpack(&document, &home.path().join("fast.mskp")).exits(2).says("is no folder");
    assert_eq!(names(home.path()), "");
}

#[test]
fn a_damaged_document_is_named_and_nothing_panics() {
    let home = tempdir().unwrap();
    let (folder, out) = (home.path().join("in"), home.path().join("out"));
    fs::create_dir(&folder).unwrap();
    let whole = fs::read(fixture("android.mskp")).unwrap();
    let sizes = 32..32 + 8 * PAGES;
    let with_pages = |count: u32| {
        let sizes = whole[sizes.start..][..8].repeat(count as usize);
        [&whole[..28], &count.to_le_bytes(), &sizes, &whole[32 + 8 * PAGES..]].concat()
    };
    let file = folder.join("bad.mskp");
    for (bytes, cause) in [
        (whole[..whole.len() - 1].to_vec(), format!("byte {}", whole.len() - 4)),
        (with_pages(6), "more pages than it says".into()),
        (with_pages(8), "fewer pages than it says".into()),
        (with_pages(0), "has no page".into()),
        ([&whole[..24], &[3], &whole[25..]].concat(), "unknown version".into()),
    ] {
        fs::write(&file, bytes).unwrap();
        unpack(&file, &out).exits(2).says("bad.mskp").says(&cause);
        assert!(!out.exists());
    }

    let mut random = fastrand::Rng::with_seed(1);
    for number in 0..100 {
        let mut bytes = whole.clone();
        bytes[random.usize(24..whole.len())] = [0, 1, 4, 255, random.u8(..)][number % 5];
        fs::write(folder.join(format!("{number}.mskp")), bytes).unwrap();
    }
    run("opt", &[&folder, &"--explain"]).exits(2).says("In all");
}
