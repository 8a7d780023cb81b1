//! Which arguments of a function are proofs, in a dialect where formulas and data are arguments too.

/// For each of the next arguments of a function, whether it is for a quantifier, and so no proof.
/// Nothing is known of those after the first 32.
#[derive(Clone, Copy, Default)]
pub(crate) struct Signature {
    /// The lowest bit is for the next argument.
    quantifiers: u32,
    /// Among how many of the next arguments a premise may be a datum, as one of `X : Type` is.
    strict: u8,
    /// Whether each quantifier is sure to get an argument. Otherwise some may be implicit.
    is_exact: bool,
}

impl Signature {
    pub(crate) fn new(is_quantifier: impl Iterator<Item = bool>, is_exact: bool) -> Self {
        let bits = (0..u32::BITS).zip(is_quantifier).map(|(place, it)| u32::from(it) << place);
        Signature { quantifiers: bits.sum(), strict: 0, is_exact }
    }

    /// The same for a function whose premises among the first `count` arguments may be data.
    pub(crate) fn with_data_for_premises(self, count: usize) -> Self {
        Signature { strict: count.min(u32::BITS as usize) as u8, ..self }
    }

    /// Whether the next argument is for a quantifier.
    #[inline]
    pub(crate) fn is_quantifier(self) -> bool {
        self.quantifiers & 1 == 1
    }

    /// Whether the next argument is needed even if it is a datum.
    pub(crate) fn is_needed(self) -> bool {
        self.strict > 0 && !self.is_quantifier()
    }

    pub(crate) fn is_exact(self) -> bool {
        self.is_exact
    }

    /// What is left after an argument that is no proof.
    pub(super) fn after_dropped(self) -> Self {
        self.after(u32::from(self.is_quantifier()))
    }

    /// What is left after a proof. Any quantifiers before its place were implicit.
    #[inline]
    pub(super) fn after_proof(self) -> Self {
        self.after(self.quantifiers.trailing_ones() + 1)
    }

    #[inline]
    fn after(self, count: u32) -> Self {
        let strict = self.strict.saturating_sub(count as u8);
        Signature { quantifiers: self.quantifiers.unbounded_shr(count), strict, ..self }
    }
}
