//! What a user of the library reaches for first.

use cutfree::{Logic, RuleErrorKind, Store};

#[test]
fn a_misused_rule_says_how() {
    use RuleErrorKind::*;
    Store::scope(Logic::Nk, |store| {
        let p = store.atom("p");
        let (x, either) = (store.ass(p), store.ass(store.or(p, p)));
        let errors = [
            (store.app(x, x), WrongConnective),
            (store.fst(x), WrongConnective),
            (store.case(x, x, x), WrongConnective),
            (store.app(store.abs(p, x), either), WrongFormula),
            (store.case(either, x, either), WrongFormula),
            (store.raa(p, x), WrongFormula),
            (store.case(either, x, x), NotInLogic),
            (store.emp(p, store.ass(store.falsum())), NotInLogic),
            (store.ass_at(p, 1), WrongIndex),
        ];
        for (result, kind) in errors {
            assert_eq!(result.map_err(|error| error.kind()), Err(kind));
        }
    });
}
