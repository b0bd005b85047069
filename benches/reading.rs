//! Shows that reading takes time and memory in step with a file's cells. It fails if either grows faster.

use std::alloc::{GlobalAlloc, Layout, System};
use std::error::Error;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use flete::ReadOptions;

const SIDES: [usize; 3] = [300, 600, 1000];
const RUNS: usize = 5;
/// The most that a cell of the largest file may cost, against one of the smallest. Quadratic growth would give 11.
const MAX_RATIO: f64 = 2.5;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each call goes to the system's allocator as it came.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// A square problem with costs of two decimals, in one of the forms.
fn file(form: &str, side: usize) -> Result<Vec<u8>, flete::Error> {
    let mut random = oorandom::Rand32::new(1);
    let mut cost = || format!("{}.{:02}", random.rand_range(1..1000), random.rand_range(0..100));
    let costs: Vec<Vec<String>> = (0..side).map(|_| (0..side).map(|_| cost()).collect()).collect();
    let amounts = vec!["100"; side].join(",");
    let rows: Vec<String> = costs.iter().map(|row| row.join(",")).collect();
    let json = format!(r#"{{"costs": [[{}]], "supply": [{amounts}], "demand": [{amounts}]}}"#, rows.join("],["));
    let export =
        |format| flete::read(json.as_bytes(), &ReadOptions::default())?[0].export(format, "en", "northwest", false);
    let table = format!("{},100\n{amounts}\n", rows.join(",100\n"));
    let route =
        |cell: usize| format!("S{},D{},{},100,100\n", cell / side, cell % side, costs[cell / side][cell % side]);
    Ok(match form {
        "json" => json.into(),
        "decimal commas" => table.replace(',', ";").replace('.', ",").into(),
        "spaces" => table.replace(',', " ").into(),
        "route list" => {
            format!("From,To,Cost,Supply,Demand\n{}", (0..side * side).map(route).collect::<String>()).into()
        }
        format => export(format)?,
    })
}

/// Nanoseconds and bytes for each cell. The bytes are the most held at once, beyond the file's own.
fn measure(file: &[u8], side: usize) -> Result<[f64; 2], flete::Error> {
    let (before, mut quickest) = (HELD.load(Relaxed), f64::MAX);
    PEAK.store(before, Relaxed);
    for _ in 0..RUNS {
        let start = Instant::now();
        flete::read(file, &ReadOptions::default())?;
        quickest = quickest.min(start.elapsed().as_secs_f64() * 1e9);
    }
    Ok([quickest, (PEAK.load(Relaxed) - before) as f64].map(|total| total / (side * side) as f64))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("For each cell, at {SIDES:?} lines a side\n");
    println!("| Form | Time (ns) | Last ÷ first | Memory (bytes) | Last ÷ first |\n| --- | --- | --- | --- | --- |");
    let mut worst = 0.0f64;
    for form in ["json", "csv", "decimal commas", "spaces", "route list", "xlsx"] {
        let figures = SIDES.iter().map(|&side| measure(&file(form, side)?, side)).collect::<Result<Vec<_>, _>>()?;
        print!("| {form} |");
        for figure in 0..2 {
            let each: Vec<String> = figures.iter().map(|at_size| format!("{:.0}", at_size[figure])).collect();
            let ratio = figures[SIDES.len() - 1][figure] / figures[0][figure];
            print!(" {} | {ratio:.2} |", each.join(", "));
            worst = worst.max(ratio);
        }
        println!();
    }
    if worst > MAX_RATIO {
        Err(format!("a cell costs {worst:.2} times as much in the largest file").into())
    } else {
        Ok(())
    }
}
