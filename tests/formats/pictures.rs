//! The pictures, as text. `tests/external` hands them to the programs that they are for.

use cutfree::generate::Family;
use cutfree::write::{self, Error, Format, Labels, Options};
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
        let (proof, mut out) = (family.build(store, n).unwrap(), Vec::new());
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

#[test]
fn every_picture_shows_equivalences_and_a_whole_heading() {
    let atoms = Vec::from_iter((0..40).map(|i| format!("p{i}")));
    let input = format!("ass[((ph <-> ps) <-> ch) <-> {}]", atoms.join(" & "));
    let stated = format!("⊢ ((ph ↔ ps) ↔ ch) ↔ {}", atoms.join(" ∧ "));
    for format in PICTURES {
        let mut text = drawn(&input, &Options::new(format));
        for markup in ["<i>", "</i>", "\\n\" + \"", r"\textit{", "}"] {
            text = text.replace(markup, "");
        }
        for (command, sign) in [(r"\vdash", "⊢"), (r"\leftrightarrow", "↔"), (r"\wedge", "∧")]
        {
            text = text.replace(command, sign);
        }
        assert!(text.contains(&stated), "{text}");
    }
    assert!(!drawn(&input, &Options::default()).contains("<->"));
}

#[test]
fn a_huge_heading_has_names_and_nested_equivalences_are_not_unfolded() {
    let nested = |n: usize| {
        let levels = (0..n).map(|i| format!("formula A{} = A{i} <-> A{i} | q\n", i + 1));
        String::from_iter(levels) + &format!("ass[A{n}]")
    };
    for &format in Format::ALL {
        let [small, large] = [100, 400].map(|n| drawn(&nested(n), &Options::new(format)));
        assert!(large.len() < 5 * small.len() && small.len() < 40_000, "{format:?}");
    }
}

#[test]
fn textbook_labels_name_every_rule() {
    let input = "theorem nj = abs[p | q](abs[~p](case(ass[p | q], emp[q | r](app(ass[~p], ass[p])),
        left[r](fst(pair(app(ass[q -> q], ass[q]), right[p](snd(ass[p & q]))))))))
        theorem not = abs[p](ass[false])";
    let options = |format| Options::new(format).labels(Labels::Textbook).width(0);
    let outline = drawn(input, &options(Format::Tree));
    let labels =
        outline.lines().filter_map(|line| line.split("by ").nth(1)?.split([' ', ',']).next());
    assert_eq!(Vec::from_iter(labels).join(" "), "→I →I ∨E ⊥E ¬E ∨I ∧E ∧I →E ∨I ∧E ¬I");
    for (format, shown) in
        [(Format::Latex, r"${\neg}$\textsf{E}"), (Format::Dot, "\"¬E"), (Format::Html, ">¬E<")]
    {
        let text = drawn("raa[p](app(ass[~p], ass[p]))", &options(format));
        assert!(text.contains(shown) && text.contains("RAA") && !text.contains("raa"), "{text}");
    }
}

#[test]
fn dot_has_indices_and_no_label_in_the_middle_of_an_edge() {
    let dot = drawn("calculus lambda abs[p](pair(ass[p], ass[p]@1))", &Options::new(Format::Dot));
    assert!(dot.contains("ass @1") && dot.contains("[taillabel="), "{dot}");
    assert!(!dot.lines().any(|line| line.contains(" -> ") && line.contains("[label=")));
}
