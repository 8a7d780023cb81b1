//! Real proofs give their expected results.

use crate::command::{column, project, proofs};
use crate::shell_with_corpus;
use crate::support::whole;

#[test]
#[ignore = "needs the corpus"]
fn normal_forms_and_figures() {
    let shell = shell_with_corpus();
    for name in ["principia", "notnot2", "iset-inlined"] {
        shell.assert_expected(&shell.path("corpus").join(name), "open", &["nd", "stats.csv"]);
    }
    for name in ["principia", "notnot2"] {
        shell.assert_expected(&shell.path("corpus").join(name), "all", &["stats.csv"]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn normal_forms_in_the_lambda_calculus() {
    let shell = shell_with_corpus();
    for name in ["principia", "iset-inlined"] {
        let normal =
            shell.run(&format!("cutfree normalize corpus/{name}.nd --calculus lambda")).ok();
        assert!(
            proofs(&normal) == proofs(&shell.read(&format!("corpus/{name}.normal.nd"))),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn pmproofs_gives_the_judgements_of_principia() {
    let claims = |file: &str| {
        let theorems = whole::file(shell_with_corpus().path(file), &Default::default()).unwrap();
        theorems.open(|_, all| {
            let claim = |it: &cutfree::Theorem<'_>| {
                crate::support::unfold::formula(it.claim().unwrap().conclusion)
            };
            Vec::from_iter(all.iter().map(|it| (it.name().to_string(), claim(it))))
        })
    };
    assert_eq!(claims("corpus/pmproofs.txt").len(), 196);
    assert_eq!(claims("corpus/pmproofs.txt"), claims("corpus/principia.nd"));
}

#[test]
#[ignore = "needs the corpus"]
fn every_lemma_of_merediths_summary() {
    let shell = shell_with_corpus();
    let lemmas =
        shell.read("corpus/meredith.txt").lines().filter(|line| line.starts_with('[')).count();
    for flag in ["", "--inline"] {
        let rows = shell
            .run(&format!("cutfree stats corpus/meredith.txt {flag} --normalize --format csv"))
            .ok();
        assert_eq!(column(&rows, "status"), vec!["normal"; lemmas]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn profiles_and_another_order() {
    let shell = shell_with_corpus();
    for strategy in ["paper", "innermost"] {
        shell.assert_profiles(&shell.path("corpus/principia"), strategy);
    }
    let line = "cutfree stats corpus/grind.nd.gz --theorem grind_12 --calculus paper --format csv";
    assert_eq!(
        column(&shell.run(&format!("{line} --strategy innermost")).ok(), "steps"),
        ["27192757"]
    );
}

#[test]
#[ignore = "needs the corpus"]
fn the_page_on_blow_up() {
    let shell = shell_with_corpus();
    shell.run("ln -s corpus/grind.nd.gz .").ok();
    for page in ["README.md", "docs/blowup.md"] {
        assert!(shell.assert_page(&project(page), |block| block.contains("grind_76")) > 0);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_table_and_the_picture_of_that_page() {
    let (shell, page) =
        (shell_with_corpus(), std::fs::read_to_string(project("docs/blowup.md")).unwrap());
    let input = "corpus/grind.nd.gz --theorem grind_76 --calculus paper";
    for flag in ["--strategy paper", "--strategy innermost", "--without eliminator"] {
        let table = shell.run(&format!("cutfree stats {input} --peak {flag}")).ok();
        let row = Vec::from_iter(table.lines().last().unwrap().split_whitespace());
        let line = format!("| `{flag}` | {} | {} | {} | `{}` |", row[5], row[11], row[7], row[10]);
        assert!(page.contains(&line), "{line}");
    }
    shell.run(&format!("cutfree profile {input} --by formula --plot blame.svg")).ok();
    assert!(shell.read("blame.svg") == std::fs::read_to_string(project("docs/blame.svg")).unwrap());
}
