//! The sheets and their key, as whole documents.

use super::{Plan, Problem, Worksheet};
use crate::Error;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath,amssymb}
\usepackage[margin=2cm]{geometry}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}";

/// The language of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Markup {
    /// Markdown, with LaTeX between dollars.
    Markdown,
    /// A complete LaTeX document, in which each sheet starts a page.
    Latex,
}

impl Markup {
    fn heading(self, text: &str) -> String {
        match self {
            Self::Markdown => format!("# {text}"),
            Self::Latex => format!(r"\newpage\section*{{{}}}", text.replace('–', "--")),
        }
    }

    fn bold(self, text: &str) -> String {
        match self {
            Self::Markdown => format!("**{text}**"),
            Self::Latex => format!(r"\textbf{{{text}}}"),
        }
    }

    fn document(self, paragraphs: &[String]) -> String {
        let body = paragraphs.join("\n\n");
        match self {
            Self::Markdown => body + "\n",
            Self::Latex => format!("{PREAMBLE}\n\n{body}\n\n\\end{{document}}\n"),
        }
    }
}

impl Worksheet {
    /// What the students get: the sheets one after another, each with its number.
    pub fn problems(&self, markup: Markup) -> String {
        let (title, task) = self.plan.topic.wording();
        let mut paragraphs = Vec::new();
        for (student, sheet) in (1..).zip(&self.sheets) {
            paragraphs.extend([markup.heading(&format!("{title}: sheet {student}")), task.into()]);
            paragraphs
                .extend((1..).zip(sheet).map(|(number, problem)| self.statement(number, problem, markup)));
        }
        markup.document(&paragraphs)
    }

    /// What the teacher keeps: each problem of each sheet, with its steps and its answer.
    pub fn key(&self, markup: Markup) -> Result<String, Error> {
        let Plan { topic, size, seed, .. } = self.plan;
        let mut paragraphs = Vec::new();
        for (student, sheet) in (1..).zip(&self.sheets) {
            paragraphs.push(markup.heading(&format!("{}: key to sheet {student}", topic.wording().0)));
            paragraphs.push(format!("Drawn with method {topic}, size {size} and seed {seed}."));
            for (number, problem) in (1..).zip(sheet) {
                let solution = problem.solve(topic)?;
                let steps = match markup {
                    Markup::Markdown => solution.working.markdown(),
                    Markup::Latex => solution.working.latex(),
                };
                let answer = format!("{} {}", markup.bold("Answer."), solution.answer);
                paragraphs.extend([self.statement(number, problem, markup), steps.trim_end().into(), answer]);
            }
        }
        Ok(markup.document(&paragraphs))
    }

    fn statement(&self, number: usize, problem: &Problem, markup: Markup) -> String {
        let space = if markup == Markup::Latex { r"\bigskip" } else { "" };
        let label = markup.bold(&format!("Problem {number}."));
        format!(r"{space}{label} $\displaystyle {}$", problem.latex(self.plan.topic))
    }
}
