//! What the bytes of a result are written to: a stream or a file, perhaps through a compressor.

use std::fs::File;
use std::io::{self, Stdout, Write};

use cutfree::internal::Compression;
use flate2::write::GzEncoder;

/// The least level at which zstd packs proofs about as small as gzip does, or smaller.
const ZSTD_LEVEL: i32 = 7;

/// A writer that has a last step to take, once it has been given the whole result.
pub(crate) trait Destination: Write + Send {
    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.flush()
    }
}

impl Destination for Stdout {}

/// A device or a pipe, where there is nothing to replace.
impl Destination for File {}

impl Destination for GzEncoder<Box<dyn Destination>> {
    fn finish(self: Box<Self>) -> io::Result<()> {
        GzEncoder::finish(*self)?.finish()
    }
}

impl Destination for zstd::Encoder<'static, Box<dyn Destination>> {
    fn finish(self: Box<Self>) -> io::Result<()> {
        zstd::Encoder::finish(*self)?.finish()
    }
}

/// `out` behind a compressor, if there is a `compression`.
pub(crate) fn compressed(
    compression: Option<Compression>,
    out: Box<dyn Destination>,
) -> io::Result<Box<dyn Destination>> {
    Ok(match compression {
        None => out,
        Some(Compression::Gzip) => Box::new(GzEncoder::new(out, Default::default())),
        Some(Compression::Zstd) => {
            let mut encoder = zstd::Encoder::new(out, ZSTD_LEVEL)?;
            encoder.include_checksum(true)?;
            Box::new(encoder)
        }
    })
}
