//! From bytes as people save them to text: compression, encodings and line ends.

use std::borrow::Cow;
use std::io::{self, Read};

use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::FrameDecoderError;
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use crate::support::{Meter, Stop, nfc};

/// Why an input's bytes could not be made into text.
pub(super) enum DecodeError {
    Stopped(Stop),
    Unreadable(String),
}

impl From<Stop> for DecodeError {
    fn from(stop: Stop) -> Self {
        DecodeError::Stopped(stop)
    }
}

/// How many bytes are read between two checks of the limits.
const CHUNK: usize = 1 << 20;

/// How much of an input is looked at to tell its encoding.
const SAMPLE: usize = 4096;

/// Reads an input whole, and decompresses and decodes it, with lines that end in `\n`.
pub(super) fn text(reader: impl Read, meter: &Meter) -> Result<String, DecodeError> {
    let mut bytes = Vec::new();
    fill(&mut bytes, reader, |error| format!("cannot read it: {error}"), meter)?;
    // A download may be compressed twice. An archive that holds itself must not loop.
    for _ in 0..3 {
        let mut plain = Vec::new();
        match bytes[..] {
            [0x1f, 0x8b, ..] => gunzip(&mut plain, &bytes, meter)?,
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                unzstd(&mut plain, &bytes, meter)?;
            }
            _ => break,
        }
        bytes = plain;
    }
    refuse_archive(&bytes)?;
    let mut text = match wide_encoding(&bytes) {
        Some((width, big_endian)) => from_wide(&bytes, width, big_endian, meter)?,
        None => match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) => from_mixed(error.as_bytes(), meter)?,
        },
    };
    refuse_binary(&text)?;
    // What DOS tools put at the end, and what Windows tools put at the start.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok(with_unix_line_ends(text))
}

fn fill(
    bytes: &mut Vec<u8>,
    mut from: impl Read,
    why: impl Fn(io::Error) -> String,
    meter: &Meter,
) -> Result<(), DecodeError> {
    loop {
        meter.check_limits(CHUNK)?;
        match from.by_ref().take(CHUNK as u64).read_to_end(bytes) {
            Ok(CHUNK) => {}
            Ok(_) => return Ok(()),
            Err(error) => return Err(DecodeError::Unreadable(why(error))),
        }
    }
}

fn gunzip(plain: &mut Vec<u8>, mut members: &[u8], meter: &Meter) -> Result<(), DecodeError> {
    // Tools that write in blocks pad the last member with zeros.
    while members.iter().any(|&byte| byte != 0) {
        fill(plain, GzDecoder::new(&mut members), |_| damaged("gzip"), meter)?;
    }
    Ok(())
}

fn damaged(kind: &str) -> String {
    format!("the {kind} data is damaged or cut off")
}

fn unzstd(plain: &mut Vec<u8>, mut frames: &[u8], meter: &Meter) -> Result<(), DecodeError> {
    while !frames.is_empty() {
        // A skippable frame, such as parallel compressors write.
        if let [0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, ref rest @ ..] = *frames {
            let after = rest.get(u32::from_le_bytes([a, b, c, d]) as usize..);
            frames = after.ok_or_else(|| DecodeError::Unreadable(damaged("zstd")))?;
        } else {
            zstd_frame(plain, &mut frames, meter)?;
        }
    }
    Ok(())
}

/// Takes one frame off the front of `data` (RFC 8878, 3.1.1).
fn zstd_frame(plain: &mut Vec<u8>, data: &mut &[u8], meter: &Meter) -> Result<(), DecodeError> {
    let failure = || DecodeError::Unreadable(damaged("zstd"));
    let states_size = data.get(4).is_some_and(|descriptor| descriptor >> 5 != 0);
    let (mut frame, start, mut window) = (FrameDecoder::new(), plain.len(), 0usize);
    frame.init(&mut *data).map_err(|error| match error {
        FrameDecoderError::WindowSizeTooBig { .. } => DecodeError::Unreadable(
            "this zstd data needs too large a window; unpack it first".into(),
        ),
        _ => failure(),
    })?;
    while !frame.is_finished() {
        // The decoder holds back a window of its output, and copies that whole as it grows or ends.
        meter.check_limits(window + CHUNK)?;
        let chunk = BlockDecodingStrategy::UptoBytes(CHUNK);
        frame.decode_blocks(&mut *data, chunk).map_err(|_| failure())?;
        let released = frame.collect_to_writer(&mut *plain).map_err(|_| failure())?;
        window += if released == 0 { CHUNK } else { 0 };
    }
    let stated = frame.get_checksum_from_data();
    if stated.is_some() && stated != frame.get_calculated_checksum()
        || states_size && frame.content_size() != (plain.len() - start) as u64
    {
        return Err(failure());
    }
    Ok(())
}

