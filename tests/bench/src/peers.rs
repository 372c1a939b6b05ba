//! Other integrators, each driven through its standard input with its default settings.
//!
//! Every doubt goes to the peer. Its start-up, reading and printing are not timed, the cost of an empty command is
//! subtracted, and a result counts unless it holds an integral or the peer's own derivative of it is wrong.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::clock::{best_of, cpu_seconds_at_rest};

/// How to talk to a peer. The integrand is `f` and the result `r`. No command holds the text that it prints.
pub struct Peer {
    pub name: &'static str,
    program: &'static str,
    arguments: &'static [&'static str],
    /// The arguments that make it print its version.
    version: &'static [&'static str],
    setup: &'static str,
    /// Sets `f` to the text in place of `INTEGRAND`, and `r` to 0.
    read: &'static str,
    integrate: &'static str,
    empty: &'static str,
    /// Prints `@wrong` if `r` holds an integral, or its derivative is not `f`.
    judge: [&'static str; 2],
    /// Prints `@done`.
    done: &'static str,
}

pub const PEERS: [Peer; 4] = [
    Peer {
        name: "FriCAS",
        program: "fricas",
        arguments: &["-nosman"],
        version: &["--version"],
        setup: ")set messages autoload off\n)set messages type off\n)set history off",
        read: "f := INTEGRAND;\nr := 0;",
        integrate: "r := integrate(f, x);",
        empty: "g := f;",
        judge: [
            r#"if position("integral", unparse(r::InputForm), 1) > 0 then output(concat("@", "wrong"))"#,
            r#"if not zero?(normalize((D(r, x) - f)::Expression(Integer))) then output(concat("@", "wrong"))"#,
        ],
        done: r#"output(concat("@", "done"))"#,
    },
    Peer {
        name: "Giac",
        program: "giac",
        arguments: &[],
        version: &["--version"],
        setup: "",
        read: "f := INTEGRAND:;\nr := 0:;",
        integrate: "r := integrate(f, x):;",
        empty: "g := 0:;",
        judge: [
            r#"when(size(find("integrate", string(r))) > 0, "@" + "wrong", 0)"#,
            r#"when(abs(evalf(subst(diff(r, x)/f, x = 37/101), 600) - 1) > 1e-6, "@" + "wrong", 0)"#,
        ],
        done: r#""@" + "done""#,
    },
    Peer {
        name: "Maxima",
        program: "maxima",
        arguments: &["--very-quiet"],
        version: &["--version"],
        setup: "display2d: false$ nolabels: true$ fpprec: 600$",
        read: "f: INTEGRAND$ r: 0$",
        integrate: "r: integrate(f, x)$",
        empty: "g: 0$",
        judge: [
            r#"if not freeof(nounify(integrate), r) then print(sconcat("@", "wrong"))$"#,
            r#"if cabs(bfloat(subst(x = 37/101, diff(r, x)/f)) - 1) > 1e-6 then print(sconcat("@", "wrong"))$"#,
        ],
        done: r#"print(sconcat("@", "done"))$"#,
    },
    Peer {
        name: "SymPy",
        program: "python3",
        arguments: &["-u", "-i", "-q"],
        version: &["-c", "import sympy; print(sympy.__version__)"],
        setup: "from sympy import *; from sympy.core.cache import clear_cache; x = Symbol('x')",
        read: "r = S(0); clear_cache(); f = sympify('INTEGRAND')",
        integrate: "r = integrate(f, x)",
        empty: "g = 0",
        judge: [
            "print('@' + 'wrong' if r.has(Integral) else '')",
            "print('@' + 'wrong' if abs((r.diff(x)/f).subs(x, S(37)/101).evalf(30, maxn=600) - 1) > 1e-6 else '')",
        ],
        done: "print('@' + 'done')",
    },
];

