//! CPU time and memory, as Linux accounts for them. The peers' own clocks tick too slowly for small problems.

use std::time::Duration;

use anyhow::{Context, Result};

/// The CPU seconds that a process has used, in all its threads. Process 0 is this one.
#[cfg(target_os = "linux")]
pub fn cpu_seconds(process: u32) -> Result<f64> {
    let clock = nix::time::ClockId::pid_cpu_clock_id(nix::unistd::Pid::from_raw(process.try_into()?))?;
    Ok(Duration::from(clock.now()?).as_secs_f64())
}

#[cfg(not(target_os = "linux"))]
pub fn cpu_seconds(_: u32) -> Result<f64> {
    anyhow::bail!("reading another process's CPU clock needs Linux; `cargo bench -p bench` runs anywhere")
}

/// The clock of another process is up to date only while that process sleeps.
pub fn cpu_seconds_at_rest(process: u32) -> Result<f64> {
    while field(process, "State")?.starts_with('R') {
        std::thread::sleep(Duration::from_micros(50));
    }
    cpu_seconds(process)
}

/// The most memory that this process has held.
pub fn peak_bytes() -> Result<u64> {
    Ok(1024 * field(std::process::id(), "VmHWM")?.trim_end_matches(" kB").parse::<u64>()?)
}

/// The processor's name.
pub fn processor() -> Result<String> {
    entry("/proc/cpuinfo", "model name")
}

fn field(process: u32, name: &str) -> Result<String> {
    entry(&format!("/proc/{process}/status"), name)
}

fn entry(path: &str, name: &str) -> Result<String> {
    let text = std::fs::read_to_string(path).with_context(|| format!("cannot read {path}"))?;
    let value = text.lines().filter_map(|line| line.split_once(':')).find(|(key, _)| key.trim() == name);
    Ok(value.with_context(|| format!("{path} has no `{name}`"))?.1.trim().to_owned())
}

/// The least of up to five timings; fewer if they are long. `None` is no answer.
pub fn best_of(mut run: impl FnMut() -> Result<Option<f64>>) -> Result<Option<f64>> {
    let mut times = Vec::new();
    while times.len() < 5 && times.iter().sum::<f64>() < 0.25 {
        let Some(time) = run()? else { break };
        times.push(time);
    }
    Ok(times.into_iter().reduce(f64::min))
}
