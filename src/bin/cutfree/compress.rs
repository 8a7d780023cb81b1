//! Compression of a result, as the name of its file asks for it.

use std::io::{self, Write};

use cutfree::internal::Compression;
use flate2::write::GzEncoder;

/// The suffixes that promise a kind of compression which is not written.
pub(crate) const OTHER_SUFFIXES: [&str; 8] = ["xz", "lzma", "bz2", "lz", "lz4", "br", "zip", "7z"];

/// The least level at which zstd packs proofs about as small as gzip does, or smaller.
const ZSTD_LEVEL: i32 = 7;

/// A writer that compresses what it is given, or passes it on as it is.
pub(crate) enum Compressor<W: Write> {
    None(W),
    Gzip(GzEncoder<W>),
    Zstd(zstd::Encoder<'static, W>),
}

impl<W: Write> Compressor<W> {
    pub(crate) fn new(compression: Option<Compression>, out: W) -> io::Result<Self> {
        Ok(match compression {
            None => Compressor::None(out),
            Some(Compression::Gzip) => Compressor::Gzip(GzEncoder::new(out, Default::default())),
            Some(Compression::Zstd) => {
                let mut encoder = zstd::Encoder::new(out, ZSTD_LEVEL)?;
                encoder.include_checksum(true)?;
                Compressor::Zstd(encoder)
            }
        })
    }

    pub(crate) fn finish(self) -> io::Result<W> {
        match self {
            Compressor::None(out) => Ok(out),
            Compressor::Gzip(encoder) => encoder.finish(),
            Compressor::Zstd(encoder) => encoder.finish(),
        }
    }
}

impl<W: Write> Write for Compressor<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Compressor::None(out) => out.write(bytes),
            Compressor::Gzip(encoder) => encoder.write(bytes),
            Compressor::Zstd(encoder) => encoder.write(bytes),
        }
    }

    /// Compressed data is left to [`finish`](Self::finish), so that it does not depend on timing.
    fn flush(&mut self) -> io::Result<()> {
        match self {
            Compressor::None(out) => out.flush(),
            _ => Ok(()),
        }
    }
}
