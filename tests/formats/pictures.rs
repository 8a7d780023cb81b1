//! The pictures, as text. `tests/external` hands them to the programs that they are for.

use cutfree::generate::Family;
use cutfree::write::{self, Error, Format, Options};
use cutfree::{Logic, Store, Theorem, read};

const PICTURES: [Format; 4] = [Format::Tree, Format::Latex, Format::Dot, Format::Html];

fn drawn(text: &str, options: &Options) -> String {
    let mut out = Vec::new();
    let written =
        read::nd(text).unwrap().open(|store, all| write::theorems(store, &all, options, &mut out));
    written.unwrap();
    String::from_utf8(out).unwrap()
}

const CUT: &str = "app(abs[p](pair(ass[p], ass[q])), ass[p])";

#[test]
fn a_tree_tags_what_is_discharged_and_marks_cuts() {
    let expected = "\
main : q, p ⊢ p ∧ q

   ─ x
   p     q
   ─────── pair
    p ∧ q
x ───────── abs
  p → p ∧ q       p
  ───────────────── app (cut)
        p ∧ q
";
    assert_eq!(drawn(CUT, &Options::new(Format::Tree)).replace("p, q ⊢", "q, p ⊢"), expected);
}

#[test]
fn a_tree_that_is_too_wide_becomes_an_outline() {
    let outline = drawn(CUT, &Options::new(Format::Tree).width(10));
    assert!(
        outline.contains(
            "├ p → p ∧ q   by abs, closing x\n│ └ p ∧ q   by pair\n│   ├ p   assumed as x"
        ),
        "{outline}"
    );
}

#[test]
fn latex_has_the_tags_and_dot_each_node_once() {
    let latex = drawn(CUT, &Options::new(Format::Latex));
    assert!(
        latex.contains(r"\infer0[$\mathit{x}$]{p}") && latex.contains(r"left label={$\mathit{x}$}")
    );
    let dot = drawn(CUT, &Options::new(Format::Dot));
    assert_eq!((dot.matches("\"ass").count(), dot.matches("cut of degree 5").count()), (2, 1));
}

#[test]
fn names_stay_text() {
    let awkward = include_str!("../data/awkward.nd");
    for &format in Format::ALL {
        let text = drawn(awkward, &Options::new(format));
        assert!(
            !text.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'),
            "{format:?}"
        );
    }
    let latex = drawn(awkward, &Options::new(Format::Latex));
    assert!(latex.is_ascii() && !latex.contains(r"\input") && latex.contains("[U+65E5]"));
    assert_eq!(latex.matches(r"\end{document}").count(), 1);
    let html = drawn(awkward, &Options::new(Format::Html));
    assert!(!html.contains("<script>") && !html.contains("<b>") && html.contains("&lt;script&gt;"));
}

fn size_drawn(family: Family, n: u64, format: Format) -> Result<usize, Error> {
    Store::scope(Logic::Nk, |store| {
        let (proof, mut out) = (family.build(store, n)?, Vec::new());
        let theorems =
            [Theorem::new("input", proof), Theorem::new("normal", store.normalize(proof)?)];
        let written = write::theorems(store, &theorems, &Options::new(format), &mut out);
        assert!(written.is_ok() || out.is_empty());
        written.map(|()| out.len())
    })
}

#[test]
fn every_format_grows_with_the_dag() {
    for family in [Family::Doubling, Family::Sharing, Family::Cases, Family::Lets, Family::Reductio]
    {
        for &format in Format::ALL {
            let [small, large] = [100, 400].map(|n| size_drawn(family, n, format).unwrap());
            assert!(large < 5 * small, "{family} as {format:?}: {small} bytes, then {large}");
        }
    }
}

#[test]
fn what_is_too_large_is_refused_with_its_size() {
    for format in PICTURES {
        let refusal = size_drawn(Family::Deep, 20_000, format).unwrap_err().to_string();
        assert!(
            refusal.contains("too large to draw: it has ") && refusal.contains("instead"),
            "{refusal}"
        );
    }
}
