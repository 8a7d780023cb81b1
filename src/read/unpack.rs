//! An input's bytes, read whole and decompressed.

use std::io::{self, Read};
use std::path::Path;

use flate2::bufread::GzDecoder;

use super::{Error, ErrorKind};
use crate::support::Meter;

/// How many bytes are read between two checks of the limits.
const CHUNK: usize = 1 << 20;

/// A kind of compression that is read and written.
#[derive(Clone, Copy, Debug)]
pub enum Compression {
    /// `.gz`
    Gzip,
    /// `.zst` or `.zstd`
    Zstd,
}

impl Compression {
    /// The compression that a file's suffix names.
    pub fn of(path: &Path) -> Option<Compression> {
        match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "gz" => Some(Compression::Gzip),
            "zst" | "zstd" => Some(Compression::Zstd),
            _ => None,
        }
    }

    /// The extension under any such suffixes, in lower case: `nd` for `x.nd` and for `X.ND.gz`.
    pub fn inner_extension(mut path: &Path) -> Option<String> {
        while Compression::of(path).is_some() {
            path = Path::new(path.file_stem()?);
        }
        Some(path.extension()?.to_str()?.to_ascii_lowercase())
    }
}

/// The error for a file at `path` that gives no text.
pub(super) fn unreadable(path: &Path, why: &str) -> Error {
    Error::new(path.display().to_string(), None, why).of_kind(ErrorKind::Unreadable)
}

/// All that `reader` has, decompressed if its first bytes say so.
pub(super) fn bytes(path: &Path, mut reader: impl Read, meter: &Meter) -> Result<Vec<u8>, Error> {
    let fill = |bytes: &mut Vec<u8>, from: &mut dyn Read, why: &str| loop {
        meter.check_limits(CHUNK)?;
        match from.take(CHUNK as u64).read_to_end(bytes) {
            Ok(CHUNK) => {}
            Ok(_) => return Ok(()),
            Err(error) => return Err(unreadable(path, &format!("{why}: {error}"))),
        }
    };
    let mut bytes = Vec::new();
    fill(&mut bytes, &mut reader, "cannot read it")?;
    // A download may be compressed twice. An archive that holds itself must not loop.
    for _ in 0..3 {
        let (mut packed, mut plain) = (&bytes[..], Vec::new());
        match packed {
            // Tools that write in blocks pad the last member with zeros, which `MultiGzDecoder` refuses.
            [0x1f, 0x8b, ..] => {
                while packed.iter().any(|&byte| byte != 0) {
                    let why = "the gzip data is damaged or cut off";
                    fill(&mut plain, &mut GzDecoder::new(&mut packed), why)?;
                }
            }
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                let mut decoder = unzstd(packed).map_err(|it| unreadable(path, &it.to_string()))?;
                let why = "the zstd data is damaged or cut off, or needs too large a window";
                fill(&mut plain, &mut decoder, why)?;
            }
            _ => break,
        }
        bytes = plain;
    }
    let kind = match bytes[..] {
        [0xfd, b'7', b'z', b'X', b'Z', ..] => "xz",
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => "bzip2",
        [b'P', b'K', 3, 4, ..] => "zip",
        _ => return Ok(bytes),
    };
    let advice = "unpack it first (gzip and zstd are read as they are)";
    Err(unreadable(path, &format!("this is a binary file, compressed with {kind}; {advice}")))
}

#[cfg(feature = "zstd")]
fn unzstd(packed: &[u8]) -> io::Result<impl Read> {
    zstd::Decoder::with_buffer(packed)
}

#[cfg(not(feature = "zstd"))]
fn unzstd(_: &[u8]) -> io::Result<io::Empty> {
    Err(io::Error::other("this is compressed with zstd, which needs cutfree's feature `zstd`"))
}
