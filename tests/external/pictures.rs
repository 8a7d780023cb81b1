//! The pictures, in the programs that they are for.

use crate::shell;

/// Commands that draw the examples, real theorems, a proof that blows up, and awkward names.
const DRAWN: [&str; 9] = [
    "convert examples/intuitionistic.nd",
    "trace examples/classical.nd",
    "normalize mm/set.mm --shrink --theorem peirce --theorem dfbi3 --theorem biass",
    "convert corpus/notnot2.nd",
    "gen doubling 100",
    "gen doubling 100 | cutfree normalize -",
    "gen doubling 100 | cutfree trace - --steps 2",
    "convert awkward.nd",
    "trace awkward.nd",
];

#[test]
#[ignore = "needs pdflatex and outside data"]
fn latex_compiles_and_fits_the_page() {
    for command in DRAWN {
        let shell = shell();
        shell
            .run(&format!(
                "cutfree {command} -o out.tex && pdflatex -halt-on-error -no-shell-escape out.tex"
            ))
            .ok();
        let log =
            String::from_utf8_lossy(&std::fs::read(shell.path("out.log")).unwrap()).into_owned();
        assert!(
            !log.contains("Overfull") && !log.contains("Missing character"),
            "{command}: {log}"
        );
        let shown = shell.run("pdftotext out.pdf - | tr -d ' \\n'").ok();
        assert!(
            !command.contains("awkward") || shown.contains("<script>") && shown.contains("U+65E5"),
            "{shown}"
        );
    }
}

#[test]
#[ignore = "needs dot and outside data"]
fn graphviz_draws_every_node() {
    for command in DRAWN {
        let shell = shell();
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
            !command.contains("awkward")
                || svg.contains("&lt;script&gt;") && svg.contains("&amp;amp;")
        );
    }
}

#[test]
#[ignore = "needs chromium and outside data"]
fn the_page_steps_through_its_run() {
    const CHROMIUM: &str = "chromium --headless --disable-gpu --disable-quic --no-first-run \
        --disable-background-networking --disable-component-update --disable-sync \
        --user-data-dir=\"$PWD/profile\" $([ $(id -u) = 0 ] && echo --no-sandbox)";
    for command in DRAWN {
        let shell = shell();
        shell.run(&format!("cutfree {command} -o out.html")).ok();
        let driver = format!("<script>\n{}</script></body>", include_str!("driver.js"));
        shell.write("out.html", shell.read("out.html").replace("</body>", &driver));
        let page =
            shell.run(&format!("timeout 120 {CHROMIUM} --dump-dom \"file://$PWD/out.html\"")).ok();
        let verdict = page.split("<title>").nth(1).and_then(|rest| rest.split('<').next());
        let expected = if command.contains("trace") { "stepped" } else { "shown" };
        assert_eq!(verdict, Some(expected), "{command}");
    }
}
