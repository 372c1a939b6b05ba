//! Signs and roots in one case.

use std::cmp::Ordering;

use super::Scope;
use crate::algebra::multivariate::{Fraction, Sparse};
use crate::algebra::real_roots::RealRoot;
use crate::algebra::{Field, Rational, Ring, Surd};
use crate::expr::Expr;
use crate::tower::Kind;
use crate::tower::identity::evident_sign;
use crate::tower::read::{Read, Reader, Stop, index, power};

/// A radicand of higher degree is not factored.
const MAX_DEGREE: usize = 2000;
/// The most binary digits that are computed to find a sign.
const MAX_BITS: usize = 1024;

/// A real factor of a radicand.
struct Piece {
    value: Fraction,
    name: Expr,
    exponent: i64,
}

impl Piece {
    fn negate(&mut self) {
        (self.value, self.name) = (-&self.value, self.name.distributed(&(-1).into()));
    }
}

impl Reader {
    /// The sign of `u`, which is `written` so. If it is `presumed` positive, no case is made for the opposite.
    pub fn sign_in_case(&mut self, u: &Fraction, written: &Expr, presumed: bool) -> Read<Ordering> {
        if let Some(c) = self.tower.surd_of(u) {
            return Ok(c.sign());
        }
        if let Some(sample) = self.witness(written) {
            return self.sign_at(written, &sample);
        }
        match evident_sign(written, &self.case().facts) {
            Some(sign) if !presumed => Ok(sign),
            _ => Ok(self.positive_pieces(u, written, presumed)?.0.cmp(&Rational::zero())),
        }
    }

    /// The real `n`-th root of `u`, which is `written` so, as a product of roots of positive pieces.
    pub fn root_in_case(&mut self, u: &Fraction, n: usize, written: &Expr) -> Read {
        let (c, pieces) = match self.tower.surd_of(u) {
            Some(c) => (c, Vec::new()),
            None => {
                self.positive_pieces(u, written, n.is_multiple_of(2)).map(|(c, pieces)| (c.into(), pieces))?
            }
        };
        if c.is_negative() && n.is_multiple_of(2) {
            return self.void();
        }
        let mut root = self.root_of_surd(&c, n)?;
        for piece in pieces {
            let r = Rational::new(piece.exponent, n);
            root = root * power(&self.root_of_piece(&piece, index(&r)?)?, &r.numerator().into())?;
        }
        Ok(root)
    }

    fn root_of_surd(&mut self, c: &Surd, n: usize) -> Read {
        if c.is_one() { Ok(Fraction::one()) } else { self.surd(&c.root(n as u32)) }
    }

    fn root_of_piece(&mut self, piece: &Piece, n: usize) -> Read {
        let generator = piece.value.top().filter(|&i| piece.value == Fraction::variable(i));
        match generator.map(|i| (i, self.tower.generators[i].kind)) {
            _ if n == 1 => Ok(piece.value.clone()),
            _ if let Some(c) = self.tower.surd_of(&piece.value) => self.root_of_surd(&c, n),
            Some((i, Kind::Exponential | Kind::Root(_))) => self.refine(i, n),
            _ => self.radical(&piece.value, n, &piece.name),
        }
    }

    /// A point at which `e` has the sign that it has throughout the scope.
    fn witness(&mut self, e: &Expr) -> Option<RealRoot> {
        match &self.case().scope {
            Scope::Cell { sample, steady } if steady.contains(e) => Some(sample.clone()),
            Scope::Point(x) => Some(x.clone()),
            _ => (!e.nodes().any(|node| matches!(node, Expr::Symbol(_)))).then(|| Rational::zero().into()),
        }
    }

    fn sign_at(&mut self, e: &Expr, sample: &RealRoot) -> Read<Ordering> {
        let sign = e.plain_sign(sample, MAX_BITS).filter(|sign| sign.is_ne()).ok_or(Stop::Outside)?;
        self.case().signs.push((e.clone(), sign));
        Ok(sign)
    }

