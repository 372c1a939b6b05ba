//! LaTeX that both KaTeX and `amsmath` accept.

use super::{Factor, Fraction, is_token, join_terms};
use crate::algebra::{Rational, Ring};
use crate::expr::{Expr, Function};

/// The characters that have a command.
const COMMANDS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu
    ξ\xi π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Σ\sum ∑\sum ∏\prod ∫\int ∞\infty
    Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Φ\Phi Ψ\Psi Ω\Omega
    ≤\le ≥\ge ≠\ne ≡\equiv ≈\approx ±\pm ∓\mp ·\cdot ×\times →\to ↦\mapsto ⇒\Rightarrow ∈\in ∉\notin ∤\nmid …\ldots ⋯\cdots
    ℚ\mathbb{Q} ℤ\mathbb{Z} ℝ\mathbb{R} ℂ\mathbb{C} ′' ″'' −- ²^{2} ³^{3} {\{ }\} %\% &\& #\#";

/// One character in mathematics mode.
pub(crate) fn character(c: char) -> String {
    if c.is_ascii_alphanumeric() {
        return c.into();
    }
    match COMMANDS.split_whitespace().find_map(|entry| entry.strip_prefix(c)) {
        Some(command) if command.ends_with(|c: char| c.is_ascii_alphabetic()) => format!("{command} "),
        Some(command) => command.into(),
        None => c.into(),
    }
}

/// The name of a function, upright.
pub(crate) fn operator(name: &str) -> String {
    match name {
        "asin" | "acos" | "atan" => format!(r"\arc{}", &name[1..]),
        "acot" | "asec" | "acsc" => format!(r"\operatorname{{arc{}}}", &name[1..]),
        "re" => operator("Re"),
        "fresnels" => operator("S"),
        "fresnelc" => operator("C"),
        "im" => operator("Im"),
        "sin" | "cos" | "tan" | "cot" | "sec" | "csc" | "sinh" | "cosh" | "tanh" | "coth" | "exp" | "log"
        | "gcd" | "deg" | "det" | "lim" | "max" | "min" | "arcsin" | "arccos" | "arctan" => {
            format!(r"\{name}")
        }
        _ => format!(r"\operatorname{{{name}}}"),
    }
}

pub(super) fn print(e: &Expr) -> String {
    join_terms(e, fraction)
}

fn fraction(term: &Fraction) -> String {
    if term.below.is_empty() {
        return product(&term.above);
    }
    // The fraction bar groups a sum as well as brackets do.
    let side = |factors: &[Factor]| match factors {
        [Factor { base, exponent }] if exponent.is_one() => print(base),
        _ => product(factors),
    };
    format!(r"\frac{{{}}}{{{}}}", side(&term.above), side(&term.below))
}

fn product(factors: &[Factor]) -> String {
    let mut printed = String::new();
    for next in factors.iter().map(factor) {
        if !printed.is_empty() {
            printed += if next.starts_with(|c: char| c.is_ascii_digit()) { r" \cdot " } else { " " };
        }
        printed += &next;
    }
    printed
}

fn factor(Factor { base, exponent }: &Factor) -> String {
    use Function::{Cos, Cosh, Cot, Csc, Sec, Sin, Sinh, Tan, Tanh};
    match &**base {
        _ if exponent.is_one() => atom(base),
        _ if *exponent == Rational::new(1, 2) => format!(r"\sqrt{{{}}}", print(base)),
        _ if exponent.numerator().is_one() => {
            format!(r"\sqrt[{}]{{{}}}", exponent.denominator(), print(base))
        }
        Expr::Call(function @ (Sin | Cos | Tan | Cot | Sec | Csc | Sinh | Cosh | Tanh), u)
            if exponent.is_integer() =>
        {
            format!("{}^{{{exponent}}}{}", operator(function.name()), brackets(u))
        }
        _ => power(base, &exponent.to_string()),
    }
}

fn power(base: &Expr, exponent: &str) -> String {
    let closed = is_token(base) || matches!(base, Expr::Call(Function::Abs, _));
    format!("{}^{{{exponent}}}", if closed { atom(base) } else { brackets(base) })
}

fn brackets(e: &Expr) -> String {
    if is_token(e) { format!("({})", print(e)) } else { format!(r"\left({}\right)", print(e)) }
}

fn atom(e: &Expr) -> String {
    match e {
        Expr::Number(q) if is_token(e) => q.to_string(),
        Expr::Pi => r"\pi".into(),
        Expr::EulerGamma => r"\gamma".into(),
        Expr::I => "i".into(),
        Expr::Symbol(name) => symbol(name),
        Expr::Power(base, exponent) if exponent.as_number().is_none() => power(base, &print(exponent)),
        Expr::Call(Function::Exp, one) if **one == 1.into() => "e".into(),
        Expr::Call(Function::Exp, u) => format!("e^{{{}}}", print(u)),
        // A bare | would end a cell of a Markdown table.
        Expr::Call(Function::Abs, u) => format!(r"\left\lvert {}\right\rvert", print(u)),
        Expr::Call(Function::Floor, u) => format!(r"\left\lfloor {}\right\rfloor", print(u)),
        Expr::Call(Function::Log, u) if matches!(**u, Expr::Call(Function::Abs, _)) => {
            format!(r"\log{}", atom(u))
        }
        Expr::Call(Function::Re, u) if matches!(**u, Expr::RootSum(_)) => operator("re") + &atom(u),
        Expr::Call(function, u) => operator(function.name()) + &brackets(u),
        Expr::RootSum(sum) => {
            let body = if sum.body.terms().len() > 1 { brackets(&sum.body) } else { print(&sum.body) };
            format!(r"\sum_{{{} = 0}} {{{body}}}", print(&sum.polynomial))
        }
        _ => brackets(e),
    }
}

fn symbol(name: &str) -> String {
    let letters = |text: &str| text.chars().map(character).collect::<String>().trim_end().to_owned();
    match name.split_once('_') {
        Some((letter, index)) => format!("{}_{{{}}}", letters(letter), letters(index)),
        None => letters(name),
    }
}
