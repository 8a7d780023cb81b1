//! What is wrong in a `.lam` file, and where.

use cutfree::read::Options;

use crate::{fails, outcome};

#[test]
fn each_error_has_its_place_and_its_advice() {
    for (text, parts) in [
        (r"\x. x x", &[":1:5:", "no simple type"][..]),
        (r"let id = \x. x in id id", &[":1:22:", "no simple type"]),
        // The cycle comes first, though only the later clash stops unification.
        (r"\x (y : p). (x x, fst y)", &[":1:14:", "no simple type"]),
        (r"\x (y : p). (fst y, x x)", &[":1:18:", "`p`", "`a & b`"]),
        (r"\(f : p -> q) (x : r). f x", &[":1:26:", "argument has the formula `r`", "takes `p`"]),
        (r"theorem t : p -> q = \x. x", &[":1:22:", "theorem `t`", "`p -> p`", "`p -> q`"]),
        (r"\x : p. x x", &[":1:9:", "applied as a function"]),
        (r"\x : a & b & c & d & e & f. (x : a & b & c & d & e & g)", &["`g` is expected and `f`"]),
        (r"\h : p | q. match h with inl a => a | inr b => b end", &[":1:48:", "this arm", "`q`"]),
        (r"\h : p | q. let (a, b) = h in a", &[":1:18:", "this pattern", "`p | q`"]),
        (r"\h. match h with inl a => a | inr (inl b) => b end", &[":1:5:", "`inr (inr _)`"]),
        (r"\h. match h with (inl a, _) | (_, inl a) => a end", &["`(inr _, inr _)`"]),
        (r"\h. match h with inl a | inr _ => a end", &[":1:26:", "`a` is bound in only some"]),
        (r"\h. match h with inl _ | inr b => h end", &[":1:30:", "`b` is bound in only some"]),
        (r"\h. let (a, a) = h in a", &[":1:13:", "bound twice"]),
        (r"\h. match h with x -> x end", &["`pattern => term`"]),
        ("assume h : p\ndef id (x : p) = x\ntheorem t : q -> q = id", &[":3:22:", "`p -> p`"]),
        ("λxy.x", &[":1:5:", "`x` is not bound", "`x y`"]),
        ("λf.λx.f(fx)", &[":1:9:", "`fx` is not bound", "`f x`"]),
        ("S = fst\nK = snd\nSKK", &[":3:1:", "`S K K`"]),
        ("def f x = f x", &[":1:11:", "nothing is recursive"]),
        ("def twice f x = f (f x)\ntheorem t = twcie", &["did you mean `twice`?"]),
        ("f x\ntheorem t = main", &[":2:13:", "free names are its own"]),
        ("f x\ntheorem t = x", &[":2:13:", "`x` is neither bound nor defined"]),
        (r"\_. _", &[":1:5:", "`_` binds nothing"]),
        (r"\inl. x", &[":1:2:", "`inl` is reserved"]),
        (r"\end. x", &["`end` is reserved"]),
        (r"\. x", &[":1:2:", "expected a name"]),
        (r"\x, y. x", &["separated by spaces"]),
        (r"\(x : p) : q. x", &[":1:10:", "expected `.` or `=>`"]),
        (r"\x. x : p -> p", &["(term : formula)"]),
        ("f let y = x in y", &[":1:3:", "needs parentheses"]),
        ("f (x : p) = x", &["begins with `def`"]),
        ("a = fst b = snd", &[":1:9:", "column 1"]),
        ("a = fst\nassume a : p", &[":2:8:", "already defined, on line 1"]),
        ("assume h : A\nformula A = p", &[":2:9:", "served as an atom, on line 1"]),
        ("logic nj\nraa", &[":2:1:", "needs `logic nk`"]),
        ("logic lk\nfst", &[":1:7:", "`nj` or `nk`"]),
        ("fst\nlogic nk", &[":2:1:", "comes first"]),
        ("fst (* (* *)", &[":1:5:", "never closed"]),
        (r"\x. (x", &["cut off"]),
        ("\\\"x\n. x", &["ill-formed"]),
        ("x => x", &[":1:3:", "a function is written"]),
        ("^x.x", &[":1:1:", "a function is written"]),
        ("fun x ⇒ x", &[":1:7:", "a function is written"]),
        ("id = x -> x", &[":1:6:", "a function is written"]),
        ("I ≡ λx.x", &[":1:3:", "`name = m`"]),
        ("{- c -} fst", &[":1:1:", "a comment begins"]),
        ("let a = x\n    b = y\nin a", &[":2:7:", "separated by `;`"]),
        (r"\e. match e with Left u => u end", &[":1:23:", "`inl p`"]),
        (r"\e. match e with inl u => u | inr u => u", &["ends with `end`"]),
        (r"theorem t : p => p = \x. x", &["implication is written"]),
        ("ass[p]", &["`.nd`"]),
        ("assume h : p", &["no theorem"]),
    ] {
        fails("input.lam", text, parts);
    }
}

#[test]
fn reading_goes_on_and_each_fault_is_told_once() {
    let text = "formula F = ->\nassume h : F\ndef d = (h, zork)\ndef e = \\x. x x\ndef f = e\n\
                theorem u = f\nv = fst\ntheorem w = v\ntheorem x = h\ntheorem y : F = v";
    let (judgements, errors) = outcome("input.lam", text, &Options::default());
    assert_eq!(judgements, "w : |- a & b -> a\n");
    let places = Vec::from_iter(errors.lines().map(|line| line.split(": ").next().unwrap()));
    let expected = ["1:13", "3:13", "4:13", "6:13", "9:13", "10:13"];
    assert_eq!(places, expected.map(|place| format!("input.lam:{place}")), "{errors}");
    assert!(errors.contains("theorem `u`: it uses `f`, whose definition is wrong"), "{errors}");
}

#[test]
fn a_theorem_can_be_asked_for() {
    let ask =
        |name| outcome("input.lam", "one = fst\ntwo = snd", &Options::default().theorem(name));
    assert_eq!(ask("two").0, "two : |- a & b -> b\n");
    assert!(ask("tow").1.contains("there is no theorem `tow` (did you mean `two`?)"));
}
