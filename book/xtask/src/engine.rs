//! The integrator compiled to WebAssembly, packed for the pages.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, write::GzEncoder};
use serde_json::json;
use wasm_bindgen_cli_support::Bindgen;

use crate::tools::{cargo, read, run, stdout, write};

const TARGET: &str = "wasm32-unknown-unknown";

/// The WebAssembly module, or nothing if this computer has no compiler for it.
pub fn compile(root: &Path) -> Result<Option<PathBuf>> {
    let Some(mut cargo) = rustup_cargo(root).or_else(|| debian_cargo(root)) else {
        eprintln!(
            "note: the target {TARGET} is missing, so the try-it boxes show only fixed examples.\n      \
             Add it with `rustup target add {TARGET}`, or on Debian with\n      \
             `apt-get install rustc-web cargo-web rust-web-src lld-22`."
        );
        return Ok(None);
    };
    let folder = root.join("target/book-wasm");
    run(cargo
        .args(["-p", "playground", "--profile", "wasm", "--target", TARGET, "--target-dir"])
        .arg(&folder))?;
    Ok(Some(folder.join(TARGET).join("wasm/playground.wasm")))
}

/// `cargo build`, if the toolchain has the target or rustup can add it.
fn rustup_cargo(root: &Path) -> Option<Command> {
    let libraries = stdout(Command::new("rustc").args(["--print", "target-libdir", "--target", TARGET]))?;
    let is_installed = || fs::read_dir(&libraries).is_ok_and(|mut files| files.next().is_some());
    if !is_installed() {
        eprintln!("Adding the target {TARGET}");
        stdout(Command::new("rustup").args(["target", "add", TARGET]))?;
    }
    let mut build = cargo(root);
    build.arg("build");
    is_installed().then_some(build)
}

/// `cargo build` with Debian's toolchain, which can compile its own standard library for the target.
fn debian_cargo(root: &Path) -> Option<Command> {
    let (cargo, rustc, linker) = ("/usr/bin/cargo", "/usr/bin/rustc", "wasm-ld-22");
    stdout(Command::new(linker).arg("--version"))?;
    let sysroot = stdout(Command::new(rustc).args(["--print", "sysroot"]))?;
    let mut build = Command::new(cargo);
    build.current_dir(root).args(["build", "-Zbuild-std=std,panic_abort"]);
    build
        .env("RUSTC", rustc)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    // Cargo points this at the libraries of the toolchain that runs us, which are not Debian's.
    build.env_remove("LD_LIBRARY_PATH");
    Path::new(&sysroot).join("lib/rustlib/src/rust/library").is_dir().then_some(build)
}

/// Writes the two scripts that a box loads when it is first used.
///
/// The module travels inside a classic script, because a page opened from a file can fetch nothing else.
/// It is compressed first, since a server compresses base64 badly.
pub fn publish(root: &Path, module: &Path, site: &Path) -> Result<()> {
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).no_modules(true)?.remove_name_section(true).remove_producers_section(true);
    let mut bound = bindgen.generate_output()?;
    let worker = format!("{}\n{}", bound.js(), read(&root.join("book/theme/live/worker.js"))?);
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&bound.wasm_mut().emit_wasm())?;
    let engine = json!({ "worker": worker, "wasm": BASE64_STANDARD.encode(packed.finish()?) });
    write(&site.join("live/integrator.js"), format!("window.integrator = {engine};\n"))?;
    write(&site.join("live/katex.min.js"), read(&root.join("book/theme/katex/katex.min.js"))?)
}
