//! Finding the chapter that an integrand belongs to, and checking what it answers.

use super::options::{Method, Options, Stage};
use super::spelling::respelt;
use super::verify::is_antiderivative;
use crate::Verdict;
use crate::algebra::{Polynomial, Rational, RationalFunction};
use crate::by_hand::{self, linearity};
use crate::elementary::{gaussian, pseudo_elliptic, theta};
use crate::expr::{Expr, Express};
use crate::rational::{self, Form, Integral, LogSum, Part, Term};
use crate::rational::{
    bernoulli, hermite, lazard_rioboo_trager, ostrogradsky, residues, rioboo, rothstein_trager,
};
use crate::real::{Known, continuity::continuous, signs::in_new_variable};
use crate::special::Substitution;
use crate::substitution::{curves, radicals, weierstrass};
use crate::verdict::{Way, first_decided};
use crate::working::Working;

/// A chapter's way in. It gives `None` for an integrand of another class.
type Chapter = fn(&Expr, &mut Working) -> Option<Verdict>;

/// The methods that are tried, in this order, when none is chosen.
const DEFAULTS: [Method; 5] =
    [Method::Weierstrass, Method::Curves, Method::PseudoElliptic, Method::Gaussian, Method::Risch];

fn chapter(method: Method, f: &Expr) -> Option<Chapter> {
    Some(match method {
        Method::Weierstrass => weierstrass::integrate,
        Method::WeierstrassPlain => weierstrass::plain,
        Method::Gaussian => gaussian::integrate,
        Method::Curves if f.has_parameter() => radicals::integrate,
        Method::Curves => curves::integrate,
        Method::Theta => theta::integrate,
        Method::PseudoElliptic => pseudo_elliptic::integrate,
        Method::Risch => crate::risch::integrate_locally,
        Method::ByHand => by_hand::integrate,
        _ => return None,
    })
}

/// The checked verdict on `f`, whole or term by term; `None` if it is of no class that `options` allows.
pub(super) fn decide(f: &Expr, options: &Options, working: &mut Working) -> Option<Verdict> {
    let mut by_terms = working.clone();
    let whole = decide_whole(f, options, working);
    if whole.as_ref().is_some_and(Verdict::is_decided) || options.methods == [Method::ByHand] {
        return whole;
    }
    match linearity::by_terms(f, &mut |g, working| decide_whole(g, options, working), &mut by_terms) {
        Some(verdict) if verdict.is_decided() || whole.is_none() => {
            *working = by_terms;
            Some(verdict)
        }
        _ => whole,
    }
}

/// The checked verdict on `f` as a whole: by a chapter, or else by rules that lead to the chapters.
fn decide_whole(f: &Expr, options: &Options, working: &mut Working) -> Option<Verdict> {
    let chosen = options.method(Stage::Whole);
    let direct = |f: &Expr, working: &mut Working| {
        let by_choice = chosen.and_then(|method| working.attempt(|working| by_chapter(method, f, working)));
        by_choice.or_else(|| match f.to_rational_function(&Expr::x()) {
            Ok(f) => Some(decide_rational(&f, options, working)),
            Err(_) if options.methods.is_empty() => by_defaults(f, by_chapter, working),
            Err(_) => None,
        })
    };
    if !matches!(options.methods[..], [] | [Method::Risch]) {
        return direct(f, working);
    }
    let reduce = |f: &Expr, working: &mut Working| by_hand::reduce(f, &left_by_rules, working);
    // Roots over irrational numbers, or over a tower, that the rules could not remove.
    let last = |f: &Expr, working: &mut Working| {
        (!f.has_parameter() && chosen.is_none()).then(|| checked(&radicals::integrate, f, working))?
    };
    let as_spelt = |f: &Expr, working: &mut Working| {
        first_decided([&direct as Way, &|f, working| surveyed(&reduce, f, working), &last], f, working)
    };
    first_decided(
        [&as_spelt as Way, &|f, working| respelt(f, as_spelt, working), &refuted_without_root],
        f,
        working,
    )
}

/// A proof for what `f` becomes with its root for the variable, as √(log x) becomes 2w²·exp(w²).
fn refuted_without_root(f: &Expr, working: &mut Working) -> Option<Verdict> {
    let substitution = Substitution::for_root_in(f)?;
    let (root, g) = (substitution.root(), &substitution.integrand);
    working.say(
        "Take ${}$ for the new variable, and call it $x$ again. The integrand becomes ${}$.",
        &[&root, g],
    );
    let Verdict::NonElementary(reason) = in_new_variable(|| crate::risch::integrate_locally(g, working))?
    else {
        return None;
    };
    working.say("The substitution can be undone, so the first integral is not elementary either.", &[]);
    Some(Verdict::NonElementary(
        working.phrase("with ${}$ for the variable it is the integral of ${}$; ", &[&root, g]) + &reason,
    ))
}

/// The checked verdict on an `f` with a high power in it, if a substitution saves multiplying that out.
pub(super) fn decide_at_sight(f: &Expr, options: &Options, working: &mut Working) -> Option<Verdict> {
    let is_free = matches!(options.methods[..], [] | [Method::ByHand]) && options.form == Form::Real;
    let verdict = |working: &mut Working| {
        surveyed(&by_hand::at_sight, f, working).filter(|v| v.antiderivative().is_some())
    };
    is_free.then(|| working.attempt(verdict))?
}

