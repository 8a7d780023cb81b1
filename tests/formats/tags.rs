//! In the lambda calculus, the tags of a picture say which rule discharges which assumption.

use std::collections::HashMap;

use cutfree::write::{self, Format, Options};
use cutfree::{Calculus, Formula, Logic, Proof, Rule, Store, Theorem, read};

use crate::support::sharing::tangled;
use crate::support::whole;

fn drawn<'s>(store: &Store<'s>, theorems: &[Theorem<'s>], width: usize) -> String {
    let mut out = Vec::new();
    write::theorems(store, theorems, &Options::new(Format::Tree).width(width), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn each_variable_has_its_own_tag() {
    let input = "assume x : p\n\\a b : p. (a, b, x)".as_bytes();
    let theorems = whole::stream("in.lam", input, &read::Options::default()).unwrap();
    let expected = "\
main : p ⊢ p → p → p ∧ p ∧ p

            ─ z   x
            p     p
      ─ y   ─────── pair
      p      p ∧ p
      ──────────── pair
       p ∧ p ∧ p
   z ───────────── abs
     p → p ∧ p ∧ p
 y ───────────────── abs
   p → p → p ∧ p ∧ p";
    let words = |text: &str| Vec::from_iter(text.split_whitespace().map(String::from));
    assert_eq!(words(&theorems.open(|store, all| drawn(store, &all, 100))), words(expected));
}

/// What a tag stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Meaning<'t> {
    /// An assumption of the rule that is so far from the root.
    Closed(usize),
    Open(&'t str),
}

/// Reads an outline beside the proof that it shows, unfolding its parts.
struct Reader<'t, 's> {
    /// For each part, the reasons of its lines.
    parts: Vec<Vec<&'t str>>,
    /// What the rules below the present line discharge on the way to it.
    path: Vec<Option<Formula<'s>>>,
    open: HashMap<(Formula<'s>, &'t str), usize>,
}

impl<'t, 's> Reader<'t, 's> {
    fn read(
        &mut self,
        proof: Proof<'s>,
        (part, line): (usize, &mut usize),
        tags: &HashMap<&'t str, Meaning<'t>>,
    ) {
        let (reason, mut inner) = (self.parts[part][*line], tags.clone());
        let meaning = |tag| tags.get(tag).copied().unwrap_or(Meaning::Open(tag));
        *line += 1;
        if let Some(cited) = reason.strip_prefix("by Π") {
            let (number, given) =
                cited.trim_end_matches(']').split_once('[').unwrap_or((cited, ""));
            let pairs = given.split(", ").filter_map(|pair| pair.split_once(" := "));
            inner.extend(pairs.map(|(own, other)| (own, meaning(other))));
            return self.read(proof, (number.parse().unwrap(), &mut 0), &inner);
        }
        if proof.rule() == Rule::Ass {
            let tag = reason.split(',').next().unwrap().strip_prefix("assumed as ").unwrap_or("");
            return self.leaf(proof, meaning(tag));
        }
        for tag in reason.split_once(", closing ").into_iter().flat_map(|(_, all)| all.split(',')) {
            assert_eq!(inner.insert(tag, Meaning::Closed(self.path.len())), None);
        }
        for (at, premise) in proof.premises().enumerate() {
            self.path.push(proof.discharges(at));
            self.read(premise, (part, line), &inner);
            self.path.pop();
        }
    }

    fn leaf(&mut self, leaf: Proof<'s>, meaning: Meaning<'t>) {
        let (a, index) = (leaf.conclusion(), leaf.index() as usize);
        let rules =
            Vec::from_iter((0..self.path.len()).rev().filter(|&at| self.path[at] == Some(a)));
        match (rules.get(index), meaning) {
            (None, Meaning::Open(tag)) => {
                let number = index - rules.len();
                assert_eq!(*self.open.entry((a, tag)).or_insert(number), number);
            }
            (rule, _) => assert_eq!(rule.map(|&at| Meaning::Closed(at)), Some(meaning)),
        }
    }
}

#[test]
fn tags_hold_through_shared_parts() {
    let mut substitutions = 0;
    for (seed, logic) in (0..200).zip([Logic::Nj, Logic::Nk].into_iter().cycle()) {
        Store::scope_in(logic, Calculus::Lambda, |store| {
            let proof = *tangled(store, 20, 5, seed).last().unwrap();
            let outline = drawn(store, &[Theorem::new("t", proof)], 0);
            let blocks = outline.split("\n\n").skip(1).filter(|block| !block.starts_with("where "));
            let reasons =
                blocks.map(|it| it.lines().filter_map(|it| Some(it.rsplit_once("   ")?.1)));
            let parts = reasons.map(Vec::from_iter).collect();
            let mut reader = Reader { parts, path: Vec::new(), open: HashMap::new() };
            reader.read(proof, (0, &mut 0), &HashMap::new());
            substitutions += outline.matches(" := ").count();
        });
    }
    assert!(substitutions > 100, "only {substitutions} variables differed between uses");
}
