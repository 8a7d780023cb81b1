//! Compression of a result, as the name of its file asks for it.

use std::io::{self, Write};
use std::path::Path;

use flate2::write::GzEncoder;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

/// The zstd encoder wants its input whole, so a long result becomes frames of this many bytes.
const FRAME: usize = 4 << 20;

/// How an output file is compressed.
#[derive(Clone, Copy)]
pub(crate) enum Compression {
    None,
    Gzip,
    Zstd,
}

impl Compression {
    /// The compression that a file's suffix asks for. It fails, with the suffix, if that promises
    /// some other kind.
    pub(crate) fn of(path: &Path) -> Result<Compression, String> {
        let suffix = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        match &*suffix {
            "gz" => Ok(Compression::Gzip),
            "zst" | "zstd" => Ok(Compression::Zstd),
            "xz" | "lzma" | "bz2" | "lz" | "lz4" | "br" | "zip" | "7z" => Err(suffix),
            _ => Ok(Compression::None),
        }
    }
}

/// The extension that tells the format: `nd` for both `x.nd` and `x.nd.gz`.
pub(crate) fn extension(path: &Path) -> Option<&str> {
    let name = match Compression::of(path) {
        Ok(Compression::None) => path,
        _ => Path::new(path.file_stem()?),
    };
    name.extension()?.to_str()
}

/// A writer that compresses what it is given, or passes it on as it is.
pub(crate) enum Compressor<W: Write> {
    None(W),
    Gzip(GzEncoder<W>),
    /// With the next frame's content.
    Zstd(W, Vec<u8>),
}

impl<W: Write> Compressor<W> {
    pub(crate) fn new(compression: Compression, out: W) -> Self {
        match compression {
            Compression::None => Compressor::None(out),
            Compression::Gzip => Compressor::Gzip(GzEncoder::new(out, Default::default())),
            Compression::Zstd => Compressor::Zstd(out, Vec::new()),
        }
    }

    pub(crate) fn finish(self) -> io::Result<W> {
        match self {
            Compressor::None(out) => Ok(out),
            Compressor::Gzip(encoder) => encoder.finish(),
            Compressor::Zstd(mut out, mut content) => frame(&mut out, &mut content).map(|()| out),
        }
    }
}

fn frame(out: &mut impl Write, content: &mut Vec<u8>) -> io::Result<()> {
    // The encoder panics on a failed write, so it gets a buffer.
    let frame = compress_to_vec(&**content, CompressionLevel::Fastest);
    content.clear();
    out.write_all(&frame)
}

impl<W: Write> Write for Compressor<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Compressor::None(out) => out.write(bytes),
            Compressor::Gzip(encoder) => encoder.write(bytes),
            Compressor::Zstd(out, content) => {
                if content.len() == FRAME {
                    frame(out, content)?;
                }
                content.write(&bytes[..bytes.len().min(FRAME - content.len())])
            }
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
