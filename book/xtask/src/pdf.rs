//! The PDF, which Chromium prints from the print page.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};
use regex::Captures;

use crate::markup::{pattern, way_to_root};
use crate::source;
use crate::tools::{clear, read, stdout, write};

const NAME: &str = "book.pdf";

/// The browser that `CHROMIUM` names, or else the first one on PATH.
pub fn chromium() -> Result<PathBuf> {
    let usual = ["chromium", "chromium-browser", "google-chrome", "chrome"].map(PathBuf::from);
    let candidates = env::var_os("CHROMIUM").map_or(usual.to_vec(), |chosen| vec![chosen.into()]);
    let found = candidates.into_iter().find(|name| stdout(Command::new(name).arg("--version")).is_some());
    found.context("the PDF needs Chromium or Chrome: put one on PATH, or set CHROMIUM to its program")
}

/// Prints a built site to `book.pdf` beside its folder, and offers a copy in the site's menu bar.
pub fn print(chromium: &Path, site: &Path) -> Result<()> {
    let html = read(&site.join("print.html"))?;
    // Paper doesn't show the MathML, and laying it out takes long.
    let html = pattern!(r"(?s)<math .*?</math>").replace_all(&html, "");
    eprintln!("Printing the book, to find its page numbers");
    let folios = folios(&String::from_utf8_lossy(&render(chromium, site, &html, "--disable-pdf-tagging")?));
    let numbered = pattern!(r#"<span data-folio="([^"]*)">"#).replace_all(&html, |place: &Captures| {
        folios.get(&place[1]).map_or("<span>".into(), |number| format!("<span>{number}"))
    });
    eprintln!("Printing it with the numbers in the contents");
    let pdf = render(chromium, site, &numbered, "--generate-pdf-document-outline")?;
    write(&site.with_file_name(NAME), &pdf)?;
    offer(site, &pdf)?;
    eprintln!("The PDF is {}", site.with_file_name(NAME).display());
    Ok(())
}

/// The PDF of a page at the site's root.
fn render(chromium: &Path, site: &Path, html: &str, option: &str) -> Result<Vec<u8>> {
    let (page, scratch) = (site.join("printing.html"), site.with_file_name("book-browser"));
    write(&page, html)?;
    clear(&scratch)?;
    let mut command = Command::new(chromium);
    command.args(["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking"]);
    command.args(["--disable-component-update", "--no-pdf-header-footer", option]);
    if stdout(Command::new("id").arg("-u")).as_deref() == Some("0") {
        command.arg("--no-sandbox"); // Chromium refuses to start as root otherwise.
    }
    command.arg(format!("--user-data-dir={}", scratch.display()));
    command.arg(format!("--print-to-pdf={}", scratch.join(NAME).display()));
    let log = command.arg(&page).output()?.stderr;
    let pdf = fs::read(scratch.join(NAME));
    fs::remove_file(page)?;
    clear(&scratch)?;
    pdf.with_context(|| format!("Chromium wrote no PDF: {}", String::from_utf8_lossy(&log)))
}

/// The page number of each link's target. Chromium writes the pages in order, and these objects unpacked.
fn folios(pdf: &str) -> HashMap<String, usize> {
    let pages = pattern!(r"(?m)^([0-9]+) 0 obj\s*<</Type /Page\s").captures_iter(pdf);
    let numbers: HashMap<_, _> = pages.map(|page| page[1].to_owned()).zip(1..).collect();
    let targets = pattern!(r"/([a-z0-9-]+) \[([0-9]+) 0 R /XYZ").captures_iter(pdf);
    targets.filter_map(|target| Some((target[1].to_owned(), *numbers.get(&target[2])?))).collect()
}

fn offer(site: &Path, pdf: &[u8]) -> Result<()> {
    let menu = r#"<div class="right-buttons">"#;
    for file in source::files(site).iter().filter(|file| file.ends_with(".html") && !file.starts_with("api/"))
    {
        let link = format!(r#"{menu}<a class="pdf" href="{}{NAME}">PDF</a>"#, way_to_root(file));
        write(&site.join(file), read(&site.join(file))?.replacen(menu, &link, 1))?;
    }
    write(&site.join(NAME), pdf)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_gets_the_number_of_its_page() {
        let pdf = "7 0 obj\n<</Type /Page\n>>\n8 0 obj\n<</Type /Pages\n>>\n9 0 obj\n<</Type /Page\n>>\n\
                   <</sheet-0 [7 0 R /XYZ 0 0 0]\n/sheet-1 [9 0 R /XYZ 0 0 0]>>";
        assert_eq!(folios(pdf), [("sheet-0".into(), 1), ("sheet-1".into(), 2)].into());
    }
}
