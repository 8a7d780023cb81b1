//! The DAG for Graphviz: each node once, with its premises above it.

use super::heading::Heading;
use super::size::{MOST_IN_ONE, size_of, too_large};
use crate::support::{Degree, Table, Walk};
use crate::term::{Proof, Rule};
use crate::write::formulas::Spelling;
use crate::write::{Error, Request, Sink};

const HEADER: &str = r##"digraph proofs {
  rankdir=BT; ordering=out; nodesep=0.3; ranksep=0.35;
  node [shape=box, style="rounded,filled", fillcolor="#f5f5f4", color="#78716c", fontname="sans-serif", fontsize=11, margin="0.12,0.05"];
  edge [dir=back, arrowsize=0.6, color="#57534e", fontname="sans-serif", fontsize=9];"##;

/// A graph with more nodes than this, or more than [`MANY_CROSSINGS`], is large. Graphviz is then
/// told to spend little on beauty, and the order of premises shows in where their edges start.
const MANY_NODES: usize = 500;
const MANY_CROSSINGS: usize = 3000;

const HASTY: &str = "  nslimit=0.02; mclimit=0.1; searchsize=1; splines=line;";

/// A label with these lines, each ended by `end`. Long lines are wrapped, and quoted piece by
/// piece, since Graphviz bounds the length of a string.
fn label(lines: impl IntoIterator<Item = String>, end: &str) -> String {
    let mut pieces = Vec::new();
    for line in lines {
        let mut rest = &*line;
        while !rest.is_empty() {
            let cut = rest.char_indices().nth(100).map(|(at, _)| at);
            let cut = cut.map(|at| rest[..at].rfind(' ').map_or(at, |space| space + 1));
            let piece;
            (piece, rest) = rest.split_at(cut.unwrap_or(rest.len()));
            let inert = piece.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
            pieces.push(format!("\"{inert}{end}\""));
        }
    }
    pieces.join(" + ")
}

/// About how often an edge passes through a rank. Graphviz lays out a hidden node for each time.
fn crossings(nodes: &[Proof<'_>]) -> usize {
    let mut ranks = Table::<usize>::default();
    let edges = || nodes.iter().rev().flat_map(|&node| node.premises().map(move |it| (node, it)));
    for (node, premise) in edges() {
        ranks.set(premise, ranks.get(premise).max(ranks.get(node) + 1));
    }
    edges().map(|(node, premise)| ranks.get(premise) - ranks.get(node) - 1).sum()
}

pub(in crate::write) fn write(request: Request<'_, '_>, sink: &mut Sink<'_>) -> Result<(), Error> {
    let Request { store, outputs, options } = request;
    let size = size_of(store, outputs)?;
    if size > MOST_IN_ONE {
        return Err(too_large("the graph", size, MOST_IN_ONE));
    }
    let nodes = Walk::all(outputs.iter().map(|output| output.theorem.proof()), &store.meter)?;
    let headings = outputs.iter().map(|output| Heading::new(store, output.theorem));
    let headings = headings.collect::<Result<Vec<_>, _>>()?;
    let formulas = Heading::names(&headings, nodes.iter().map(|it| it.conclusion()), 44, store)?;
    let mut numbers = Table::<usize>::default();
    let is_large = nodes.len() > MANY_NODES || crossings(&nodes) > MANY_CROSSINGS;
    sink.line(HEADER)?;
    sink.line(if is_large { HASTY } else { "  nslimit=2;" })?;
    for (number, &node) in nodes.iter().enumerate() {
        numbers.set(node, number);
        let (mut rule, mut style) = (options.labels.of(node).to_string(), "");
        if node.index() > 0 {
            rule += &format!(" @{}", node.index());
        }
        if store.degree(node) != Degree::ZERO {
            rule +=
                &format!(": cut of degree {}", store.value_of(store.degree(node)).abbreviated());
            style = r##", fillcolor="#fee2e2", color="#b91c1c", penwidth=1.6"##;
        } else if node.rule() == Rule::Ass {
            style = r#", fillcolor="white""#;
        }
        let text = label([formulas.text(node.conclusion(), &Spelling::UNICODE), rule], r"\n");
        sink.line(format!("  n{number} [label={text}{style}];"))?;
        for (index, premise) in node.premises().enumerate() {
            // A label in the middle of an edge would be laid out as a node, and take far longer.
            let order = match (node.rule().arity(), is_large) {
                (1, _) => String::new(),
                (_, false) => format!(" [taillabel=\" {} \"]", index + 1),
                (2, true) => format!(" [tailport={}]", ["nw", "ne"][index]),
                (_, true) => format!(" [tailport={}]", ["nw", "n", "ne"][index]),
            };
            sink.line(format!("  n{number} -> n{}{order};", numbers.get(premise)))?;
        }
    }
    for (number, (output, heading)) in outputs.iter().zip(&headings).enumerate() {
        let judgement = heading.text((&formulas, &Spelling::UNICODE), ", ", "⊢");
        let mut lines = vec![output.title(), judgement];
        if let Some(remark) = output.remark() {
            lines.push(remark);
        }
        let text = label(lines, r"\n");
        sink.line(format!(
            r#"  t{number} [label={text}, shape=plaintext, style="", fontsize=13];"#
        ))?;
        sink.line(format!(
            "  t{number} -> n{} [dir=none, style=dotted];",
            numbers.get(output.theorem.proof())
        ))?;
    }
    let legend = label(formulas.definitions(&Spelling::UNICODE), r"\l");
    if !legend.is_empty() {
        sink.line(format!(r#"  label={legend}; labelloc=b; fontname="sans-serif"; fontsize=11;"#))?;
    }
    sink.line("}")
}
