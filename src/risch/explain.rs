//! The steps and the reasons of Risch's algorithm, in words.

use super::bounds::TooLarge;
use super::climb::Obstruction;
use super::equation::Solution;
use super::trace::{Event, Trace};
use crate::algebra::Ring;
use crate::algebra::multivariate::Fraction;
use crate::expr::Expr;
use crate::tower::{Kind, Tower};
use crate::working::{Formula, Show, Working};

/// A tower, with letters for the generators of a chain.
pub(super) struct Narrator<'a> {
    tower: &'a Tower,
    chain: &'a [usize],
    names: Vec<Expr>,
    /// Letters for the unknown function and the unknown constants, which no parameter has.
    unknown: &'static str,
    constant: &'static str,
}

impl<'a> Narrator<'a> {
    pub fn new(tower: &'a Tower, chain: &'a [usize], working: &Working) -> Self {
        let is_taken =
            |letter: &str| tower.generators().iter().any(|t| working.renamed(&t.name).to_string() == letter);
        let free = |letters: [&'static str; 3]| {
            letters.into_iter().find(|letter| !is_taken(letter)).unwrap_or(letters[0])
        };
        Self {
            tower,
            chain,
            names: tower.names(chain),
            unknown: free(["y", "z", "Y"]),
            constant: free(["c", "λ", "μ"]),
        }
    }

    /// A `template` that is written in y and c, with the letters that are free.
    fn lettered(&self, template: &str) -> String {
        let letter = |word: &str| match word
            .split_at(word.trim_end_matches(|c: char| !c.is_ascii_alphabetic()).len())
        {
            ("y", rest) => format!("{}{rest}", self.unknown),
            ("c", rest) => format!("{}{rest}", self.constant),
            _ => word.to_owned(),
        };
        template.split_inclusive(|c: char| !c.is_ascii_alphabetic()).map(letter).collect()
    }

    fn e(&self, f: &Fraction) -> Expr {
        self.tower.write_in(f, &self.names)
    }

    /// The field that ends with the generator `t`, or just `below` it.
    fn field(&self, t: usize, below: bool, working: &Working) -> Formula {
        let letters =
            self.chain.iter().filter(|&&i| i < t || (i == t && !below)).map(|&i| self.names[i].clone());
        match Vec::from_iter(letters) {
            letters if letters.is_empty() => working.formula("C", &[]),
            letters => working.formula("C({})", &[&letters]),
        }
    }

    /// Records the tower, and what the algorithm did with `f`.
    pub fn tell(&self, f: &Fraction, trace: &Trace, working: &mut Working) {
        if !working.is_recording() {
            return;
        }
        working.heading("Risch's algorithm");
        if self.chain.len() > 1 {
            working.say("The tower is built over the constants $C$ and $x$:", &[]);
        }
        for &i in &self.chain[1..] {
            let t = &self.tower.generators()[i];
            working.row(
                &["\"generator\"", "\"meaning\"", "\"derivative\""],
                &[&self.names[i], &t.meaning(), &self.e(&t.derivative)],
            );
        }
        working.say("The integrand is ${}$.", &[&self.e(f)]);
        self.tell_events(trace.events(), working);
    }

    fn tell_events(&self, events: &[Event], working: &mut Working) {
        for (place, event) in events.iter().enumerate() {
            // A coefficient that needs no equation of its own is not worth a line.
            let has_equation = matches!(events.get(place + 1), Some(Event::Equation { .. }));
            if has_equation || !matches!(event, Event::Coefficient { .. }) {
                self.tell_event(event, place == 0, working);
            }
        }
    }

