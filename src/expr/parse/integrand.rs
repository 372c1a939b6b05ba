//! An integrand with its variable: the `∫` and the `dx` around an expression.

use std::collections::BTreeSet;

use super::ParseError;
use super::grammar::{self, DIFFERENTIAL, Parsed};
use super::lexer::{Kind, Source, Token};
use crate::expr::Expr;

/// What is to be integrated, and with respect to what.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Integrand {
    /// The integrand, in the letters that it was written in.
    pub expr: Expr,
    /// The symbol of integration.
    pub variable: Expr,
}

/// Reads an integrand, with or without `∫ … dx` around it.
///
/// The variable is the one that `variable` or a `dx` names; else x; else the one free letter.
///
/// ```
/// use antiderivative::expr::parse_integrand;
///
/// let integrand = parse_integrand(r"\int \frac{dt}{1+t^2}", None)?;
/// assert_eq!(integrand.expr.to_string(), "1/(1 + t^2)");
/// assert_eq!(integrand.variable.to_string(), "t");
/// # Ok::<(), antiderivative::expr::ParseError>(())
/// ```
pub fn parse_integrand(text: &str, variable: Option<&str>) -> Result<Integrand, ParseError> {
    let asked = variable.map(read_variable).transpose()?;
    let source = Source::new(text)?;
    let mut tokens = source.tokens()?;
    let has_sign = take_integral_sign(&source, &mut tokens)?;
    let differential =
        take_variable_argument(&mut tokens, has_sign).or_else(|| take_differential(&mut tokens, has_sign));
    let mut expr = grammar::parse(&source, &tokens)?;
    let Some((name, place)) = differential else {
        let variable = asked.map_or_else(|| free_letter(&source, &tokens, &expr), Ok)?;
        return Ok(Integrand { expr, variable });
    };
    let variable =
        read_variable(&name.to_string()).map_err(|error| source.error(place.span(), error.message))?;
    if let Some(asked) = asked.filter(|asked| *asked != variable) {
        return Err(
            source.error(place.span(), format!("the variable is given both as {asked} and as {variable}"))
        );
    }
    let marker = Expr::symbol(DIFFERENTIAL);
    if expr.factors().contains(&marker) {
        expr = Expr::product(expr.factors().iter().filter(|factor| **factor != marker).cloned());
    } else if expr.contains(&marker) {
        return Err(source.error(place.span(), format!("`d{name}` must multiply the whole integrand")));
    }
    Ok(Integrand { expr, variable })
}

fn read_variable(name: &str) -> Parsed {
    match name.parse() {
        Ok(symbol @ Expr::Symbol(_)) => Ok(symbol),
        _ => {
            let message = "the variable must be one letter, and not one of the constants e, i and π";
            Err(ParseError::new(name, 0..name.chars().count(), message))
        }
    }
}

fn take_integral_sign(source: &Source, tokens: &mut Vec<Token>) -> Parsed<bool> {
    if tokens[0].kind != Kind::Integral {
        return Ok(false);
    }
    let sign = tokens.remove(0);
    if matches!(tokens[0].kind, Kind::Underscore | Kind::Caret) {
        let message = "give the bounds apart from the integrand (on the command line, with --from and --to)";
        return Err(source.error(sign.start..tokens[0].end, message));
    }
    Ok(true)
}

/// Takes the `, x` out of `integrate(f, x)`.
fn take_variable_argument(tokens: &mut Vec<Token>, has_sign: bool) -> Option<(char, Token)> {
    let comma =
        tokens.len().checked_sub(4).filter(|_| has_sign && matches!(tokens[0].kind, Kind::Open(_)))?;
    let [Kind::Comma, Kind::Letter(name), Kind::Close(_)] = [0, 1, 2].map(|i| tokens[comma + i].kind) else {
        return None;
    };
    tokens.drain(comma..comma + 2).next_back().map(|place| (name, place))
}

/// Takes a final `dx` away, so that it belongs to the whole of `x + 1 dx`. One elsewhere becomes a single token.
fn take_differential(tokens: &mut Vec<Token>, has_sign: bool) -> Option<(char, Token)> {
    let (index, name) =
        tokens.windows(2).enumerate().rev().find_map(|(index, pair)| match (pair[0].kind, pair[1].kind) {
            (Kind::Letter('d' | 'D'), Kind::Letter(name)) => {
                let last = index + 3 == tokens.len()
                    && (index == 0 || !matches!(tokens[index - 1].kind, Kind::Plus | Kind::Minus));
                (has_sign || last || pair[0].end == pair[1].start).then_some((index, name))
            }
            _ => None,
        })?;
    let place = Token { kind: Kind::Differential, start: tokens[index].start, end: tokens[index + 1].end };
    tokens.splice(index..index + 2, [place]);
    if index > 0 && tokens[index + 1].kind == Kind::End {
        let separator = usize::from(matches!(tokens[index - 1].kind, Kind::Times | Kind::Comma));
        tokens.drain(index - separator..=index);
    }
    Some((name, place))
}

fn free_letter(source: &Source, tokens: &[Token], expr: &Expr) -> Parsed {
    let letters: BTreeSet<&Expr> = expr.nodes().filter(|node| matches!(node, Expr::Symbol(_))).collect();
    let has_x = letters.contains(&Expr::x()) || tokens.iter().any(|token| token.kind == Kind::Letter('x'));
    match Vec::from_iter(letters)[..] {
        [only] if !has_x => Ok(only.clone()),
        [one, other, ..] if !has_x => {
            let is_other =
                |token: &&Token| matches!(token.kind, Kind::Letter(c) if other.to_string().starts_with(c));
            let place = tokens.iter().find(is_other).unwrap_or(&tokens[0]);
            let advice = format!("end with `d{one}` or `d{other}`, or give `--var {one}` or `--var {other}`");
            Err(source.error(
                place.span(),
                format!("the variable is ambiguous (it may be {one} or {other}): {advice}"),
            ))
        }
        _ => Ok(Expr::x()),
    }
}
