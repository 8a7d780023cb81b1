//! Rows written as soon as they and those before them are done.
//!
//! A thread of its own writes them, so that a slow reader costs no theorem its time, until the rows
//! that wait for it take a good part of the memory.

use std::collections::VecDeque;
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use cutfree::internal::visible;
use unicode_width::UnicodeWidthStr;

use super::cell::{Row, RowFormat, bytes_of};
use super::print::RowPrinter;
use crate::output::Output;
use crate::report::Failure;
use crate::session::Session;

/// The longest that a row waits. Waking for each would cost more than most take to work out.
const PAUSE: Duration = Duration::from_millis(20);

/// On a terminal, a table that is done within this time gets the widths that fit it best.
const PATIENCE: Duration = Duration::from_millis(500);

/// Text is written when there is this much, even if more rows are ready.
const CHUNK: usize = 1 << 16;

/// What a [`RowSender`] sends to the thread that writes rows.
enum Message {
    /// A theorem's place in the input, a row's place among that theorem's, and the row.
    Row(usize, usize, Row),
    /// The first theorem that had not ended has no more rows.
    End,
}

/// The sending end of the channel that takes rows from any thread to the one that writes them. Its
/// methods fail once the output does, and [`stream`] says why.
pub(crate) struct RowSender {
    messages: Sender<Message>,
    /// The bytes of the rows in the channel. The writer has the other reference, until it ends.
    backlog: Arc<AtomicUsize>,
    /// Beyond this backlog, a sender waits.
    most_backlog: usize,
}

impl RowSender {
    /// Sends row `number` of the theorem at `index`. One that a second try gives again is passed
    /// over.
    pub(crate) fn add(&self, index: usize, number: usize, row: Row) -> Result<(), Failure> {
        while self.backlog.load(Relaxed) > self.most_backlog && Arc::strong_count(&self.backlog) > 1
        {
            thread::sleep(PAUSE / 4);
        }
        self.backlog.fetch_add(bytes_of(&row), Relaxed);
        self.messages.send(Message::Row(index, number, row)).map_err(|_| Failure::Silent)
    }

    /// Says that a theorem has no more rows. It is called for each theorem, in order.
    pub(crate) fn end(&self) -> Result<(), Failure> {
        self.messages.send(Message::End).map_err(|_| Failure::Silent)
    }

    /// Sends the one row of the next theorem, which is at `index`, and ends that theorem.
    pub(crate) fn only(&self, index: usize, row: Row) -> Result<(), Failure> {
        self.add(index, 0, row).and_then(|()| self.end())
    }
}

/// Writes the rows that `fill` gives, for theorems with these `names`. If it fails, a file is left
/// as it was.
pub(crate) fn stream(
    session: &Session,
    mut output: Output,
    (format, columns): (RowFormat, &[&str]),
    names: &[impl AsRef<str>],
    fill: impl FnOnce(&RowSender) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let name_width = names.iter().map(|name| visible(name.as_ref()).width()).max().unwrap_or(0);
    let printer = RowPrinter::new(format, columns, name_width, output.is_terminal);
    let (sender, messages) = mpsc::channel();
    let backlog = Arc::<AtomicUsize>::default();
    let writer = RowWriter { printer, output: &mut output, messages, backlog: backlog.clone() };
    // Whichever thread comes to write takes this.
    let writer = Mutex::new(Some(writer));
    let write = || writer.lock().expect("it is taken once").take().expect("once").run();
    let (filled, written) = thread::scope(|scope| {
        let thread = thread::Builder::new().spawn_scoped(scope, write);
        let room = session.memory.backlog_bytes().try_into().ok().filter(|_| thread.is_ok());
        let most_backlog = room.unwrap_or(usize::MAX);
        let filled = fill(&RowSender { messages: sender, backlog, most_backlog });
        let written = match thread {
            Ok(thread) => {
                thread.thread().unpark();
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }
            Err(_) => write(),
        };
        (filled, written)
    });
    match written {
        Ok(mut printer) => {
            filled?;
            printer.finish();
            output.write(|out| out.write_all(printer.text.as_bytes()))
        }
        Err(error) => output.finish(Err(error)),
    }
}

/// The thread that receives rows, puts them in the order of their theorems, and writes them.
struct RowWriter<'a, 'o> {
    printer: RowPrinter<'a>,
    output: &'o mut Output,
    messages: Receiver<Message>,
    backlog: Arc<AtomicUsize>,
}

/// The rows of one theorem.
#[derive(Default)]
struct TheoremRows {
    count: usize,
    unprinted: Vec<Row>,
}

impl<'a> RowWriter<'a, '_> {
    /// Writes until no more rows can come. The printer may have text left.
    fn run(mut self) -> io::Result<RowPrinter<'a>> {
        let (start, mut ended, mut parts) = (Instant::now(), 0, VecDeque::<TheoremRows>::new());
        loop {
            match self.messages.try_recv() {
                Ok(Message::Row(index, number, row)) => {
                    self.backlog.fetch_sub(bytes_of(&row), Relaxed);
                    parts.resize_with(parts.len().max(index - ended + 1), TheoremRows::default);
                    let part = &mut parts[index - ended];
                    if number == part.count {
                        part.count += 1;
                        part.unprinted.push(row);
                    }
                }
                Ok(Message::End) => {
                    parts.pop_front();
                    ended += 1;
                }
                Err(TryRecvError::Empty) => {
                    if self.output.is_terminal && start.elapsed() > PATIENCE {
                        self.printer.stop_waiting();
                    }
                    self.flush()?;
                    thread::park_timeout(PAUSE);
                }
                Err(TryRecvError::Disconnected) => return Ok(self.printer),
            }
            let Some(first) = parts.front_mut() else { continue };
            for row in first.unprinted.drain(..) {
                self.printer.row(row);
                if self.printer.text.len() > CHUNK {
                    self.flush()?;
                }
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.write_now(&std::mem::take(&mut self.printer.text))
    }
}
