//! The paper on plain boxed trees, with no sharing and no memo, to be checked by eye.
//!
//! It takes nothing from the engine, and is the one place that recurses and unfolds DAGs.

use std::cell::RefCell;
use std::collections::BTreeSet;

use Formula::*;
use Proof::*;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Formula {
    Atom(String),
    False,
    Implies(Box<Formula>, Box<Formula>),
    And(Box<Formula>, Box<Formula>),
    Or(Box<Formula>, Box<Formula>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proof {
    Ass(Formula),
    Abs(Formula, Box<Proof>),
    App(Box<Proof>, Box<Proof>),
    Pair(Box<Proof>, Box<Proof>),
    Fst(Box<Proof>),
    Snd(Box<Proof>),
    Left(Formula, Box<Proof>),
    Right(Formula, Box<Proof>),
    Case(Box<Proof>, Box<Proof>, Box<Proof>),
    Emp(Formula, Box<Proof>),
    Raa(Formula, Box<Proof>),
}

fn not(a: &Formula) -> Formula {
    Implies(a.clone().into(), False.into())
}

fn app(m: Proof, n: Proof) -> Proof {
    App(m.into(), n.into())
}

impl Formula {
    pub fn size(&self) -> u64 {
        match self {
            Atom(_) | False => 1,
            Implies(a, b) | And(a, b) | Or(a, b) => a.size() + b.size() + 1,
        }
    }

    pub fn sides(self) -> (Formula, Formula) {
        match self {
            Implies(a, b) | And(a, b) | Or(a, b) => (*a, *b),
            Atom(_) | False => panic!("the proof is ill-formed"),
        }
    }

    fn subformulas(&self) -> Vec<Formula> {
        match self {
            Atom(_) | False => vec![self.clone()],
            Implies(a, b) | And(a, b) | Or(a, b) => {
                [vec![self.clone()], a.subformulas(), b.subformulas()].concat()
            }
        }
    }

    fn opposite(&self) -> Formula {
        match self {
            Implies(a, b) if **b == False => *a.clone(),
            _ => not(self),
        }
    }
}

impl Proof {
    pub fn premises(&self) -> Vec<&Proof> {
        match self {
            Ass(_) => vec![],
            Abs(_, m) | Fst(m) | Snd(m) | Left(_, m) | Right(_, m) | Emp(_, m) | Raa(_, m) => {
                vec![m]
            }
            App(m, n) | Pair(m, n) => vec![m, n],
            Case(c, m, n) => vec![c, m, n],
        }
    }

    /// The same rule on other premises. `f` gets each with its place.
    fn map(&self, f: impl Fn(usize, &Proof) -> Proof) -> Proof {
        let f = |place, premise| Box::new(f(place, premise));
        match self {
            Ass(a) => Ass(a.clone()),
            Abs(a, m) => Abs(a.clone(), f(0, m)),
            App(m, n) => App(f(0, m), f(1, n)),
            Pair(m, n) => Pair(f(0, m), f(1, n)),
            Fst(m) => Fst(f(0, m)),
            Snd(m) => Snd(f(0, m)),
            Left(b, m) => Left(b.clone(), f(0, m)),
            Right(a, m) => Right(a.clone(), f(0, m)),
            Case(c, m, n) => Case(f(0, c), f(1, m), f(2, n)),
            Emp(a, m) => Emp(a.clone(), f(0, m)),
            Raa(a, m) => Raa(a.clone(), f(0, m)),
        }
    }

    fn with(&self, place: usize, new: &Proof) -> Proof {
        self.map(|at, old| if at == place { new.clone() } else { old.clone() })
    }

    pub fn conclusion(&self) -> Formula {
        match self {
            Ass(a) | Emp(a, _) | Raa(a, _) => a.clone(),
            Abs(a, m) => Implies(a.clone().into(), m.conclusion().into()),
            Pair(m, n) => And(m.conclusion().into(), n.conclusion().into()),
            Left(b, m) => Or(m.conclusion().into(), b.clone().into()),
            Right(a, m) => Or(a.clone().into(), m.conclusion().into()),
            Fst(m) => m.conclusion().sides().0,
            App(m, _) | Snd(m) => m.conclusion().sides().1,
            Case(_, m, _) => m.conclusion(),
        }
    }

    fn discharges(&self, place: usize) -> Option<Formula> {
        match (self, place) {
            (Abs(a, _), _) => Some(a.clone()),
            (Raa(a, _), _) => Some(not(a)),
            (Case(c, ..), 1) => Some(c.conclusion().sides().0),
            (Case(c, ..), 2) => Some(c.conclusion().sides().1),
            _ => None,
        }
    }

    pub fn assumptions(&self) -> BTreeSet<Formula> {
        if let Ass(a) = self {
            return BTreeSet::from([a.clone()]);
        }
        let open_in = |(place, premise): (usize, &Proof)| {
            premise
                .assumptions()
                .into_iter()
                .filter(move |a| self.discharges(place).as_ref() != Some(a))
        };
        self.premises().into_iter().enumerate().flat_map(open_in).collect()
    }

    pub fn size(&self) -> u64 {
        1 + self.premises().into_iter().map(Proof::size).sum::<u64>()
    }

    pub fn height(&self) -> u64 {
        1 + self.premises().into_iter().map(Proof::height).max().unwrap_or(0)
    }

    /// The subproof that `path` leads to.
    pub fn at(&self, path: &[usize]) -> &Proof {
        path.iter().fold(self, |p, &place| p.premises()[place])
    }

    /// Whether every rule has the premises that it takes, and is one of NK or else of NJ.
    pub fn obeys_the_rules(&self, classical: bool) -> bool {
        let premises = self.premises();
        premises.iter().all(|premise| premise.obeys_the_rules(classical))
            && match (self, &Vec::from_iter(premises.into_iter().map(Proof::conclusion))[..]) {
                (Ass(_) | Abs(..) | Pair(..) | Left(..) | Right(..), _) => true,
                (App(..), [Implies(a, _), argument]) => **a == *argument,
                (Fst(_) | Snd(_), [And(..)]) => true,
                (Case(..), [Or(..), m, n]) => m == n && (!classical || *m == False),
                (Emp(..), [False]) => !classical,
                (Raa(..), [False]) => classical,
                _ => false,
            }
    }

    fn formulas(&self) -> Vec<Formula> {
        self.premises().into_iter().flat_map(Proof::formulas).chain([self.conclusion()]).collect()
    }

    /// The subformula property of NK, or else of NJ.
    pub fn has_subformula_property(&self, classical: bool) -> bool {
        let mut given = self.assumptions();
        if !matches!(self, Ass(_) | App(..) | Fst(_) | Snd(_)) && self.conclusion() != False {
            given.insert(self.conclusion());
        }
        let mut allowed = BTreeSet::from_iter(given.iter().flat_map(Formula::subformulas));
        if classical {
            allowed.insert(False);
            allowed.extend(Vec::from_iter(allowed.iter().map(Formula::opposite)));
        }
        self.formulas().iter().all(|a| allowed.contains(a))
    }

    /// The main premise of an elimination.
    fn main(&self) -> Option<&Proof> {
        match self {
            App(m, _) | Fst(m) | Snd(m) | Case(m, ..) => Some(m),
            _ => None,
        }
    }

    /// The degree and the weight of the root.
    pub fn cut(&self) -> (u64, u64) {
        match (self, self.main()) {
            (_, Some(m @ (Abs(..) | Pair(..) | Left(..) | Right(..) | Emp(..)))) => {
                (m.conclusion().size(), 1)
            }
            (_, Some(m @ Case(..))) => (m.conclusion().size(), m.size()),
            (_, Some(m @ Raa(..))) => (m.conclusion().size() + 1, 1),
            (Emp(False, _), _) => (1, 1),
            (Raa(False, _), _) => (2, 1),
            (Raa(Implies(a, b), _), _) if **b == False => (a.size() + 4, 1),
            _ => (0, 0),
        }
    }

    /// The cut formula of a root that is a cut.
    pub fn cut_formula(&self) -> Formula {
        match self.main().unwrap_or(self) {
            Raa(a, _) => not(a),
            origin => origin.conclusion(),
        }
    }

    /// The kind of contraction for a root that is a cut.
    fn kind(&self) -> &'static str {
        match self.main().unwrap_or(self) {
            Abs(..) | Left(..) | Right(..) => "graft",
            Pair(..) => "projection",
            Case(..) => "permutation",
            Emp(..) => "emp",
            _ => "eliminator",
        }
    }

    pub fn rank(&self) -> (u64, u64) {
        let ranks =
            Vec::from_iter(self.premises().into_iter().map(Proof::rank).chain([self.cut()]));
        let d = ranks.iter().map(|rank| rank.0).max().unwrap_or(0);
        (d, ranks.iter().filter(|rank| rank.0 == d).map(|rank| rank.1).sum())
    }

    /// The premises open to a step, from the right.
    fn open_premises(&self) -> Vec<usize> {
        let (d, premises) = (self.rank().0, self.premises());
        let is_blocking = matches!(self.main(), Some(Case(..))) && self.cut().0 == d;
        let is_open =
            |&place: &usize| premises[place].rank().0 == d && !(place == 0 && is_blocking);
        (0..premises.len()).rev().filter(is_open).collect()
    }
}

/// A proof after a step, with the contraction and the path to the cut.
pub type Step = (Proof, &'static str, Vec<usize>);

/// Which cut a step contracts.
#[derive(Clone, Debug)]
pub enum Strategy {
    Paper,
    /// With the kinds of cut that are left standing.
    Innermost(Vec<&'static str>),
    Outermost,
}

impl Strategy {
    /// The path to the cut of the next step, if there is one.
    pub fn choose(&self, p: &Proof) -> Option<Vec<usize>> {
        let (is_cut, premises) = (p.cut().0 > 0, p.premises());
        let within = |place: usize| Some([vec![place], self.choose(premises[place])?].concat());
        match self {
            Strategy::Paper if p.rank() == (0, 0) => None,
            Strategy::Paper => p.open_premises().first().map_or(Some(vec![]), |&it| within(it)),
            Strategy::Innermost(standing) => (0..premises.len())
                .rev()
                .find_map(within)
                .or((is_cut && !standing.contains(&p.kind())).then(Vec::new)),
            Strategy::Outermost if is_cut => Some(vec![]),
            Strategy::Outermost => (0..premises.len()).find_map(within),
        }
    }
}

pub struct Reference {
    /// The reading `open` of the graft, or else `all`.
    open: bool,
    /// Each contraction that has used an eliminator, with the line of the eliminators' table.
    pub lines: RefCell<BTreeSet<(&'static str, u8)>>,
}

impl Reference {
    pub fn new(open: bool) -> Self {
        Reference { open, lines: RefCell::default() }
    }

    /// `walk` on the premises in which leaves `ass[A]` can be replaced.
    fn inside(&self, m: &Proof, a: &Formula, walk: impl Fn(&Proof) -> Proof) -> Proof {
        let is_shielded = |place| self.open && m.discharges(place).as_ref() == Some(a);
        m.map(|place, x| if is_shielded(place) { x.clone() } else { walk(x) })
    }

    /// `m[A := r]`
    pub fn graft(&self, m: &Proof, a: &Formula, r: &Proof) -> Proof {
        match m {
            Ass(b) if b == a => r.clone(),
            _ => self.inside(m, a, |x| self.graft(x, a, r)),
        }
    }

    /// `m{A, K}`, for the contraction `by`.
    fn eliminate(
        &self,
        by: &'static str,
        m: &Proof,
        a: &Formula,
        k: &dyn Fn(Proof) -> Proof,
    ) -> Proof {
        let (leaf, walk) = (Ass(not(a)), |x: &Proof| self.eliminate(by, x, a, k));
        let (line, result) = match m {
            _ if *m == leaf => (1, Abs(a.clone(), k(Ass(a.clone())).into())),
            App(f, x) if **f == leaf => match &**x {
                Raa(_, x) => (2, walk(x)),
                x => (3, k(walk(x))),
            },
            _ => (4, self.inside(m, &not(a), walk)),
        };
        self.lines.borrow_mut().insert((by, line));
        result
    }

    /// The contractum of a cut, with the name of its contraction.
    pub fn contract(&self, cut: &Proof) -> (Proof, &'static str) {
        let (c, e) = (cut.conclusion(), |main: &Proof| cut.with(0, main));
        let named = |[app, fst, snd, case]: [&'static str; 4]| match cut {
            App(..) => app,
            Fst(_) => fst,
            Snd(_) => snd,
            _ => case,
        };
        match (cut, cut.main()) {
            (App(_, n), Some(Abs(a, m))) => (self.graft(m, a, n), "app-abs"),
            (Fst(_), Some(Pair(m, _))) => (*m.clone(), "fst-pair"),
            (Snd(_), Some(Pair(_, n))) => (*n.clone(), "snd-pair"),
            (Case(_, m, _), Some(Left(_, x))) => (self.graft(m, &x.conclusion(), x), "case-left"),
            (Case(_, _, n), Some(Right(_, x))) => (self.graft(n, &x.conclusion(), x), "case-right"),
            (Emp(False, m), _) => (*m.clone(), "emp-false"),
            (_, Some(Emp(_, m))) => {
                (Emp(c, m.clone()), named(["app-emp", "fst-emp", "snd-emp", "case-emp"]))
            }
            (_, Some(Case(x, m, n))) => {
                let name = named(["app-case", "fst-case", "snd-case", "case-case"]);
                (Case(x.clone(), e(m).into(), e(n).into()), name)
            }
            (Raa(False, m), _) => (self.eliminate("raa-false", m, &False, &|x| x), "raa-false"),
            (Raa(Implies(a, _), m), _) => {
                let body = self.eliminate("raa-not", m, &c, &|x| app(x, Ass(*a.clone())));
                (Abs(*a.clone(), body.into()), "raa-not")
            }
            (Case(..), Some(Raa(a, m))) => {
                (self.eliminate("case-raa", m, a, &|x| e(&x)), "case-raa")
            }
            (_, Some(Raa(a, m))) => {
                let name = named(["app-raa", "fst-raa", "snd-raa", "case-raa"]);
                let body = self.eliminate(name, m, a, &|x| app(Ass(not(&c)), e(&x)));
                (Raa(c, body.into()), name)
            }
            _ => panic!("not a cut"),
        }
    }

    /// The steps of the one-step relation, from the right, through at most `most` premises a node.
    fn steps(&self, p: &Proof, most: usize) -> Vec<Step> {
        let open = p.open_premises();
        if open.is_empty() {
            let (contractum, name) = self.contract(p);
            return vec![(contractum, name, vec![])];
        }
        let within = |place: usize| {
            let lift = move |(x, name, path): Step| {
                (p.with(place, &x), name, [vec![place], path].concat())
            };
            self.steps(p.premises()[place], most).into_iter().map(lift)
        };
        open.into_iter().take(most).flat_map(within).collect()
    }

    pub fn successors(&self, p: &Proof) -> Vec<Step> {
        if p.rank() == (0, 0) { vec![] } else { self.steps(p, 3) }
    }

    /// STEP
    pub fn step(&self, p: &Proof) -> Option<Step> {
        if p.rank() == (0, 0) { None } else { self.steps(p, 1).pop() }
    }

    /// `p` with the cut at the end of `path` contracted.
    pub fn contract_at(&self, p: &Proof, path: &[usize]) -> Proof {
        match path {
            [] => self.contract(p).0,
            [place, rest @ ..] => p.with(*place, &self.contract_at(p.premises()[*place], rest)),
        }
    }

    /// NORMALIZE, and its step count.
    pub fn normalize(&self, p: Proof) -> (Proof, u64) {
        self.run(p, &Strategy::Paper)
    }

    /// The proof in which a strategy ends, and its step count.
    pub fn run(&self, mut p: Proof, strategy: &Strategy) -> (Proof, u64) {
        let mut count = 0;
        while let Some(path) = strategy.choose(&p) {
            (p, count) = (self.contract_at(&p, &path), count + 1);
        }
        (p, count)
    }
}