    fn tell_event(&self, event: &Event, is_first: bool, working: &mut Working) {
        match event {
            Event::Level { .. } if is_first => {}
            Event::Level { t, f } => {
                working.say("What is left is ${}$. We go down to ${}$.", &[&self.e(f), &self.names[*t]]);
            }
            Event::Reduced { fraction, rest } => working.say(
                "Hermite reduction of the proper fraction gives the part ${}$ of the integral, and leaves ${}$.",
                &[&self.e(fraction), &self.e(rest)],
            ),
            Event::Residue { t, pole, residue } => {
                let sequel = match residue.contains(*t) {
                    true => "At each root its value is a constant, which gives a logarithm.",
                    false => "That is a constant, so it gives a logarithm.",
                };
                let sentence = format!("Where ${{}} = 0$ the residue is ${{}}$. {sequel}");
                working.say(&sentence, &[&self.e(pole), &self.e(residue)]);
            }
            Event::Power { t, k, g } => {
                let power = self.names[*t].clone().pow(*k);
                let sentence = "The coefficient of ${}$ is ${}$. That term can only come from $y·{}$.";
                working.say(&self.lettered(sentence), &[&power, &self.e(g), &power]);
            }
            Event::Leading { t, n, a } => {
                let (theta, n) = (&self.names[*t], *n as i64);
                working.say(
                    &self.lettered("The leading term has the coefficient ${}$ at ${}$. \
                        It can only come from $y·{}$ and a multiple of ${}$."),
                    &[&self.e(a), &theta.clone().pow(n), &theta.clone().pow(n), &theta.clone().pow(n + 1)],
                );
            }
            Event::Polynomial { integral } if integral.is_zero() => {}
            Event::Polynomial { integral } => working.say("The polynomial part integrates to ${}$.", &[&self.e(integral)]),
            Event::Constant { c } if is_first || c.is_zero() => {}
            Event::Constant { c } => working.say(
                "What is left is the constant ${}$, which integrates to ${}$.",
                &[&self.e(c), &self.e(&(c * self.tower.x()))],
            ),
            Event::Bounds { t, denominator, degree } => {
                let over = if denominator.is_one() { "" } else { ", divided by ${}$" };
                let sentence = format!("Any solution is a polynomial in ${{}}$ of degree at most ${{}}${over}.");
                let values: [&dyn Show; 3] = [&self.names[*t], degree, &self.e(denominator)];
                working.say(&sentence, &values[..if denominator.is_one() { 2 } else { 3 }]);
            }
            Event::Coefficient { t, k: 0 } => {
                working.say("Its term free of ${}$ has to solve the next equation.", &[&self.names[*t]]);
            }
            Event::Coefficient { t, k } => working.say(
                "Its coefficient of ${}$ has to solve the next equation.",
                &[&self.names[*t].clone().pow(*k as i64)],
            ),
            Event::Equation { t, f, g, steps, found } => {
                let found = found.as_deref().map(|found| worth_telling(f, g, found));
                let g: Vec<_> = g.iter().filter(|g| !g.is_zero()).cloned().collect();
                let (ending, solutions) = self.outcome(f, g.len(), found.as_deref(), working);
                let mut values = vec![self.field(*t, false, working), self.equation(f, &g, working)];
                values.extend(solutions);
                let values: Vec<_> = values.iter().map(|value| value as &dyn Show).collect();
                working.nest(&format!("In ${{}}$, the equation ${{}}$ {ending}."), &values, |working| {
                    self.tell_events(steps, working);
                });
            }
        }
    }

    /// The letter for the `i`-th of `width` constants.
    fn constant(&self, i: usize, width: usize) -> Expr {
        Expr::symbol(if width == 1 { self.constant.into() } else { format!("{}_{}", self.constant, i + 1) })
    }

    /// y′ + f·y = Σ cᵢ·gᵢ.
    fn equation(&self, f: &Fraction, g: &[Fraction], working: &Working) -> Formula {
        let right = Expr::sum(g.iter().enumerate().map(|(i, term)| self.constant(i, g.len()) * self.e(term)));
        working.formula("{} = {}", &[&self.left_side(f, working), &right])
    }

    fn left_side(&self, f: &Fraction, working: &Working) -> Formula {
        match self.e(f) * Expr::symbol(self.unknown) {
            term if term.is_zero() => working.formula(&self.lettered("y′"), &[]),
            term if term.split_coefficient().0.is_negative() => {
                working.formula(&self.lettered("y′ − {}"), &[&-term])
            }
            term => working.formula(&self.lettered("y′ + {}"), &[&term]),
        }
    }

