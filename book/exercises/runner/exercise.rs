//! One file is the source of an exercise's title, hint, stub and solution.

use std::fs;
use std::path::PathBuf;

use crate::{Result, root};

pub struct Exercise {
    pub name: String,
    pub title: String,
    pub hint: String,
    /// The file without its hint, and with `todo!()` for its solution.
    pub stub: String,
    pub solution: String,
}

/// Where the exercise `name` is written down, with its solution.
pub fn source(name: &str) -> PathBuf {
    root().join(format!("book/exercises/src/{name}.rs"))
}

/// The names of all exercises, in the order of their chapters.
pub fn names() -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(root().join("book/exercises/src"))? {
        names.extend(entry?.file_name().to_string_lossy().strip_suffix(".rs").map(str::to_owned));
    }
    let contents = fs::read_to_string(root().join("book/chapters/SUMMARY.md"))?.replace('(', "/");
    names.sort_by_cached_key(|name| {
        (contents.find(&format!("/{name}.md")).unwrap_or(usize::MAX), name.clone())
    });
    Ok(names)
}

impl Exercise {
    pub fn load(name: &str) -> Result<Self> {
        let text = fs::read_to_string(source(name))?;
        Ok(Self::parse(name, &text).map_err(|lack| format!("{} lacks {lack}", source(name).display()))?)
    }

    fn parse(name: &str, text: &str) -> Result<Self, &'static str> {
        let mut lines: Vec<&str> = text.lines().collect();
        let title =
            lines.first().and_then(|line| line.strip_prefix("//! ")).ok_or("a first line `//! Title`")?;

        let start =
            lines.iter().position(|line| line.starts_with("//! Hint:")).ok_or("a paragraph `//! Hint: …`")?;
        let hint: Vec<_> = lines[start..].iter().map_while(|line| line.strip_prefix("//! ")).collect();
        let blank_before = usize::from(start > 0 && lines[start - 1] == "//!");
        lines.drain(start - blank_before..start + hint.len());

        let marker = |marker| lines.iter().position(|line| line.trim() == marker);
        let (first, last) = (marker("// SOLUTION").zip(marker("// END SOLUTION")))
            .filter(|(first, last)| first < last)
            .ok_or("the lines `// SOLUTION` and `// END SOLUTION`")?;
        let placeholder = lines[first].replace("// SOLUTION", "todo!()");
        lines.splice(first..=last, [placeholder.as_str()]);
        if lines.iter().any(|line| line.trim() == "// SOLUTION") {
            return Err("a single place for its solution");
        }

        let (hint, stub) = (hint.join("\n"), lines.join("\n") + "\n");
        Ok(Self {
            name: name.into(),
            title: title.trim_end_matches('.').into(),
            hint,
            stub,
            solution: text.into(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Exercise;

    const TEXT: &str = "//! Doubling\n//!\n//! Double n.\n//!\n//! Hint: Add it\n//! to itself.\n\n\
                        pub fn double(n: u32) -> u32 {\n    // SOLUTION\n    n + n\n    // END SOLUTION\n}\n";

    #[test]
    fn a_stub_holds_neither_hint_nor_solution() {
        for text in [TEXT.to_owned(), TEXT.replace('\n', "\r\n")] {
            let exercise = Exercise::parse("double", &text).unwrap();
            assert_eq!(exercise.title, "Doubling");
            assert_eq!(exercise.hint, "Hint: Add it\nto itself.");
            assert_eq!(
                exercise.stub,
                "//! Doubling\n//!\n//! Double n.\n\npub fn double(n: u32) -> u32 {\n    todo!()\n}\n"
            );
        }
    }

    #[test]
    fn a_file_without_one_of_its_parts_is_refused() {
        for part in ["//! Doubling", "Hint:", "// SOLUTION", "// END SOLUTION"] {
            assert!(Exercise::parse("double", &TEXT.replace(part, "")).is_err(), "{part}");
        }
        assert!(Exercise::parse("double", &TEXT.repeat(2)).is_err());
    }
}
