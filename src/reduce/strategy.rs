//! The choice of an order of contractions, and of the kinds of cut that are left standing.

use strum::{Display, IntoStaticStr, VariantArray};

use super::Contraction;

/// A reduction strategy: which cut each step contracts.
///
/// In the paper's calculus the strategies can reach different normal forms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Strategy {
    /// The paper's STEP, which takes the cuts of the max degree first.
    #[default]
    Paper,
    /// A step in the rightmost premise that is not normal, or else at the root.
    Innermost,
    /// A step at the root if that is a cut, or else in the leftmost premise that is not normal. In the
    /// paper's calculus its run can be [endless](crate::Stop::Endless).
    Outermost,
    /// `Innermost`, but the cuts of these kinds count as no cuts. The run may end in a proof that is
    /// not normal.
    Without(Kinds),
}

impl Strategy {
    /// `paper`, `innermost`, `outermost` or `without`.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// A kind of [`Contraction`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Kind {
    /// `app-abs`, `case-left` and `case-right`.
    Graft,
    /// `fst-pair` and `snd-pair`.
    Projection,
    /// `*-case`.
    Permutation,
    /// `emp-false` and `*-emp`.
    Emp,
    /// `raa-*` and `*-raa`.
    Eliminator,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Kind] = Kind::VARIANTS;

    /// The kind's name in lower case.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

impl Contraction {
    /// The kind of contraction that this is.
    pub fn kind(self) -> Kind {
        use Contraction::*;
        match self {
            AppAbs | CaseLeft | CaseRight => Kind::Graft,
            FstPair | SndPair => Kind::Projection,
            AppCase | FstCase | SndCase | CaseCase => Kind::Permutation,
            EmpFalse | AppEmp | FstEmp | SndEmp | CaseEmp => Kind::Emp,
            RaaFalse | RaaNot | AppRaa | FstRaa | SndRaa | CaseRaa => Kind::Eliminator,
        }
    }
}

/// A set of [`Kind`]s, made with `collect` or `from_iter`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Kinds(u8);

impl Kinds {
    /// Whether `kind` is in the set.
    pub fn contains(self, kind: Kind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }
}

impl FromIterator<Kind> for Kinds {
    fn from_iter<I: IntoIterator<Item = Kind>>(kinds: I) -> Self {
        Kinds(kinds.into_iter().fold(0, |set, kind| set | 1 << kind as u8))
    }
}
