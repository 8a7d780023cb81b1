//! One self-contained web page. For runs it shows a proof at a time, and steps through them.

use std::fmt::Write;

use super::figure::Figure;
use super::line::{Above, FigureLine};
use super::size::check_size;
use crate::support::push_name;
use crate::write::formulas::Spelling;
use crate::write::{Error, OutputTheorem, Request, Sink};

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">"#;

const CONTROLS: &str = r#"</select>
<button id="first" title="Home">First</button>
<button id="previous" title="Left arrow">← Previous</button>
<button id="next" title="Right arrow">Next →</button>
<button id="last" title="End">Last</button>
<output id="counter" aria-live="polite"></output>
<span class="key"><span class="cut">cut</span> <span class="next">next cut</span></span>
</nav>"#;

/// The pixels for a tree, in a window of 1280 with its margins, a scroll bar and a part's name.
const WIDEST: usize = 1130;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn escaped_name(name: &str) -> String {
    let mut spelt = String::new();
    push_name(&mut spelt, name, false);
    escaped(&spelt)
}

pub(in crate::write) fn write(request: Request<'_, '_>, sink: &mut Sink<'_>) -> Result<(), Error> {
    let Request { store, outputs, .. } = request;
    check_size(request)?;
    let atom = |out: &mut String, _, name: &str| out.extend(["<i>", &escaped_name(name), "</i>"]);
    let name = |out: &mut String, _, number: &str| out.extend(["F<sub>", number, "</sub>"]);
    let spelling = Spelling { atom: &atom, name: &name, ..Spelling::UNICODE };
    let runs: Vec<_> =
        outputs.iter().filter(|output| output.run_step.is_some_and(|it| it.step == 0)).collect();
    let what = if runs.is_empty() { "Proofs" } else { "Normalization" };
    sink.line(format!("{HEAD}\n<title>{what} in {}</title>", store.logic()))?;
    sink.line(format!("<style>\n{}</style>\n</head>\n<body>", include_str!("page.css")))?;
    if !runs.is_empty() {
        let hidden = if runs.len() == 1 { " hidden" } else { "" };
        sink.line(format!("<nav>\n<select id=\"run\" aria-label=\"Theorem\"{hidden}>"))?;
        runs.iter().try_for_each(|run| {
            sink.line(format!("<option>{}</option>", escaped_name(run.theorem.name())))
        })?;
        sink.line(CONTROLS)?;
    }
    for (index, output) in outputs.iter().enumerate() {
        let step = output
            .run_step
            .map_or(String::new(), |run_step| format!(" data-step=\"{}\"", run_step.step));
        let hidden = if output.run_step.is_some() && index > 0 { " hidden" } else { "" };
        sink.line(format!("<section{step}{hidden}>\n<h2>{}</h2>", escaped(&output.title())))?;
        let figure = fitted(request, output)?;
        let is_cited = vec![false; figure.roots.len()];
        ProofSection { figure, spelling: &spelling, number: index + 1, is_cited }
            .write(output.remark(), sink)?;
        sink.line("</section>")?;
    }
    let player = if runs.is_empty() { "" } else { include_str!("player.js") };
    sink.line(format!(
        "<script id=\"behaviour\">\n{}{player}</script>",
        include_str!("pointer.js")
    ))?;
    sink.line("</body>\n</html>")
}

/// The proof's trees, split to the width of a laptop's screen. Where a single inference is wider
/// than that, more formulas get names.
fn fitted<'s>(
    request: Request<'_, 's>,
    output: &OutputTheorem<'_, 's>,
) -> Result<Figure<'s>, Error> {
    let mut longest = 60;
    loop {
        let mut figure = Figure::new(request, output, longest)?;
        if figure.split((WIDEST, 16), widths) || longest < 30 {
            return Ok(figure);
        }
        longest = longest * 2 / 3;
    }
}

/// The pixels that a line's formula or part takes, and its labels. They are those of DejaVu, which
/// is the widest of the usual fonts.
fn widths<'s>(figure: &Figure<'s>, line: &FigureLine<'s>) -> (usize, usize) {
    let own = |c: char| match c {
        ' ' => 5,
        '(' | ')' | '[' | ']' | ',' | '.' | '\'' | 'f' | 'i' | 'j' | 'l' | 't' => 7,
        'm' | 'w' | 'M' | 'W' | '\u{2e80}'.. => 17,
        'a'..='z' | '0'..='9' | '_' => 10,
        _ => 14,
    };
    let width = |text: &str| text.chars().map(own).sum::<usize>();
    let formula = 7 + width(&figure.formulas.text(line.formula, &Spelling::UNICODE));
    let (tags, substitution) = (figure.tags(line), figure.substitution(line, str::to_string));
    match line.above {
        Above::Open => (formula.max(width(&tags)), 0),
        Above::Part(_) => (formula.max(45 + width(&substitution)), 0),
        Above::Discharged => (formula, 12 + width(&tags) * 3 / 4),
        Above::Rule(rule) => (formula, 12 + (width(&tags) + width(rule)) * 4 / 5),
    }
}

