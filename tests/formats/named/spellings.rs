//! The spellings that `.lam` takes over from other tools for the lambda calculus.

use cutfree::Logic;
use cutfree::read::Options;

use super::{lam, last};
use crate::{fails, outcome};

#[test]
fn each_is_the_proof_of_its_plain_spelling() {
    for (text, plain) in [
        ("0", r"\s z. z"),
        ("(2, 002)", r"(\s z. s (s z), \s z. s (s z))"),
        (
            "next n s z = s (n s z)\nd = next 3",
            "next n s z = s (n s z)\nd = next \\s z. s (s (s z))",
        ),
        (r"\1. 1", r"\x. x"),
        ("3 = fst\n3", "fst"),
        ("assume 3 : p\n3", "assume h : p\nh"),
        (r#""3" x"#, "f x"),
        ("fst = \\c. c (\\u v. u)\nfst", r"\c. c (\u v. u)"),
        ("def snd c = fst (snd c)\nsnd", r"\c. fst (snd c)"),
        (
            "inl x f g = f x\n\\c. match c with inl a => inl a | inr b => inl b end",
            "l x f g = f x\n\\c. match c with inl a => l a | inr b => l b end",
        ),
        // In quotes it is another word, as it is in what cutfree writes.
        ("def \"fst\" = snd\nfst", "fst"),
        ("let same = \\u. u\nlet keep u v = u;;\nkeep same", "same u = u\nkeep u v = u\nkeep same"),
        (
            "let i x = x; let k x y = let z = x in z;; k i i",
            "i x = x; k x y = let z = x in z; k i i",
        ),
        ("let i x = x\nlet y = i in y", "i x = x\nlet y = i in y"),
        ("let i x = x;\nj = i i\nj", "i x = x\ni i"),
        ("let a = x; b y = a; in b z", "let a = x in let b y = a in b z"),
        (
            "let a = x;\n    (b, c) = a;\n    d = c\nin d",
            "let a = x in let (b, c) = a in let d = c in d",
        ),
        (
            "f (let a = let b = x; c = b in c; d = a in d)",
            "f (let a = let b = x in let c = b in c in let d = a in d)",
        ),
        (r"\(a, b). a", r"\c. let (a, b) = c in a"),
        (
            r"\x ((a, _), b) (y : p). (x, a, b, y)",
            r"\x c. let ((a, _), b) = c in \y : p. (x, a, b, y)",
        ),
        ("f (a, b) x (c, d) : p = b", "f y = let (a, b) = y in \\x z. let (c, d) = z in (b : p)"),
        ("let f (a, b) : p = a in f", "let f c = let (a, b) = c in (a : p) in f"),
        ("keep :: u -> v -> u\nother = fst\nkeep x _ = x", r"\(x : u) (y : v). x"),
        ("fst :: p & q -> q\nlet fst (a, b) = b", r"\c : p & q. snd c"),
        (r"\u\v. u", r"\u v. u"),
        ("λu : p λv λw.u", r"\(u : p) v w. u"),
    ] {
        assert_eq!(last(&lam(text)), last(&lam(plain)), "{text}");
    }
    assert_eq!(lam("raa = fst\nraa").logic(), Logic::Nj);
}

#[test]
fn each_is_told_by_its_content() {
    for text in [
        "fst = \\c. c (\\u v. u)",
        "let same = fst;;",
        "turn (u, v) = (v, u)",
        "keep :: u -> v -> u\nkeep x _ = x",
        r"\u\v. u",
    ] {
        let [told, named] = ["input", "input.lam"].map(|it| outcome(it, text, &Options::default()));
        assert_eq!((told, &*named.1), ((named.0, String::new()), ""), "{text}");
    }
}

#[test]
fn what_is_wrong_with_one_has_its_place() {
    for (text, parts) in [
        ("d = 3\n3 = fst", &[":1:5:", "further down"][..]),
        ("f 99999999999999999999", &[":1:3:", "too great"]),
        ("fst = snd\nfst = snd", &[":2:1:", "already defined"]),
        ("let rec f x = f x", &[":1:5:", "nothing is recursive"]),
        ("let a = x in\nlet b = a\nb", &["cut off", "`in`"]),
        ("keep :: u -> v -> v\nkeep x _ = x", &[":2:1:", "`u -> v -> v`"]),
        ("keep :: u -> u\nkept x = x", &[":1:1:", "no definition follows"]),
        ("d :: p\nd :: p\nd = x", &[":2:1:", "has a formula already"]),
        ("d = fst\nd :: p", &[":2:1:", "already defined"]),
        ("d :: Either a b\nd = fst", &[":1:13:", "end of the formula"]),
        (r"\x. (x :: p)", &[":1:8:", "stands alone"]),
        (r"\(a, a). a", &[":1:6:", "bound twice"]),
    ] {
        fails("input.lam", text, parts);
    }
}
