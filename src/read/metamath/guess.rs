//! How the axioms of a database tell which native connective a notation stands for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::native::{NATIVE, NativeConnective};
use super::syntax::DatabaseSyntax;
use super::trees::SyntaxTree;
use crate::read::hilbert::is_tautology;
use crate::support::{Stop, Table};

/// An axiom that could be read in more ways than this waits until others have ruled some out.
const MOST_INTERPRETATIONS: usize = 256;

/// An interpretation under which an axiom takes more steps of search than this does not fit. The
/// axiom would need a proof, and that of a long chain of equivalences takes for ever to find.
const MOST_STEPS: usize = 100_000;

/// What each connective of a database may still mean, by the number of its syntax axiom.
type PossibleMeanings = FxHashMap<usize, Vec<NativeConnective>>;

/// A meaning for each of some connectives.
type Interpretation = Vec<(usize, NativeConnective)>;

/// The search for meanings of a database's connectives under which its axioms are tautologies.
struct Guesser<'g, 't, 'a, 's> {
    syntax: &'g DatabaseSyntax<'t, 'a, 's>,
    /// The axioms that have connectives with no meaning, and those connectives.
    axioms: Vec<(&'g [SyntaxTree], Vec<usize>)>,
    validity: FxHashMap<(usize, Interpretation), bool>,
}

/// The connectives with no meaning for which just one native meaning makes the axioms classically
/// valid. Each of `axioms` is its conclusion followed by its hypotheses.
///
/// Connectives are admitted one at a time, the most basic first and those in `last` last. One that
/// nothing fits, such as a modality, is left out with its axioms, and spoils no other.
pub(super) fn guess(
    syntax: &DatabaseSyntax<'_, '_, '_>,
    axioms: &[Vec<SyntaxTree>],
    last: &FxHashSet<usize>,
) -> Result<Interpretation, Stop> {
    let mut guesser = Guesser { syntax, axioms: Vec::new(), validity: FxHashMap::default() };
    let mut arities = FxHashMap::default();
    for axiom in axioms {
        let mut unknown = Vec::new();
        for part in syntax.trees.parts(axiom, &syntax.store.meter)? {
            if let Some(number) =
                syntax.trees.connective(part).filter(|&it| !syntax.has_meaning(it))
            {
                arities.insert(number, syntax.trees.arguments(part).len());
                unknown.push(number);
            }
        }
        unknown.sort_unstable();
        unknown.dedup();
        if !unknown.is_empty() {
            guesser.axioms.push((axiom, unknown));
        }
    }
    guesser.axioms.sort_by_key(|(_, unknown)| unknown.len());
    let (mentioned, mut seen) =
        (guesser.axioms.iter().flat_map(|(_, unknown)| unknown), FxHashSet::default());
    let mut order: Vec<_> = mentioned.copied().filter(|&number| seen.insert(number)).collect();
    order.sort_by_key(|number| last.contains(number));

    let mut choices = PossibleMeanings::default();
    for number in &order {
        let fitting = NATIVE.iter().filter(|row| row.2 == arities[number]).map(|row| row.0);
        choices = guesser.narrowed(&choices, *number, fitting.collect())?.unwrap_or(choices);
    }
    // A meaning can suit each axiom alone, and yet not all of them together.
    let mut guesses = Vec::new();
    for number in order {
        let mut left = Vec::new();
        for &native in choices.get(&number).into_iter().flatten() {
            if guesser.narrowed(&choices, number, vec![native])?.is_some() {
                left.push(native);
            }
        }
        if let [native] = left[..] {
            guesses.push((number, native));
        }
    }
    Ok(guesses)
}

impl Guesser<'_, '_, '_, '_> {
    /// `choices` with `natives` for `connective`, less each meaning with which some axiom cannot be
    /// valid. `None` if that leaves a connective with none.
    fn narrowed(
        &mut self,
        choices: &PossibleMeanings,
        connective: usize,
        natives: Vec<NativeConnective>,
    ) -> Result<Option<PossibleMeanings>, Stop> {
        let (mut choices, mut is_changed) = (choices.clone(), !natives.is_empty());
        self.syntax.store.meter.charge(choices.len());
        choices.insert(connective, natives);
        while std::mem::take(&mut is_changed) {
            for axiom in 0..self.axioms.len() {
                let Some(valid) = self.valid_interpretations(axiom, &choices)? else { continue };
                if valid.is_empty() {
                    return Ok(None);
                }
                for (at, number) in self.axioms[axiom].1.iter().enumerate() {
                    choices.entry(*number).or_default().retain(|&native| {
                        let is_possible =
                            valid.iter().any(|interpretation| interpretation[at].1 == native);
                        is_changed |= !is_possible;
                        is_possible
                    });
                }
            }
        }
        Ok(Some(choices).filter(|choices| !choices[&connective].is_empty()))
    }

    /// The interpretations among `choices` that make an axiom valid. `None` if it has a connective
    /// that is not admitted yet, or too many interpretations.
    fn valid_interpretations(
        &mut self,
        axiom: usize,
        choices: &PossibleMeanings,
    ) -> Result<Option<Vec<Interpretation>>, Stop> {
        self.syntax.store.tick()?;
        let mut interpretations = vec![Interpretation::new()];
        for &number in &self.axioms[axiom].1 {
            let fits = |natives: &&Vec<NativeConnective>| {
                natives.len() * interpretations.len() <= MOST_INTERPRETATIONS
            };
            let Some(natives) = choices.get(&number).filter(fits) else { return Ok(None) };
            let extended = |native| {
                interpretations.iter().map(move |it| [it, &[(number, native)][..]].concat())
            };
            interpretations = natives.iter().copied().flat_map(extended).collect();
        }
        let mut valid = Vec::new();
        for interpretation in interpretations {
            let key = (axiom, interpretation);
            if !self.validity.contains_key(&key) {
                self.validity.insert(key.clone(), self.is_valid(self.axioms[axiom].0, &key.1)?);
            }
            if self.validity[&key] {
                valid.push(key.1);
            }
        }
        Ok(Some(valid))
    }

    fn is_valid(
        &self,
        axiom: &[SyntaxTree],
        interpretation: &Interpretation,
    ) -> Result<bool, Stop> {
        let (mut made, mut formulas) = (Table::default(), Vec::new());
        for &tree in axiom {
            if let Some(formula) = self.syntax.formula_with(tree, interpretation, &mut made)? {
                formulas.push(formula);
            }
        }
        is_tautology(self.syntax.store, &formulas[1..], formulas[0], MOST_STEPS)
    }
}
