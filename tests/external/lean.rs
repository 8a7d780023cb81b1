//! Lean's kernel checks what we write, and its proofs go through the exporter and come back.

use cutfree::Logic;

use crate::command::{Shell, project};
use crate::{shell, shell_with_corpus, write_tangled};

/// Lean must accept a file and have nothing to say about it.
const CHECK: &str = "timeout 600 lean -M 6000";

/// The identifiers of the theorems of a file that we wrote.
fn theorem_names(text: &str) -> Vec<&str> {
    let headings = text.lines().filter_map(|line| line.strip_prefix("theorem "));
    let name = |heading: &str| {
        let mut is_quoted = false;
        let is_end = |c| {
            is_quoted = c == '«' || is_quoted && c != '»';
            c == ' ' && !is_quoted
        };
        heading.find(is_end).unwrap_or(heading.len())
    };
    headings.map(|heading| &heading[..name(heading)]).collect()
}

/// Has Lean check `out.lean`, with no warning. Returns how many of its theorems need an axiom.
#[track_caller]
fn count_classical(shell: &Shell) -> usize {
    let text = shell.read("out.lean");
    let names = theorem_names(&text);
    let asked = names.iter().map(|name| format!("#print axioms Short.{name}\n"));
    shell.write("asked.lean", text.clone() + &String::from_iter(asked));
    let printed = shell.run(&format!("{CHECK} asked.lean")).ok();
    assert!(!printed.contains("warning") && !printed.contains("sorryAx"), "{printed}");
    let [none, some] = ["does not depend on any axioms", "depends on axioms"]
        .map(|verdict| printed.matches(verdict).count());
    assert_eq!(none + some, names.len());
    some
}

/// Has Lean check what `command` writes. Every theorem must be stated, and rest on no axiom in NJ.
#[track_caller]
fn assert_accepted(shell: &Shell, command: &str) {
    let theorems = shell.run(&format!("cutfree {command} | cutfree check -")).ok().lines().count();
    shell.run(&format!("cutfree {command} -o out.lean")).ok();
    let text = shell.read("out.lean");
    assert_eq!(theorem_names(&text).len(), theorems);
    let classical = count_classical(shell);
    assert!(classical == 0 || text.starts_with("-- Natural deduction in NK"), "{command}");
}

/// A shell in which `import Cutfree` works, given [`lean`].
fn with_exporter() -> Shell {
    let shell = Shell::new();
    shell.run("cutfree lean-exporter > Cutfree.lean").ok();
    let compiled =
        shell.run(&format!("{CHECK} -DautoImplicit=false -o Cutfree.olean Cutfree.lean"));
    assert_eq!(compiled.ok(), "");
    shell
}

fn lean(file: &str) -> String {
    format!("LEAN_PATH=. {CHECK} '{file}'")
}

fn data(name: &str) -> String {
    project(&format!("tests/data/lean/{name}")).display().to_string()
}

#[test]
#[ignore = "needs lean"]
fn the_vectors() {
    let shell = Shell::new();
    for name in [
        "examples.nd",
        "nj.nd",
        "nk.nd",
        "named.lam",
        "named-nk.lam",
        "lambda-nj.lam",
        "lambda-nk.lam",
    ] {
        let path = project(&format!("tests/vectors/{name}"));
        for command in ["convert", "normalize"] {
            assert_accepted(&shell, &format!("{command} '{}'", path.display()));
        }
    }
    assert_accepted(&shell, "trace examples/classical.nd --to nd | cutfree convert -");
}

#[test]
#[ignore = "needs lean"]
fn a_spoilt_proof_is_not_accepted() {
    let shell = Shell::new();
    let text = shell.feed("cutfree convert - --to lean", "fst(ass[p & q])").ok();
    shell.write("out.lean", text.replace(".1", ".2"));
    assert!(shell.run("lean out.lean").exits(1).contains("error"));
}

#[test]
#[ignore = "needs lean, the corpus and Metamath's databases"]
fn the_short_proofs_of_the_corpus() {
    for file in ["mm/iset.mm", "mm/set.mm", "corpus/grind.nd.gz", "corpus/pigeons-6.lam.gz"] {
        assert_accepted(&shell_with_corpus(), &format!("normalize {file} --shrink"));
    }
}

#[test]
#[ignore = "needs lean and Metamath's databases"]
fn constructive_proofs_need_no_axiom_in_nk() {
    let shell = shell();
    shell.run("cutfree convert mm/iset.mm -o iset.nd").ok();
    shell.run("cutfree normalize iset.nd --logic nk --shrink -o out.lean").ok();
    assert_eq!(count_classical(&shell), 0);
    shell.run("cutfree normalize examples/classical.nd --theorem first -o out.lean").ok();
    assert_eq!(count_classical(&shell), 1);
}

