//! An answer by cases, and how it prints.

use std::fmt;

use super::Condition;
use crate::expr::Expr;

/// A formula, and the values of the parameters for which it is claimed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// The formula.
    pub formula: Expr,
    /// It holds where all of these do. One may have a root that is real only where those before it hold.
    pub conditions: Vec<Condition>,
    /// The formula can jump where one of these is 0, and nowhere else.
    pub breaks: Vec<Expr>,
}

/// Formulas for the different values of the parameters. Where no case holds, nothing is claimed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cases {
    /// The cases, the commonest first. Where two hold, both are right.
    pub cases: Vec<Case>,
    /// The values that are known to fall into no case, each as the conditions that describe them.
    pub left_out: Vec<Vec<Condition>>,
}

impl Case {
    /// The case of a continuous `formula`.
    pub fn new(formula: Expr, conditions: Vec<Condition>) -> Self {
        Self { formula, conditions, breaks: Vec::new() }
    }
}

fn all_of(conditions: &[Condition], write: impl Fn(&Condition) -> String, and: &str) -> String {
    conditions.iter().map(write).collect::<Vec<_>>().join(and)
}

impl Cases {
    /// The one case, if it holds for all values.
    pub fn only(&self) -> Option<&Case> {
        self.cases.first().filter(|case| case.conditions.is_empty())
    }

    /// The terms that every case has, and what is left of each formula without them.
    pub fn common_part(&self) -> (Expr, Vec<Expr>) {
        let formulas = || self.cases.iter().map(|case| case.formula.terms());
        let is_shared = |term: &&Expr| self.cases.len() > 1 && formulas().all(|terms| terms.contains(term));
        let common = Expr::sum(formulas().take(1).flatten().filter(is_shared).cloned());
        (
            common,
            formulas()
                .map(|terms| Expr::sum(terms.iter().filter(|term| !is_shared(term)).cloned()))
                .collect(),
        )
    }

    /// The expressions at whose zeros some case may jump.
    pub fn breaks(&self) -> Vec<Expr> {
        let all: std::collections::BTreeSet<_> = self.cases.iter().flat_map(|case| &case.breaks).collect();
        all.into_iter().cloned().collect()
    }

    /// The first case that holds for these `values`, each after its parameter.
    pub fn at(&self, values: &[(Expr, Expr)]) -> Option<&Case> {
        let holds = |c: &Condition| c.holds_for(crate::real::samples::at(&c.value, values).approximate(0.0));
        self.cases.iter().find(|case| case.conditions.iter().all(holds))
    }

    /// The same cases, with each expression put through `image`.
    pub(crate) fn map(&self, image: impl Fn(&Expr) -> Expr) -> Self {
        let conditions =
            |all: &Vec<Condition>| all.iter().map(|c| Condition::new(image(&c.value), c.relation)).collect();
        let case = |case: &Case| Case {
            formula: image(&case.formula),
            conditions: conditions(&case.conditions),
            breaks: case.breaks.iter().map(&image).collect(),
        };
        Self {
            cases: self.cases.iter().map(case).collect(),
            left_out: self.left_out.iter().map(conditions).collect(),
        }
    }

    /// Input for `sympy.sympify`: the common part, plus a `Piecewise`.
    pub fn sympy(&self) -> String {
        if let Some(case) = self.only() {
            return case.formula.sympy();
        }
        let (common, rests) = self.common_part();
        let piece = |(rest, case): (&Expr, &Case)| match all_of(&case.conditions, Condition::sympy, " & ") {
            always if always.is_empty() => format!("({}, True)", rest.sympy()),
            condition => format!("({}, {condition})", rest.sympy()),
        };
        let pieces: Vec<_> = rests.iter().zip(&self.cases).map(piece).collect();
        let before = if common.is_zero() { String::new() } else { common.sympy() + " + " };
        format!("{before}Piecewise({})", pieces.join(", "))
    }

    /// LaTeX for mathematics mode.
    pub fn latex(&self) -> String {
        if let Some(case) = self.only() {
            return case.formula.latex();
        }
        let (common, rests) = self.common_part();
        let row = |(rest, case): (&Expr, &Case)| {
            let conditions = all_of(&case.conditions, Condition::latex, r",\ ");
            format!(r"\displaystyle {} & \text{{if }} {conditions}", rest.latex())
        };
        let rows: Vec<_> = rests.iter().zip(&self.cases).map(row).collect();
        let before = if common.is_zero() { String::new() } else { common.latex() + " + " };
        format!(r"{before}\begin{{cases}} {} \end{{cases}}", rows.join(r" \\[2ex] "))
    }

    /// Each formula with `suffix` after it, and its conditions in words. A common part stands first, by itself,
    /// and cases that have nothing else share one line.
    pub fn lines(&self, suffix: &str) -> Vec<(String, String)> {
        let (common, rests) = self.common_part();
        if rests.len() > 1 && rests.iter().all(Expr::is_zero) && !common.is_zero() {
            let each = self.cases.iter().map(|case| all_of(&case.conditions, Condition::to_string, " and "));
            return vec![(format!("{common}{suffix}"), format!("if {}", Vec::from_iter(each).join(", or ")))];
        }
        let is_free = |name: &&str| {
            !self.cases.iter().any(|case| case.formula.contains(&Expr::symbol(name.to_string())))
        };
        let name = ["G", "H", "J", "W"].into_iter().find(is_free).unwrap_or("Φ");
        let line = |(rest, case): (&Expr, &Case)| {
            let formula = match suffix.strip_prefix(" + ") {
                _ if !common.is_zero() => format!("{name} = {rest}"),
                Some(constant) if rest.is_zero() => constant.to_owned(),
                _ => format!("{rest}{suffix}"),
            };
            let conditions = all_of(&case.conditions, Condition::to_string, " and ");
            (formula, if conditions.is_empty() { conditions } else { format!("if {conditions}") })
        };
        let first = (!common.is_zero()).then(|| (format!("{common} + {name}{suffix}"), String::new()));
        first.into_iter().chain(rests.iter().zip(&self.cases).map(line)).collect()
    }

    /// The same on one line.
    pub fn line(&self, suffix: &str) -> String {
        let lines = self
            .lines(suffix)
            .into_iter()
            .map(|(formula, condition)| format!("{formula} {condition}").trim_end().to_owned());
        Vec::from_iter(lines).join("; ")
    }

    /// The values that are left out, in words.
    pub fn omissions(&self) -> Option<String> {
        let cases = self.left_out.iter().map(|conditions| all_of(conditions, Condition::to_string, " and "));
        (!self.left_out.is_empty()).then(|| Vec::from_iter(cases).join(", or "))
    }
}

/// The cases on one line.
impl fmt::Display for Cases {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.line(""))
    }
}
