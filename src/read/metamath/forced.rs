//! The meanings that the axioms of a database force on its connectives.
//!
//! A *model* gives some connectives a truth function each, such that every axiom and rule that
//! mentions only those is classically valid. A set of connectives is *forced* if it has just one
//! model, and all the functions of that are native. So an axiom about a modality settles nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::native::TruthFunction;
use super::syntax::DatabaseSyntax;
use super::trees::SyntaxTree;
use crate::read::hilbert::{SchemeSymbol, is_tautology};
use crate::support::{Stop, Table};

/// No further connective is admitted if that would give more models than this.
const MOST_MODELS: usize = 256;

/// An axiom that takes more steps of search than this rules no model out, and bears none out. It
/// would need a proof, and that of a long chain of equivalences takes for ever to find.
pub(super) const MOST_STEPS: usize = 100_000;

/// A truth function for each of some connectives, which are known by their syntax axioms.
type Interpretation = Vec<(usize, TruthFunction)>;

/// An axiom or rule that has connectives with no meaning.
struct Axiom<'g> {
    /// Its conclusion, followed by its hypotheses.
    parts: &'g [SyntaxTree],
    unknown: Vec<usize>,
}

/// The search for the models of a database's connectives.
struct ModelSearch<'g, 't, 'a, 's> {
    syntax: &'g DatabaseSyntax<'t, 'a, 's>,
    axioms: Vec<Axiom<'g>>,
    /// For each connective, its arity and the places of the axioms that mention it.
    mentions: FxHashMap<usize, (usize, Vec<usize>)>,
    /// The memo of [`validity`](Self::validity).
    validity: FxHashMap<(usize, Interpretation), Option<bool>>,
}

/// The connectives with no meaning that `axioms` force, each with its meaning. Each axiom is its
/// conclusion followed by its hypotheses.
pub(super) fn forced(
    syntax: &DatabaseSyntax<'_, '_, '_>,
    axioms: &[Vec<SyntaxTree>],
) -> Result<Vec<(usize, SchemeSymbol)>, Stop> {
    let mut search = ModelSearch::new(syntax, axioms)?;
    // Those that an axiom has alone come first, so that the models stay few.
    let mut open = Vec::from_iter(search.axioms.iter().flat_map(|it| it.unknown.iter().copied()));
    let mut seen = FxHashSet::default();
    open.retain(|number| search.mentions[number].0 <= 2 && seen.insert(*number));
    loop {
        let (places, models) = search.models(&open)?;
        let (mut meanings, mut unsettled) = (Vec::new(), FxHashSet::default());
        for (place, &(number, function)) in models[0].iter().enumerate() {
            let is_forced = models.iter().all(|model| model[place].1 == function)
                && search.validity_with(number, &places, &models[0])? == Some(true);
            match function.native().filter(|_| is_forced) {
                Some(native) => meanings.push((number, native)),
                None => _ = unsettled.insert(number),
            }
        }
        if unsettled.is_empty() {
            return Ok(meanings);
        }
        // The others may have been settled by the axioms of these, which no longer count.
        open.retain(|number| !unsettled.contains(number));
    }
}

/// The place of each connective in the models that are being built.
type Places = FxHashMap<usize, usize>;

impl<'g, 't, 'a, 's> ModelSearch<'g, 't, 'a, 's> {
    fn new(
        syntax: &'g DatabaseSyntax<'t, 'a, 's>,
        all: &'g [Vec<SyntaxTree>],
    ) -> Result<Self, Stop> {
        let (trees, mut axioms) = (&syntax.trees, Vec::new());
        let mut mentions = FxHashMap::<usize, (usize, Vec<usize>)>::default();
        for parts in all {
            let (mut unknown, mut has_variable) = (Vec::new(), false);
            for part in trees.parts(parts, &syntax.store.meter)? {
                has_variable |= trees.variable(part).is_some();
                if let Some(number) = trees.connective(part).filter(|&it| !syntax.has_meaning(it)) {
                    mentions.entry(number).or_default().0 = trees.arguments(part).len();
                    unknown.push(number);
                }
            }
            unknown.sort_unstable();
            unknown.dedup();
            // With no variable, `|- -. snow` states a fact, and does not say what `snow` means.
            if has_variable || unknown.iter().all(|number| mentions[number].0 > 0) {
                axioms.push(Axiom { parts, unknown });
            }
        }
        axioms.sort_by_key(|axiom| axiom.unknown.len());
        for (place, axiom) in axioms.iter().enumerate() {
            axiom.unknown.iter().for_each(|&it| mentions.entry(it).or_default().1.push(place));
        }
        Ok(ModelSearch { syntax, axioms, mentions, validity: FxHashMap::default() })
    }

    /// The models of the connectives, which are admitted in order until those are too many. One that
    /// nothing fits is passed over with its axioms, and spoils no other.
    fn models(&mut self, connectives: &[usize]) -> Result<(Places, Vec<Interpretation>), Stop> {
        let (mut places, mut models) = (Places::default(), vec![Interpretation::new()]);
        for &number in connectives {
            places.insert(number, places.len());
            let mut extended = Vec::new();
            for model in &models {
                for function in TruthFunction::all(self.mentions[&number].0) {
                    let longer = [model, &[(number, function)][..]].concat();
                    self.syntax.store.meter.charge(longer.len());
                    if self.validity_with(number, &places, &longer)? != Some(false) {
                        extended.push(longer);
                    }
                }
            }
            match extended.len() {
                0 => _ = places.remove(&number),
                1..=MOST_MODELS => models = extended,
                // It gets another try, once those that are not settled have gone.
                _ => {
                    places.remove(&number);
                    break;
                }
            }
        }
        Ok((places, models))
    }

    /// Whether the axioms that mention a connective, and none without a place, are all valid in a
    /// `model`. It is `None` if that rests on one that is too hard.
    fn validity_with(
        &mut self,
        connective: usize,
        places: &Places,
        model: &Interpretation,
    ) -> Result<Option<bool>, Stop> {
        let mut all = Some(true);
        for axiom in self.mentions[&connective].1.clone() {
            self.syntax.store.tick()?;
            let own = self.axioms[axiom].unknown.iter().map(|it| Some(model[*places.get(it)?]));
            let Some(own) = own.collect() else { continue };
            match self.validity(axiom, own)? {
                Some(false) => return Ok(Some(false)),
                validity => all = all.and(validity),
            }
        }
        Ok(all)
    }

    fn validity(&mut self, axiom: usize, own: Interpretation) -> Result<Option<bool>, Stop> {
        let key = (axiom, own);
        if let Some(&known) = self.validity.get(&key) {
            return Ok(known);
        }
        let (mut made, mut formulas) = (Table::default(), Vec::new());
        for &tree in self.axioms[axiom].parts {
            formulas.extend(self.syntax.formula_with(tree, &key.1, &mut made)?);
        }
        let validity = is_tautology(self.syntax.store, &formulas[1..], formulas[0], MOST_STEPS)?;
        self.validity.insert(key, validity);
        Ok(validity)
    }
}
