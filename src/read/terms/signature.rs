//! Which arguments of a function are proofs, in a dialect where formulas and data are arguments too.

/// Which of the next arguments of one of Coq's functions are for quantifiers, and so are no proofs.
/// Nothing is known of those after the first 32.
#[derive(Clone, Copy, Default)]
pub(crate) struct Signature {
    /// The lowest bit is for the next argument.
    quantifiers: u32,
    /// For how many of the next arguments it is sure that those not for a quantifier are premises.
    strict: u8,
    /// Whether each quantifier is sure to get an argument. Otherwise some may be implicit.
    is_exact: bool,
}

impl Signature {
    pub(crate) fn new(is_quantifier: impl Iterator<Item = bool>, is_exact: bool) -> Self {
        let bits = (0..u32::BITS).zip(is_quantifier).map(|(place, it)| u32::from(it) << place);
        Signature { quantifiers: bits.sum(), strict: 0, is_exact }
    }

    /// This signature, for a function that is sure to have no other quantifiers.
    pub(crate) fn strict(self) -> Self {
        Signature { strict: u32::BITS as u8, ..self }
    }

    /// Whether the next argument is for a quantifier.
    #[inline]
    pub(crate) fn is_quantifier(self) -> bool {
        self.quantifiers & 1 == 1
    }

    /// Whether the next argument is sure to be for a premise. Without it, the next would take its place.
    pub(crate) fn is_premise(self) -> bool {
        self.strict > 0 && !self.is_quantifier()
    }

    pub(crate) fn is_exact(self) -> bool {
        self.is_exact
    }

    /// The signature that is left after an argument that is no proof.
    pub(super) fn after_dropped(self) -> Self {
        self.after(u32::from(self.is_quantifier()))
    }

    /// The signature that is left after a proof. Any quantifiers before its place were implicit.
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
