//! The rules. Each looks at an integrand, and proposes steps.

mod fractions;
mod identities;
mod inverse;
mod parts;
pub(super) mod roots;
mod signs;
mod substitution;
mod table;

pub(super) use table::table;

use super::linearity;
use super::search::Goal;
use super::step::Step;

pub(super) struct Rule {
    pub name: &'static str,
    pub summary: &'static str,
    pub propose: fn(&Goal) -> Vec<Step>,
}

macro_rules! rules {
    ($($name:literal $propose:path, $summary:literal;)*) => {
        &[$(Rule { name: $name, summary: $summary, propose: |goal| $propose(goal).into_iter().collect() }),*]
    };
}

pub(super) const TABLE: &str = "The table";

/// What simplifies an integrand, and is done before anything else.
pub(super) const FIRST: &[Rule] = rules! {
    "Inverse functions" inverse::compositions, "Writes sin(acos x) and exp(atanh x) with roots.";
    "Perfect powers" roots::perfect_powers, "Takes squares out of square roots, with their signs.";
    "Absolute values" signs::bars, "Writes the absolute value of g as sign(g) times g.";
};

/// The everyday rules. A step that leaves only integrals of the table goes before the others.
pub(super) const USUAL: &[Rule] = rules! {
    "Linearity" linearity::rule, "Takes a sum term by term.";
    "Long division" fractions::long_division, "Splits off the polynomial part of a fraction.";
    "Half angles" identities::half_angles, "Lowers even powers of sines and cosines.";
    "Products to sums" identities::products_to_sums, "Writes a product of sines and cosines as a sum.";
    "Pythagoras" identities::pythagoras, "Uses sin² + cos² = 1 on a quotient of their powers.";
    "Reduction formula" parts::reduction,
        "Lowers an odd power of sec x or of csc x, or a power of 1/(axⁿ + c).";
    "Matching the denominator" identities::matching,
        "Writes a·sin x + b·cos x + c by means of a like denominator and its derivative.";
    "Substitution" substitution::substitution, "Looks for g(u)·u′.";
    "Partial fractions" fractions::partial_fractions, "Splits a fraction by the factors of its denominator.";
    "A hidden square" identities::hidden_squares,
        "Writes 1 ± cos x or 1 ± sin x as a square, under a root or in a denominator.";
    "Symmetric substitution" substitution::symmetric, "Takes u = sin x ± cos x, whose square is 1 ± sin 2x.";
    "Reciprocal substitution" inverse::reciprocal,
        "Puts x = r + 1/u, where a power of x − r divides the inverse of a root.";
    "Fractions over a root" fractions::over_a_root,
        "Puts the root of a quadratic below the line, and splits the rest into partial fractions.";
    "Completing the square" fractions::completing_the_square,
        "Shifts x so that a quadratic loses its middle term.";
    "Simplifying" identities::simplifying, "Cancels, with any identity between sines and cosines.";
    "Multiplying out" linearity::multiplying_out, "Opens brackets, and splits numerators.";
};

/// What is tried when those fail.
pub(super) const LAST: &[Rule] = rules! {
    "The sign of a constant" table::by_sign,
        "Takes each case of 1/(ax² + c) and of its root, where letters leave the signs open.";
    "One exponential" identities::one_exponential,
        "Writes a product of exponentials with different bases as one.";
    "Integration by parts" parts::parts,
        "Differentiates a logarithm or an inverse function; else a polynomial; else a sine.";
    "Trigonometric substitution" inverse::trigonometric,
        "Removes the root of ax² + c by a sine, a tangent or a secant.";
    "Inverse substitution" inverse::inverse_function,
        "Makes a logarithm or an inverse function the variable.";
    "The conjugate" roots::conjugate, "Turns a sum in a denominator into a difference of squares.";
    "One root" roots::one_root, "Writes a product of square roots as one.";
    "Taking a power out of a root" substitution::power_out,
        "Divides a radicand by a power of x, or by another radicand, and takes the quotient or x ± 1/x for u.";
    "Separate roots" roots::separate_roots, "Splits the root of a product of positive factors.";
    "Addition formulas" identities::addition, "Brings angles that differ by a constant to one angle.";
    "Substitution under a root" inverse::under_a_root,
        "Takes u = sin x, cos x or tan x, although a root is left.";
    "The tangent of the half angle" substitution::half_angle,
        "Makes a rational function of sin x and cos x rational.";
    "Exponentials" identities::exponentials, "Writes hyperbolic functions by their definitions.";
    "Real factors" fractions::real_factors, "Splits x⁴ + px² + q and x³ + c, with roots in the coefficients.";
    "The quotient of two terms" substitution::quotient_of_terms,
        "Writes a + b as a·(1 + b/a), and takes b/a for u.";
    "Cancelling by parts" parts::cancelling,
        "Integrates one term by parts, so that what is left cancels another.";
    "Cases" signs::cases, "Integrates once for each value of a sign.";
};
