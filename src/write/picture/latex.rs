//! A LaTeX document with `ebproof` trees. It is pure ASCII, and needs only the fonts of plain `pdflatex`.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

use super::figure::Figure;
use super::line::{Above, FigureLine};
use super::size::check_size;
use crate::support::push_name;
use crate::term::{Formula, Notation, Precedence};
use crate::write::formulas::Spelling;
use crate::write::{Error, Request, Sink};

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=18mm]{geometry}
\usepackage{amsmath,graphicx,ebproof}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\raggedright
\raggedbottom
\ebproofset{center=false, right label template=\scriptsize\inserttext, left label template=\scriptsize\inserttext}
% A tree that is still wider than the page is scaled down to fit.
\newsavebox{\treebox}
\newenvironment{fitted}{\begin{lrbox}{\treebox}}{\end{lrbox}\begin{center}%
  \ifdim\wd\treebox>\linewidth\resizebox{\linewidth}{!}{\usebox{\treebox}}\else\usebox{\treebox}\fi\end{center}}
\begin{document}";

/// The width of a line of the page, in characters of average width.
const PAGE: usize = 112;

const NOTATION: Notation = Notation {
    falsum: r"\bot ",
    truth: None,
    not: r"\neg ",
    infix: [r" \to ", r" \vee ", r" \wedge "],
    iff: Some((r" \leftrightarrow ", Precedence::Least)),
};

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota \
    κkappa λlambda μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega \
    ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

const SIGNS: &str = "→to ¬neg ∧wedge ∨vee ⊥bot";

const LATIN: &str = "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL";

const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \u{30a}r \
    \u{30b}H \u{30c}v \u{327}c";

/// The command that a table of words, each a letter and its command, has for `c`.
fn command(table: &'static str, c: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(c))
}

/// Text that shows `c`, and about how many characters wide that is.
fn glyph(c: char) -> (String, usize) {
    let accented = || match c.nfd().collect::<Vec<_>>()[..] {
        [base, mark] if base.is_ascii_alphabetic() => {
            command(ACCENTS, mark).map(|accent| format!(r"\{accent}{{{base}}}"))
        }
        _ => None,
    };
    let known = match c {
        ' ' => Some(r"\ ".into()),
        '\'' => Some(r"\ensuremath{'}".into()),
        '-' => Some("-{}".into()),
        _ if c.is_ascii_alphanumeric() || ".,:;()/".contains(c) => Some(c.into()),
        // The typewriter font has every sign of ASCII in its place.
        _ if c.is_ascii_graphic() => Some(format!(r"\textup{{\texttt{{\char{}}}}}", u32::from(c))),
        _ => command(GREEK, c).map(|name| format!(r"\ensuremath{{\{name}}}")),
    };
    match known.or_else(accented).or_else(|| command(LATIN, c).map(|name| format!(r"\{name}{{}}")))
    {
        Some(text) => (text, if matches!(c, 'm' | 'w' | 'M' | 'W') { 2 } else { 1 }),
        None => (format!(r"\textup{{\texttt{{[U+{:04X}]}}}}", u32::from(c)), 9),
    }
}

/// Any text, set by the command `font`. A long one can break across lines.
fn text(font: &str, text: &str) -> String {
    let mut out = String::new();
    for (count, c) in text.chars().enumerate() {
        if count % 10 == 0 {
            out.extend([if count > 0 { "}\\allowbreak\n" } else { "" }, "\\", font, "{"]);
        }
        out.push_str(&glyph(c).0);
    }
    if text.is_empty() { out } else { out + "}" }
}

fn atom(out: &mut String, _: Formula<'_>, name: &str) {
    let mut spelt = String::new();
    push_name(&mut spelt, name, false);
    match name.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => out.push_str(name),
        _ => out.push_str(&text("textit", &spelt)),
    }
}

/// The LaTeX for some discharge tags, or for the name of an open assumption.
fn tag(tags: &str) -> String {
    if tags.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b',') {
        format!(r"\mathit{{{tags}}}")
    } else {
        text("textit", tags)
    }
}

/// The LaTeX for the name of a rule, which may start with a connective.
fn label(rule: &str) -> String {
    let sign = rule.chars().next().and_then(|c| command(SIGNS, c));
    let letters = rule.trim_start_matches(|c: char| !c.is_ascii());
    format!(r"{}\textsf{{{letters}}}", sign.map_or(String::new(), |sign| format!(r"${{\{sign}}}$")))
}

