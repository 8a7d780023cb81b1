//! Proof trees for a terminal, and outlines for those that are too wide.

use unicode_width::UnicodeWidthStr;

use super::figure::Figure;
use super::line::{Above, FigureLine};
use super::size::check_size;
use crate::write::formulas::Spelling;
use crate::write::{Error, Request, Sink};

/// Columns between two premises.
const GAP: usize = 3;

pub(in crate::write) fn write(request: Request<'_, '_>, sink: &mut Sink<'_>) -> Result<(), Error> {
    check_size(request)?;
    for (index, output) in request.outputs.iter().enumerate() {
        let figure = Figure::new(request, output, 60)?;
        let judgement = figure.judgement(&Spelling::UNICODE, ", ", "⊢");
        sink.line(format!(
            "{}{} : {judgement}",
            if index > 0 { "\n" } else { "" },
            output.title()
        ))?;
        if let Some(remark) = output.remark() {
            sink.line(remark)?;
        }
        let blocks = lay_out(&figure);
        for (part, &root) in figure.roots.iter().enumerate() {
            sink.line(if part > 0 { format!("\nΠ{part}:") } else { String::new() })?;
            let rows = if blocks[root].width <= request.options.width {
                paint(&figure, &blocks, root)
            } else {
                outline(&figure, &blocks, root)
            };
            rows.iter().try_for_each(|row| sink.line(row))?;
        }
        for (index, definition) in figure.formulas.definitions(&Spelling::UNICODE).enumerate() {
            sink.line(format!("{}{definition}", if index == 0 { "\nwhere " } else { "      " }))?;
        }
    }
    Ok(())
}

/// The layout of a line of a proof tree on a terminal, with all that is above it. Columns count
/// from its left edge.
#[derive(Clone, Default)]
struct TextBlock {
    width: usize,
    formula: String,
    formula_at: usize,
    /// The row between the formula and its premises: a bar with its labels, or the name of a part.
    bar: String,
    bar_at: usize,
    premises_at: usize,
}

/// What is written to the right of a bar, or in place of one.
fn label<'s>(figure: &Figure<'s>, line: &FigureLine<'s>) -> String {
    match line.above {
        Above::Open | Above::Discharged => figure.tags(line),
        Above::Part(number) => format!("Π{number}{}", figure.substitution(line, str::to_string)),
        Above::Rule(rule) if line.is_next => format!("{rule} (next)"),
        Above::Rule(rule) if line.is_cut => format!("{rule} (cut)"),
        Above::Rule(rule) => rule.to_string(),
    }
}

fn lay_out(figure: &Figure<'_>) -> Vec<TextBlock> {
    let mut blocks = vec![TextBlock::default(); figure.lines.len()];
    for (at, line) in figure.lines.iter().enumerate().rev() {
        let formula = figure.formulas.text(line.formula, &Spelling::UNICODE);
        // Columns count from the left edge of the premises here, and may be negative.
        let (mut across, mut covered) = (0, None);
        for premise in line.premises.iter().map(|&premise| &blocks[premise]) {
            let start = (across + premise.formula_at) as isize;
            covered = Some((
                covered.map_or(start, |(first, _)| first),
                start + premise.formula.width() as isize,
            ));
            across += premise.width + GAP;
        }
        let ((from, to), len) = (covered.unwrap_or((0, 0)), formula.width() as isize);
        let formula_at = (from + to - len).div_euclid(2);
        let (from, to) = (from.min(formula_at), to.max(formula_at + len));
        let rule = "─".repeat((to - from) as usize);
        let (tags, label) = (figure.tags(line), label(figure, line));
        let centred = (from + to - label.width() as isize).div_euclid(2);
        let (bar, bar_at) = match line.above {
            Above::Open | Above::Part(_) => (label, centred),
            Above::Rule(_) if !tags.is_empty() => {
                (format!("{tags} {rule} {label}"), from - tags.len() as isize - 1)
            }
            _ => (format!("{rule} {label}"), from),
        };
        let left = bar_at.min(formula_at).min(0);
        let right =
            (bar_at + bar.width() as isize).max(to).max(across.saturating_sub(GAP) as isize);
        let [width, formula_at, bar_at, premises_at] =
            [right, formula_at, bar_at, 0].map(|x| (x - left) as usize);
        blocks[at] = TextBlock { width, formula, formula_at, bar, bar_at, premises_at };
    }
    blocks
}

fn paint(figure: &Figure<'_>, blocks: &[TextBlock], root: usize) -> Vec<String> {
    // From the bottom. Each row is filled from left to right.
    let (mut rows, mut stack) = (Vec::<String>::new(), vec![(root, 0, 0)]);
    while let Some((at, left, row)) = stack.pop() {
        let block = &blocks[at];
        for (row, column, text) in
            [(row, block.formula_at, &block.formula), (row + 1, block.bar_at, &block.bar)]
        {
            if !text.is_empty() {
                rows.resize(rows.len().max(row + 1), String::new());
                let padding = " ".repeat((left + column).saturating_sub(rows[row].width()));
                rows[row].extend([&*padding, text]);
            }
        }
        let (mut left, first) = (left + block.premises_at, stack.len());
        for &premise in &figure.lines[at].premises {
            stack.insert(first, (premise, left, row + 2));
            left += blocks[premise].width + GAP;
        }
    }
    rows.reverse();
    rows
}

/// The rows of a tree as an outline: each formula with its premises indented below it.
fn outline(figure: &Figure<'_>, blocks: &[TextBlock], root: usize) -> Vec<String> {
    let (mut rows, mut stack) = (Vec::new(), vec![(root, String::new(), "")]);
    while let Some((at, indent, branch)) = stack.pop() {
        let line = &figure.lines[at];
        let (tags, label) = (figure.tags(line), label(figure, line));
        let reason = match line.above {
            Above::Open if tags.is_empty() => "assumed".into(),
            Above::Open => format!("assumed as {tags}, and left open"),
            Above::Discharged => format!("assumed as {tags}"),
            _ if tags.is_empty() => format!("by {label}"),
            _ => format!("by {label}, closing {tags}"),
        };
        rows.push(format!("{indent}{branch}{}   {reason}", blocks[at].formula));
        let indent = indent + &branch.replace('├', "│").replace('└', " ");
        for (index, &premise) in line.premises.iter().rev().enumerate() {
            stack.push((premise, indent.clone(), if index == 0 { "└ " } else { "├ " }));
        }
    }
    rows
}
