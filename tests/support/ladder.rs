//! A proof on which replacement would need a pass for each rung.

/// `.nd` text with the normal proofs `T0` to `Tn`, in which each pass of replacement enables one
/// more, and this `theorem`.
pub(crate) fn ladder(n: usize, theorem: &str) -> String {
    let rung = |i| {
        let next = i + 1;
        let way = format!("app(ass[a{i} -> a{next}], app(ass[w{next} -> a{i}], W{next}))");
        format!(
            "proof W{next} = app(ass[w{i} -> w{next}], W{i}) proof T{next} = pair({way}, T{i})\n"
        )
    };
    let rungs = String::from_iter((0..n).map(rung));
    format!("proof W0 = ass[w0] proof T0 = ass[a0]\n{rungs}theorem t = {theorem}\n")
}