    /// The end of a sentence on what was `found` for an equation with `width` constants, and the formulas in it.
    fn outcome(
        &self,
        f: &Fraction,
        width: usize,
        found: Option<&[Solution]>,
        working: &Working,
    ) -> (String, Vec<Formula>) {
        let Some(found) = found else { return ("is too large to solve".into(), Vec::new()) };
        let written = |Solution { c, y }: &Solution| {
            let value = |(i, c)| working.formula("{} = {}", &[&self.constant(i, width), &self.e(c)]);
            let values = std::iter::once(working.formula(&self.lettered("y = {}"), &[&self.e(y)]));
            Vec::from_iter(values.chain(c.iter().enumerate().map(value))).formula(working)
        };
        let solutions: Vec<_> = found.iter().map(written).collect();
        let ending = match (solutions.len(), f.is_zero()) {
            (0, true) => "holds only for a constant $y$, with 0 on the right".into(),
            (0, false) => "holds only for $y = 0$".into(),
            (n, _) => format!("is solved by {}", vec!["${}$"; n].join(", and by ")),
        };
        (self.lettered(&ending), solutions)
    }

    /// Records the end of the proof, and returns its heart as one sentence.
    pub fn argue(&self, obstruction: &Obstruction, working: &mut Working) -> String {
        let (heart, rule) = match obstruction {
            Obstruction::Residue { pole, residue, .. } => (
                Claim(
                    "the residue where ${} = 0$ is ${}$, which is not constant",
                    [pole, residue].map(|f| working.formula("{}", &[&self.e(f)])),
                ),
                "an elementary integral has residues only through terms $c·log u$, with constant $c$",
            ),
            Obstruction::Power { t, f, g, .. } => (
                Claim(
                    "the equation ${}$ has no solution $y$ in ${}$",
                    [
                        working.formula("{} = {}", &[&self.left_side(f, working), &self.e(g)]),
                        self.field(*t, true, working),
                    ],
                ),
                "an elementary integral would hold such a $y$",
            ),
            Obstruction::Leading { t, a, .. } => (
                Claim(
                    "no constant $c$ lets ${}$ have a solution $y$ in ${}$",
                    [
                        working.formula(
                            &self.lettered("y′ + c·({}) = {}"),
                            &[&self.e(&self.tower.generators()[*t].derivative), &self.e(a)],
                        ),
                        self.field(*t, true, working),
                    ],
                ),
                "an elementary integral would hold such a $y$",
            ),
        };
        let Claim(template, [first, second]) = heart;
        let (template, rule) = (self.lettered(template), self.lettered(rule));
        working.say(&format!("So {template}. But by Liouville's theorem, {rule}."), &[&first, &second]);
        self.letters(working) + &working.phrase(&template, &[&first, &second])
    }

    /// Why the search for a solution was not made.
    pub fn excuse(&self, bound: &TooLarge, working: &Working) -> String {
        let sentence =
            "a solution of Risch's equation could have the order ${}$ in ${}$, which is too high to search";
        self.letters(working) + &working.phrase(sentence, &[&bound.order, &self.names[bound.t]])
    }

    /// "with θ = …, ", for a reason that has to stand alone.
    fn letters(&self, working: &Working) -> String {
        let above_x = self.chain.iter().filter(|&&i| self.tower.generators()[i].kind != Kind::Variable);
        let meaning = |&i: &usize| {
            working.phrase("${} = {}$, ", &[&self.names[i], &self.tower.generators()[i].meaning()])
        };
        Some(above_x.map(meaning).collect::<String>())
            .filter(|list| !list.is_empty())
            .map_or(String::new(), |list| format!("with {list}"))
    }
}

/// The solutions that say something, with constants for the nonzero `g`ᵢ only, of which the first is 1.
fn worth_telling(f: &Fraction, g: &[Fraction], found: &[Solution]) -> Vec<Solution> {
    let mut told: Vec<Solution> = Vec::new();
    for Solution { c, y } in found {
        let c: Vec<_> = c.iter().zip(g).filter(|(_, g)| !g.is_zero()).map(|(c, _)| c.clone()).collect();
        let first = c.iter().find(|c| !c.is_zero()).cloned();
        let Some(unit) = first.or_else(|| (!f.is_zero() && !y.is_zero()).then(Fraction::one)) else {
            continue;
        };
        let solution = Solution { c: c.iter().map(|c| c / &unit).collect(), y: y / unit };
        // Two integrals of one function differ by a constant.
        if !told.iter().any(|other| *other == solution || (f.is_zero() && other.c == solution.c)) {
            told.push(solution);
        }
    }
    told
}

/// A sentence, and the two formulas in it.
struct Claim(&'static str, [Formula; 2]);
