//! The commands in the README and in `docs/` print what those pages show.

use crate::command::{Shell, pages};

#[test]
fn every_command_that_needs_no_outside_data() {
    let ran = pages()
        .iter()
        .map(|page| {
            Shell::new().assert_page(page, |block| {
                !["set.mm", "grind_76", "$ lean "].iter().any(|it| block.contains(it))
            })
        })
        .sum::<usize>();
    assert!(ran >= 10, "only {ran} commands were found");
}

#[test]
fn help_has_an_example_for_each_command() {
    let shell = Shell::new();
    let help = shell.run("cutfree --help").ok();
    for command in [
        "normalize",
        "check",
        "stats",
        "trace",
        "profile",
        "convert",
        "gen",
        "blowup",
        "lean-exporter",
        "completions",
    ] {
        let example = format!("cutfree {command} ");
        assert!(help.contains(&example));
        assert!(
            shell
                .run(&format!("cutfree {command} --help"))
                .ok()
                .split("Example:")
                .nth(1)
                .unwrap()
                .contains(&example)
        );
    }
    assert_eq!(
        shell.run("cutfree --version").ok(),
        format!("cutfree {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(
        shell
            .run("source <(cutfree completions bash) && complete -p cutfree")
            .ok()
            .contains("_cutfree")
    );
}
