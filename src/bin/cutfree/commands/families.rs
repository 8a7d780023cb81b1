//! The families that `blowup` is given: built-in ones by their names, and one's own in files.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::Path;

use cutfree::generate::Seed;
use cutfree::internal::watch;
use cutfree::read::Input;
use cutfree::{BuildError, Calculus, Logic, Proof, Stop, Store, Theorems};

use crate::args::{Blowup, GeneratorFlags, GeneratorKind, InputFlags};
use crate::report::{self, Exit, Failure};
use crate::session::Session;

/// A family of proofs, with the sizes at which it is to be measured.
pub(super) struct Family {
    pub(super) name: String,
    pub(super) sizes: Vec<RangeInclusive<u64>>,
    members: Members,
}

/// Where the members of a [`Family`] come from.
enum Members {
    Generated(GeneratorFlags, Logic, Calculus),
    /// Each is one theorem, under its size.
    Read(BTreeMap<u64, Theorems>),
}

impl Family {
    /// The logic and calculus of member `n`.
    pub(super) fn system(&self, n: u64) -> (Logic, Calculus) {
        match &self.members {
            &Members::Generated(_, logic, calculus) => (logic, calculus),
            Members::Read(members) => (members[&n].logic(), members[&n].calculus()),
        }
    }

    /// Member `n`, in a store of its [`system`](Self::system).
    pub(super) fn build<'s>(&self, store: &Store<'s>, n: u64) -> Result<Proof<'s>, Stop> {
        match &self.members {
            Members::Generated(flags, ..) => flags.build(store, n, &mut Seed::new(flags.seed)),
            Members::Read(members) => match members[&n].load(store) {
                Ok(theorems) => Ok(theorems[0].proof()),
                Err(BuildError::Stopped(stop)) => Err(stop),
                Err(_) => unreachable!("the store is of its logic"),
            },
        }
    }

    /// Whether the members are random proofs. Those follow no curve, and a few can seem to follow any.
    pub(super) fn is_random(&self) -> bool {
        matches!(&self.members, Members::Generated(it, ..) if matches!(it.kind, GeneratorKind::Random))
    }
}

/// The families that the arguments name or hold, in the order in which they first occur.
pub(super) fn gather(session: &Session, args: &Blowup) -> Result<Vec<Family>, Failure> {
    let (mut families, kinds) = (Vec::new(), GeneratorKind::all());
    for file in &args.families {
        let word = file.to_string_lossy();
        if let Some(&kind) = kinds.iter().find(|kind| kind.name().eq_ignore_ascii_case(&word)) {
            if args.sizes.is_empty() {
                return Err(Failure::usage(format!(
                    "the family {word} needs --sizes, such as 1..20"
                )));
            }
            let flags = GeneratorFlags { kind, seed: args.seed };
            let (logic, calculus) =
                (flags.logic(session)?, session.flags.calculus.unwrap_or_default());
            let members = Members::Generated(flags, logic, calculus);
            families.push(Family { name: kind.name().into(), sizes: args.sizes.clone(), members });
        } else if word.chars().all(char::is_alphabetic) && !file.exists() {
            let names = Vec::from_iter(kinds.iter().map(|kind| kind.name())).join(", ");
            return Err(Failure::usage(format!(
                "`{word}` is no file, and none of the families {names}"
            )));
        } else {
            let source = InputFlags { file: file.clone(), reading: args.reading.clone() };
            session
                .read(&source, |input| add_members(session, args, (file, input), &mut families))?;
        }
    }
    for family in &mut families {
        if let Members::Read(members) = &family.members {
            family.sizes = members.keys().map(|&n| n..=n).collect();
        }
        if family.sizes.is_empty() {
            report::note(&format!("the family `{}` has no member of those sizes", family.name));
        }
    }
    families.retain(|family| !family.sizes.is_empty());
    if families.is_empty() {
        return Err(Failure::Message(Exit::Failed, "--sizes selects no theorem".into()));
    }
    Ok(families)
}

/// Adds those theorems of a file that `--sizes` selects to their families.
fn add_members(
    session: &Session,
    args: &Blowup,
    (file, input): (&Path, &Input<'_, '_>),
    families: &mut Vec<Family>,
) -> Result<(), Failure> {
    let fail = |why| Failure::Message(Exit::Failed, format!("{}: {why}", file.display()));
    let (store, names, mut theorems) = (input.store(), input.names(), input.theorems());
    let file_name = file.file_name().unwrap_or_default().to_string_lossy();
    let extension = file_name.rfind('_').and_then(|at| Some(at + file_name[at..].find('.')?));
    let own_name =
        Some(&file_name[..extension.unwrap_or(file_name.len())]).filter(|_| names.len() == 1);
    for &theorem in &names {
        let Some((name, n)) = member(theorem).or_else(|| member(own_name?)) else {
            return Err(fail(format!(
                "theorem `{theorem}` is in no family. Name it NAME_N for member N of the family NAME, \
                 or put it alone in a file with such a name, like adder_8.nd"
            )));
        };
        let is_wanted = args.sizes.is_empty() || args.sizes.iter().any(|sizes| sizes.contains(&n));
        let copy = watch(store, &session.limits(), || {
            let theorem = theorems.next().expect("each name has one")?;
            is_wanted.then(|| Theorems::new(store, &[theorem])).transpose()
        });
        let copy = copy.map_err(|halt| Failure::Stopped(halt.stop, "reading"))?;
        let is_own = |it: &Family| it.name == name && matches!(it.members, Members::Read(_));
        let place = families.iter().rposition(is_own).unwrap_or_else(|| {
            let members = Members::Read(BTreeMap::new());
            families.push(Family { name: name.into(), sizes: Vec::new(), members });
            families.len() - 1
        });
        if let (Members::Read(members), Some(copy)) = (&mut families[place].members, copy)
            && members.insert(n, copy).is_some()
        {
            return Err(fail(format!(
                "theorem `{theorem}` is a second member {n} of the family `{name}`"
            )));
        }
    }
    Ok(())
}

/// The family and the size that a name `NAME_N` stands for.
fn member(name: &str) -> Option<(&str, u64)> {
    let (family, n) = name.rsplit_once('_').filter(|(family, _)| !family.is_empty())?;
    Some((family, n.parse().ok()?))
}
