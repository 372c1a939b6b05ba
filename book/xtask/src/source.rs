//! The book as it is written: its pages, and what they include.
//!
//! The tests in `tests/book` compile this file too, so it uses the standard library alone.

use std::fs;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

/// Where the pages are, from the project's root.
pub const CHAPTERS: &str = "book/chapters";

/// A line of `SUMMARY.md`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Page {
    /// The file, from [`CHAPTERS`].
    pub path: String,
    pub title: String,
    /// Chapters are numbered. The introduction and the appendices are not.
    pub number: Option<usize>,
    /// The heading of the part that a chapter belongs to.
    pub part: Option<String>,
}

impl Page {
    /// The module that a chapter explains, such as `rational/hermite`.
    pub fn module(&self) -> Option<&str> {
        self.number.and(self.path.strip_suffix(".md"))
    }

    /// The path of `target`, which is written relative to this page, from the project's root.
    pub fn locate(&self, target: &str) -> String {
        resolve(&format!("{CHAPTERS}/{}", self.path), target)
    }
}

/// The pages that a summary lists, in order.
pub fn pages(summary: &str) -> Vec<Page> {
    let (mut chapters, mut part) = (1.., None);
    let page = |line: &str| {
        part = line.strip_prefix("# ").map(String::from).or(part.take());
        let (bullet, link) = line.trim().split_once('[')?;
        let (title, path) = link.strip_suffix(')')?.split_once("](")?;
        let number = if bullet.is_empty() { None } else { chapters.next() };
        Some(Page { path: path.into(), title: title.into(), number, part: number.and(part.clone()) })
    };
    // The first line is the summary's own title.
    let lines = summary.trim_start().lines().skip(usize::from(summary.trim_start().starts_with('#')));
    lines.filter(|line| line.trim().starts_with(['-', '*', '[', '#'])).filter_map(page).collect()
}

/// Where a relative `link` in the file `from` leads.
pub fn resolve(from: &str, link: &str) -> String {
    let mut parts = Vec::new();
    for component in Path::new(from).with_file_name("").join(link).components() {
        match component {
            Component::ParentDir if parts.last().is_some_and(|last| last != "..") => drop(parts.pop()),
            Component::CurDir => {}
            name => parts.push(name.as_os_str().to_string_lossy().into_owned()),
        }
    }
    parts.join("/")
}

/// Every file below `folder`, as a path from it.
pub fn files(folder: &Path) -> Vec<String> {
    let (mut found, mut pending) = (Vec::new(), vec![PathBuf::from(folder)]);
    while let Some(path) = pending.pop() {
        if let Ok(entries) = fs::read_dir(&path) {
            pending.extend(entries.flatten().map(|entry| entry.path()));
        } else if let Some(relative) = path.strip_prefix(folder).ok().filter(|_| path.is_file()) {
            found.push(relative.to_string_lossy().replace('\\', "/"));
        }
    }
    found.sort();
    found
}

/// An `{{#include FILE:ANCHOR}}` in a page.
#[derive(Debug)]
pub struct Include {
    pub span: Range<usize>,
    /// The file, from the project's root.
    pub file: String,
    pub anchor: Option<String>,
}

/// The includes in the `text` of a page. One behind a backslash is only being quoted.
pub fn includes(page: &Page, text: &str) -> Vec<Include> {
    let include = |(start, opening): (usize, &str)| {
        let (argument, _) = text[start + opening.len()..].split_once("}}")?;
        let mut parts = argument.trim().splitn(2, ':');
        Some(Include {
            span: start..start + opening.len() + argument.len() + 2,
            file: page.locate(parts.next()?),
            anchor: parts.next().map(String::from),
        })
    };
    let directives = text.match_indices("{{#include").filter(|(start, _)| !text[..*start].ends_with('\\'));
    directives.filter_map(include).collect()
}

impl Include {
    /// The included text, and the number of its first line.
    pub fn read(&self, root: &Path) -> Result<(String, usize), String> {
        let file = &self.file;
        let text = fs::read_to_string(root.join(file))
            .map_err(|_| format!("cannot include {file}: no such file"))?;
        let Some(anchor) = &self.anchor else { return Ok((text.trim_end().into(), 1)) };
        excerpt(&text, anchor).ok_or_else(|| format!("{file} has nothing between anchors named `{anchor}`"))
    }
}

fn excerpt(text: &str, anchor: &str) -> Option<(String, usize)> {
    let marks = |line: &str, mark: &str| {
        line.split_once(mark).is_some_and(|(_, name)| name.split_whitespace().next() == Some(anchor))
    };
    let lines: Vec<_> = text.lines().collect();
    let start = 1 + lines.iter().position(|line| marks(line, "ANCHOR:"))?;
    let length = lines[start..].iter().position(|line| marks(line, "ANCHOR_END:"))?;
    let is_content = |line: &&str| !line.contains("ANCHOR:") && !line.contains("ANCHOR_END:");
    let kept: Vec<_> = lines[start..start + length].iter().copied().filter(is_content).collect();
    let indents =
        kept.iter().filter(|line| !line.trim().is_empty()).map(|line| line.len() - line.trim_start().len());
    let indent = indents.min()?;
    let flush: Vec<_> = kept.iter().map(|line| line.get(indent..).unwrap_or("")).collect();
    Some((flush.join("\n"), start + 1))
}

/// A fenced block of code.
#[derive(Debug)]
pub struct Fence<'a> {
    pub span: Range<usize>,
    /// What follows the opening backticks, such as `rust,ignore`.
    pub language: &'a str,
    pub code: &'a str,
}

/// The fenced blocks of a page.
pub fn fences(text: &str) -> Vec<Fence<'_>> {
    let (mut found, mut open, mut end) = (Vec::new(), None, 0);
    for line in text.split_inclusive('\n') {
        let start = end;
        end += line.len();
        let rest = line.trim().trim_start_matches('`');
        let ticks = line.trim().len() - rest.len();
        match open {
            None if ticks >= 3 && !rest.contains('`') => open = Some((start, end, ticks, rest.trim())),
            Some((first, body, needed, language)) if ticks >= needed && rest.is_empty() => {
                found.push(Fence { span: first..end, language, code: &text[body..start] });
                open = None;
            }
            _ => {}
        }
    }
    found
}
