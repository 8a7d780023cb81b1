//! `profile`: which steps a run consists of, as rows and as a plot.

use std::cmp::Ordering;

use cutfree::Store;
use cutfree::read::Input;
use cutfree::reduce::{Ending, Group, ProfileRow};

use super::figures::status;
use crate::args::Profile;
use crate::plot::{self, Bar, Bars};
use crate::report::{self, Failure, counted};
use crate::rows::{self, Cell, RowFormat};
use crate::session::Session;

/// A table and a plot show this many of a theorem's groups, and sum the rest.
const SHOWN: usize = 20;

/// At most this many more groups are compared by their keys, if they tie with the last that is shown.
const MOST_TIED: usize = 1000;

/// The characters of a formula that a table and a plot show.
const WIDEST_KEY: usize = 52;

/// The cells of a group, from its key to `nodes_made`.
type GroupCells = [Cell; 5];

/// What is kept of a theorem's profile, outside the store that it was taken in.
#[derive(Default)]
struct Kept {
    groups: Vec<GroupCells>,
    bars: Vec<Bar>,
    ending: Option<Ending>,
    omits_steps: bool,
}

pub(super) fn run(session: &Session, args: &Profile, input: &Input<'_, '_>) -> Result<(), Failure> {
    let output = session.output()?;
    let plot_output = session.plot_output(args.plot.as_deref())?;
    let (names, drawn) = (input.names(), plot_output.as_ref().map_or(0, |_| plot::MOST_THEOREMS));
    let columns = ["theorem", args.by.name(), "steps", "added", "removed", "nodes_made", "status"];
    rows::stream(session, output, (args.format, &columns), &names, |rows| {
        let mut charts = Vec::new();
        let written = session.each(
            input,
            "profiling",
            |worker, theorem, kept: &mut Kept| {
                let profile = worker.reducer().profile(theorem.proof(), args.by);
                let store = worker.store();
                if worker.index() < drawn {
                    kept.bars = summary(store, &profile.rows).into_iter().map(bar).collect();
                }
                kept.groups = match args.format {
                    RowFormat::Table => summary(store, &profile.rows),
                    _ => in_order(store, profile.rows).into_iter().map(cells).collect(),
                };
                kept.omits_steps = profile.omits_steps;
                kept.ending = Some(profile.ending?);
                Ok(None)
            },
            |name, outcome| {
                let (halt, Kept { groups, bars, ending, omits_steps }) = (outcome.halt(), outcome.value);
                if omits_steps {
                    report::note(&format!(
                        "the rows of `{name}` leave out the last steps that were taken, whose figures \
                         have too many digits"
                    ));
                }
                if outcome.index < drawn {
                    let stopped = halt.map_or(String::new(), |it| format!(" ({})", it.stop));
                    let title = format!("{name}: steps by {}{stopped}", args.by.name());
                    charts.push(Bars { title, bars });
                }
                let (name, status) = (Cell::text(name), status(halt, ending));
                let added = groups.into_iter().enumerate().try_for_each(|(number, group)| {
                    let row = [name.clone()].into_iter().chain(group).chain([status.clone()]);
                    rows.add(outcome.index, number, row.collect())
                });
                let written = added.and(rows.end());
                // A plot is still wanted when the rows no longer are.
                if charts.len() < drawn { Ok(()) } else { written }
            },
        );
        if let Some(plot_output) = plot_output {
            plot::note_left_out(names.len());
            plot::write(session, &charts, plot_output);
        }
        written
    })
}

/// The rows with their keys, and those that tie in the order of those.
fn in_order<'s>(store: &Store<'s>, rows: Vec<ProfileRow<'s>>) -> Vec<(Cell, ProfileRow<'s>)> {
    let key = |group: &Group<'s>| match group {
        Group::Degree(degree) => Cell::Exact(degree.clone()),
        // Huge formulas can have one abbreviation, and their sizes mostly tell them apart.
        Group::Formula(a) => Cell::text(match a.to_string() {
            text if text.contains('…') => {
                format!("[size {}] {text}", store.formula_size(*a).abbreviated())
            }
            text => text,
        }),
        Group::Contraction(contraction) => Cell::text(contraction),
    };
    let mut keyed = Vec::from_iter(rows.into_iter().map(|row| (key(&row.group), row)));
    for tied in keyed.chunk_by_mut(|a, b| ties(&a.1, &b.1)) {
        tied.sort_by(|a, b| match (&a.0, &b.0) {
            (Cell::Text(a), Cell::Text(b)) => a.cmp(b),
            _ => Ordering::Equal,
        });
    }
    keyed
}

fn ties(a: &ProfileRow<'_>, b: &ProfileRow<'_>) -> bool {
    (&a.added, &a.steps) == (&b.added, &b.steps)
}

fn cells((key, row): (Cell, ProfileRow<'_>)) -> GroupCells {
    let [steps, added, removed] = [row.steps, row.added, row.removed].map(Cell::Exact);
    [key, steps, added, removed, Cell::Count(row.nodes_made)]
}

/// The cells of the first groups, with keys that fit in a column, and of the sum of the rest.
fn summary<'s>(store: &Store<'s>, rows: &[ProfileRow<'s>]) -> Vec<GroupCells> {
    // Spelling a formula takes longer than its steps did, so only those that may be shown are spelt.
    let tied = rows.iter().skip(SHOWN).take(MOST_TIED).take_while(|it| ties(it, &rows[SHOWN - 1]));
    let (first, last) = rows.split_at(rows.len().min(SHOWN) + tied.count());
    let mut first = in_order(store, first.to_vec()).into_iter();
    let mut groups = Vec::from_iter(first.by_ref().take(SHOWN).map(|(key, row)| match key {
        Cell::Text(text) => cells((Cell::text(plot::label(&text, WIDEST_KEY)), row)),
        degree => cells((degree, row)),
    }));
    let mut rest = first.map(|(_, row)| row).chain(last.iter().cloned());
    if let Some(mut sum) = rest.next() {
        for row in rest {
            (sum.steps, sum.added) = (&sum.steps + &row.steps, &sum.added + &row.added);
            sum.removed = &sum.removed + &row.removed;
            sum.nodes_made += row.nodes_made;
        }
        let others = counted((rows.len() - SHOWN) as u64, "other");
        groups.push(cells((Cell::text(format!("({others})")), sum)));
    }
    groups
}

fn bar([key, _, added, removed, _]: GroupCells) -> Bar {
    Bar { name: key.in_table(), rules: [added, removed].map(|it| it.number().unwrap_or_default()) }
}