fn refuse_archive(bytes: &[u8]) -> Result<(), DecodeError> {
    let kind = match bytes {
        [0xfd, b'7', b'z', b'X', b'Z', ..] => "xz",
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => "bzip2",
        [b'P', b'K', 3, 4, ..] => "zip",
        _ => return Ok(()),
    };
    Err(DecodeError::Unreadable(format!(
        "this is a binary file, compressed with {kind}; unpack it first (gzip and zstd are read as they are)"
    )))
}

fn refuse_binary(text: &str) -> Result<(), DecodeError> {
    let sample = || text.chars().take(SAMPLE);
    let controls = sample().filter(|&c| c.is_control() && !c.is_whitespace()).count();
    if text.starts_with("%PDF-")
        || sample().any(|c| c == '\0')
        || controls > 8 + sample().count() / 16
    {
        return Err(DecodeError::Unreadable("this is a binary file, not text".into()));
    }
    Ok(())
}

/// The bytes in a code unit of UTF-16 or UTF-32, and their order, if that is what this is.
fn wide_encoding(bytes: &[u8]) -> Option<(usize, bool)> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => return Some((4, false)),
        [0, 0, 0xfe, 0xff, ..] => return Some((4, true)),
        [0xff, 0xfe, ..] => return Some((2, false)),
        [0xfe, 0xff, ..] => return Some((2, true)),
        _ => {}
    }
    // With no byte-order mark, the zeros that pad ASCII tell.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    [(4, false), (4, true), (2, false), (2, true)].into_iter().find(|&(width, big_endian)| {
        let ascii = units(sample, width, big_endian).filter(|unit| (9..127).contains(unit));
        ascii.count() * width * 3 > sample.len()
    })
}

fn units(bytes: &[u8], width: usize, big_endian: bool) -> impl Iterator<Item = u32> {
    let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    bytes.chunks_exact(width).map(move |unit| {
        if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) }
    })
}

fn from_wide(
    bytes: &[u8],
    width: usize,
    big_endian: bool,
    meter: &Meter,
) -> Result<String, DecodeError> {
    meter.check_limits(bytes.len() / width)?;
    let units = units(bytes, width, big_endian);
    let text: Option<String> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    text.filter(|_| bytes.len().is_multiple_of(width)).ok_or_else(|| {
        let bits = width * 8;
        DecodeError::Unreadable(format!(
            "this is a binary file, or UTF-{bits} that is damaged or cut off"
        ))
    })
}

/// Decodes bytes as UTF-8 where that is valid, and as Latin-1 where it is not.
fn from_mixed(bytes: &[u8], meter: &Meter) -> Result<String, Stop> {
    meter.check_limits(bytes.len())?;
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        meter.tick()?;
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    Ok(text)
}

/// The text in Unicode form NFC, if that changes it.
pub(super) fn composed(text: &str, meter: &Meter) -> Result<Option<String>, Stop> {
    let (mut copy, mut done) = (None::<String>, 0);
    // Nothing composes across a space.
    for piece in if text.is_ascii() { "" } else { text }.split_inclusive([' ', '\n']) {
        meter.tick()?;
        match (nfc(piece), &mut copy) {
            (Cow::Borrowed(_), None) => done += piece.len(),
            (piece, Some(copy)) => copy.push_str(&piece),
            (piece, None) => {
                meter.check_limits(text.len())?;
                copy = Some([&text[..done], &piece].concat());
            }
        }
    }
    Ok(copy)
}

fn with_unix_line_ends(text: String) -> String {
    // In a file that has other line ends, these are white space, and a comment goes on past them.
    const RARE: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];
    if text.ends_with(RARE) && !text.contains(['\n', '\r']) {
        return text.replace(RARE, "\n");
    }
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let (mut bytes, mut previous) = (text.into_bytes(), 0);
    bytes.retain_mut(|byte| {
        let after_return = std::mem::replace(&mut previous, *byte) == b'\r';
        let keep = !(after_return && *byte == b'\n');
        if *byte == b'\r' {
            *byte = b'\n';
        }
        keep
    });
    String::from_utf8(bytes).expect("only ASCII was changed")
}
