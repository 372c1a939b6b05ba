//! Finding and rewriting things in Markdown and HTML.

use std::ops::Range;

use regex::{Captures, Regex};

use crate::source;

/// A regular expression that is compiled once.
macro_rules! pattern {
    ($text:expr) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($text).expect("a valid pattern"));
        &*PATTERN
    }};
}
pub(crate) use pattern;

/// The Markdown with its code blanked out. Every other byte keeps its place.
pub fn without_code(text: &str) -> String {
    let blank = |code: &str| "\0".repeat(code.len());
    let fences = source::fences(text).into_iter();
    let prose = splice(text, fences.map(|fence| (fence.span.clone(), blank(&text[fence.span]))));
    pattern!(r"``[^\n]*?``|`[^`]+`").replace_all(&prose, |code: &Captures| blank(&code[0])).into_owned()
}

/// Replaces each match of `pattern` outside code.
pub fn rewrite(text: &str, pattern: &Regex, mut replacement: impl FnMut(&Captures) -> String) -> String {
    let prose = without_code(text);
    let matches = pattern.find_iter(&prose).filter_map(|found| pattern.captures_at(text, found.start()));
    splice(text, matches.map(|found| (found.get_match().range(), replacement(&found))))
}

/// Applies edits that come in order and don't overlap.
pub fn splice(text: &str, edits: impl IntoIterator<Item = (Range<usize>, String)>) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (span, replacement) in edits {
        result += &text[done..span.start];
        result += &replacement;
        done = span.end;
    }
    result + &text[done..]
}

/// The value of an attribute in a tag.
pub fn attribute(tag: &str, name: &str) -> Option<String> {
    let (value, _) = tag.split_once(&format!(" {name}=\""))?.1.split_once('"')?;
    Some(value.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&"))
}

/// Text that neither HTML nor Markdown reads as markup.
pub fn escape(text: &str) -> String {
    let is_markup = |c: char| "&<>\"*_`[]\\|$~".contains(c);
    text.chars().map(|c| if is_markup(c) { format!("&#{};", u32::from(c)) } else { c.into() }).collect()
}

/// The way up from a file of the site to the site's root.
pub fn way_to_root(path: &str) -> String {
    "../".repeat(path.matches('/').count())
}

/// The page that a Markdown file becomes.
pub fn html_path(markdown: &str) -> String {
    format!("{}.html", markdown.trim_end_matches(".md"))
}

/// HTML that bypasses mdBook: Markdown can't mangle it, and search sees a plain stand-in.
#[derive(Default)]
pub struct Slots(Vec<String>);

impl Slots {
    /// What to write in the Markdown in the place of `html`.
    pub fn reserve(&mut self, html: String, stand_in: &str) -> String {
        self.0.push(html);
        format!("<span data-slot=\"{}\">{}</span>", self.0.len() - 1, escape(stand_in))
    }

    /// A built page with the reserved HTML put in.
    pub fn fill(&self, page: &str) -> String {
        let html = |slot: &Captures| slot[1].parse().ok().and_then(|index: usize| self.0.get(index));
        let slot = pattern!(r#"<span data-slot="(\d+)">[^<]*</span>(</em>|</strong>|)([.,;:)?]*)"#);
        let filled = slot.replace_all(page, |found: &Captures| match html(found) {
            Some(html) => punctuated(html, &found[3]) + &found[2],
            None => found[0].to_owned(),
        });
        let display = r#"<span class="katex-display">"#;
        filled.replace(&format!("<p>{display}"), &format!(r#"<p class="equation">{display}"#))
    }
}

/// A browser may break a line after any formula, so the marks that follow one go inside it: once beside the
/// MathML, which is read aloud, and once into the last piece that is seen.
fn punctuated(html: &str, marks: &str) -> String {
    let ending = "</span></span></span>";
    let is_inline = html.starts_with(r#"<span class="katex"#) && !html.contains("katex-display");
    match html.strip_suffix(ending).filter(|_| is_inline && !marks.is_empty()) {
        Some(open) => {
            let open = open.replacen("</math>", &format!("</math>{marks}"), 1);
            format!(r#"{open}<span class="marks">{marks}</span>{ending}"#)
        }
        None => format!("{html}{marks}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_is_not_rewritten() {
        let text = "é a `a` a\n```text\na\n```\na";
        assert_eq!(rewrite(text, pattern!("a"), |_| "b".into()), "é b `a` b\n```text\na\n```\nb");
    }

    #[test]
    fn a_slot_keeps_its_punctuation() {
        let mut slots = Slots::default();
        let formula = |heard, seen| {
            format!(r#"<span class="katex"><math></math>{heard}<span><span>x{seen}</span></span></span>"#)
        };
        let page = slots.reserve(formula("", ""), "x < 1") + ", and";
        assert_eq!(slots.fill(&page), formula(",", r#"<span class="marks">,</span>"#) + " and");
    }
}
