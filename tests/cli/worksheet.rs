use std::collections::BTreeSet;

use antiderivative::expr::Expr;
use antiderivative::worksheet::{Markup, Plan, Problem, Topic, Worksheet};
use antiderivative::{Options, integrate_with};

use crate::{answer, run};

fn draw(topic: Topic, size: usize, students: usize, seed: u64) -> Worksheet {
    let mut plan = Plan::new(topic);
    (plan.size, plan.students, plan.seed) = (size, students, seed);
    Worksheet::new(&plan).unwrap()
}

#[test]
fn a_seed_gives_the_same_sheets_everywhere() {
    let sheets: Vec<_> =
        Topic::all().map(|topic| draw(topic, 6, 1, 1872).problems(Markup::Markdown)).collect();
    snapshot!("worksheets", sheets.concat().replace("\n\n", "\n"));
}

#[test]
fn sheets_differ_and_a_late_student_changes_nobody_elses() {
    for topic in Topic::all() {
        let class = draw(topic, 2, 30, 5);
        let different: BTreeSet<_> = class.sheets().iter().map(|sheet| format!("{sheet:?}")).collect();
        assert_eq!(different.len(), 30, "{topic}");
        assert_eq!(draw(topic, 2, 3, 5).sheets(), &class.sheets()[..3]);
        assert_ne!(draw(topic, 2, 3, 6).sheets(), &class.sheets()[..3]);
    }
}

#[test]
fn every_topic_has_a_key_with_steps() {
    for topic in Topic::all() {
        let key =
            draw(topic, 6, 2, 3).key(Markup::Markdown).unwrap_or_else(|error| panic!("{topic}: {error}"));
        assert_eq!(key.matches("**Answer.**").count(), 12, "{topic}");
        for solution in key.split("**Problem").skip(1) {
            assert!(solution.split("**Answer.**").next().unwrap().trim().lines().count() > 1, "{solution}");
        }
    }
}

#[test]
fn the_answers_have_small_numbers_and_no_sums_over_roots() {
    for topic in Topic::all() {
        let Topic::Integrals(method) = topic else { continue };
        let mut options = Options::default();
        options.methods = vec![method];
        for problem in draw(topic, 12, 1, 4).sheets().concat() {
            let Problem::Integral { integrand, .. } = problem else { panic!("{topic} sets integrals") };
            let report = integrate_with(&integrand.to_string(), &options).unwrap();
            let is_unfriendly = |node: &Expr| {
                matches!(node, Expr::RootSum(_)) || node.as_number().is_some_and(|q| q.bits() > 16)
            };
            assert!(!report.answer().into_iter().flat_map(Expr::nodes).any(is_unfriendly), "{report}");
        }
    }
}

#[test]
fn the_key_is_kept_apart_from_the_sheets() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/key.tex");
    let plan = [
        "worksheet",
        "--method",
        "hermite",
        "--size",
        "2",
        "--students",
        "3",
        "--seed",
        "9",
        "--format",
        "latex",
    ];
    let sheets = answer(&[&plan[..], &["--key", path]].concat());
    let key = std::fs::read_to_string(path).unwrap();
    assert_eq!(sheets, answer(&plan));
    assert_eq!(key, answer(&[&plan[..], &["--key"]].concat()));
    assert!(sheets.starts_with(r"\documentclass") && key.ends_with("\\end{document}\n"));
    assert_eq!((sheets.matches("Answer").count(), key.matches("Answer").count()), (0, 6));
    assert!(sheets.lines().filter(|line| line.contains("Problem")).all(|line| key.contains(line)));
}

#[test]
fn an_impossible_plan_is_refused() {
    assert_eq!(run(&["worksheet", "--method", "lrt", "--size", "0"]).status, 2);
    assert_eq!(run(&["worksheet", "--method", "guessing"]).status, 2);
    let crowded = run(&["worksheet", "--method", "risch", "--size", "1", "--students", "1000"]);
    assert!(crowded.status == 1 && crowded.err.contains("raise the size"), "{}", crowded.err);
}
