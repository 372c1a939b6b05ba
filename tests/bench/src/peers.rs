//! Other integrators, each driven through its standard input with its default settings.
//!
//! Every doubt goes to the peer. Its start-up, reading and printing are not timed, the cost of an empty
//! command is subtracted, and a result counts unless it holds an integral or the peer's own derivative
//! of it is wrong.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::clock::{best_of, cpu_seconds, cpu_seconds_at_rest};

/// How to talk to a peer. The integrand is `given` and the result `found`, which no parameter is called.
/// No command holds the text that it prints.
pub struct Peer {
    pub name: &'static str,
    program: &'static str,
    arguments: &'static [&'static str],
    /// The arguments that make it print its version.
    version: &'static [&'static str],
    setup: &'static str,
    /// Sets `given` to the text in place of `INTEGRAND`, and `found` to 0.
    read: &'static str,
    integrate: &'static str,
    empty: &'static str,
    /// Prints `@wrong` if `found` holds an integral, or its derivative is not `given` at the `POINT`.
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
        read: "given := INTEGRAND;\nfound := 0;",
        integrate: "found := integrate(given, x);",
        empty: "idle := given;",
        judge: [
            r#"if position("integral", unparse(found::InputForm), 1) > 0 then output(concat("@", "wrong"))"#,
            concat!(
                "if not zero?(normalize((D(found, x) - given)::Expression(Integer)))",
                r#" then output(concat("@", "wrong"))"#,
            ),
        ],
        done: r#"output(concat("@", "done"))"#,
    },
    Peer {
        name: "Giac",
        program: "giac",
        arguments: &[],
        version: &["--version"],
        setup: "",
        read: "given := INTEGRAND:;\nfound := 0:;",
        integrate: "found := integrate(given, x):;",
        empty: "idle := 0:;",
        judge: [
            r#"when(size(find("integrate", string(found))) > 0, "@" + "wrong", 0)"#,
            r#"when(abs(evalf(subst(diff(found, x)/given, [POINT]), 600) - 1) > 1e-6, "@" + "wrong", 0)"#,
        ],
        done: r#""@" + "done""#,
    },
    Peer {
        name: "Maxima",
        program: "maxima",
        arguments: &["--very-quiet"],
        version: &["--version"],
        setup: "display2d: false$ nolabels: true$ fpprec: 600$",
        read: "given: INTEGRAND$ found: 0$",
        integrate: "found: integrate(given, x)$",
        empty: "idle: 0$",
        judge: [
            r#"if not freeof(nounify(integrate), found) then print(sconcat("@", "wrong"))$"#,
            concat!(
                "if cabs(bfloat(subst([POINT], diff(found, x)/given)) - 1) > 1e-6",
                r#" then print(sconcat("@", "wrong"))$"#,
            ),
        ],
        done: r#"print(sconcat("@", "done"))$"#,
    },
    Peer {
        name: "SymPy",
        program: "python3",
        arguments: &["-u", "-i", "-q"],
        version: &["-c", "import sympy; print(sympy.__version__)"],
        setup: "from sympy import *; from sympy.core.cache import clear_cache; x = Symbol('x')",
        read: "found = S(0); clear_cache(); given = sympify('INTEGRAND')",
        integrate: "found = integrate(given, x)",
        empty: "idle = 0",
        judge: [
            "print('@' + 'wrong' if found.has(Integral) else '')",
            concat!(
                "point = [pair.split('=') for pair in 'POINT'.split(',')];",
                " q = (found.diff(x)/given).subs(point).evalf(30, maxn=600);",
                " print('@' + 'wrong' if abs(q - 1) > 1e-6 else '')",
            ),
        ],
        done: "print('@' + 'done')",
    },
];

/// A peer that waits for input uses no CPU time. It is given up after this many times its limit.
const PATIENCE: u32 = 10;

/// These load whatever a peer loads on first use.
const WARM_UP: [&str; 6] = ["x^2", "1/(x^3+x)^2", "(x+3)/(x^4+1)", "1/(x^2-2)", "x*exp(x)", "log(x)/x^2"];

impl Peer {
    /// The version, if the peer is installed.
    pub fn version(&self) -> Option<String> {
        let output = Command::new(self.program).args(self.version).stdin(Stdio::null()).output().ok()?;
        let is_version =
            |word: &&str| word.contains('.') && word.chars().all(|c| c == '.' || c.is_ascii_digit());
        String::from_utf8_lossy(&output.stdout).split_whitespace().find(is_version).map(str::to_owned)
    }

    /// Makes the peer ready for problems, with `limit` CPU seconds for each. It starts at the first.
    pub fn timer(&self, limit: Duration) -> impl FnMut(&str) -> Result<Attempt> {
        let mut running = None;
        move |integrand| {
            let mut process = running.take().map_or_else(|| Process::start(self), Ok)?;
            let before = process.used;
            let time = process.answer(integrand, limit)?;
            let attempt = Attempt {
                time,
                spent: process.used - before,
                stopped: time.is_none() && !process.responsive,
            };
            running = process.responsive.then_some(process);
            Ok(attempt)
        }
    }
}

/// Values for x and for each parameter of `integrand`, as in `x=37/101,a=58/101`.
fn point(integrand: &str) -> String {
    let is_parameter = |word: &&str| word.len() == 1 && !["x", "e", "i", "E", "I"].contains(word);
    let letters: BTreeSet<_> =
        integrand.split(|c: char| !c.is_ascii_alphabetic()).filter(is_parameter).collect();
    let values = ["x"].into_iter().chain(letters).zip(1..);
    Vec::from_iter(values.map(|(letter, k)| format!("{letter}={}/101", 30 + 7 * k * k))).join(",")
}

/// What came of giving a peer one integrand.
pub struct Attempt {
    /// The CPU seconds of a right answer.
    pub time: Option<f64>,
    /// All the CPU seconds that went into it, with repetitions and the check.
    pub spent: f64,
    /// Whether it had to be stopped, or died.
    pub stopped: bool,
}

struct Process<'a> {
    peer: &'a Peer,
    child: Child,
    lines: Receiver<String>,
    /// The CPU seconds of an empty command.
    overhead: f64,
    /// Its CPU seconds at the last look.
    used: f64,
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
        let (mut process, limit) = (
            Self { peer, child, lines, overhead: 0.0, used: 0.0, responsive: true },
            Duration::from_secs(60),
        );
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
        // The limit is on CPU time, so that a busy machine is not held against the peer.
        let (start, allowed, mut printed) = (Instant::now(), self.used + limit.as_secs_f64(), String::new());
        let input = self.child.stdin.as_mut().filter(|_| self.responsive)?;
        self.responsive = false;
        input.write_all(format!("{commands}\n{}\n", self.peer.done).as_bytes()).ok()?;
        while !printed.contains("@done") {
            match self.lines.recv_timeout(Duration::from_millis(100)) {
                Ok(line) => printed += &line,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return None,
            }
            self.used = cpu_seconds(self.child.id()).ok()?;
            if self.used > allowed || start.elapsed() > PATIENCE * limit {
                return None;
            }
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
        // A result must be seen to hold no integral. A derivative that takes too long to check passes.
        let judges = peer.judge.map(|judge| judge.replace("POINT", &point(integrand)));
        let [unevaluated, wrong] = judges.map(|judge| Some(self.run(&judge, limit)?.contains("@wrong")));
        Ok(time.filter(|_| unevaluated == Some(false) && wrong != Some(true)))
    }
}

impl Drop for Process<'_> {
    fn drop(&mut self) {
        // It may have died already, which is as good.
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
