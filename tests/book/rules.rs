//! What every page keeps to. A rule takes a page and its text, and returns what is wrong.

use crate::source::{self, Fence, Page};
use crate::{read, root};

pub type Rule = fn(&Page, &str) -> Vec<String>;

pub fn includes_resolve(page: &Page, text: &str) -> Vec<String> {
    source::includes(page, text).iter().filter_map(|include| include.read(root()).err()).collect()
}

pub fn has_module(page: &Page, _: &str) -> Vec<String> {
    let exists =
        |module| is_compiled(&format!("src/{module}.rs")) || is_compiled(&format!("src/{module}/mod.rs"));
    Vec::from_iter(
        page.module().filter(|module| !exists(*module)).map(|module| format!("no module src/{module}.rs")),
    )
}

/// rustdoc runs the examples of the pages that `src/book.rs` names.
pub fn examples_are_run(page: &Page, text: &str) -> Vec<String> {
    let stem = page.path.trim_end_matches(".md");
    let is_named = |line: &str| line.starts_with("page!(") && line.contains(&format!("\"{stem}\""));
    let has_examples =
        page.number.is_some() || source::fences(text).iter().any(|fence| fence.language == "rust");
    if !has_examples || read("src/book.rs").is_some_and(|list| list.lines().any(is_named)) {
        return Vec::new();
    }
    let name = stem.rsplit('/').next().unwrap_or(stem);
    vec![format!("its examples are not run: add `page!({name}, \"{stem}\");` to src/book.rs")]
}

pub fn code_is_compiled(page: &Page, text: &str) -> Vec<String> {
    let located = |fence: &Fence| {
        let line = 1 + text[..fence.span.start].lines().count();
        Some(format!("the block at line {line} {}", fault_in_code(page, fence)?))
    };
    source::fences(text).iter().filter_map(located).collect()
}

fn fault_in_code(page: &Page, Fence { language, code, .. }: &Fence) -> Option<&'static str> {
    let includes = source::includes(page, code);
    let only_includes = !includes.is_empty() && code.split_whitespace().count() == 2 * includes.len();
    let is_rust = |word| ["rust", "rs", "ignore", "no_run", "compile_fail", "should_panic"].contains(&word);
    match *language {
        "" => Some("names no language"),
        "rust" => (!code.contains("assert")).then_some("asserts nothing"),
        "rust,ignore" if only_includes => includes
            .iter()
            .any(|include| !is_compiled(&include.file))
            .then_some("includes a file that is not compiled"),
        other => {
            other.split([',', ' ']).any(is_rust).then_some("is neither run nor included from compiled source")
        }
    }
}

/// Whether a chain of `mod` declarations leads from the root of a crate to this file.
fn is_compiled(file: &str) -> bool {
    let Some(module) = file.strip_suffix(".rs").filter(|_| root().join(file).is_file()) else { return false };
    let Some((folder, name)) = module.trim_end_matches("/mod").rsplit_once('/') else { return false };
    let declares = |parent: &String| {
        let is_declaration = |line: &str| !line.starts_with("//") && line.ends_with(&format!("mod {name};"));
        read(parent).is_some_and(|text| text.lines().map(str::trim).any(is_declaration))
            && is_compiled(parent)
    };
    // The runner of the coding exercises finds their files by itself.
    let is_root = ["lib", "main"].contains(&name) || folder == "book/exercises/src";
    is_root
        || ["/mod.rs", "/lib.rs", "/main.rs", ".rs"].map(|end| format!("{folder}{end}")).iter().any(declares)
}

pub fn has_try_box(page: &Page, text: &str) -> Vec<String> {
    let is_lacking = page.number.is_some() && !text.contains(r#"<div class="try""#);
    Vec::from_iter(is_lacking.then(|| "no try box".into()))
}

pub fn has_exercises(page: &Page, text: &str) -> Vec<String> {
    if page.number.is_none() {
        return Vec::new();
    }
    let exercises: Vec<_> = text.split(r#"<div class="exercise""#).skip(1).collect();
    let count = exercises.len();
    let mut faults =
        Vec::from_iter((!(4..=8).contains(&count)).then(|| format!("{count} exercises, not four to eight")));
    for (number, exercise) in (1..).zip(exercises) {
        let has_level = (1..=3).any(|level| exercise.contains(&format!("data-level=\"{level}\"")));
        let has = |part| (part, exercise.contains(&format!("<details class=\"{part}\"")));
        let lacking =
            [("level", has_level), has("hint"), has("solution")].into_iter().filter(|(_, has)| !has);
        faults.extend(lacking.map(|(part, _)| format!("exercise {number} has no {part}")));
    }
    faults
}
