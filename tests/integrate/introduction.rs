use antiderivative::{Options, integrate, integrate_with};

use crate::common::Sheet;

#[test]
fn the_introduction() {
    let integrands = ["1/(x^3 + x)", "sin(x)^2", "x*exp(-x^2)", "exp(-x^2)"];
    let printed = integrands.map(|text| integrate(text).unwrap().to_string()).join("\n");
    // The reason is one long line, which the page has to fold.
    let printed = printed.replace(": ", ":\n    ").replace(", but ", ",\n    but ");
    let mut options = Options::default();
    options.bounds = Some(("-1".parse().unwrap(), "1".parse().unwrap()));
    let sheet = Sheet::new()
        .markdown("answers", &printed)
        .value("arctangent", integrate("1/(1 + x^2)").unwrap().answer().unwrap())
        .value("area", integrate_with("1/(1 + x^2)", &options).unwrap().answer().unwrap());
    snapshot!("introduction", sheet);
}
