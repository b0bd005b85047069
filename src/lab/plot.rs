//! A box plot of each method's gaps, as an SVG file that needs nothing else.

use super::report::{GAP_PLACES, fixed};
use super::statistics::{Gaps, Summary, count};
use super::study::{Row, Study};
use super::wording;
use crate::explain::drawing::escape;
use crate::problem::Number;
use crate::wording::t;

const WIDTH: usize = 720;
/// The axis leaves room for names on its left and means on its right.
const AXIS_START: usize = 190;
const AXIS_LENGTH: usize = 440;
const TOP: usize = 36;
const ROW_HEIGHT: usize = 28;
const FOOT: usize = 70;
const MOST_INTERVALS: usize = 6;
/// The characters of a name that fit left of the axis.
const LONGEST_NAME: usize = 28;

/// XML has no way to write most control characters, so they are dropped.
fn label(x: &dyn ToString, y: usize, anchor: &str, text: &str) -> String {
    format!(r#"<text x="{}" y="{y}" text-anchor="{anchor}">{}</text>"#, x.to_string(), escape(text))
}

struct Axis {
    step: Number,
    intervals: usize,
}

impl Axis {
    /// The finest steps of 1, 2 or 5 times a power of ten that reach the worst gap.
    fn reaching(worst: &Number) -> Self {
        let worst = if worst.is_zero() { &Number::ONE } else { worst };
        let mut power = Number::power_of_ten(-(GAP_PLACES as i32));
        loop {
            for step in [1, 2, 5].map(|multiple| &power * &count(multiple)) {
                if let Some(intervals) = (1..=MOST_INTERVALS).find(|&intervals| &step * &count(intervals) >= *worst) {
                    return Self { step, intervals };
                }
            }
            power = power * count(10);
        }
    }

    fn x(&self, gap: &Number) -> Number {
        (gap / &self.step * count(AXIS_LENGTH) / count(self.intervals) + count(AXIS_START)).rounded(1)
    }

    fn grid(&self, bottom: usize) -> String {
        let tick = |interval| {
            let gap = &self.step * &count(interval);
            let x = self.x(&gap);
            let line = format!(r#"<path d="M{x} {TOP}V{bottom}" stroke="currentColor" stroke-opacity="0.15"/>"#);
            line + &label(&x, bottom + 16, "middle", &gap.to_string())
        };
        (0..=self.intervals).map(tick).collect()
    }

    fn shape(&self, gaps: &Gaps, y: usize) -> String {
        let [best, lower, median, upper, worst] = gaps.quartiles.each_ref().map(|gap| self.x(gap));
        let (mean, top) = (self.x(&gaps.mean), y - 8);
        format!(
            "<g stroke=\"currentColor\"><path d=\"M{best} {y}H{lower}M{upper} {y}H{worst}m0-4v8M{best} {y}m0-4v8\"/>\
             <path class=\"box\" d=\"M{lower} {top}H{upper}v16H{lower}z\" fill=\"#2f6f9f\" fill-opacity=\"0.35\"/>\
             <path d=\"M{median} {top}v16\" stroke-width=\"2\"/></g><path d=\"M{mean} {y}m-4 0l4-4 4 4-4 4z\"/>"
        )
    }
}

/// A page's styles can recolour it through `color` and the classes `paper` and `box`.
pub(crate) fn svg(study: &Study, rows: &[Row]) -> String {
    let gaps: Vec<Option<Gaps>> = (0..study.methods.len()).map(|method| Summary::of(rows, method).gaps).collect();
    let axis = Axis::reaching(gaps.iter().flatten().map(Gaps::worst).max().unwrap_or(&Number::ZERO));
    let bottom = TOP + ROW_HEIGHT * gaps.len();
    let (height, right) = (bottom + FOOT, WIDTH - 12);
    let mut body = axis.grid(bottom) + &label(&right, TOP - 10, "end", &t!(lab_mean_gap));
    for (place, (name, gaps)) in wording::labels(&study.methods).iter().zip(&gaps).enumerate() {
        let y = TOP + ROW_HEIGHT * place + ROW_HEIGHT / 2;
        let cut = name.char_indices().nth(LONGEST_NAME).map(|(end, _)| format!("{}…", &name[..end]));
        body += &label(&(AXIS_START - 12), y + 4, "end", cut.as_ref().unwrap_or(name));
        if let Some(gaps) = gaps {
            body += &(axis.shape(gaps, y) + &label(&right, y + 4, "end", &fixed(&gaps.mean, GAP_PLACES)));
        }
    }
    body += &label(&(AXIS_START + AXIS_LENGTH / 2), bottom + 36, "middle", &t!(lab_gaps));
    body += &label(&(WIDTH / 2), bottom + 58, "middle", &t!(lab_plot_key));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" role=\"img\" color=\"#1f2933\" fill=\"currentColor\" \
         font-family=\"sans-serif\" font-size=\"12\"><title>{}</title>\
         <rect class=\"paper\" width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>{body}</svg>\n",
        escape(&t!(lab_gaps))
    )
}
