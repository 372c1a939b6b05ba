//! No text makes the parser panic, and whatever it reads is read the same once printed.
#![no_main]

use antiderivative::expr::{Expr, parse_integrand};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match parse_integrand(text, None) {
        Ok(integrand) => match integrand.expr.to_string().parse::<Expr>() {
            Ok(again) => assert_eq!(again, integrand.expr),
            // Printing adds brackets and multiplies numbers out, which can carry a text over a limit.
            Err(error) => assert!(error.is_limit(), "{error}"),
        },
        Err(error) => {
            assert!(error.span.start <= error.span.end && error.span.end <= text.chars().count());
            assert!(error.to_string().starts_with(&error.message));
        }
    }
});
