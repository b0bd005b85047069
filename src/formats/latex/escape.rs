//! Any text in the fonts that every TeX installation has, or in others where the engine can use them.

use std::iter::Peekable;

use crate::wording::names::ISOLATES;

/// Letters that LaTeX itself composes in those fonts.
const COMPOSED: &str = "¡¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤťŪūŮůŰűŹźŻżŽž–—‘’“”";
pub(super) const FOREIGN: &str = "\\foreign";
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

fn is_known(sign: char) -> bool {
    let is_blank = sign.is_whitespace() || sign.is_control();
    sign.is_ascii() || is_blank || COMPOSED.contains(sign) || math(sign).is_some() || "₀₁₂₃₄₅₆₇₈₉…€".contains(sign)
}

/// About how many characters wide the text is once set, at most.
pub(super) fn set_length(text: &str) -> usize {
    let signs = text.chars().filter(|sign| !ISOLATES.contains(sign));
    signs.map(|sign| if is_known(sign) { 1 } else { "[U+0000]".len() }).sum()
}

/// The scripts that a font must be told of, by fontspec's names.
fn script(sign: char) -> &'static str {
    match sign {
        '\u{590}'..='\u{5ff}' => "Hebrew",
        '\u{600}'..='\u{6ff}' | '\u{750}'..='\u{77f}' => "Arabic",
        '\u{900}'..='\u{97f}' => "Devanagari",
        _ => "",
    }
}

/// The signs that TeX's own fonts lack, from `first` on, for the command in `scripts.tex`. Their codes, such as
/// `[U+5317]`, keep names distinct where no font has them. Words read from the right must stay in one piece.
fn foreign(first: char, signs: &mut Peekable<impl Iterator<Item = char> + Clone>) -> String {
    let is_from_right = matches!(script(first), "Hebrew" | "Arabic");
    let is_alike = |sign: char| !is_known(sign) && script(sign) == script(first);
    let joins = |sign: &char| is_from_right && " -'.".contains(*sign);
    let mut run = vec![first];
    while (is_from_right || run.len() < LONG_WORD) && signs.clone().find(|sign| !joins(sign)).is_some_and(is_alike) {
        run.extend(std::iter::from_fn(|| signs.next_if(joins)));
        run.extend(signs.next());
    }
    let code = |&sign: &char| match sign.is_ascii() {
        true => format!("{{{sign}}}"),
        false => format!("{{\\scriptsize[U+{:04X}]}}\\allowbreak{{}}", u32::from(sign)),
    };
    let (text, codes): (String, String) = (run.iter().collect(), run.iter().map(code).collect());
    let pause = if run.len() < LONG_WORD { "" } else { "\\allowbreak{}" };
    format!("{FOREIGN}{{{}}}{{{text}}}{{{codes}}}{pause}", script(first))
}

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
            _ => foreign(sign, &mut signs),
        };
    }
    escaped
}