/// These load whatever a peer loads on first use.
const WARM_UP: [&str; 4] = ["x^2", "1/(x^3+x)^2", "(x+3)/(x^4+1)", "1/(x^2-2)"];

impl Peer {
    /// The version, if the peer is installed.
    pub fn version(&self) -> Option<String> {
        let output = Command::new(self.program).args(self.version).stdin(Stdio::null()).output().ok()?;
        let is_version =
            |word: &&str| word.contains('.') && word.chars().all(|c| c == '.' || c.is_ascii_digit());
        String::from_utf8_lossy(&output.stdout).split_whitespace().find(is_version).map(str::to_owned)
    }

    /// The CPU seconds for each integrand; `None` where it gives no right answer within `limit`.
    pub fn times(&self, integrands: &[&str], limit: Duration) -> Result<Vec<Option<f64>>> {
        let mut running = None;
        let time = |integrand: &&str| {
            let mut process = running.take().map_or_else(|| Process::start(self), Ok)?;
            let time = process.answer(integrand, limit)?;
            running = process.responsive.then_some(process);
            Ok(time)
        };
        integrands.iter().map(time).collect()
    }
}

struct Process<'a> {
    peer: &'a Peer,
    child: Child,
    lines: Receiver<String>,
    /// The CPU seconds of an empty command.
    overhead: f64,
    responsive: bool,
}

impl<'a> Process<'a> {
    fn start(peer: &'a Peer) -> Result<Self> {
        let mut command = Command::new(peer.program);
        command.args(peer.arguments).current_dir(std::env::temp_dir());
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let (output, (sender, lines)) = (BufReader::new(child.stdout.take().context("no pipe")?), channel());
        let mut output = output.split(b'\n').map_while(Result::ok);
        std::thread::spawn(move || {
            output.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).into_owned()))
        });
        let (mut process, limit) =
            (Self { peer, child, lines, overhead: 0.0, responsive: true }, Duration::from_secs(60));
        process.run(peer.setup, limit);
        for integrand in WARM_UP {
            process
                .answer(integrand, limit)?
                .with_context(|| format!("{} did not integrate {integrand}", peer.name))?;
        }
        process.overhead = best_of(|| process.timed(peer.empty, limit))?.unwrap_or(0.0);
        Ok(process)
    }

    /// What the peer prints for `commands`, unless it takes too long or dies.
    fn run(&mut self, commands: &str, limit: Duration) -> Option<String> {
        let (deadline, mut printed) = (Instant::now() + limit, String::new());
        let input = self.child.stdin.as_mut().filter(|_| self.responsive)?;
        self.responsive = false;
        input.write_all(format!("{commands}\n{}\n", self.peer.done).as_bytes()).ok()?;
        while !printed.contains("@done") {
            printed += &self.lines.recv_timeout(deadline.checked_duration_since(Instant::now())?).ok()?;
        }
        self.responsive = true;
        Some(printed)
    }

    fn timed(&mut self, commands: &str, limit: Duration) -> Result<Option<f64>> {
        if !self.responsive {
            return Ok(None);
        }
        let start = cpu_seconds_at_rest(self.child.id())?;
        let finished = self.run(commands, limit);
        finished
            .map(|_| Ok((cpu_seconds_at_rest(self.child.id())? - start - self.overhead).max(1e-6)))
            .transpose()
    }

    fn answer(&mut self, integrand: &str, limit: Duration) -> Result<Option<f64>> {
        let (peer, read) = (self.peer, self.peer.read.replace("INTEGRAND", integrand));
        let time = best_of(|| {
            self.run(&read, limit);
            self.timed(peer.integrate, limit)
        })?;
        let wrong = peer
            .judge
            .iter()
            .any(|judge| self.run(judge, limit).is_some_and(|printed| printed.contains("@wrong")));
        Ok(time.filter(|_| !wrong))
    }
}

impl Drop for Process<'_> {
    fn drop(&mut self) {
        // It may have died already, which is as good.
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
