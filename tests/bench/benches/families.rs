//! `cargo bench -p bench`: whole integrals, and the kernels beside their plain twins.

use antiderivative::algebra::Ring;
use antiderivative::{Form, Method, Options, integrate, integrate_with, modular};
use bench::random;
use divan::Bencher;

fn main() {
    divan::main();
}

macro_rules! families {
    ($($family:ident $sizes:expr,)*) => {$(
        #[divan::bench(args = $sizes, max_time = 1)]
        fn $family(bencher: Bencher, n: usize) {
            let integrand = bench::$family(n);
            bencher.bench(|| integrate(&integrand).expect("an answer").to_string());
        }
    )*};
}

families! {
    dense [10, 20, 40, 80],
    powers [10, 30, 100],
    poles [50, 200],
    arctangents [10, 30],
    factors [10, 30],
}

#[divan::bench(max_time = 1)]
fn textbook(bencher: Bencher) {
    let integrands = bench::textbook();
    bencher.bench(|| {
        integrands.iter().map(|f| integrate(f).expect("an answer").to_string()).collect::<Vec<_>>()
    });
}

#[divan::bench(args = [10, 20, 40], max_time = 1)]
fn dense_by_lrt(bencher: Bencher, n: usize) {
    let (integrand, mut options) = (bench::dense(n), Options::default());
    (options.methods, options.form) = (vec![Method::LazardRiobooTrager], Form::Complex);
    bencher.bench(|| integrate_with(&integrand, &options).expect("an answer").to_string());
}

#[divan::bench(args = [4, 16, 64], max_time = 1)]
fn product_by_kernel(bencher: Bencher, n: usize) {
    let (a, b) = (random(n, 99, 1).pow(4).monic(), random(n, 99, 2).pow(4).monic());
    bencher.bench(|| modular::product(&a, &b));
}

#[divan::bench(args = [4, 16, 64], max_time = 1)]
fn product_by_schoolbook(bencher: Bencher, n: usize) {
    let (a, b) = (random(n, 99, 1).pow(4).monic(), random(n, 99, 2).pow(4).monic());
    bencher.bench(|| a.schoolbook_product(&b));
}
