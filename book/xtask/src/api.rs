//! The crate's documentation, published under `api/`, with links to the chapters and back.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::markup::{escape, html_path, way_to_root};
use crate::source::{self, Page};
use crate::tools::{cargo, clear, read, run, write};

/// The page that shows a file of `src/`, from the site's root.
pub fn source_page(file: &str) -> Option<String> {
    Some(format!("api/src/antiderivative/{}.html", file.strip_prefix("src/")?))
}

/// The page that documents a module, from the site's root.
pub fn module_page(module: &str) -> String {
    format!("api/antiderivative/{module}/index.html")
}

/// Documents the crate into the site.
pub fn publish(root: &Path, site: &Path, pages: &[Page]) -> Result<()> {
    // A folder of its own, because `target/doc` may hold the exercises with their solutions.
    let target = root.join("target/book-api");
    let docs = target.join("doc");
    clear(&docs)?;
    let mut document = cargo(root);
    document.args(["doc", "--lib", "--no-deps", "--no-default-features", "--target-dir"]).arg(&target);
    run(document.env("CARGO_BUILD_BUILD_DIR", root.join("target")))?;
    for file in source::files(&docs).iter().filter(|file| !file.starts_with('.')) {
        write(&site.join("api").join(file), fs::read(docs.join(file))?)?;
    }
    link_back(site, "api/antiderivative/index.html", "index.html", "The book")?;
    for page in pages {
        if let (Some(module), Some(number)) = (page.module(), page.number) {
            let words = format!("Chapter {number} of the book, “{}”,", escape(&page.title));
            link_back(site, &module_page(module), &html_path(&page.path), &words)?;
        }
    }
    Ok(())
}

fn link_back(site: &Path, from: &str, to: &str, words: &str) -> Result<()> {
    // A module that has no page is reported by the check of its chapter's links.
    let Ok(html) = read(&site.join(from)) else { return Ok(()) };
    let opening = r#"<div class="docblock">"#;
    let link = format!(
        "<p><a class=\"chapter\" href=\"{}{to}\">{words}</a> explains this code.</p>",
        way_to_root(from)
    );
    write(&site.join(from), html.replacen(opening, &format!("{opening}{link}"), 1))
}