/// The verdict on an integral that the rules leave. Only the answer that they make of it is checked.
fn left_by_rules(f: &Expr, working: &mut Working) -> Option<Verdict> {
    match f.to_rational_function(&Expr::x()) {
        Ok(f) => Some(Verdict::Elementary(rational::integrate(&f, working).to_expr())),
        Err(_) => {
            in_new_variable(|| by_defaults(f, |method, f, working| chapter(method, f)?(f, working), working))
        }
    }
}

/// Lets `run` offer `f` to each default chapter.
fn by_defaults(
    f: &Expr,
    run: fn(Method, &Expr, &mut Working) -> Option<Verdict>,
    working: &mut Working,
) -> Option<Verdict> {
    // Only the chapters that read a tower take parameters.
    let methods = DEFAULTS
        .into_iter()
        .filter(|method| matches!(method, Method::Curves | Method::Risch) || !f.has_parameter());
    let ways = methods.map(|method| move |f: &Expr, working: &mut Working| run(method, f, working));
    first_decided(ways, f, working)
}

/// The checked verdict of one chapter. Some chapters prove that their answers are continuous, and
/// Weierstrass's plain substitution jumps on purpose.
fn by_chapter(method: Method, f: &Expr, working: &mut Working) -> Option<Verdict> {
    use Method::{Curves, PseudoElliptic, Weierstrass, WeierstrassPlain};
    match method {
        Weierstrass | WeierstrassPlain | Curves | PseudoElliptic => checked(&chapter(method, f)?, f, working),
        _ => surveyed(&chapter(method, f)?, f, working),
    }
}

/// The checked verdict of a `way` whose answers may jump.
pub(super) fn surveyed(way: Way, f: &Expr, working: &mut Working) -> Option<Verdict> {
    let verdict = checked(way, f, working)?;
    Some(
        verdict
            .antiderivative()
            .map(|answer| continuous(f, answer, &Known::current(), working))
            .unwrap_or(verdict),
    )
}

fn checked(way: Way, f: &Expr, working: &mut Working) -> Option<Verdict> {
    Some(match way(f, working)? {
        verdict if verdict.antiderivative().is_some_and(|answer| !is_antiderivative(answer, f)) => {
            unverified()
        }
        verdict => verdict,
    })
}

fn unverified() -> Verdict {
    Verdict::Unsupported(
        "a formula was found, but exact differentiation did not confirm it, so it is withheld".into(),
    )
}

pub(super) fn decide_rational(
    f: &RationalFunction<Rational>,
    options: &Options,
    working: &mut Working,
) -> Verdict {
    match integrate_rational(f, options, working) {
        Ok(integral) if integral.is_antiderivative_of(f) => Verdict::Elementary(integral.to_expr()),
        Ok(_) => unverified(),
        Err(reason) => Verdict::Unsupported(reason),
    }
}

fn integrate_rational(
    f: &RationalFunction<Rational>,
    options: &Options,
    working: &mut Working,
) -> Result<Integral, String> {
    let form = options.form;
    if options.method(Stage::Whole) == Some(Method::Bernoulli) {
        return bernoulli::integrate(f, form, working);
    }
    let reduce = |f: &_, working: &mut _| match options.method(Stage::RationalPart) {
        Some(Method::HermiteOriginal) => hermite::original(f, &Polynomial::derivative, working),
        Some(Method::HermiteHighestFirst) => hermite::highest_first(f, &Polynomial::derivative, working),
        Some(Method::Ostrogradsky) => ostrogradsky::reduce(f, working),
        _ => hermite::quadratic(f, &Polynomial::derivative, working),
    };
    let logarithms = |f: &_, working: &mut _| match (options.method(Stage::Logarithms), form) {
        (Some(Method::Residues), _) => residues::logarithms(f, form, working),
        (Some(Method::RothsteinTrager), _) => {
            in_form(f, rothstein_trager::logarithms(f, working), form, working)
        }
        (Some(Method::LazardRiobooTrager), _) | (_, Form::Complex) => {
            in_form(f, lazard_rioboo_trager::logarithms(f, working), form, working)
        }
        _ => rioboo::logarithms(f, working),
    };
    Ok(rational::integrate_in_stages(f, form, reduce, logarithms, working))
}

fn in_form(
    f: &RationalFunction<Rational>,
    sums: Vec<LogSum<Rational>>,
    form: Form,
    working: &mut Working,
) -> Vec<Part> {
    match form {
        Form::Real => rioboo::from_log_sums(f, &sums, working),
        Form::Complex => {
            vec![Part { integrand: f.clone(), terms: sums.into_iter().map(Term::LogSum).collect() }]
        }
    }
}

/// Whether a rational function goes straight to the methods of the rational chapters.
pub(super) fn wants_rational_method(options: &Options) -> bool {
    options.method(Stage::Whole).and_then(|method| chapter(method, &Expr::x())).is_none()
}
