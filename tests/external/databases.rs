//! Metamath's databases, as Debian 12 has them.

use crate::command::{Shell, column, pages};
use crate::shell;

#[test]
#[ignore = "needs Metamath's databases"]
fn every_propositional_theorem_comes_out_normal_and_small() {
    for (name, logic, count, mean) in
        [("iset", "nj", 1_309, 14.8), ("set", "nk", 2_528, 20.8), ("nf", "nk", 1_510, 18.3)]
    {
        let shell = shell();
        shell
            .run(&format!("cutfree normalize mm/{name}.mm --shrink -o out.nd"))
            .says(&["skipped"])
            .ok();
        assert!(shell.read("out.nd").starts_with(&format!("logic {logic}")));
        assert_eq!(
            shell.run("cutfree check --normal out.nd").ok(),
            shell.run(&format!("cutfree check mm/{name}.mm")).ok()
        );
        let sizes = column(&shell.run("cutfree stats out.nd --format csv").ok(), "size");
        assert_eq!(sizes.len(), count);
        assert!(
            sizes.iter().map(|size| size.parse::<f64>().unwrap()).sum::<f64>()
                <= mean * count as f64,
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs Metamath's databases"]
fn judgements_follow_each_databases_own_definitions() {
    let judgement = |arguments: &str| shell().run(&format!("cutfree check mm/{arguments}")).ok();
    assert_eq!(judgement("set.mm --theorem syl"), "syl : ph -> ps, ps -> ch |- ph -> ch\n");
    assert_eq!(judgement("set.mm --theorem tru --logic nj"), "tru : |- ~false\n");
    assert!(judgement("set.mm --theorem xorcom").contains("(~((ph -> ps) & (ps -> ph)) ->"));
    assert!(judgement("iset.mm --theorem xorcom").contains("((ph | ps) & ~(ph & ps) ->"));
    shell().run("cutfree check mm/set.mm --theorem peirce --logic nj").says(&["`ax-3`"]).exits(1);
}

#[test]
#[ignore = "needs Metamath's databases"]
fn databases_of_other_things_say_so() {
    for name in ["miu", "hol", "ql", "demo0"] {
        shell()
            .run(&format!("cutfree normalize mm/{name}.mm"))
            .says(&["no propositional theorem"])
            .exits(1);
    }
}

#[test]
#[ignore = "needs Metamath's databases"]
fn the_whole_of_iset_inlined_in_the_memory_of_its_largest_theorem() {
    let shell = shell();
    let line = |jobs| {
        format!(
            "cutfree stats mm/iset.mm --inline --normalize --max-memory 1200M --jobs {jobs} --format csv"
        )
    };
    let [one, two] = [1, 2].map(|jobs| shell.run(&(line(jobs) + " | cut -d, -f1-8,11")).ok());
    assert_eq!(column(&one, "status"), vec!["normal"; 1_309]);
    assert!(one == two);
}

#[test]
#[ignore = "needs Metamath's databases"]
fn a_memory_limit_costs_only_the_largest_theorems_on_any_number_of_threads() {
    for jobs in [1, 4] {
        let line = format!(
            "cutfree stats mm/iset.mm --inline --normalize --max-memory 200M --jobs {jobs} --format csv"
        );
        let rows = shell().run(&line).exits(3);
        let stopped = column(&rows, "status").iter().filter(|status| *status == "memory").count();
        assert!((1..15).contains(&stopped), "{stopped} were stopped with {jobs} threads");
    }
}

#[test]
#[ignore = "needs Metamath's databases"]
fn the_manuals_commands_on_set_mm() {
    let ran = pages().into_iter().map(|page| {
        let shell = Shell::new();
        std::os::unix::fs::symlink(
            crate::directory("CUTFREE_METAMATH").join("set.mm"),
            shell.path("set.mm"),
        )
        .unwrap();
        shell.assert_page(&page, |block| block.contains("set.mm"))
    });
    assert!(ran.sum::<usize>() > 0);
}
