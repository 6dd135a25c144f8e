//! Links what the Skia of `scripts/with-skia` needs: system libraries, and the way into Graphite.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "graphite")]
    compile_graphite();
    if std::env::var_os("CARGO_FEATURE_SKIA").is_some() {
        println!("cargo::rerun-if-env-changed=MUSKV_SKIA_LIBRARIES");
        for library in std::env::var("MUSKV_SKIA_LIBRARIES").unwrap_or_default().split_whitespace()
        {
            println!("cargo::rustc-link-lib={library}");
        }
    }
}

#[cfg(feature = "graphite")]
fn compile_graphite() {
    const SOURCE: &str = "src/raster/graphite.cpp";
    println!("cargo::rerun-if-changed={SOURCE}");
    let setting = |name: &str| {
        println!("cargo::rerun-if-env-changed={name}");
        std::env::var(name).ok()
    };
    let (Some(skia), Some(defines)) = (setting("SKIA_SOURCE_DIR"), setting("SKIA_BUILD_DEFINES"))
    else {
        println!(
            "cargo::error=the feature `graphite` needs `scripts/with-skia` before the command"
        );
        return;
    };
    // Skia's own settings, since its classes have no type information and their layout may vary.
    let flags = ["-isystem", &skia, "-fno-rtti", "-fno-exceptions"];
    let mut build = cc::Build::new();
    build.cpp(true).std("c++20").flags(flags).flags(defines.split_whitespace());
    build.warnings_into_errors(true).file(SOURCE).compile("muskv_graphite");
}