#[test]
#[ignore = "needs lean"]
fn shared_proofs() {
    let shell = Shell::new();
    let families = ["doubling 100", "sharing 100", "cases 300", "lets 100", "reductio 100"];
    for family in families.into_iter().chain(["statman 30", "fibonacci 30", "peirce 30"]) {
        assert_accepted(&shell, &format!("gen {family}"));
        assert_accepted(&shell, &format!("gen {family} | cutfree normalize -"));
    }
    for logic in [Logic::Nj, Logic::Nk] {
        write_tangled(&shell, logic);
        assert_accepted(&shell, "convert tangled.nd");
        assert_accepted(&shell, "normalize tangled.nd");
    }
}

#[test]
#[ignore = "needs lean"]
fn deep_proofs_and_formulas_pass_the_default_limits() {
    let shell = Shell::new();
    assert_accepted(&shell, "gen deep 20000");
    // The shorter ones are small proofs, which other languages write as one term.
    for n in [130, 390, 2000] {
        let nested = |before: &str, leaf: &str, after: &str| {
            format!("{}{leaf}{}", before.repeat(n), after.repeat(n))
        };
        let terms = [
            format!("ass[{}]", nested("~", "p", "")),
            format!("ass[{}]", nested("(", "p", " -> q)")),
            nested("left[q](", "ass[p]", ")"),
            nested("pair(ass[q], ", "ass[p]", ")"),
            nested("abs[q](", "ass[p]", ")"),
            nested("fst(", &format!("ass[{}]", nested("(", "p", " & q)")), ")"),
            nested("app(", &format!("ass[{}]", nested("q -> ", "p", "")), ", ass[q])"),
            nested("case(ass[q | p], ", "ass[p]", ", ass[p])"),
            nested("case(", "ass[p | q]", ", left[q](ass[p]), right[p](ass[q]))"),
            nested("app(abs[p](", "ass[p]", "), app(ass[p -> p], ass[p]))"),
        ];
        let theorems = terms.iter().enumerate().map(|(at, it)| format!("theorem t{at} = {it}\n"));
        shell.write("deep.nd", String::from_iter(theorems));
        assert_accepted(&shell, "convert deep.nd");
    }
}

#[test]
#[ignore = "needs lean"]
fn awkward_names() {
    let shell = Shell::new();
    assert_accepted(&shell, "convert awkward.nd");
    assert_accepted(&shell, "convert awkward.nd --logic nk");
    shell.write(
        "tokens.lean",
        r#"import Lean
open Lean
run_meta for token in (Parser.getTokenTable (← getEnv)).findPrefix "" do IO.println token"#,
    );
    let tokens = shell.run("lean tokens.lean").ok();
    assert!(tokens.lines().any(|token| token == "fun"));
    let others = "id mt absurd False True Or Or.inl Or.elim False.elim A.trivial A.b Classical t \
        t.eq_1 P1 F1.eq_1 Short _root_ _root_.x _hyg a._hyg _cstage1 a._spec_1 _elambda _@ a..b . a.fun x» «x» -/ /- /-- λ Π ℕ";
    let letters = ('\u{80}'..'\u{2200}').filter(|&c| c.is_alphabetic() || c >= '\u{2000}');
    let letters = Vec::from_iter(letters);
    let letters =
        letters.chunks(40).map(|chunk| Vec::from_iter(chunk.iter().map(|c| format!("{c}"))));
    let quoted = |name: &str| format!("\"{}\"", name.replace('\\', r"\\").replace('"', "\\\""));
    let mut names = Vec::from_iter(tokens.lines().chain(others.split(' ')).map(quoted));
    names.sort();
    names.dedup();
    // Each name is that of a theorem and of an atom, in a proof that needs all of Lean's constants.
    let mut text = String::from("logic nk\n");
    for a in names {
        let absurd = format!("emp[{a}](ass[false]), raa[{a}](app(ass[~~{a}], ass[~{a}]))");
        let both = format!("pair(left[p](ass[~false]), right[p](case(ass[q | q], {absurd})))");
        text += &format!("theorem {a} = {both}\n");
    }
    for (at, chunk) in letters.enumerate() {
        let atoms = Vec::from_iter(chunk.iter().map(|letter| quoted(letter)));
        text += &format!("theorem letters{at} = ass[{}]\n", atoms.join(" & "));
    }
    shell.write("names.nd", text);
    assert_accepted(&shell, "convert names.nd");
    for namespace in ["My.Proofs", "fun", "a b", "Or", "x»"] {
        let command = format!("cutfree convert awkward.nd --namespace '{namespace}' -o out.lean");
        assert_eq!(shell.run(&format!("{command} && lean out.lean")).ok(), "");
    }
}

