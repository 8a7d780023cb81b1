//! Metamath databases in notations of their own.

use cutfree::read::Options;

use crate::support::whole;
use crate::{example, fails, notes, outcome};

const HILBERT: &str =
    "weaken : p |- q -> p\nchain : p -> q, q -> r |- p -> r\nexplode : |- ~p -> p -> q\n";

/// The example with its implications and negations laid out by these patterns, in which `1` and `2`
/// stand for the arguments.
fn respelled(constants: &str, implies: &str, not: &str) -> String {
    let mut open = vec![Vec::<String>::new()];
    let text = example("hilbert.mm").replace("( ) -> -.", "CONSTANTS");
    for token in text.replace("( neg imp K N chain )", "(neg imp K N chain)").split_whitespace() {
        let mut piece = match token {
            "(" => {
                open.push(Vec::new());
                continue;
            }
            ")" => {
                let [a, _, b] = &open.pop().unwrap()[..] else { panic!("no implication") };
                implies.replace('1', a).replace('2', b)
            }
            "CONSTANTS" => constants.into(),
            _ => token.into(),
        };
        let pieces = open.last_mut().unwrap();
        while token != "-." && pieces.pop_if(|last| last == "-.").is_some() {
            piece = not.replace('1', &piece);
        }
        pieces.push(piece);
    }
    open[0].join(" ")
}

#[track_caller]
fn judgements(text: &str) -> String {
    let (judgements, errors) = outcome("db.mm", text, &Options::default());
    assert_eq!(errors, "");
    judgements
}

/// The example, with a theorem `t` about `formula`, whose syntax `proof` builds.
fn about(base: String, declarations: &str, formula: &str, proof: &str) -> String {
    format!("{base} {declarations} t $p |- ( {formula} -> ( r -> {formula} ) ) $= {proof} fr K $.")
}

fn why_skipped(text: &str) -> String {
    outcome("db.mm", text, &Options::default().theorem("t")).1
}

#[test]
fn tokens_may_stand_anywhere() {
    for (constants, implies, not) in [
        ("[ ] => ~", "[ 1 => 2 ]", "~ 1"),
        ("C not", "C 1 2", "not 1"),
        ("C not", "1 2 C", "1 not"),
        ("[ ] => '", "[ 1 => 2 ]", "1 '"),
        ("if then fi [ ]", "if 1 then 2 fi", "[ 1 ]"),
        ("[ ] , -> not", "-> [ 1 , 2 ]", "not [ 1 ]"),
    ] {
        let text = respelled(constants, implies, not);
        assert_eq!(judgements(&text), HILBERT, "{text}");
        let renamed = text.replace("wff", "term").replace("|-", "holds");
        assert_eq!(judgements(&renamed), HILBERT, "{renamed}");
    }
}

#[test]
fn one_axiom_can_settle_two_connectives() {
    let text = "$c wff |- C N $. $v p q r s t $.
        fp $f wff p $. fq $f wff q $. fr $f wff r $. fs $f wff s $. ft $f wff t $.
        c $a wff C p q $. n $a wff N p $.
        meredith $a |- C C C C C p q C N r N s r t C C t p C s p $.
        ${ major $e |- C p q $. minor $e |- p $. mp $a |- q $. $}
        ${ h $e |- C N p q $. same $p |- C N p q $= h $. $}";
    assert_eq!(judgements(text), "same : ~p -> q |- ~p -> q\n");
}

#[test]
fn axioms_that_each_leave_a_choice_can_settle_it_together() {
    let text = "$c wff |- A N $. $v p q r $. fp $f wff p $. fq $f wff q $. fr $f wff r $.
        a $a wff A p q $. n $a wff N p $.
        taut $a |- A N A p p p $. add $a |- A N q A p q $. perm $a |- A N A p q A q p $.
        ${ major $e |- A N p q $. minor $e |- p $. mp $a |- q $. $}
        ${ h $e |- A N p q $. same $p |- A N p q $= h $. $}";
    assert_eq!(judgements(text), "same : ~p | q |- ~p | q\n");
}

#[test]
fn many_modalities_hide_no_connective() {
    let modality =
        |i| format!("$c M{i} $. m{i} $a wff M{i} p $. a{i} $a |- ( M{i} p -> M{i} p ) $.");
    let text = respelled("( ) -> ~", "( 1 -> 2 )", "~ 1");
    let (head, rest) = text.split_at(text.find("imp $a").unwrap());
    let text = format!("{head} {} {rest}", String::from_iter((0..300).map(|i| modality(i) + " ")));
    assert_eq!(judgements(&text), HILBERT);
}

#[test]
fn each_native_meaning_is_found() {
    for (syntax, axioms, end) in [
        (
            "( p # q )",
            "a $a |- ( ( p # q ) -> p ) $. b $a |- ( ( p # q ) -> ( q # p ) ) $. c $a |- ( p -> ( p # p ) ) $.",
            "r -> p & q\n",
        ),
        (
            "( p # q )",
            "a $a |- ( p -> ( p # q ) ) $. b $a |- ( q -> ( p # q ) ) $. c $a |- ( ( p # p ) -> p ) $.",
            "r -> p | q\n",
        ),
        (
            "( p # q )",
            "a $a |- ( p # p ) $. b $a |- ( ( p # q ) -> ( q # p ) ) $. c $a |- ( ( p # q ) -> ( p -> q ) ) $.",
            "r -> (p -> q) & (q -> p)\n",
        ),
        ("#", "a $a |- ( # -> p ) $.", "|- false -> ~r\n"),
    ] {
        let proof = if syntax == "#" { "new" } else { "fp fq new" };
        let text = format!("$c # $. new $a wff {syntax} $. {axioms}");
        let text = about(example("hilbert.mm"), &text, syntax, proof);
        let found = judgements(&text);
        assert!(found.starts_with(HILBERT) && found.ends_with(end), "{found}");
        assert!(notes("db.mm", &text).starts_with("`#` is read as `"));
    }
}

