//! The generator and the shrinker themselves.

use muskv::Picture;
use muskv_testing::{Node, Paint, Part, Profile, Program, listing, record, shrink};

use crate::{listed, load};

#[test]
fn shrinking_keeps_only_what_the_fault_needs() {
    let oval = Node::Draw { what: Part::new("oval", 0), edges: [8.0; 4], paint: Paint::default() };
    let (paint, extra) =
        (Paint { fade: 0.5, ..Paint::blending("Src") }, Some(Part::new("backdrop", 0)));
    let layer = Node::Layer { bounds: Some([8.0; 4]), paint, extra, body: vec![oval] };
    let is_faulty = |program: &Program| listed(program).contains("blend=Src");
    let small = shrink(vec![Node::Save(vec![layer])], |smaller| smaller.iter().position(is_faulty));
    assert_eq!(listed(&small), "size 64 64\nlayer #000000 blend=Src\nrestore\n");
}

#[test]
fn the_programs_that_have_listings_can_be_recorded_too() {
    for profile in [Profile::NEAR_MISSES, Profile::MODELLED, Profile::MODELLED_EDGES] {
        let programs: Vec<Program> = (0..100).map(|seed| profile.generate(seed)).collect();
        for program in &programs {
            Picture::from_bytes(record(program)).unwrap();
        }
        let dumps = programs.iter().filter_map(|it| load(&listing(it)?).to_skp().ok());
        assert!(dumps.count() >= 95);
    }
}
