//! One line of progress on the standard error, if that is a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::output::Status;

/// The least time between two drawings, and before the first.
const PAUSE: Duration = Duration::from_millis(150);

pub struct Progress {
    enabled: bool,
    /// Whether results go to a terminal too, so that the line has to make way for each.
    shares_screen: bool,
    started: Instant,
    drawn: Instant,
    /// The width of the line now on the screen.
    width: usize,
    /// The results so far, by status.
    counts: [usize; 3],
}

impl Progress {
    /// There is no progress to show to someone who is `typing` the problems.
    pub fn new(typing: bool) -> Self {
        let (enabled, shares_screen) = (io::stderr().is_terminal() && !typing, io::stdout().is_terminal());
        Self {
            enabled,
            shares_screen,
            started: Instant::now(),
            drawn: Instant::now(),
            width: 0,
            counts: [0; 3],
        }
    }

    /// Counts a result that is about to be printed.
    pub fn count(&mut self, status: Status) {
        self.counts[status as usize] += 1;
        if self.shares_screen {
            self.erase();
        }
    }

    pub fn draw(&mut self) {
        if self.enabled && self.drawn.elapsed() >= PAUSE {
            let line = self.summary();
            let _ = write!(io::stderr(), "\r{line}");
            (self.width, self.drawn) = (line.len(), Instant::now());
        }
    }

    pub fn finish(&mut self) {
        self.erase();
        if self.enabled {
            let _ = writeln!(io::stderr(), "{}", self.summary());
        }
    }

    fn summary(&self) -> String {
        let ([answered, unanswered, bad], seconds) = (self.counts, self.started.elapsed().as_secs_f64());
        format!("{answered} answered, {unanswered} unanswered, {bad} bad, in {seconds:.1} s")
    }

    fn erase(&mut self) {
        if self.width > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(std::mem::take(&mut self.width)));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.erase();
    }
}
