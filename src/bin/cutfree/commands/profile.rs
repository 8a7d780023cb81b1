//! `profile`: which steps a run consists of, as rows and as a plot.

use cutfree::Natural;
use cutfree::read::Input;
use cutfree::reduce::{Ending, Group, ProfileRow};

use crate::args::Profile;
use crate::plot::{self, Bar, Bars};
use crate::report::{Failure, counted};
use crate::rows::{self, Cell, RowFormat};
use crate::session::Session;

/// A table and a plot show this many of a theorem's groups, and sum the rest.
const SHOWN: usize = 20;

/// The cells of a group, from its key to `nodes_made`.
type GroupCells = [Cell; 5];

/// What is kept of a theorem's profile, outside the store that it was taken in.
#[derive(Default)]
struct Kept {
    groups: Vec<GroupCells>,
    bars: Vec<Bar>,
    ending: Option<Ending>,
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
                kept.groups = match args.format {
                    RowFormat::Table => summary(&profile.rows),
                    _ => profile.rows.iter().map(cells).collect(),
                };
                if worker.index() < drawn {
                    kept.bars = summary(&profile.rows).into_iter().map(bar).collect();
                }
                kept.ending = Some(profile.ending?);
                Ok(None)
            },
            |name, outcome| {
                let (halt, Kept { groups, bars, ending }) = (outcome.halt(), outcome.value);
                if outcome.index < drawn {
                    let stopped = halt.map_or(String::new(), |it| format!(" ({})", it.stop));
                    let title = format!("{name}: steps by {}{stopped}", args.by.name());
                    charts.push(Bars { title, bars });
                }
                let status = halt.map_or(ending.map_or("", Ending::name), |it| it.stop.name());
                let (name, status) = (Cell::text(name), Cell::text(status));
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

fn cells(row: &ProfileRow<'_>) -> GroupCells {
    let key = match &row.group {
        Group::Degree(degree) => Cell::Exact(degree.clone()),
        group => Cell::text(group),
    };
    let [steps, added, removed] =
        [&row.steps, &row.added, &row.removed].map(Natural::clone).map(Cell::Exact);
    [key, steps, added, removed, Cell::Count(row.nodes_made)]
}

/// The cells of the first groups, and of the sum of the rest.
fn summary(rows: &[ProfileRow<'_>]) -> Vec<GroupCells> {
    let (shown, rest) = rows.split_at(rows.len().min(SHOWN));
    let sum = rest.iter().cloned().reduce(|mut sum, row| {
        (sum.steps, sum.added) = (&sum.steps + &row.steps, &sum.added + &row.added);
        (sum.removed, sum.nodes_made) =
            (&sum.removed + &row.removed, sum.nodes_made + row.nodes_made);
        sum
    });
    let mut groups = Vec::from_iter(shown.iter().chain(&sum).map(cells));
    if let Some([key, ..]) = groups.get_mut(SHOWN) {
        *key = Cell::text(format!("({})", counted(rest.len() as u64, "other")));
    }
    groups
}

fn bar([key, _, added, removed, _]: GroupCells) -> Bar {
    Bar { name: key.in_table(), rules: [added, removed].map(|it| it.number().unwrap_or_default()) }
}
