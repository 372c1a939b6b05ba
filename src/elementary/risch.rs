//! [Risch's algorithm](crate::risch), helped by the [rules of a first course](crate::by_hand) where an integrand
//! lies in no tower.
//!
//! ```
//! use antiderivative::{Verdict, elementary::risch, working::Working};
//!
//! let verdict = |text: &str| risch::integrate(&text.parse().unwrap(), &mut Working::silent());
//! assert!(matches!(verdict("x/(exp(x) - 1)"), Some(Verdict::NonElementary(_))));
//! assert!(matches!(verdict("asin(x)"), Some(Verdict::Elementary(_))));
//! let Some(Verdict::Elementary(answer)) = verdict("1/(1 + exp(x))") else { panic!() };
//! assert_eq!(answer.to_string(), "x - log(exp(x) + 1)");
//! ```

use super::gaussian;
use crate::expr::{Expr, Express};
use crate::real::{Known, continuity::continuous};
use crate::substitution::{curves, weierstrass};
use crate::verdict::first_decided;
use crate::working::Working;
use crate::{Verdict, by_hand, rational, risch};

/// The verdict on `f`, a function of x; `None` if it lies in no tower, and no rule brings it into one.
pub fn integrate(f: &Expr, working: &mut Working) -> Option<Verdict> {
    first_decided([risch::integrate, by_rules], f, working)
}

fn by_rules(f: &Expr, working: &mut Working) -> Option<Verdict> {
    Some(match by_hand::reduce(f, &by_chapters, working)? {
        Verdict::Elementary(answer) => continuous(f, &answer, &Known::default(), working),
        other => other,
    })
}

/// The verdict on an integral that the rules leave.
fn by_chapters(f: &Expr, working: &mut Working) -> Option<Verdict> {
    if let Ok(f) = f.to_rational_function(&Expr::x()) {
        return Some(Verdict::Elementary(rational::integrate(&f, working).to_expr()));
    }
    let chapters = [weierstrass::integrate, curves::integrate, gaussian::integrate, risch::integrate_locally];
    first_decided(chapters, f, working).filter(Verdict::is_decided)
}
