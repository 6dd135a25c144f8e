//! Tells the linker the name of the shared library, and the size of the WebAssembly module's stack.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = std::env::var("TARGET").unwrap_or_default();
    if target.contains("linux") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libmuskv.so.0");
    } else if target.starts_with("wasm") {
        println!("cargo::rustc-link-arg-cdylib=-zstack-size={}", 3 << 20);
    }
}
