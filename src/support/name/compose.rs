//! Unicode normalization of names.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// A name in Unicode normalization form C, in which bare names are compared.
#[inline]
pub(crate) fn nfc(name: &str) -> Cow<'_, str> {
    if is_composed(name) { name.into() } else { name.nfc().collect() }
}

#[inline]
pub(crate) fn is_composed(name: &str) -> bool {
    name.is_ascii() || is_nfc(name)
}
