//! The pictures, in the programs that they are for.

use crate::command::Shell;

/// Commands that draw the examples, real theorems, a proof that blows up, and awkward names.
const DRAWN: [&str; 12] = [
    "convert examples/intuitionistic.nd",
    "trace examples/classical.nd",
    "normalize mm/set.mm --shrink --theorem peirce --theorem dfbi3 --theorem biass",
    "normalize mm/set.mm --theorem biass --labels textbook",
    "normalize de_bruijn.txt",
    "trace awkward.lam",
    "gen statman 12 | cutfree normalize -",
    "gen doubling 100",
    "gen doubling 100 | cutfree normalize -",
    "gen doubling 100 | cutfree trace - --steps 2",
    "convert awkward.nd",
    "trace awkward.nd",
];

/// The first of Dyckhoff's formulas after de Bruijn, as Coq proves it.
const DE_BRUIJN: &str = r"Lemma de_bruijn (p q r : Prop) : ((p <-> q) -> p /\ q /\ r) /\
  ((q <-> r) -> p /\ q /\ r) /\ ((r <-> p) -> p /\ q /\ r) -> p /\ q /\ r.
Proof. tauto. Qed. Set Printing Depth 1000000. Print de_bruijn.";

/// Open assumptions with awkward names, and a part whose uses differ on its variable.
const NAMED: &str = r#"assume "<script>&amp;" "\\end{document}" 日本 : p
assume f : p -> p -> p
def part x = (\y. f y 日本) (f "<script>&amp;" "\\end{document}")
theorem t = (\a : p. f (f a (f a (f a (f a (f a (f a (f a (f a (f a (f a (f a a))))))))))) a,
  \b : p. f (f b (f b (f b (f b (f b (f b (f b (f b (f b (f b (f b b))))))))))) (part b))"#;

/// A shell with the inputs of `command`.
fn shell_for(command: &str) -> Shell {
    let shell =
        if command.contains("corpus/") { crate::shell_with_corpus() } else { crate::shell() };
    shell.write("awkward.lam", NAMED);
    if command.contains("de_bruijn") {
        shell.write("goal.v", DE_BRUIJN);
        shell.run("coqc goal.v > de_bruijn.txt").ok();
    }
    shell
}

fn assert_latex_fits(command: &str) {
    let shell = shell_for(command);
    shell
        .run(&format!(
            "cutfree {command} -o out.tex && pdflatex -halt-on-error -no-shell-escape out.tex"
        ))
        .ok();
    let log = String::from_utf8_lossy(&std::fs::read(shell.path("out.log")).unwrap()).into_owned();
    assert!(!log.contains("Overfull") && !log.contains("Missing character"), "{command}: {log}");
    let shown = shell.run("pdftotext out.pdf - | tr -d ' \\n'").ok();
    assert!(
        !command.contains("awkward") || shown.contains("<script>") && shown.contains("U+65E5"),
        "{shown}"
    );
}

#[test]
#[ignore = "needs pdflatex, coqc and Metamath's databases"]
fn latex_compiles_and_fits_the_page() {
    DRAWN.into_iter().for_each(assert_latex_fits);
}

fn assert_graph_has_every_node(command: &str) {
    let shell = shell_for(command);
    let ran = shell.run(&format!("cutfree {command} -o out.dot && dot -Tsvg out.dot"));
    assert_eq!(ran.err, "");
    let (svg, declared) = (
        ran.ok(),
        shell
            .read("out.dot")
            .lines()
            .filter(|line| line.contains("[label=") && !line.contains(" -> n"))
            .count(),
    );
    assert_eq!(svg.matches("class=\"node\"").count(), declared, "{command}");
    assert!(
        !command.contains("awkward.nd")
            || svg.contains("&lt;script&gt;") && svg.contains("&amp;amp;")
    );
}

#[test]
#[ignore = "needs dot, coqc and Metamath's databases"]
fn graphviz_draws_every_node() {
    DRAWN.into_iter().for_each(assert_graph_has_every_node);
}

fn assert_graphviz_finishes(command: &str) {
    let line = format!("cutfree {command} -o out.dot && ulimit -t 30 && dot -Tplain out.dot");
    assert!(shell_for(command).run(&line).ok().ends_with("stop\n"));
}

#[test]
#[ignore = "needs dot and Metamath's databases"]
fn graphviz_finishes_long_edges_and_many_nodes() {
    // Each takes minutes with labels in the middle of edges.
    assert_graphviz_finishes("gen deep 100");
    assert_graphviz_finishes("gen deep 300");
}

#[test]
#[ignore = "needs script"]
fn check_shows_equivalences_on_a_terminal_only() {
    let (shell, line) = (Shell::new(), "cutfree check t.nd");
    shell.write("t.nd", "fst(ass[p <-> q])");
    let screen = shell.run(&format!("TERM=xterm script -qec '{line}' /dev/null")).ok();
    assert!(screen.contains("main : p ↔ q ⊢ p → q"), "{screen}");
    assert_eq!(shell.run(line).ok(), "main : (p -> q) & (q -> p) |- p -> q\n");
}

fn assert_page_fits_and_answers(command: &str) {
    const CHROMIUM: &str = "chromium --headless --disable-gpu --disable-quic --no-first-run \
        --disable-background-networking --disable-component-update --disable-sync \
        --window-size=1280,800 --user-data-dir=\"$PWD/profile\" $([ $(id -u) = 0 ] && echo --no-sandbox)";
    let shell = shell_for(command);
    shell.run(&format!("cutfree {command} -o out.html")).ok();
    let driver = format!("<script>\n{}</script></body>", include_str!("driver.js"));
    shell.write("out.html", shell.read("out.html").replace("</body>", &driver));
    let page =
        shell.run(&format!("timeout 120 {CHROMIUM} --dump-dom \"file://$PWD/out.html\"")).ok();
    let verdict = page.split("<title>").nth(1).and_then(|rest| rest.split('<').next());
    let expected = if command.contains("trace") { "stepped" } else { "shown" };
    assert_eq!(verdict, Some(expected), "{command}");
}

#[test]
#[ignore = "needs chromium, coqc and Metamath's databases"]
fn the_page_fits_a_laptop_and_answers_its_reader() {
    DRAWN.into_iter().for_each(assert_page_fits_and_answers);
}

#[test]
#[ignore = "needs pdflatex, dot, chromium and the corpus"]
fn proofs_of_the_corpus_are_drawn() {
    assert_latex_fits("convert corpus/notnot2.nd");
    assert_graph_has_every_node("convert corpus/notnot2.nd");
    assert_page_fits_and_answers("convert corpus/notnot2.nd");
    assert_graphviz_finishes("convert corpus/pmproofs.txt --theorem biass");
}
