//! One drawing, as recorded by Skia over the years.

use muskv::{Pass, Picture};

use crate::skp::{self, DRAW_PAINT, Skp};
use crate::{dump, laws, listing, sampler};

pub const RECORDED: [u32; 12] = [84, 86, 87, 90, 91, 92, 93, 95, 98, 103, 108, 110];

#[test]
fn each_is_written_back_byte_for_byte() {
    for version in RECORDED {
        let bytes = sampler(version);
        assert!(Picture::from_bytes(&*bytes).unwrap().to_bytes() == bytes, "{version}");
    }
}

#[test]
fn each_reads_as_what_was_drawn() {
    for version in RECORDED {
        let listing = listing(sampler(version));
        for drawn in [
            "SaveLayer #000000 alpha=0.5",
            "SaveLayer color-filter=blend(#00ffff SrcIn)",
            "SaveLayer bounds=[4 4 28 28] backdrop",
            "SaveLayer DstIn",
            "shader=linear-gradient(opaque clamp)",
            "shader=conical-gradient(opaque decal)",
            "DrawRRect [4 4 28 28] radius=6x4 #00ff00",
        ] {
            assert!(listing.contains(drawn), "version {version} lacks {drawn}");
        }
        assert!(!dump(sampler(version)).contains("rawBytes"), "{version} has an unread effect");
    }
}

/// Version 87 kept the mode beside an absent blender, and today's Skia lets the blender win.
#[test]
fn a_blend_mode_beside_an_effect_is_read_as_skia_reads_it() {
    for version in RECORDED {
        let multiplies = listing(sampler(version)).contains("Multiply shader=linear-gradient");
        assert_eq!(multiplies, version != 87, "{version}");
    }
}

#[test]
fn each_keeps_its_version_when_optimized() {
    for version in RECORDED {
        assert!(laws::check(&sampler(version)));
        let mut picture = Picture::from_bytes(sampler(version)).unwrap();
        picture.optimize(Pass::ALL);
        assert_eq!(picture.to_bytes()[8..12], version.to_le_bytes());
    }
}

#[test]
fn the_whole_range_is_accepted() {
    let plain = Skp::of(DRAW_PAINT.to_vec()).bytes();
    for version in 82..=110 {
        assert_eq!(dump(skp::relabelled(plain.clone(), version)), dump(&plain));
    }
}
