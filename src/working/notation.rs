//! Filling templates, and turning their terminal notation into LaTeX.

use super::{Formula, Show, Span, Working};
use crate::expr::Expr;
use crate::expr::print::latex;

pub(super) fn sentence(template: &str, values: &[&dyn Show], working: &Working) -> Vec<Span> {
    let mut values = values.iter().map(|value| value.formula(working));
    let mut spans = Vec::new();
    for (i, piece) in template.split('$').enumerate().filter(|(_, piece)| !piece.is_empty()) {
        if i % 2 == 1 {
            spans.push(Span::Math(formula(piece, &mut values, working)));
            continue;
        }
        for (j, words) in piece.split("{}").enumerate() {
            spans.extend((j > 0).then(|| Span::Math(values.next().unwrap_or_default())));
            spans.push(Span::Prose(words.into()));
        }
    }
    spans
}

pub(super) fn formula(
    template: &str,
    values: &mut dyn Iterator<Item = Formula>,
    working: &Working,
) -> Formula {
    let mut out = Formula::default();
    // What closes each open bracket in LaTeX.
    let mut closers = Vec::new();
    let mut rest = template;
    while let Some(c) = rest.chars().next() {
        let token = &rest[..token_length(rest, c)];
        rest = &rest[token.len()..];
        let piece = match token {
            "{}" => values.next().unwrap_or_default(),
            "d" if rest.starts_with("{}") => Formula { text: token.into(), latex: r"\,d".into() },
            ")" => Formula { text: token.into(), latex: closers.pop().unwrap_or(")").into() },
            _ if let Some((opener, closer)) = bracket(token, rest) => {
                closers.push(closer);
                Formula { text: token.into(), latex: opener.into() }
            }
            _ => piece(token, working),
        };
        out.text += &piece.text;
        // A value is one group when it is an exponent or an index.
        let grouped = out.latex.ends_with(['^', '_']);
        out.latex += &if grouped { format!("{{{}}}", piece.latex) } else { piece.latex };
    }
    out.latex = out.latex.trim().replace("  ", " ");
    out
}

fn token_length(rest: &str, first: char) -> usize {
    let run = |belongs: fn(&char) -> bool| rest.find(|c| !belongs(&c)).unwrap_or(rest.len());
    match first {
        '"' => rest[1..].find('"').map_or(rest.len(), |end| end + 2),
        '0'..='9' => run(char::is_ascii_digit),
        'a'..='z' | 'A'..='Z' => run(char::is_ascii_alphabetic),
        _ => ["{}", "^(", "_(", "√("]
            .into_iter()
            .find(|pair| rest.starts_with(pair))
            .map_or(first.len_utf8(), str::len),
    }
}

/// The LaTeX that opens and closes the bracket that `token` opens.
fn bracket(token: &str, rest: &str) -> Option<(&'static str, &'static str)> {
    match token {
        "^(" => Some(("^{", "}")),
        "_(" => Some(("_{", "}")),
        "√(" => Some((r"\sqrt{", "}")),
        "(" if rest.starts_with("{}") => Some((r"\left(", r"\right)")),
        "(" => Some(("(", ")")),
        _ => None,
    }
}

fn piece(token: &str, working: &Working) -> Formula {
    let letter = |name: &str| Expr::symbol(name.to_owned()).formula(working);
    match token.as_bytes() {
        [b'"', ..] => {
            let words = token.trim_matches('"');
            Formula { text: words.into(), latex: format!(r"\text{{ {words} }}") }
        }
        [c] if c.is_ascii_alphabetic() => letter(token),
        [b'd', c] if c.is_ascii_lowercase() => {
            let variable = letter(&token[1..]);
            Formula { text: format!("d{}", variable.text), latex: format!(r"\,d{}", variable.latex) }
        }
        [c, .., last] if c.is_ascii_alphabetic() && last.is_ascii_lowercase() => {
            Formula { text: token.into(), latex: latex::operator(token) + " " }
        }
        b"|" => Formula { text: token.into(), latex: r"\vert ".into() },
        _ if token == "√" => Formula { text: token.into(), latex: r"\sqrt ".into() },
        _ => Formula { text: token.into(), latex: token.chars().map(latex::character).collect() },
    }
}
