//! Links the system libraries that the Skia of `scripts/with-skia` needs.

fn main() {
    println!("cargo::rerun-if-env-changed=MUSKV_SKIA_LIBRARIES");
    if std::env::var_os("CARGO_FEATURE_SKIA").is_some() {
        for library in std::env::var("MUSKV_SKIA_LIBRARIES").unwrap_or_default().split_whitespace()
        {
            println!("cargo::rustc-link-lib={library}");
        }
    }
}
