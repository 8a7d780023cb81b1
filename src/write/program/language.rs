//! The description of a language that proofs are written in as terms.

use crate::term::Rule;

/// All that the writer of terms knows of a language.
pub(in crate::write) struct Language {
    pub(in crate::write) syntax: Syntax,
    pub(in crate::write) checker: TypeChecker,
    /// In a large proof, a subproof of more rules than this is a part, unless it is a function.
    pub(in crate::write) longest_term: Option<usize>,
    /// A subproof whose text is more brackets deep than this is a part, unless it is a function.
    pub(in crate::write) deepest_term: Option<u16>,
    pub(in crate::write) lets: LetPolicy,
    /// Whether `raa` is an axiom beside the rules of NJ, and so is worth avoiding.
    pub(in crate::write) raa_is_axiom: bool,
    /// Whether the assumptions of a formula get their numbers from the order of their declarations.
    /// An unused one then has to be declared too.
    pub(in crate::write) numbers_declarations: bool,
}

/// Where a language defines the shared subproofs that only one theorem uses.
#[derive(Clone, Copy)]
pub(in crate::write) enum LetPolicy {
    /// Each is a `let … in`, in the innermost scope that holds all its uses. In a theorem of over
    /// `most_nodes`, one with few variables is global instead.
    Innermost { most_nodes: Option<usize> },
    /// One with many variables is a `have` in a tactic block, which begins under the variables that
    /// the theorem begins with. Once that holds `most_rules`, it takes only parts with very many. The
    /// others are global, and take all their open assumptions as parameters.
    AtTop { most_rules: usize },
}

/// How a language spells terms.
pub(in crate::write) struct Syntax {
    /// Before and after the variables of a function.
    pub(in crate::write) lambda: [&'static str; 2],
    /// Between the heading of a definition and its term.
    pub(in crate::write) equals: &'static str,
    /// Around a name that is no word.
    pub(in crate::write) quotes: [char; 2],
    pub(in crate::write) pair: PairSyntax,
    pub(in crate::write) fst: &'static str,
    pub(in crate::write) snd: &'static str,
    /// Whether `fst` and `snd` come after their premise, with no space.
    pub(in crate::write) has_postfix_projections: bool,
    pub(in crate::write) left: &'static str,
    pub(in crate::write) right: &'static str,
    pub(in crate::write) case: CaseSyntax,
    pub(in crate::write) emp: &'static str,
    pub(in crate::write) raa: &'static str,
    /// Whether `emp` and `raa` take their formula as a first argument. For `emp` that may be a hole.
    pub(in crate::write) absurdity_takes_formula: bool,
    /// The one proof of `~false`, if that formula is written as a constant.
    pub(in crate::write) truth: Option<&'static str>,
}

/// How a language spells `pair`.
#[derive(Clone, Copy)]
pub(in crate::write) enum PairSyntax {
    /// `conj m n`
    Function(&'static str),
    /// `(m, n)`, with these brackets. Tuples group to the right.
    Tuple([char; 2]),
}

/// How a language spells `case`.
#[derive(Clone, Copy)]
pub(in crate::write) enum CaseSyntax {
    /// `match c with …`. Its formula follows `c` after some words, or else is given by a cast.
    Match { before_formula: Option<&'static str> },
    /// `Or.elim c (fun x => m) (fun y => n)`
    Eliminator(&'static str),
}

impl Syntax {
    /// The function that a rule is written as.
    pub(super) fn word(&self, rule: Rule) -> &'static str {
        match (rule, self.pair) {
            (Rule::Pair, PairSyntax::Function(word)) => word,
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
pub(in crate::write) struct TypeChecker {
    /// Whether it looks at the arguments of a constructor before it looks at what is expected of that.
    pub(in crate::write) checks_arguments_first: bool,
    /// Whether the body of a function needs its formula where the function's is not known.
    pub(in crate::write) needs_formula_of_body: bool,
    /// Whether a pair needs a cast where no formula is expected.
    pub(in crate::write) needs_formula_of_pair: bool,
    /// Whether a `let` needs the formulas of its parameters and of its term.
    pub(in crate::write) needs_signature_of_let: bool,
    /// Whether a part needs a cast where it is cited and no formula is expected.
    pub(in crate::write) needs_formula_of_citation: bool,
    /// An injection into a disjunction of this many connectives or more needs its other side.
    pub(in crate::write) long_disjunction: Option<usize>,
}
