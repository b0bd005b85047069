//! Shows what the heuristics' fast forms gain on a square table, and how their time grows along a wide one. It fails
//! if a ratio misses its target, or if a fast form takes other steps than the rescan.

use std::error::Error;
use std::time::Instant;

use flete::bench::Instance;

const SIDE: usize = 500;
const RULES: [&str; 5] = ["russell", "tdm1", "tocm-mt", "centred", "centred-vogel"];
const LEAST_GAIN: f64 = 5.0;

const LENGTHS: [usize; 3] = [10_000, 20_000, 40_000];
/// Of the longest table's time over the shortest's. Linear growth would give 4, and quadratic growth 16.
const MOST_GROWTH: f64 = 6.0;

/// Quick runs are repeated for this long, as the system counts a thread's time in ticks.
const LEAST_SECONDS: f64 = 0.5;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The thread's processor time where Linux gives it, which other work on the machine disturbs less than the clock.
fn seconds(since: Instant) -> f64 {
    let text = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    let nanoseconds = text.split(' ').next().and_then(|first| first.parse::<f64>().ok());
    nanoseconds.map_or_else(|| since.elapsed().as_secs_f64(), |nanoseconds| nanoseconds / 1e9)
}

/// The milliseconds of one run, and the fingerprint of its steps.
fn time(family: &str, [rows, columns]: [usize; 2], rule: &str, rescan: bool) -> Outcome<(f64, String)> {
    let instance = Instance::generate(family, rows, columns, "", 1).ok_or("no such problem")?;
    let clock = Instant::now();
    let (start, mut runs) = (seconds(clock), 0.0);
    loop {
        let steps = instance.plan(rule, rescan).ok_or("the rule halted")?;
        let spent = seconds(clock) - start;
        runs += 1.0;
        if spent >= LEAST_SECONDS {
            return Ok((spent * 1e3 / runs, steps));
        }
    }
}

fn mark(is_met: bool, misses: &mut usize) -> &'static str {
    *misses += usize::from(!is_met);
    if is_met { "" } else { " missed" }
}

fn squares(misses: &mut usize) -> Outcome<()> {
    println!("| {SIDE}×{SIDE} | Family | Fast, ms | Rescan, ms | Gain |\n| --- | --- | ---: | ---: | ---: |");
    for family in ["uniform", "distances"] {
        for rule in RULES {
            let (fast, steps) = time(family, [SIDE; 2], rule, false)?;
            let (rescan, careful_steps) = time(family, [SIDE; 2], rule, true)?;
            if steps != careful_steps {
                return Err(format!("{rule} takes other steps in its fast form on {family}").into());
            }
            let gain = rescan / fast;
            println!(
                "| {rule} | {family} | {fast:.0} | {rescan:.0} | {gain:.0}×{} |",
                mark(gain >= LEAST_GAIN, misses)
            );
        }
        println!("| priced-vogel | {family} | {:.0} | | |", time(family, [SIDE; 2], "priced-vogel", false)?.0);
    }
    Ok(())
}

fn long_lines(misses: &mut usize) -> Outcome<()> {
    println!("\n| HCBE-D | Ms at n = {LENGTHS:?} | Last ÷ first |\n| --- | --- | ---: |");
    for (few, is_wide) in [(1, true), (1, false), (10, true), (10, false)] {
        let size = |many| if is_wide { [few, many] } else { [many, few] };
        let times = LENGTHS.map(|many| time("uniform", size(many), "hcbed", false).map(|(time, _)| time));
        let times = times.into_iter().collect::<Outcome<Vec<f64>>>()?;
        let (shape, growth) = (if is_wide { format!("{few}×n") } else { format!("n×{few}") }, times[2] / times[0]);
        println!("| {shape} | {times:.0?} | {growth:.1}{} |", mark(growth <= MOST_GROWTH, misses));
    }
    Ok(())
}

fn main() -> Outcome<()> {
    let mut misses = 0;
    squares(&mut misses)?;
    long_lines(&mut misses)?;
    if misses > 0 { Err(format!("{misses} ratios miss their targets").into()) } else { Ok(()) }
}
