//! The description of a language that proofs are written in as terms.

use crate::term::Rule;

/// All that the writer of terms knows of a language.
pub(in crate::write) struct Language {
    pub(in crate::write) syntax: Syntax,
    pub(in crate::write) checker: Checker,
    /// In a large proof, a subproof of more rules than this is a part, unless it is a function.
    pub(in crate::write) longest_term: Option<usize>,
    /// In a theorem of more nodes than this, a part with few variables is global and not a `let`.
    pub(in crate::write) most_nodes_for_lets: Option<usize>,
    /// Whether `raa` is an axiom beside the rules of NJ, and so is worth avoiding.
    pub(in crate::write) raa_is_axiom: bool,
    /// Whether the assumptions of a formula get their numbers from the order of their declarations.
    /// An unused one then has to be declared too.
    pub(in crate::write) numbers_declarations: bool,
}

/// How a language spells terms.
pub(in crate::write) struct Syntax {
    /// Before and after the variables of a function.
    pub(in crate::write) lambda: [&'static str; 2],
    /// Between the heading of a definition and its term.
    pub(in crate::write) equals: &'static str,
    /// The function that makes a pair. With none, pairs are tuples.
    pub(in crate::write) pair: Option<&'static str>,
    pub(in crate::write) fst: &'static str,
    pub(in crate::write) snd: &'static str,
    pub(in crate::write) left: &'static str,
    pub(in crate::write) right: &'static str,
    pub(in crate::write) emp: &'static str,
    pub(in crate::write) raa: &'static str,
    /// What stands between the value of a `match` and its formula. With none, the `match` gets a cast.
    pub(in crate::write) match_formula: Option<&'static str>,
    /// Whether `emp` and `raa` take their formula as a first argument. For `emp` that may be a hole.
    pub(in crate::write) absurdity_takes_formula: bool,
}

impl Syntax {
    /// The function that a rule is written as.
    pub(super) fn word(&self, rule: Rule) -> &'static str {
        match (rule, self.pair) {
            (Rule::Pair, Some(word)) => word,
            (Rule::Fst, _) => self.fst,
            (Rule::Snd, _) => self.snd,
            (Rule::Left, _) => self.left,
            (Rule::Right, _) => self.right,
            (Rule::Emp, _) => self.emp,
            (Rule::Raa, _) => self.raa,
            _ => unreachable!("{rule} has a syntax of its own"),
        }
    }
}

/// Where a language's type checker needs a formula that could have been inferred.
pub(in crate::write) struct Checker {
    /// Whether it looks at the arguments of a constructor before it looks at what is expected of that.
    pub(in crate::write) checks_arguments_first: bool,
    /// Whether the body of a function needs its formula where the function's is not known.
    pub(in crate::write) needs_formula_of_body: bool,
    /// Whether a `let` needs the formulas of its parameters and of its term.
    pub(in crate::write) needs_signature_of_let: bool,
    /// Whether a part needs a cast where it is cited and no formula is expected.
    pub(in crate::write) needs_formula_of_citation: bool,
    /// An injection into a disjunction of this many connectives or more needs its other side.
    pub(in crate::write) long_disjunction: Option<usize>,
}
