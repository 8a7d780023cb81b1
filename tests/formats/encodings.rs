//! Input as people save it gives the clean file's result, in every format.

use std::io::Write;

use cutfree::read::Options;
use flate2::{Compression, write::GzEncoder};

use crate::support::whole;
use crate::{example, fails, outcome};

/// Each with a comment that has a letter of Latin-1.
fn samples() -> [String; 4] {
    [
        format!("# café\n{}theorem é = ass[ü]\n", example("intuitionistic.nd")),
        format!("$( café $)\n{}", example("hilbert.mm")),
        format!("café\n{}", example("pmproofs.txt").replace("identity", "identité")),
        format!("% café\n{}", example("summary.txt")),
    ]
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    zstd::encode_all(bytes, 0).unwrap()
}

#[test]
fn every_form_of_every_format() {
    for clean in samples() {
        let (marked, (head, tail)) = (format!("\u{feff}{clean}"), clean.as_bytes().split_at(100));
        let forms: [(&str, Vec<u8>); 16] = [
            ("a byte-order mark", marked.clone().into()),
            ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("CRLF", clean.replace('\n', "\r\n").into()),
            ("CR", clean.replace('\n', "\r").into()),
            ("no-break spaces", clean.replace(' ', "\u{a0}").into()),
            ("tabs", clean.replace(' ', "\t").into()),
            ("no final newline", clean.trim_end().into()),
            ("blanks at the ends of lines", clean.replace('\n', " \n\n ").into()),
            ("decomposed accents", clean.replace('é', "e\u{301}").replace('ü', "u\u{308}").into()),
            ("an end-of-file mark", format!("{clean}\u{1a}").into()),
            ("gzip", gzip(clean.as_bytes())),
            ("two gzip members", [gzip(head), gzip(tail)].concat()),
            ("gzip padded with zeros", [gzip(clean.as_bytes()), vec![0; 512]].concat()),
            ("zstd", zstd(clean.as_bytes())),
            ("two zstd frames", [zstd(head), zstd(tail)].concat()),
        ];
        let read = |bytes: &[u8]| whole::stream("input", bytes, &Options::default());
        let expected = read(clean.as_bytes()).unwrap();
        for (form, bytes) in forms {
            assert_eq!(read(&bytes).as_ref(), Ok(&expected), "{form}");
        }
    }
}

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|c| c as u8).collect()
}

#[test]
fn bytes_that_are_not_utf_8_do_no_harm_in_a_comment() {
    for (name, text) in [
        ("t.nd", format!("# café\n{}", example("intuitionistic.nd"))),
        ("t.lam", format!("# é\n(* è *) -- ê\n{}", example("numerals.lam"))),
        ("t", format!("File \"café.v\", line 1\n\n{}", example("printed.txt"))),
        ("t", "t = fun A (x : A) => (* é *) x\n     : forall A : Prop, A -> A\n".into()),
        ("t.mm", format!("$( café $)\n{}", example("hilbert.mm"))),
        ("t", format!("café\n{}", example("pmproofs.txt").replace("identity", "identity é"))),
        ("t", format!("% café\n{}", example("summary.txt"))),
    ] {
        let (first, rest) = text.rsplit_once(['é', 'ê']).unwrap();
        let mixed = [latin_1(first), vec![0xe9], rest.into()].concat();
        let clean = outcome(name, &text, &Options::default());
        assert!(
            !clean.0.is_empty() && outcome(name, mixed, &Options::default()) == clean,
            "{text}"
        );
    }
}

