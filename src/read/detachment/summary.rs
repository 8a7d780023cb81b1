//! pmGenerator's proof summaries and lists, in Polish notation. A line is one of these, with any
//! run of spaces, `=` and `:` between its parts:
//!
//! ```text
//! FORMULA = 1             an axiom
//! [7] FORMULA = PROOF     a lemma, whose formula may be left out
//! PROOF : FORMULA         a theorem of a list, likewise
//! ```

use super::polish::{MODAL, MODALITIES, polish};
use super::{EntryContent, FileEntry, import, is_axiom_name, symbols};
use crate::read::source::is_space;
use crate::read::{Error, ErrorKind, Library, Options, Parsed, Source};

pub(in crate::read) fn read(source: &Source, options: &Options) -> Result<Parsed<Library>, Error> {
    let (meter, mut entries, mut listed) = (options.meter(), Vec::new(), 0);
    for line in source.text.lines().map(uncommented).filter(|line| !line.is_empty()) {
        meter.charge_parsing(line.len())?;
        source.refuse_bad_bytes([line])?;
        entries.push(entry(source, line, &mut listed)?);
    }
    if entries.iter().all(|entry| entry.proof().is_some()) {
        entries.splice(..0, FileEntry::defaults());
    }
    import(source, options, &entries)
}

/// Whether a text begins with an axiom or with a theorem of a list.
pub(in crate::read) fn begins(text: &str) -> bool {
    let (first, second) = parts(uncommented(text.lines().next().unwrap_or("")));
    let is_formula = |part: &str| polish(part).is_ok() || part.contains(MODALITIES);
    let is_proof = |c: char| c == 'D' || c == 'N' || c.is_ascii_digit() || c.is_ascii_lowercase();
    match second {
        Some(name) if is_axiom_name(name) => is_formula(first),
        _ => is_like_proof(first) && first.chars().all(is_proof) && second.is_none_or(is_formula),
    }
}

fn uncommented(line: &str) -> &str {
    line.split('%').next().unwrap_or(line).trim_matches(is_space)
}

/// Splits at the first `=` or `:` inside the text. Spaces part it only if it has neither, since
/// they may also stand within a part.
fn parts(text: &str) -> (&str, Option<&str>) {
    let is_separator = |c: char| is_space(c) || c == '=' || c == ':';
    // A list that pmGenerator unfolds has commas at the ends of its lines.
    let text = text.trim_start_matches(is_separator).trim_end_matches(',');
    match text.split_once(['=', ':']).or_else(|| text.split_once(is_space)) {
        Some((first, second)) => {
            (first.trim_end_matches(is_space), Some(second.trim_start_matches(is_separator)))
        }
        None => (text, None),
    }
}

/// Whether a part that could be either is meant as a proof, and not as a formula.
fn is_like_proof(part: &str) -> bool {
    let mut letters = part.chars().filter(char::is_ascii_uppercase);
    is_axiom_name(part)
        || part.starts_with(['D', '['])
        || part.starts_with('N') && letters.all(|c| c == 'D' || c == 'N')
}

/// Reads one line as an axiom, lemma or theorem. `listed` counts the theorems that have no label.
fn entry<'t>(
    source: &'t Source,
    line: &'t str,
    listed: &mut usize,
) -> Result<FileEntry<'t>, Error> {
    let label = symbols(line).next().filter(|label| label.starts_with('[') && label.len() > 1);
    let formula = |text: &str| match text.matches(MODALITIES).next() {
        Some(symbol) => Err(source.error_at(symbol, MODAL).of_kind(ErrorKind::Unsupported)),
        None => Ok(polish(text).map_err(|(at, why)| source.error_at(at, why))),
    };
    let (stated, proof) = match (label, parts(&line[label.map_or(0, str::len)..])) {
        (Some(_), (stated, Some(proof))) => (Some(stated), proof),
        (Some(_), (proof, None)) if proof.is_empty() || is_like_proof(proof) => (None, proof),
        (Some(_), (stated, None)) => (Some(stated), ""),
        (None, (stated, Some(name))) if is_axiom_name(name) => {
            let content = EntryContent::Axiom(formula(stated)?);
            return Ok(FileEntry { name: name.into(), place: Some(stated), content });
        }
        (None, (proof, stated)) if is_like_proof(proof) => (stated, proof),
        (None, (_, Some(_))) => {
            let message = "an axiom is named by one of 1-9 and a-z, and a lemma begins with a label such as `[7]`";
            return Err(source.error_at(line, message));
        }
        (None, _) if source.text.ends_with(line) => return Err(source.cut_off("a line")),
        (None, _) => {
            let message = "expected `FORMULA = 1`, `[7] FORMULA = PROOF` or a proof";
            return Err(source.error_at(line, message));
        }
    };
    let (place, proof) = (stated.or(Some(line)), Vec::from_iter(symbols(proof)));
    let stated = stated.map(formula).transpose()?;
    if let Some(necessitation) = proof.iter().find(|&&symbol| symbol == "N") {
        return Err(source.error_at(necessitation, MODAL).of_kind(ErrorKind::Unsupported));
    }
    *listed += usize::from(label.is_none());
    let name = label.map_or_else(|| format!("theorem_{listed}"), String::from);
    Ok(FileEntry {
        name,
        place,
        content: EntryContent::Theorem { stated, proof, is_lemma: label.is_some() },
    })
}
