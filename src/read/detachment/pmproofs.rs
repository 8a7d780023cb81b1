//! `pmproofs.txt`: prose, then records of a theorem, its proof's result and its proof.

use rustc_hash::{FxHashMap, FxHashSet};

use super::infix::infix;
use super::{EntryContent, FileEntry, import, is_axiom_name, prose, symbols};
use crate::read::source::{is_rule_line, is_space};
use crate::read::{Error, Library, Options, Parsed, Source};
use crate::support::Meter;

/// A field of a record of `pmproofs.txt`: the text before a `;`, without its comments.
#[derive(Default)]
struct RecordField<'t> {
    /// Its pieces, one from each line.
    pieces: Vec<&'t str>,
    /// The first comment after it.
    comment: Option<&'t str>,
}

impl<'t> RecordField<'t> {
    /// The first word of the comment, which names a theorem.
    fn word(&self) -> Option<&'t str> {
        self.comment?.split(is_space).find(|word| !word.is_empty())
    }
}

pub(in crate::read) fn read(source: &Source, options: &Options) -> Result<Parsed<Library>, Error> {
    let (meter, (prose, body)) = (options.meter(), prose::split(&source.text));
    let fields = fields(source, body, &meter)?;
    let (records, mut theorems) = (fields.as_chunks().0, Vec::new());
    let mut axioms = prose::axioms(source, prose)?;
    let is_configured = !axioms.is_empty();
    for ([theorem, result, proof], name) in records.iter().zip(names(records)) {
        let pieces = [theorem, result, proof].into_iter().flat_map(|field| &field.pieces);
        meter.charge_parsing(pieces.clone().map(|piece| piece.len()).sum())?;
        source.refuse_bad_bytes(theorem.word())?;
        let place = pieces.copied().next().unwrap_or(&body[..0]);
        let general = infix(source, place, &result.pieces);
        let stated = infix(source, place, &theorem.pieces);
        let stated = Some(stated.and_then(|it| general.as_ref().map(|_| it).map_err(Error::clone)));
        let proof: Vec<_> = proof.pieces.iter().copied().flat_map(symbols).collect();
        if let (&[name], Ok(_), false) = (&proof[..], &general, is_configured)
            && is_axiom_name(name)
            && axioms.iter().all(|axiom| axiom.name != name)
        {
            let place = result.pieces.first().copied();
            axioms.push(FileEntry {
                name: name.into(),
                place,
                content: EntryContent::Axiom(general),
            });
        }
        let content = EntryContent::Theorem { stated, proof, is_lemma: false };
        theorems.push(FileEntry { name, place: Some(place), content });
    }
    for default in FileEntry::defaults().filter(|_| !is_configured) {
        if axioms.iter().all(|axiom| axiom.name != default.name) {
            axioms.push(default);
        }
    }
    axioms.append(&mut theorems);
    import(source, options, &axioms)
}

/// The fields of whole records. Lines of dashes may stand between those.
fn fields<'t>(
    source: &Source,
    body: &'t str,
    meter: &Meter,
) -> Result<Vec<RecordField<'t>>, Error> {
    let (mut fields, mut open) = (Vec::<RecordField<'_>>::new(), RecordField::default());
    for line in body.lines() {
        meter.charge_parsing(line.len())?;
        if is_rule_line(line) {
            if fields.len() % 3 != 0 || !open.pieces.is_empty() {
                let message = "the text above this line is no whole record, which has three fields that each end in `;`";
                return Err(source.error_at(line, message));
            }
            continue;
        }
        let (text, comment) = line.split_once('!').map_or((line, None), |(t, c)| (t, Some(c)));
        source.refuse_bad_bytes([text])?;
        let before = fields.len();
        for (index, piece) in text.split(';').enumerate() {
            if index > 0 {
                fields.push(std::mem::take(&mut open));
            }
            let piece = piece.trim_matches(is_space);
            if !piece.is_empty() {
                open.pieces.push(piece);
            }
        }
        // The name follows the theorem, which is the first field of the latest record.
        let record = fields.len().saturating_sub(1) / 3 * 3;
        let is_beside = before <= record || fields.len() == record + 1;
        if let Some(theorem) =
            fields.get_mut(record).filter(|_| is_beside && open.pieces.is_empty())
        {
            theorem.comment = theorem.comment.or(comment);
        }
    }
    if fields.len() % 3 != 0 || !open.pieces.is_empty() {
        return Err(source.cut_off("a record, which has three fields that each end in `;`"));
    }
    Ok(fields)
}

/// A different name for each record: the first word of its comment, with a number if that is taken.
fn names(records: &[[RecordField<'_>; 3]]) -> impl Iterator<Item = String> {
    let (mut uses, mut taken) = (FxHashMap::<_, usize>::default(), FxHashSet::default());
    records.iter().enumerate().map(move |(index, [theorem, ..])| {
        let stem = theorem.word().map_or_else(|| format!("theorem_{}", index + 1), String::from);
        let (mut name, count) = (stem.clone(), uses.entry(stem.clone()).or_insert(1));
        while !taken.insert(name.clone()) {
            *count += 1;
            name = format!("{stem}_{count}");
        }
        name
    })
}