#[test]
fn bytes_that_are_not_utf_8_are_an_error_in_a_name() {
    for (name, text, place) in [
        ("t.nd", "theorem t = abs[pé](ass[pè])", "1:18"),
        ("t.nd", "proof \"é\" = ass[p] theorem t = \"è\"", "1:8"),
        ("t.nd", "logic\u{a0}nj ass[p]", "1:6"),
        ("t.lam", "theorem t = \\\"é\" \"è\". \"é\"", "1:15"),
        ("t.lam", "theorem t = \\xé xè. xé", "1:15"),
        ("t", "t = fun H => H\n     : P \"é\" -> P \"è\"\n", "2:11"),
        ("t", "t = I\n     : True\n\ncafé = I\n     : True\n", "4:4"),
        (
            "t",
            "t = fun A (x : A) => x\n     : forall A : Prop, A -> A\n\nArguments t {Aé}\n",
            "4:15",
        ),
        ("t.mm", "$c wff |- é $.", "1:11"),
        ("t", "(P -> P); ! a\n(P -> P); ! Result of proof\nDD211;é ! 5 steps\n", "3:7"),
        ("t", "(P -> P); ! *é\n(P -> P); ! Result of proof\nDD211; ! 5 steps\n", "1:14"),
        ("t", "[é] Cpp = DD211\n[1] Cpp = [è]\n", "1:2"),
    ] {
        let message = format!("{place}: this is not UTF-8");
        assert_eq!(fails(name, latin_1(text), &[&message, "iconv"]), "", "{text}");
    }
    // The character that stands for such bytes is itself a name like any other.
    assert_eq!(fails("t.nd", "ass[\"\u{fffd}\"]", &[]), "main : \"\u{fffd}\" |- \"\u{fffd}\"\n");
    let lone = "\u{feff}ass[\"".encode_utf16().chain([0xd800]).chain("\"]".encode_utf16());
    fails("t.nd", Vec::from_iter(lone.flat_map(u16::to_le_bytes)), &["1:6: this is not UTF-16LE"]);
}

#[test]
fn no_encoding_is_guessed() {
    for text in samples() {
        let wide =
            |text: &str| Vec::from_iter(text.chars().flat_map(|c| u32::from(c).to_le_bytes()));
        let unmarked = [u16::to_le_bytes, u16::to_be_bytes]
            .map(|order| text.encode_utf16().flat_map(order).collect());
        for bytes in [wide(&text), wide(&format!("\u{feff}{text}"))].into_iter().chain(unmarked) {
            assert_eq!(fails("input", bytes, &["UTF-32", "no byte-order mark", "iconv"]), "");
        }
    }
}

#[test]
fn names_that_only_look_alike_stay_apart_in_quotes_and_in_coq() {
    let (ohm, omega) = ("\u{2126}", "\u{3a9}");
    let expected = format!("t : |- \"{ohm}\" -> {omega} -> \"{ohm}\"\n");
    for (name, text) in [
        ("t.nd", format!("theorem t = abs[\"{ohm}\"](abs[{ohm}](ass[\"{ohm}\"]))")),
        ("t.lam", format!("theorem t (x : \"{ohm}\") (y : {ohm}) = x")),
        (
            "t",
            format!(
                "t = fun {ohm} {omega} x _ => x\n     : forall {ohm} {omega} : Prop, {ohm} -> {omega} -> {ohm}\n"
            ),
        ),
    ] {
        assert_eq!(outcome(name, &text, &Options::default()), (expected.clone(), String::new()));
        let theorems = whole::stream(name, text.as_bytes(), &Options::default()).unwrap();
        for format in [cutfree::write::Format::Nd, cutfree::write::Format::Lam] {
            let written = theorems.to_text(format).unwrap();
            assert_eq!(outcome("again", &written, &Options::default()).0, expected);
        }
    }
    let asked = Options::default().theorem("e\u{301}");
    assert_eq!(outcome("t.nd", "theorem e\u{301} = ass[p]", &asked).0, "é : p |- p\n");
}

#[test]
fn the_name_under_a_suffix_of_compression_tells_the_format() {
    // Under no telling name, this is read as `.nd`, and has another error.
    let text = b"theorem t = fst (a, a)";
    for (suffix, bytes) in [("gz", gzip(text)), ("zst", zstd(text)), ("zstd", zstd(text))] {
        fails(&format!("t.lam.{suffix}"), &bytes, &["`a` is neither bound nor defined"]);
        fails(&format!("t.lean.{suffix}"), &bytes, &["Lean's source is not read"]);
        fails(&format!("t.{suffix}"), &bytes, &["no proof named `a`"]);
    }
}

