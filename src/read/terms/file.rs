//! A file after parsing: inference, the errors that the user is told, and the theorems.

use std::marker::PhantomData;

use super::fault::{Fault, token_span};
use super::outline::{ItemKind, Outline};
use super::parser::{Dialect, Parser};
use crate::named::{
    AssumptionOrder, Clash, Inference, InferenceError, ItemId, Program, TheoremMaker,
};
use crate::read::error::MOST_ERRORS;
use crate::read::{Error, ErrorKind, Options, Source};
use crate::support::Stop;
use crate::theorem::Theorem;

const NO_SIMPLE_TYPE: &str = "only simply typed terms are proofs, which rules out self-application \
    and recursion; a `def` can be used at several formulas, and a variable cannot";

/// A file in the dialect `D`, each of whose items has either a formula or a fault.
pub(crate) struct TypedFile<'t, 'a, 's, D> {
    source: &'t Source,
    pub(crate) program: Program<'a, 's>,
    /// Its faults are in the order of their items.
    pub(crate) outline: Outline<'t, 's>,
    dialect: PhantomData<D>,
}

/// A [`Fault`] with the theorem that it spoils and its root cause, for the error or note about it.
pub(crate) struct FaultReport<'f> {
    pub(crate) item: ItemId,
    fault: &'f Fault,
    /// The theorem that it spoils, unless that is a `def` or no item.
    pub(crate) theorem: Option<&'f str>,
    /// The fault that it comes down to, and the item of that.
    pub(crate) cause: &'f (ItemId, Fault),
}

impl<'t, 'a, 's, D: Dialect> TypedFile<'t, 'a, 's, D> {
    /// Infers the formulas of what the parser has read, until over `most_clashes` items have none.
    /// `explain` may add to the error of each of those.
    pub(crate) fn new(
        parser: Parser<'t, 'a, 's, D>,
        most_clashes: usize,
        mut explain: impl FnMut(ItemId, &Clash<'s>, Error) -> Result<Error, Stop>,
    ) -> Result<Self, Stop> {
        let (source, mut program, mut outline) = parser.into_parts();
        let (items, mut clashes) = (program.item_ids(), 0);
        let mut inference = Inference::new(&mut program, &outline.formulas);
        for item in items {
            let fault = match inference.infer(item) {
                Ok(()) => continue,
                Err(InferenceError::Stopped(stop)) => return Err(stop),
                Err(InferenceError::WrongCitation(term, cited)) => {
                    Fault::Inherited(inference.program.origin(term), Some(cited))
                }
                Err(InferenceError::Clash(clash)) => {
                    clashes += 1;
                    let start = inference.program.origin(clash.term);
                    let help = clash.is_circular.then(|| NO_SIMPLE_TYPE.into());
                    let error = source.error(token_span::<D>(source, start), clash.describe());
                    explain(item, &clash, error.of_kind(ErrorKind::InvalidProof).with_help(help))?
                        .into()
                }
            };
            outline.faults.push((item, fault));
            if clashes > most_clashes {
                break;
            }
        }
        drop(inference);
        outline.faults.sort_by_key(|&(item, _)| item);
        Ok(TypedFile { source, program, outline, dialect: PhantomData })
    }

    /// Whether the file has no item, right or wrong.
    pub(crate) fn is_empty(&self) -> bool {
        self.outline.headings.is_empty() && self.outline.faults.is_empty()
    }

    fn outputs(&self) -> impl Iterator<Item = ItemId> + Clone {
        self.outline.outputs(self.program.item_ids())
    }

    /// Fails if a theorem that was asked for is not there.
    pub(crate) fn find_asked(&self, options: &Options) -> Result<(), Error> {
        options.find_all(self.source, self.outputs().map(|item| self.outline.name_of(item)))
    }

    /// The items that were asked for and are right.
    pub(crate) fn taken(&self, options: &Options) -> Vec<ItemId> {
        let is_asked = |item| options.takes(self.outline.name_of(item));
        self.outputs().filter(|&item| self.program.is_typed(item) && is_asked(item)).collect()
    }

    /// The faults, in order.
    pub(crate) fn fault_reports(&self) -> impl Iterator<Item = FaultReport<'_>> {
        let (faults, mut causes) = (&self.outline.faults, Vec::<usize>::new());
        let last_of = |item: ItemId| faults.partition_point(|it| it.0 <= item) - 1;
        faults.iter().enumerate().map(move |(index, &(item, ref fault))| {
            causes.push(match *fault {
                Fault::Inherited(_, Some(cited)) => causes[last_of(cited)],
                _ => index,
            });
            // A fault between two items is filed under the later one.
            let is_theorem = item < self.program.next_item()
                && !self.program.is_typed(item)
                && last_of(item) == index
                && self.outline.heading(item).kind == ItemKind::Theorem;
            let theorem = is_theorem.then(|| self.outline.name_of(item));
            FaultReport { item, fault, theorem, cause: &faults[causes[index]] }
        })
    }

    /// The errors for some of the fault reports. Where a theorem uses a name that is wrong, `why`
    /// is said of that name, and `help` may add a suggestion.
    pub(crate) fn errors<'f>(
        &self,
        fault_reports: impl Iterator<Item = FaultReport<'f>>,
        why: &str,
        help: impl Fn(&FaultReport<'f>) -> Option<String>,
    ) -> Vec<Error> {
        let (source, mut errors) = (self.source, Vec::new());
        for report in fault_reports {
            if errors.len() == MOST_ERRORS {
                errors.push(source.too_many_errors("the rest are not shown"));
                break;
            }
            let error = match *report.fault {
                Fault::Error(ref error) => error.clone(),
                Fault::Inherited(..) if report.theorem.is_none() => continue,
                Fault::Inherited(start, _) => {
                    let span = token_span::<D>(source, start);
                    source.wrong_dependency(span, why).with_help(help(&report))
                }
            };
            errors.push(match report.theorem {
                Some(name) => error.in_theorem(name),
                None => error,
            });
        }
        errors
    }

    /// Builds the theorems of the items that were `taken`.
    pub(crate) fn theorems(
        self,
        taken: &[ItemId],
        order: AssumptionOrder,
    ) -> Result<Vec<Theorem<'s>>, Stop> {
        let TypedFile { mut program, outline, .. } = self;
        program.forget_origins();
        let outputs = outline.outputs(program.item_ids());
        let mut maker = TheoremMaker::new(&mut program, &outline.formulas, outputs, order);
        let theorem =
            |&item| maker.theorem(item, outline.name_of(item), |it| outline.terms.name(it.0));
        taken.iter().map(theorem).collect()
    }
}