#[test]
#[ignore = "needs lean"]
fn every_propositional_theorem_of_the_library() {
    let shell = with_exporter();
    let count: usize = shell.run(&lean(&data("Library.lean"))).ok().trim().parse().unwrap();
    assert_eq!(count, 699);
    assert_eq!(shell.run("cutfree check library.nd").ok().lines().count(), count);
    shell.run("cutfree normalize library.nd --shrink | cutfree check --normal -").ok();
    assert_accepted(&shell, "normalize library.nd --shrink");
}

#[test]
#[ignore = "needs lean"]
fn a_users_theorems_come_back_and_prove_their_statements_by_name() {
    let (shell, mine) = (with_exporter(), std::fs::read_to_string(data("Mine.lean")).unwrap());
    let (mut names, mut again) = (Vec::new(), String::new());
    for theorem in mine.split("\ntheorem ").skip(1) {
        let end = [" :=", "\n  |"].iter().filter_map(|end| theorem.find(end)).min().unwrap();
        let (name, statement) = theorem[..end].split_once(' ').unwrap();
        let binders = statement.split('(').filter_map(|binder| Some(binder.split_once(" : ")?.0));
        let hypotheses = Vec::from_iter(binders.filter(|name| name.starts_with('h'))).join(" ");
        again += &format!("example {statement} := Short.{name} {hypotheses}\n");
        names.push(name);
    }
    assert!(names.len() > 25);
    shell.write("Mine.lean", format!("{mine}#cutfree_export \"mine.nd\" {}\n", names.join(" ")));
    assert_eq!(shell.run(&lean("Mine.lean")).ok(), "");
    assert_accepted(&shell, "normalize mine.nd --shrink");
    let constructive = ["by_rintro", "by_match", "by_rw", "by_simp", "order_simp", "unfolded"];
    let asked = constructive.map(|name| format!("#print axioms Short.{name}\n")).concat();
    shell.write("Again.lean", [mine.as_str(), &shell.read("out.lean"), &again, &asked].concat());
    let printed = shell.run(&lean("Again.lean")).ok();
    assert_eq!(printed.matches("does not depend on any axioms").count(), constructive.len());
}

#[test]
#[ignore = "needs lean"]
fn an_obstacle_is_named_and_the_other_theorems_are_written() {
    let shell = with_exporter();
    let printed = shell.run(&lean(&data("Obstacles.lean"))).exits(1);
    let errors = [
        "Unknown constant `missing`",
        "cannot export `arithmetic`: `Nat.lt_irrefl` is in the way, by its use of ",
        "cannot export `assumed`: `cheat` is in the way: it is an axiom",
        "cannot export `instantiated`: it takes the atom `∀ (n : Nat), P n` apart",
        "cannot export `witnessed`: `Exists.intro` is in the way: it is a rule of a quantifier",
        "cannot export `rewritten`: `Eq.rec` is in the way: it rewrites inside an atom",
        "cannot export `computed`: `decide` is in the way: it computes the value of an atom",
        "cannot export `boxed`: `Box.mk` is in the way: it is no rule of propositional logic",
        "cannot export `conditional`: it takes `",
        "cannot export `three`: `Nat` is not a proposition",
        // The second command exports nothing, and must leave the file.
        "cannot export `three`",
    ];
    assert_eq!(printed.lines().count(), errors.len(), "{printed}");
    assert!(printed.lines().zip(errors).all(|(line, error)| line.contains(error)), "{printed}");
    let expected = r#"first : |- p -> p
hidden : |- P0 -> F1 -> P0
a "b" c : |- ~p | p -> (p -> q) & (q -> p) -> ~q | p
"#;
    assert_eq!(shell.run("cutfree check some.nd").ok(), expected);
}

#[test]
#[ignore = "needs lean"]
fn the_exporter_follows_the_dag_and_stops_before_the_stack_is_full() {
    let shell = with_exporter();
    // Each lemma cites the one before twice, and puts it below 100 applications.
    let cited = |i: usize| format!("{}t{i} f g h{}", "f (".repeat(100), ")".repeat(100));
    let heading =
        |i| format!("theorem t{i} {{p : Prop}} (f : p → p) (g : p → p → p) (h : p) : p :=");
    let lemmas = (0..450).map(|i| format!("{} g ({}) (t{i} f g h)\n", heading(i + 1), cited(i)));
    let first = format!("import Cutfree\n{} g (f h) h\n", heading(0));
    let export = "#cutfree_export \"deep.nd\" t450 t100\n";
    shell.write("Deep.lean", first + &String::from_iter(lemmas) + export);
    let printed = shell.run(&lean("Deep.lean")).exits(1);
    assert!(
        printed.lines().count() == 1 && printed.contains("`t450`: it is nested over"),
        "{printed}"
    );
    assert!(shell.run("cutfree check deep.nd").ok().starts_with("t100 : "));
}

#[test]
#[ignore = "needs lean"]
fn the_manual() {
    for page in ["README.md", "docs/lean.md"] {
        assert!(Shell::new().assert_page(&project(page), |block| block.contains("$ lean ")) >= 3);
    }
}