#[test]
fn what_is_no_input_is_named() {
    let text = example("classical.nd");
    fails("input", "", &["empty"]);
    fails("input", Vec::from_iter((0..4000u32).map(|i| (i * i / 7) as u8)), &["binary"]);
    fails("input", &gzip(text.as_bytes())[..60], &["gzip", "cut off"]);
    fails("input", &zstd(text.as_bytes())[..60], &["zstd", "cut off"]);
    fails("input", b"\xfd7zXZ\0", &["xz"]);
    fails("input", b"\x28\xb5\x2f\xfd\x00\xa8\x01\x00\x00", &["too large a window"]);
    let message = |path| whole::file(path, &Options::default()).unwrap_err().to_string();
    assert!(message(env!("CARGO_MANIFEST_DIR")).contains("directory"));
    assert!(message("no such file").contains("cannot open"));
}

/// A zstd frame of one raw block, whose header states `size` in `width` bytes.
fn sized_frame(data: &[u8], size: u64, width: usize) -> Vec<u8> {
    let header: &[u8] = match width {
        1 => b"\x20",
        4 => b"\x80\x00",
        _ => b"\xc0\x00",
    };
    let block = (data.len() << 3 | 1).to_le_bytes();
    [b"\x28\xb5\x2f\xfd", header, &size.to_le_bytes()[..width], &block[..3], data].concat()
}

#[test]
fn zstd_data_has_the_size_that_it_states() {
    let (a, b) = (b"theorem a = ass[p]\n", b"theorem b = ass[q]\n");
    for width in [1, 4, 8] {
        let data = |size| [sized_frame(a, 19, width), sized_frame(b, size, width)].concat();
        assert_eq!(fails("input", data(19), &[]), "a : p |- p\nb : q |- q\n");
        for size in [0, 18, 20, 38] {
            assert_eq!(fails("input", data(size), &["zstd", "damaged"]), "");
        }
    }
}

#[test]
fn compressed_data_can_end_only_where_a_frame_or_a_member_does() {
    let (a, b) = (b"theorem a = ass[p]\n", b"theorem b = ass[q]\n");
    let skippable = b"\x5e\x2a\x4d\x18\x03\0\0\0abc".to_vec();
    for parts in [vec![zstd(a), skippable.clone(), zstd(b), skippable], vec![gzip(a), gzip(b)]] {
        let data = parts.concat();
        assert_eq!(fails("input", &data, &[]), "a : p |- p\nb : q |- q\n");
        for end in parts[0].len()..data.len() {
            let is_whole = (1..parts.len()).any(|count| parts[..count].concat().len() == end);
            let read = whole::stream("input", &data[..end], &Options::default());
            assert_eq!(read.is_ok(), is_whole, "at {end}");
        }
        fails("input", [&data, &b"theorem c = ass[r]"[..]].concat(), &["damaged"]);
    }
}

#[test]
fn a_comment_ends_with_its_line_whatever_ends_the_lines() {
    for end in ["\u{85}", "\u{2028}", "\u{2029}"] {
        let text = "theorem a = ass[p] # one\ntheorem b = ass[q]\n".replace('\n', end);
        assert_eq!(fails("input", text, &[]), "a : p |- p\nb : q |- q\n");
        assert_eq!(
            fails("input", format!("# wait{end} what\nass[p]{end}"), &[]),
            "main : p |- p\n"
        );
    }
}

#[test]
fn a_file_cut_off_inside_an_item_says_so() {
    for (sample, end) in samples().iter().zip(["abs[p](abs[q](", "ACZB", "DD2D1", "DD[1]"]) {
        fails("input", &sample[..sample.rfind(end).unwrap() + end.len()], &["cut off"]);
    }
}

#[test]
fn a_file_cut_off_anywhere_gives_some_of_its_theorems_or_an_error() {
    for sample in samples() {
        let whole = crate::outcome("input", &sample, &Options::default()).0;
        for end in 0..sample.len() {
            let (judgements, errors) =
                crate::outcome("input", &sample.as_bytes()[..end], &Options::default());
            let is_known = |line: &str| whole.contains(line.split(" : ").next().unwrap());
            assert!(
                judgements.lines().all(is_known) && judgements.len() + errors.len() > 0,
                "at {end}: {judgements}"
            );
        }
    }
}