/// About how wide a line's formula or part is, and its labels.
fn widths<'s>(figure: &Figure<'s>, line: &FigureLine<'s>) -> (usize, usize) {
    let own = |c: char| if "→↔∧∨¬⊥ ()[]=".contains(c) { 1 } else { glyph(c).1 };
    let width = |text: String| text.chars().map(own).sum::<usize>();
    let formula = width(figure.formulas.text(line.formula, &Spelling::UNICODE));
    match line.above {
        Above::Open => (formula.max(width(figure.tags(line))), 0),
        Above::Part(_) => (formula.max(3 + width(figure.substitution(line, str::to_string))), 0),
        _ => (formula, 3 + figure.tags(line).len()),
    }
}

pub(in crate::write) fn write(request: Request<'_, '_>, sink: &mut Sink<'_>) -> Result<(), Error> {
    check_size(request)?;
    let name = |out: &mut String, _, number: &str| out.extend([r"\mathsf{F}_{", number, "}"]);
    let spelling = Spelling { notation: &NOTATION, atom: &atom, name: &name };
    sink.line(PREAMBLE)?;
    for output in request.outputs {
        let mut figure = Figure::new(request, output, 44)?;
        figure.split((PAGE, 4), widths);
        let judgement = figure.judgement(&spelling, ",\\allowbreak\\;\n", r"\vdash");
        sink.line(format!(
            "\n\\bigbreak\n{}\\quad ${judgement}$\\par\\nopagebreak",
            text("textbf", &output.title())
        ))?;
        if let Some(remark) = output.remark() {
            sink.line(format!("{remark}\\par\\nopagebreak"))?;
        }
        for (part, &root) in figure.roots.iter().enumerate() {
            let name = if part > 0 { format!(r"$\Pi_{{{part}}}$:\quad") } else { String::new() };
            sink.line(format!(r"\begin{{fitted}}{name}\begin{{prooftree}}"))?;
            tree(&figure, root, &spelling, sink)?;
            sink.line(r"\end{prooftree}\end{fitted}")?;
        }
        for (index, definition) in figure.formulas.definitions(&spelling).enumerate() {
            sink.line(format!(
                r"\makebox[3em][l]{{{}}}${definition}$\par",
                if index == 0 { "where" } else { "" }
            ))?;
        }
    }
    sink.line(if request.outputs.is_empty() {
        "No theorems.\n\\end{document}"
    } else {
        "\n\\end{document}"
    })
}

/// Writes one tree as the commands of `ebproof`, which takes them in postfix order.
fn tree<'s>(
    figure: &Figure<'s>,
    root: usize,
    spelling: &Spelling<'_, 's>,
    sink: &mut Sink<'_>,
) -> Result<(), Error> {
    let (mut order, mut stack) = (Vec::new(), vec![root]);
    while let Some(at) = stack.pop() {
        order.push(&figure.lines[at]);
        stack.extend(&figure.lines[at].premises);
    }
    for line in order.into_iter().rev() {
        let (count, tags) = (line.premises.len(), figure.tags(line));
        let _ = match line.above {
            Above::Open if tags.is_empty() => write!(sink.text, r"  \hypo"),
            Above::Open => {
                write!(sink.text, r"  \hypo{{\scriptstyle{}}}\infer[no rule]1", tag(&tags))
            }
            Above::Discharged => write!(sink.text, r"  \infer0[${}$]", tag(&tags)),
            Above::Part(number) => {
                let substitution = figure.substitution(line, tag);
                write!(sink.text, r"  \hypo{{\Pi_{{{number}}}{substitution}}}\infer[no rule]1")
            }
            Above::Rule(rule) => {
                let left = if tags.is_empty() {
                    String::new()
                } else {
                    format!("[left label={{${}$}}]", tag(&tags))
                };
                let name =
                    if line.is_next { format!(r"\fbox{{{}}}", label(rule)) } else { label(rule) };
                write!(sink.text, r"  \infer{left}{count}[{name}]")
            }
        };
        sink.line(format!("{{{}}}", figure.formulas.text(line.formula, spelling)))?;
    }
    Ok(())
}
