//! How long the reader takes.

fn main() -> Result<(), flete::Error> {
    let start = std::time::Instant::now();
    let problems = flete::read(include_bytes!("../public/published.json"), &flete::ReadOptions::default())?;
    println!("{} problems in {:?}", problems.len(), start.elapsed());
    Ok(())
}
