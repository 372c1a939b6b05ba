//! The whole book on paper: the print page, and the PDF made from it.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::markup::{attribute, pattern};
use crate::tools::{clear, stdout};

/// Gives mdBook's print page a title page and contents, and unfolds its hints and solutions.
pub fn bind(html: &str, is_for_students: bool) -> String {
    let title =
        pattern!("<title>([^<]*)").captures(html).map(|title| title[1].to_owned()).unwrap_or_default();
    let description = pattern!(r#"<meta name="description"[^>]*>"#).find(html);
    let subtitle = description.and_then(|tag| attribute(tag.as_str(), "content")).unwrap_or_default();
    let edition = if is_for_students { "<p>Student edition</p>" } else { "" };
    let heading = pattern!(
        r#"(?:<p class="chapter-number">Chapter (\d+)</p>\s*)?<h1 id="([^"]*)"><a [^>]*>(.*?)</a></h1>"#
    );
    let entry = |found: regex::Captures| {
        let number = found.get(1).map_or("", |number| number.as_str());
        format!("<li><a href=\"#{}\"><b>{number}</b>{}</a></li>", &found[2], &found[3])
    };
    let contents: String = heading.captures_iter(html).map(entry).collect();
    let front = format!(
        "<main><header class=\"title-page\"><p class=\"title\">{title}</p><p>{subtitle}</p>{edition}</header>\
         <nav class=\"contents\"><h1>Contents</h1><ol>{contents}</ol></nav>"
    );
    // On paper a link into the API documentation would name a file on the machine that printed it.
    let html = pattern!(r#"<a href="api/[^"]*""#).replace_all(html, "<a");
    html.replacen("<main>", &front, 1).replace("<details", "<details open")
}

/// The browser that `CHROMIUM` names, or else the first one on PATH.
pub fn chromium() -> Result<PathBuf> {
    let usual = ["chromium", "chromium-browser", "google-chrome", "chrome"].map(PathBuf::from);
    let candidates = env::var_os("CHROMIUM").map_or(usual.to_vec(), |chosen| vec![chosen.into()]);
    let found = candidates.into_iter().find(|name| stdout(Command::new(name).arg("--version")).is_some());
    found.context("the PDF needs Chromium or Chrome: put one on PATH, or set CHROMIUM to its program")
}

/// Prints a built site to `book.pdf`, beside its folder.
pub fn print(chromium: &Path, site: &Path) -> Result<()> {
    let (pdf, profile) = (site.with_extension("pdf"), site.with_file_name("book-browser"));
    if pdf.exists() {
        std::fs::remove_file(&pdf)?;
    }
    let mut command = Command::new(chromium);
    command.args(["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking"]);
    command.args(["--disable-component-update", "--no-pdf-header-footer", "--generate-pdf-document-outline"]);
    if stdout(Command::new("id").arg("-u")).as_deref() == Some("0") {
        command.arg("--no-sandbox"); // Chromium refuses to start as root otherwise.
    }
    command
        .arg(format!("--user-data-dir={}", profile.display()))
        .arg(format!("--print-to-pdf={}", pdf.display()));
    eprintln!("Printing the book");
    let output = command.arg(site.join("print.html")).output()?;
    clear(&profile)?;
    ensure!(pdf.is_file(), "Chromium wrote no PDF: {}", String::from_utf8_lossy(&output.stderr));
    eprintln!("The PDF is {}", pdf.display());
    Ok(())
}