/// The `<section>` of the web page that shows one proof.
struct ProofSection<'a, 's> {
    figure: Figure<'s>,
    spelling: &'a Spelling<'a, 's>,
    /// Its number, which keeps its anchors apart from those of the others.
    number: usize,
    /// Whether each part has been referred to. Its name links back to the first such place.
    is_cited: Vec<bool>,
}

impl<'s> ProofSection<'_, 's> {
    fn write(mut self, remark: Option<String>, sink: &mut Sink<'_>) -> Result<(), Error> {
        let judgement = self.figure.judgement(self.spelling, ", ", "⊢");
        sink.line(format!("<p class=\"formula\">{judgement}</p>"))?;
        if let Some(remark) = remark {
            sink.line(format!("<p class=\"remark\">{remark}</p>"))?;
        }
        for part in 0..self.figure.roots.len() {
            let id = self.anchor(part);
            sink.line(match part {
                0 => "<figure>".into(),
                _ => format!(
                    "<figure id=\"{id}\"><figcaption><a href=\"#{id}-use\">Π<sub>{part}</sub></a>:</figcaption>"
                ),
            })?;
            self.tree(self.figure.roots[part], sink)?;
            sink.line("</figure>")?;
        }
        for (index, definition) in self.figure.formulas.definitions(self.spelling).enumerate() {
            let word = if index == 0 { "where" } else { "" };
            sink.line(format!("<p class=\"formula where\"><span>{word}</span>{definition}</p>"))?;
        }
        Ok(())
    }

    fn anchor(&self, part: usize) -> String {
        format!("proof{}-part{part}", self.number)
    }

    fn tree(&mut self, root: usize, sink: &mut Sink<'_>) -> Result<(), Error> {
        let mut stack = vec![(root, false)];
        while let Some((at, is_closing)) = stack.pop() {
            let line = &self.figure.lines[at];
            if !is_closing {
                open_line(&mut sink.text, line);
                stack.push((at, true));
                stack.extend(line.premises.iter().rev().map(|&premise| (premise, false)));
                continue;
            }
            let bar = |left: &str, right: &str| {
                format!(
                    "</div><span class=\"left\">{left}</span><hr><span class=\"right\">{right}</span>"
                )
            };
            let tag = |tag: &str| format!("<var>{}</var>", escaped(tag));
            let tags = self.figure.tags(line);
            let above = match line.above {
                Above::Open if tags.is_empty() => "</div>".into(),
                Above::Open => format!("<small>{}</small></div>", tag(&tags)),
                Above::Part(part) => {
                    let (id, given) = (self.anchor(part), self.figure.substitution(line, tag));
                    let is_first = !std::mem::replace(&mut self.is_cited[part], true);
                    let own = if is_first { format!(" id=\"{id}-use\"") } else { String::new() };
                    format!(
                        "<span class=\"formula\"><a{own} href=\"#{id}\">Π<sub>{part}</sub></a>{given}</span></div>"
                    )
                }
                Above::Discharged => bar("", &tag(&tags)),
                Above::Rule(rule) => bar(&tag(&tags), rule),
            };
            let formula = self.figure.formulas.text(line.formula, self.spelling);
            sink.line(format!("{above}<span class=\"formula\">{formula}</span></div>"))?;
        }
        Ok(())
    }
}

/// Begins a line, with what `pointer.js` needs to find the rule that discharges an assumption.
fn open_line(out: &mut String, line: &FigureLine<'_>) {
    let mark = match (line.is_next, line.is_cut) {
        (true, _) => " next",
        (_, true) => " cut",
        _ => "",
    };
    let own = line.variables.iter().map(|x| x.to_string());
    let passed = line.passed.iter().map(|(own, given)| format!("{own}:{given}"));
    let (role, words) = match line.above {
        Above::Open | Above::Discharged => ("assumes", Vec::from_iter(own)),
        Above::Rule(_) => ("closes", own.collect()),
        Above::Part(_) => ("passes", passed.collect()),
    };
    let _ = write!(out, "<div class=\"line{mark}\"");
    if !words.is_empty() {
        let _ = write!(out, " data-{role}=\"{}\"", words.join(" "));
    }
    out.push_str("><div class=\"above\">");
}
