//! What the lemmas that were read from Coq need around them: a section that declares their free
//! propositions and their hypotheses, or else a comment that lists what is missing.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::theorem::{PrintedLemma, PrintedStatement};
use crate::write::Error;
use crate::write::program::Layout;

/// The statement of a lemma, after those of its hypotheses.
pub(super) fn statements(lemma: &PrintedLemma) -> impl Iterator<Item = &PrintedStatement> {
    lemma.hypotheses.iter().map(|(_, hypothesis)| &hypothesis.statement).chain([&lemma.statement])
}

/// A name that a section declares, with its statement if it is a hypothesis. A proposition has
/// none.
type SectionDeclaration<'a> = (&'a str, Option<&'a str>);

/// What the `Section Assumed` that is open in the file has declared and proved. It is empty if none
/// is open.
#[derive(Default)]
pub(super) struct Section<'a> {
    declared: FxHashMap<&'a str, Option<&'a str>>,
    theorems: FxHashSet<&'a str>,
}

impl<'a> Section<'a> {
    /// Writes what has to stand before the theorem `name`, from the blank line on.
    pub(super) fn prepare(
        &mut self,
        name: &'a str,
        lemma: Option<&'a PrintedLemma>,
        out: &mut Layout<'_, '_>,
    ) -> Result<(), Error> {
        let mut seen = FxHashSet::default();
        let propositions = lemma.into_iter().flat_map(statements).flat_map(|it| &it.propositions);
        let hypotheses = lemma
            .iter()
            .flat_map(|it| &it.hypotheses)
            .map(|(_, it)| (&*it.name, Some(&*it.statement.text)));
        let all = propositions.map(|name| (&**name, None)).chain(hypotheses);
        let mut needed = Vec::from_iter(all.filter(|&declaration| seen.insert(declaration)));
        let others = lemma.into_iter().flat_map(statements).flat_map(|it| &it.other_needs);
        let others =
            Vec::from_iter(others.map(|name| &**name).filter(|&name| seen.insert((name, None))));

        let mut names = FxHashSet::from_iter([name]);
        let can_declare = others.is_empty()
            && needed.iter().all(|&(name, _)| !name.contains('.') && names.insert(name));
        let fits = |&(name, statement): &SectionDeclaration<'a>| {
            self.declared.get(name).is_none_or(|&old| old == statement)
                && !self.theorems.contains(name)
        };
        if !can_declare
            || needed.is_empty()
            || self.declared.contains_key(name)
            || !needed.iter().all(fits)
        {
            self.close(out)?;
        }
        out.line("")?;
        if !can_declare {
            let missing = needed.iter().map(|&(name, _)| name).chain(others);
            return list(out, "(* This needs, from where it was printed:", missing, ". *)");
        }
        if !needed.is_empty() {
            self.theorems.insert(name);
        }
        needed.retain(|(name, _)| !self.declared.contains_key(name));
        self.declare(&needed, out)
    }

    fn declare(
        &mut self,
        declarations: &[SectionDeclaration<'a>],
        out: &mut Layout<'_, '_>,
    ) -> Result<(), Error> {
        if declarations.is_empty() {
            return Ok(());
        }
        if self.declared.is_empty() {
            out.line("Section Assumed.")?;
        }
        self.declared.extend(declarations.iter().copied());
        let count = declarations.iter().take_while(|(_, statement)| statement.is_none()).count();
        if count > 0 {
            list(
                out,
                "Variables",
                declarations[..count].iter().map(|&(name, _)| name),
                " : Prop.",
            )?;
        }
        for &(name, statement) in &declarations[count..] {
            out.push(&format!("Hypothesis {name} : "));
            out.filled(|text| text.push_str(statement.unwrap_or_default()));
            out.line(".")?;
        }
        out.line("")
    }

    pub(super) fn close(&mut self, out: &mut Layout<'_, '_>) -> Result<(), Error> {
        if std::mem::take(self).declared.is_empty() { Ok(()) } else { out.line("End Assumed.") }
    }
}

/// Writes a line of words between two pieces of text.
pub(super) fn list(
    out: &mut Layout<'_, '_>,
    before: &str,
    words: impl Iterator<Item = impl AsRef<str>>,
    after: &str,
) -> Result<(), Error> {
    out.begin(4, before);
    out.words(words);
    out.end();
    out.line(after)
}