    /// `u` as a rational number times powers of positive pieces.
    fn positive_pieces(
        &mut self,
        u: &Fraction,
        written: &Expr,
        presumed: bool,
    ) -> Read<(Rational, Vec<Piece>)> {
        // Where u is continuous and never 0, so are its factors.
        let sample = self.witness(written);
        let is_monomial = u.numerator().len() == 1 && u.denominator().len() == 1;
        let splits = is_monomial
            || sample.is_some()
            || matches!(self.case().scope, Scope::Factored | Scope::HalfAngles);
        let (mut c, mut pieces) = self.pieces(u, written, splits)?;
        let mut signs = Vec::new();
        for piece in &pieces {
            signs.push(match sample.clone().or_else(|| self.witness(&piece.name)) {
                Some(sample) => Some(self.sign_at(&piece.name, &sample)?),
                None => self.known_sign(piece),
            });
        }
        // If u is to be positive, the sign of one odd piece follows from those of the others.
        let last =
            (0..pieces.len()).rfind(|&j| presumed && signs[j].is_none() && pieces[j].exponent % 2 != 0);
        for j in (0..pieces.len()).filter(|&j| Some(j) != last).chain(last) {
            let sign = match signs[j] {
                Some(sign) => sign,
                None if Some(j) == last => c.cmp(&Rational::zero()),
                None => self.choice(),
            };
            if sign.is_lt() {
                pieces[j].negate();
                c = if pieces[j].exponent % 2 == 0 { c } else { -c };
            }
            if !self.tower.positive.contains(&pieces[j].value) {
                self.tower.positive.push(pieces[j].value.clone());
                self.case().facts.push(pieces[j].name.clone());
            }
        }
        Ok((c, pieces))
    }

    fn known_sign(&mut self, piece: &Piece) -> Option<Ordering> {
        match &self.tower.positive {
            known if known.contains(&piece.value) => Some(Ordering::Greater),
            known if known.contains(&-&piece.value) => Some(Ordering::Less),
            _ => evident_sign(&piece.name, &self.case().facts),
        }
    }

    /// The next of the signs that make this case, which is + when it is first asked for.
    fn choice(&mut self) -> Ordering {
        let case = self.case();
        case.asked += 1;
        case.choices.resize(case.choices.len().max(case.asked), Ordering::Greater);
        case.choices[case.asked - 1]
    }

    /// `u` as a rational number times powers of pieces: its irreducible factors if it `splits`, and the rest.
    fn pieces(&mut self, u: &Fraction, written: &Expr, splits: bool) -> Read<(Rational, Vec<Piece>)> {
        let (mut pieces, mut rest, mut name) = (Vec::new(), u.clone(), written.clone());
        for (p, side) in [(u.numerator(), 1), (u.denominator(), -1)].into_iter().filter(|_| splits) {
            for mut piece in self.factor_pieces(p)? {
                piece.exponent *= side;
                rest = rest * piece.value.powi(-piece.exponent);
                name = name * piece.name.clone().pow(-piece.exponent);
                pieces.push(piece);
            }
        }
        if let Some(c) = rest.as_rational() {
            return Ok((c, pieces));
        }
        let coordinates = rest.numerator().terms().flat_map(|(_, c)| c.coordinates());
        let c = coordinates.fold(Rational::zero(), |content, q| content.gcd(q));
        let exponent = if rest.numerator().is_constant() { -1 } else { 1 };
        let (value, name) = (rest * Fraction::rational(&c.inverse()), name / c.clone());
        pieces.push(Piece { value: value.powi(exponent), name: name.pow(exponent), exponent });
        Ok((c, pieces))
    }

    fn factor_pieces(&mut self, p: &Sparse) -> Read<Vec<Piece>> {
        let halves_angles = matches!(self.case().scope, Scope::HalfAngles);
        let waves = if halves_angles { self.wave_factors(p)? } else { Vec::new() };
        let waves = waves.into_iter().map(|(f, k)| (self.tower.write(&f), f, k));
        let others =
            self.factors_without_waves(p).into_iter().map(|(q, k)| (self.tower.spelled(&q), q.into(), k));
        Ok(others.chain(waves).map(|(name, value, k)| Piece { value, name, exponent: k as i64 }).collect())
    }

    /// A factor with a wave in it need not be real.
    fn factors_without_waves(&self, p: &Sparse) -> Vec<(Sparse, usize)> {
        let waves = p.variables().into_iter().filter(|&i| self.tower.generators[i].kind == Kind::Wave);
        let real = waves.fold(p.clone(), |p, i| p.content(i)).monic();
        if real.irrational().is_some() || real.len() > 1 && real.degrees().total_degree() > MAX_DEGREE {
            return Vec::new();
        }
        real.factors(None).into_iter().map(|(factor, k)| (factor.primitive(), k)).collect()
    }
}