#[test]
fn a_connective_that_none_or_several_fit_is_named_and_spoils_no_other() {
    let base = respelled("( ) -> ~", "( 1 -> 2 )", "~ 1");
    for (syntax, axioms) in [
        ("Box p", ""),
        ("Box p", "a $a |- ( Box p -> p ) $."),
        ("Box p", "a $a |- ( Box p -> ~ Box ~ p ) $. ${ e $e |- p $. b $a |- Box p $. $}"),
        ("Box p", "a $a |- ( Box ( p -> q ) -> ( Box p -> Box q ) ) $."),
        ("Box p", "a $a |- ( p -> ( Box p -> q ) ) $."),
        // `Not` would be negation if `Box` were the identity, as it has to be.
        (
            "Box p",
            "$c Not $. not $a wff Not p $. a $a |- ( Box p -> ~ Not p ) $. b $a |- ( ~ Not p -> Box p ) $.
             c $a |- ( Box p -> p ) $. ${ e $e |- p $. d $a |- Box p $. $}",
        ),
        ("Box", "a $a |- Box $."),
        ("Box", "a $a |- ( p -> Box ) $."),
        ("Box", "a $a |- ~ Box $."),
        ("( p Box q )", "a $a |- ( ( p Box q ) -> p ) $."),
        ("( p Box q )", "a $a |- ( p Box p ) $."),
        ("( p Box q )", "a $a |- ( ( p Box p ) -> ~ p ) $."),
    ] {
        let proof = ["new", "fp new", "fp fq new"][syntax.matches(['p', 'q']).count()];
        let text = about(
            base.clone(),
            &format!("$c Box $. new $a wff {syntax} $. {axioms}"),
            syntax,
            proof,
        );
        assert_eq!(judgements(&text), HILBERT, "{axioms}");
        assert!(why_skipped(&text).contains("`Box`"), "{axioms}");
        assert_eq!(notes("db.mm", &text).lines().count(), 1, "only `~` has a note, with {axioms}");
    }
}

#[test]
fn definitions_come_first_and_may_use_what_is_forced() {
    let base = respelled("( ) -> ~", "( 1 -> 2 )", "~ 1");
    let or = "$c <-> v $. iff $a wff ( p <-> q ) $. or $a wff ( p v q ) $.
        df $a |- ( ( p v q ) <-> ( ~ p -> q ) ) $.";
    let text = about(base.clone(), or, "( p v q )", "fp fq or");
    assert!(judgements(&text).ends_with("t : |- (~p -> q) -> r -> ~p -> q\n"));
    let top = "$c <-> top $. iff $a wff ( p <-> q ) $. true $a wff top $. df $a |- ( top <-> ( p -> p ) ) $.";
    assert!(judgements(&about(base.clone(), top, "top", "true")).ends_with("r -> ~false\n"));
    let xor = "$c == + $. iff $a wff ( p == q ) $. xor $a wff ( p + q ) $.
        same $a |- ( p == p ) $. turned $a |- ( ( p == q ) -> ( q == p ) ) $.
        used $a |- ( ( p == q ) -> ( p -> q ) ) $.
        df $a |- ( ( p + q ) == ~ ( p == q ) ) $.";
    let text = about(base, xor, "( p + q )", "fp fq xor");
    assert!(judgements(&text).contains("t : |- ~((p -> q) & (q -> p)) -> r"));
}

#[test]
fn an_ambiguous_statement_is_skipped_with_that_reason() {
    let text = about(
        example("hilbert.mm"),
        "$c /\\ $. and $a wff p /\\ q $.",
        "-. p /\\ q",
        "fp neg fq and",
    );
    assert_eq!(judgements(&text), HILBERT);
    assert!(why_skipped(&text).contains("two ways"));
    let alone = "$c wff |- Box $. $v p $. fp $f wff p $. box $a wff Box p $.
        ${ h $e |- Box p $. t $p |- Box p $= h $. $}";
    fails("db.mm", alone, &["no propositional theorem", "`Box`"]);
}

#[test]
fn a_deep_formula_is_parsed_on_a_small_stack() {
    for not in ["not 1", "1 not"] {
        let (before, after) = not.split_once('1').unwrap();
        let formula = format!("{}p{}", before.repeat(50_000), after.repeat(50_000));
        let text = respelled("[ ] => not", "[ 1 => 2 ]", not)
            + &format!(" ${{ h $e |- {formula} $. t $p |- {formula} $= h $. $}}");
        let work = move || whole::stream("db.mm", text.as_bytes(), &Options::default());
        let read = std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join();
        assert_eq!(read.unwrap().unwrap().names().len(), 4);
    }
}
