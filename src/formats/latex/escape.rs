//! Any text in the fonts that every TeX installation has.

use crate::wording::names::ISOLATES;

/// Letters that LaTeX itself composes in those fonts.
const COMPOSED: &str = "¡¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤťŪūŮůŰűŹźŻżŽž–—‘’“”";
/// A word longer than this may break at the end of a line.
pub(super) const LONG_WORD: usize = 14;

/// Each sign with its command in math mode, all apart by spaces.
const MATH: &str = "− - × \\times · \\cdot ÷ \\div ± \\pm → \\rightarrow ← \\leftarrow ↔ \\leftrightarrow ⇒ \\Rightarrow \
    ↑ \\uparrow ↓ \\downarrow ≤ \\leq ≥ \\geq ≈ \\approx ≠ \\neq ∞ \\infty ⊕ \\oplus ⊖ \\ominus √ \\surd ✓ \\checkmark \
    ✗ \\times ∑ \\Sigma ∈ \\in • \\bullet ★ \\bigstar ′ ' ° ^\\circ < < > > | | \\ \\backslash { \\{ } \\} ~ \\sim \
    « \\scriptstyle\\ll » \\scriptstyle\\gg ⁰ ^0 ¹ ^1 ² ^2 ³ ^3 ⁴ ^4 ⁵ ^5 ⁶ ^6 ⁷ ^7 ⁸ ^8 ⁹ ^9 ⁻ ^- ᵢ _i ⱼ _j ₋ _- ₊ _+ \
    º ^\\mathrm{o} ª ^\\mathrm{a} α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ζ \\zeta η \\eta θ \\theta \
    ι \\iota κ \\kappa λ \\lambda μ \\mu µ \\mu ν \\nu ξ \\xi ο o π \\pi ρ \\rho σ \\sigma ς \\varsigma τ \\tau \
    υ \\upsilon φ \\varphi χ \\chi ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta Θ \\Theta Λ \\Lambda Ξ \\Xi Π \\Pi Σ \\Sigma \
    Φ \\Phi Ψ \\Psi Ω \\Omega £ \\mathsterling ¥ \\yen § \\mathsection";

fn math(sign: char) -> Option<&'static str> {
    let mut words = MATH.split(' ');
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find(|(key, _)| key.starts_with(sign))
        .map(|(_, command)| command)
}

fn accent(mark: char) -> Option<char> {
    let accents = [(0x300, '`'), (0x301, '\''), (0x302, '^'), (0x303, '~'), (0x304, '='), (0x308, '"'), (0x327, 'c')];
    accents.iter().find(|(code, _)| *code == u32::from(mark)).map(|(_, command)| *command)
}

/// About how many characters wide the text is once set.
pub(super) fn set_length(text: &str) -> usize {
    let is_known =
        |sign: char| sign.is_ascii() || COMPOSED.contains(sign) || math(sign).is_some() || ('₀'..='₉').contains(&sign);
    text.chars().map(|sign| if is_known(sign) { 1 } else { "[U+0000]".len() }).sum()
}

/// A sign that the fonts lack is shown as its code, such as `[U+5317]`, so that names stay distinct.
pub(super) fn escape(text: &str) -> String {
    let (mut escaped, mut word) = (String::new(), 0);
    let mut signs = text.chars().filter(|sign| !ISOLATES.contains(sign)).peekable();
    while let Some(sign) = signs.next() {
        word = if sign.is_whitespace() { 0 } else { word + 1 };
        if word > LONG_WORD && word % LONG_WORD == 1 {
            escaped += "\\allowbreak{}";
        }
        let mark = signs.next_if(|&next| sign.is_ascii_alphabetic() && accent(next).is_some()).and_then(accent);
        escaped += &match (sign, mark, math(sign)) {
            ('i', Some(command), _) => format!("\\{command}{{\\i}}"),
            (_, Some(command), _) => format!("\\{command}{{{sign}}}"),
            (_, _, Some(command)) => format!("${command}$"),
            ('₀'..='₉', ..) => format!("$_{}$", u32::from(sign) - u32::from('₀')),
            ('#' | '%' | '&' | '_', ..) => format!("\\{sign}"),
            ('$', ..) => "{\\char36}".to_owned(),
            ('^' | '`', ..) => format!("\\{sign}{{}}"),
            ('"', ..) => "\\texttt{\"}".to_owned(),
            ('…', ..) => "\\dots{}".to_owned(),
            ('€', ..) => "EUR".to_owned(),
            ('\u{a0}' | '\u{202f}', ..) => "~".to_owned(),
            // Braces keep these from joining a command or the sign before them.
            ('[' | '*' | '-' | '\'', ..) => format!("{{{sign}}}"),
            _ if sign.is_whitespace() || sign.is_control() => " ".to_owned(),
            _ if sign.is_ascii() || COMPOSED.contains(sign) => sign.to_string(),
            _ => format!("{{\\scriptsize[U+{:04X}]}}\\allowbreak{{}}", u32::from(sign)),
        };
    }
    escaped
}
