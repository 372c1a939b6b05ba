//! The figures, drawn as SVG from what the crate computes.

mod canvas;
mod curves;
mod integrals;
mod map;
mod measurements;

use std::path::Path;

use anyhow::{Result, bail};

use crate::markup::{Slots, attribute, pattern, rewrite};
use crate::source::Page;

/// Draws each `<figure data-figure="NAME">` of a page. `book` is every page of the site.
pub fn draw(root: &Path, book: &[Page], text: &str, slots: &mut Slots, faults: &mut Vec<String>) -> String {
    rewrite(text, pattern!(r#"<figure data-figure="([^"]*)"[^>]*>"#), |found| {
        let input = attribute(&found[0], "data-input");
        match figure(&found[1], input.as_deref(), root, book) {
            Ok(html) => format!("{}{}", &found[0], slots.reserve(html, "")),
            Err(error) => {
                faults.push(format!("cannot draw the figure {}: {error:#}", &found[1]));
                found[0].to_owned()
            }
        }
    })
}

fn figure(name: &str, input: Option<&str>, root: &Path, book: &[Page]) -> Result<String> {
    match name {
        "circle-line" => curves::circle(),
        "nodal-cubic" => curves::nodal_cubic(),
        "elliptic-curve" => curves::elliptic_curve(),
        "arctangent-jump" => integrals::arctangent_jump(),
        "weierstrass-jump" => integrals::weierstrass_jump(input.unwrap_or("1/(2 + cos(x))")),
        "residues" => integrals::residues(input.unwrap_or(integrals::SEXTIC)),
        "chapter-map" => map::chapters(book),
        "swell" => measurements::swell(root),
        "growth-time" => measurements::growth(root, "seconds"),
        "growth-memory" => measurements::growth(root, "bytes"),
        _ => bail!("book/xtask/src/figures/mod.rs has no such name"),
    }
}
