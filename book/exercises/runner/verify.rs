//! The author's side: each stub must compile and fail, and each solution must pass.

use std::process::{Command, Stdio};

use crate::Result;
use crate::exercise::{Exercise, source};
use crate::project::Project;

/// Compiles all the stubs and solutions as modules of one test program. Returns whether all is well.
pub fn verify(exercises: &[Exercise]) -> Result<bool> {
    let project = Project::create("target/exercises", &["both"])?;
    let mut modules = String::new();
    for Exercise { name, stub, solution, .. } in exercises {
        for (side, text) in [("stub", stub), ("solution", solution)] {
            project.write(&format!("{name}_{side}.rs"), text)?;
            modules += &format!("mod {name}_{side};\n");
        }
    }
    project.write("both.rs", &modules)?;
    if !project.test("both").args(["--quiet", "--no-run"]).status()?.success() {
        return Err("a stub or a solution doesn't compile".into());
    }

    let mut is_well = true;
    for Exercise { name, .. } in exercises {
        let fault = fault(&project, name)?;
        println!("{name}: {}", fault.as_deref().unwrap_or("the stub fails and the solution passes"));
        is_well &= fault.is_none();
    }
    Ok(is_well)
}

fn fault(project: &Project, name: &str) -> Result<Option<String>> {
    let run =
        |side: &str| project.test("both").arg(format!("{name}_{side}::")).stderr(Stdio::null()).output();
    let solution = run("solution")?;
    // `cargo fmt` doesn't find modules that a build script declares.
    let format = Command::new("rustfmt").args(["--edition", "2024", "--check"]).arg(source(name)).output()?;
    Ok(if !solution.status.success() {
        Some(format!("THE SOLUTION FAILS\n{}", String::from_utf8_lossy(&solution.stdout)))
    } else if run("stub")?.status.success() {
        Some("THE STUB PASSES: no test needs the solution".into())
    } else if !format.status.success() {
        Some(format!("NOT FORMATTED: run rustfmt --edition 2024 book/exercises/src/{name}.rs"))
    } else {
        None
    })
}
