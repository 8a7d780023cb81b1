//! Shapes in which programs write proofs, as `.lam` text. Each has a normal form of O(N) nodes.

/// A name, and the text for an N.
pub type Shape = (&'static str, fn(usize) -> String);

/// In these, every lemma has a formula of its own.
pub const SHAPES: [Shape; 6] = [
    ("curried", |n| curried("", n)),
    ("compose_right", compose_right),
    ("compose_left", compose_left),
    ("options", |n| options("", n)),
    ("options in NK", |n| options("logic nk\n", n)),
    ("twice", twice),
];

/// In these a few formulas serve for all, so variables shadow one another.
pub const CLASHING: [Shape; 8] = [
    ("join points", |n| {
        let arms = |i| format!("inl a => k{i} (f a) | inr b => k{i} (g b)");
        let lets = each(n, |i| format!(" let k{i} y = match c y with {} end in\n", arms(i - 1)));
        format!("theorem t (c : p -> q | s) (f : q -> p) (g : s -> p) (k0 : p -> r) =\n{lets} k{n}")
    }),
    ("twice by lets", |n| {
        let lets = each(n, |i| format!(" let T{i} = \\x. T{0} (T{0} x) in\n", i - 1));
        format!("let T0 = \\x : p & p. (snd x, fst x) in\n{lets} T{n}")
    }),
    ("curried over one atom", |n| {
        curried(&format!("assume b : q\nassume{} : q -> p\n", each(n, |i| format!(" f{i}"))), n)
    }),
    ("options over one atom", |n| {
        options(&format!("assume{} : p -> q | p\n", each(n, |i| format!(" f{i}"))), n)
    }),
    ("lets that cite far back", |n| {
        let lets = each(n, |i| format!(" let x{i} = f x{} x{} in\n", i - 1, i / 2));
        format!("assume f : p -> p -> p\nassume x0 : p\ntheorem t =\n{lets} x{n}")
    }),
    ("pairs taken apart", |n| {
        let lets = each(n, |i| format!(" let (x{i}, y{i}) = (f y{0}, x{0}) in\n", i - 1));
        format!("assume f : p -> p\nassume x0 y0 : p\ntheorem t =\n{lets} (x{n}, y{n})")
    }),
    ("continuations", |n| {
        let binds = each(n, |i| format!(" bind (f x{}) (\\x{i}.", i - 1));
        let defs = "def bind m g k = m (\\x. g x k)\ndef unit x k = k x";
        format!(
            "assume f : p -> (p -> r) -> r\nassume x0 : p\n{defs}\ntheorem t ={binds} unit x{n}{}",
            ")".repeat(n)
        )
    }),
    ("double negations", |n| {
        let throws = each(n, |i| format!(" raa (\\k{i}. k{} (f (", i / 2));
        format!(
            "logic nk\nassume f : p -> p\nassume x : p\nassume k0 : ~p\ntheorem t = (\\y.{throws} y{}) x",
            ")))".repeat(n)
        )
    }),
];

/// A part for each `i` from 1 to `n`.
fn each(n: usize, part: impl Fn(usize) -> String) -> String {
    (1..=n).map(part).collect()
}

fn curried(header: &str, n: usize) -> String {
    let (xs, arguments) = (each(n, |i| format!(" x{i}")), each(n, |i| format!(" (f{i} b)")));
    format!("{header}(\\{xs}. g{xs}){arguments}")
}

const THEN: &str = "def then = \\f g x. g (f x)\n";

fn compose_right(n: usize) -> String {
    format!("{THEN}{}f{n}{}", each(n - 1, |i| format!("then f{i} (")), ")".repeat(n - 1))
}

fn compose_left(n: usize) -> String {
    format!("{THEN}{}f1{}", "then (".repeat(n - 1), each(n - 1, |i| format!(") f{}", i + 1)))
}

fn options(header: &str, n: usize) -> String {
    let arms = each(n, |i| format!(" with inl e => inl e | inr x => f{i} x end"));
    format!("{header}{}o{arms}", "match ".repeat(n))
}

fn twice(n: usize) -> String {
    let defs = each(n, |i| format!("def T{i} = \\x. T{0} (T{0} x)\n", i - 1));
    format!("def T0 = \\x : p & p. (snd x, fst x)\n{defs}T{n}")
}
