//! The formula of one of Coq's types: its connectives, by notation or by name, over atoms of any kind.
//!
//! ```text
//! formula((A))               = formula(A)
//! formula(A -> B)            = formula(A) -> formula(B), and likewise for <->, \/, /\ and ~
//! formula(and A B)           = formula(A) & formula(B), and likewise for iff, or and not
//! formula(forall _ : A, B)   = formula(A) -> formula(B)
//! formula(d x y)             = the body of d with x and y, if d is a printed definition
//! formula(a <> b)            = ~atom(a = b)
//! formula(a <= b < c)        = atom(a <= b) & atom(b < c)
//! formula(anything else)     = atom(that)
//! ```

use super::library::connective_named;
use super::phrase::Phrase;
use super::spine::{Parameter, TypeSpine};
use crate::read::syntax::Infix;
use crate::read::terms::{Keyword, Token};
use crate::support::{Stack, Stop};
use crate::term::{Formula, Store};

/// A part of one of Coq's types that no connective takes apart, and that so becomes an atom.
#[derive(Clone, Copy)]
pub(super) enum AtomPhrase<'p> {
    Plain(Phrase<'p>),
    /// An infix relation, in a `%scope` or with none. A `<>` in it stands for `=`.
    Relation(Phrase<'p>, Option<&'p str>),
    /// The binders of a `forall`, and its body.
    Forall(Phrase<'p>, Phrase<'p>),
}

impl<'p> AtomPhrase<'p> {
    /// The atom's text as Coq would print it alone, with each name as `spell` gives it.
    pub(super) fn text<'x>(self, spell: impl Fn(&'p str) -> &'x str) -> String
    where
        'p: 'x,
    {
        let spelt = |phrase: Phrase<'p>, equation: Option<usize>| {
            phrase.spelt(' ', |place| match phrase.token(place) {
                _ if Some(place) == equation => "=",
                Token::Name => spell(phrase.spelling(place)),
                _ => phrase.spelling(place),
            })
        };
        match self {
            AtomPhrase::Plain(phrase) => spelt(phrase, None),
            AtomPhrase::Relation(phrase, None) => spelt(phrase, inequation(phrase)),
            AtomPhrase::Relation(phrase, Some(scope)) => {
                format!("({}){scope}", spelt(phrase, inequation(phrase)))
            }
            AtomPhrase::Forall(binders, body) => {
                format!("forall {}, {}", spelt(binders.bare(), None), spelt(body, None))
            }
        }
    }
}

/// What the names and the atoms of a type stand for. That differs between statements and terms.
pub(super) trait AtomResolver<'s> {
    /// Whether a variable or a definition has this name, which is then not that of a connective.
    fn hides(&self, name: &str) -> bool;

    fn truth(&mut self) -> Formula<'s>;

    fn atom(&mut self, atom: AtomPhrase<'_>) -> Formula<'s>;

    /// Takes note of a phrase that is taken apart at a connective among its outer tokens.
    fn note_split(&mut self, _phrase: Phrase<'_>) {}

    /// If `head` is a definition that these arguments unfold, those of them that are formulas.
    fn formula_arguments<'p>(
        &self,
        _head: &str,
        _arguments: &[Phrase<'p>],
    ) -> Option<Vec<Phrase<'p>>> {
        None
    }

    /// The application of a definition, given the formulas of its [`formula_arguments`](Self::formula_arguments).
    fn unfold(&mut self, application: Phrase<'_>, _: &[Formula<'s>]) -> Result<Formula<'s>, Stop> {
        Ok(self.atom(AtomPhrase::Plain(application)))
    }
}

/// An entry of the [`FormulaReader`]'s explicit stack.
enum Task<'p> {
    Read(Phrase<'p>),
    Atom(AtomPhrase<'p>),
    /// Takes the last formula once more.
    Repeat,
    /// Negates the last formula.
    Not,
    /// Joins the last two formulas.
    Join(Infix),
    /// Unfolds the application of a definition, with so many of the last formulas.
    Unfold(Phrase<'p>, usize),
}

/// The machine that computes `formula` for one of Coq's types.
struct FormulaReader<'m, 'p, 's, A> {
    store: &'m Store<'s>,
    atoms: &'m mut A,
    tasks: Stack<Task<'p>>,
    formulas: Stack<Formula<'s>>,
}

/// The formula of one of Coq's types, with `atoms` for the parts that no connective takes apart.
pub(super) fn formula<'s>(
    store: &Store<'s>,
    phrase: Phrase<'_>,
    atoms: &mut impl AtomResolver<'s>,
) -> Result<Formula<'s>, Stop> {
    let mut reader =
        FormulaReader { store, atoms, tasks: Stack::default(), formulas: Stack::default() };
    reader.read(phrase);
    while let Some(task) = reader.tasks.pop() {
        store.tick()?;
        let made = match task {
            Task::Read(phrase) => {
                reader.read(phrase);
                continue;
            }
            Task::Atom(atom) => reader.atoms.atom(atom),
            Task::Unfold(application, count) => {
                let height = reader.formulas.len() - count;
                let instance = reader.atoms.unfold(application, &reader.formulas[height..])?;
                reader.formulas.truncate(height);
                instance
            }
            Task::Repeat => *reader.formulas.last().expect("the operand has been read"),
            Task::Not => store.not(reader.pop()),
            Task::Join(by) => {
                let right = reader.pop();
                by.join(store, reader.pop(), right)
            }
        };
        reader.formulas.push(made);
    }
    Ok(reader.pop())
}

impl<'p, 's, A: AtomResolver<'s>> FormulaReader<'_, 'p, 's, A> {
    fn pop(&mut self) -> Formula<'s> {
        self.formulas.pop().expect("the operand has been read")
    }

    /// Takes a type apart at its outermost connectives, and leaves tasks for the parts.
    fn read(&mut self, phrase: Phrase<'p>) {
        let phrase = phrase.bare();
        if let Some(name) = phrase.name() {
            return self.read_application(phrase, name, &[]);
        }
        if let Some(by) = phrase.loosest_connective() {
            self.atoms.note_split(phrase);
            let places =
                phrase.outer_places().filter(|&place| phrase.token(place) == Token::Infix(by));
            let mut start = 0;
            let operands = places.chain([phrase.len()]).map(|end| {
                Task::Read(phrase.before(end).from(std::mem::replace(&mut start, end + 1)))
            });
            self.join_all(by, operands);
            return;
        }
        match phrase.token(0) {
            Token::Not => {
                self.atoms.note_split(phrase);
                let count = (0..).take_while(|&place| phrase.token(place) == Token::Not).count();
                self.tasks.extend((0..count).map(|_| Task::Not));
                self.tasks.push(Task::Read(phrase.from(count)));
            }
            Token::Keyword(Keyword::Forall) => self.read_forall(phrase),
            Token::False if phrase.len() == 1 => self.formulas.push(self.store.falsum()),
            Token::True if phrase.len() == 1 => self.formulas.push(self.atoms.truth()),
            _ => match phrase.application() {
                Some((head, arguments)) => self.read_application(phrase, head, &arguments),
                None => self.read_relation(phrase),
            },
        }
    }

    /// Leaves tasks that join the operands, grouped to the right.
    fn join_all(&mut self, by: Infix, operands: impl Iterator<Item = Task<'p>>) {
        let height = self.tasks.len();
        self.tasks.extend(operands);
        let joins = self.tasks.len() - height - 1;
        self.tasks.extend((0..joins).map(|_| Task::Join(by)));
        self.tasks[height..].reverse();
    }

    /// Takes a `forall` apart. It is an implication as far as it takes premises, and an atom from
    /// there on.
    fn read_forall(&mut self, phrase: Phrase<'p>) {
        let (mut spine, mut operands) = (TypeSpine::new(phrase), Vec::new());
        let last = loop {
            let Some(((binders, body), group)) = spine.forall().zip(spine.next_group()) else {
                break Task::Read(spine.rest());
            };
            if !group.parameters().all(|parameter| parameter.is_premise()) {
                break Task::Atom(AtomPhrase::Forall(binders, body));
            }
            let read =
                |it: Parameter<'p>| if it.is_repeat { Task::Repeat } else { Task::Read(it.of) };
            operands.extend(group.parameters().map(read));
        };
        self.join_all(Infix::Implies, operands.into_iter().chain([last]));
    }

    fn read_application(&mut self, phrase: Phrase<'p>, head: &str, arguments: &[Phrase<'p>]) {
        let connective = connective_named(head).filter(|_| !self.atoms.hides(head));
        match (connective, arguments) {
            (Some(Token::False), []) => self.formulas.push(self.store.falsum()),
            (Some(Token::True), []) => self.formulas.push(self.atoms.truth()),
            (Some(Token::Not), &[a]) => self.tasks.extend([Task::Not, Task::Read(a)]),
            (Some(Token::Infix(by)), &[a, b]) => {
                self.join_all(by, [a, b].into_iter().map(Task::Read))
            }
            _ if let Some(formulas) = self.atoms.formula_arguments(head, arguments) => {
                self.tasks.push(Task::Unfold(phrase, formulas.len()));
                self.tasks.extend(formulas.into_iter().rev().map(Task::Read));
            }
            _ => self.formulas.push(self.atoms.atom(AtomPhrase::Plain(phrase))),
        }
    }

    /// Takes an infix relation apart, if it is one of the two notations that hide a connective:
    /// `a <> b` and `a <= b < c`.
    fn read_relation(&mut self, whole: Phrase<'p>) {
        let (phrase, scope) = match whole.enclosed() {
            Some(inner) => (inner, whole.scope(whole.len() - 1)),
            None => (whole, None),
        };
        let relation = |phrase| Task::Atom(AtomPhrase::Relation(phrase, scope));
        let is_order = |&place: &usize| matches!(phrase.spelling(place), "=" | "<" | "<=" | "≤");
        let is_equals = |place| phrase.spelling(place) == "=";
        let mut orders = phrase.outer_places().filter(is_order);
        match (phrase.loosest_connective(), inequation(phrase), [(); 3].map(|()| orders.next())) {
            (None, Some(_), [None, ..]) => self.tasks.extend([Task::Not, relation(phrase)]),
            (None, None, [Some(first), Some(second), None])
                if is_equals(first) == is_equals(second) =>
            {
                let halves = [phrase.before(second), phrase.from(first + 1)];
                self.join_all(Infix::And, halves.into_iter().map(relation));
            }
            _ => return self.tasks.push(Task::Atom(AtomPhrase::Plain(whole))),
        }
        self.atoms.note_split(phrase);
    }
}

/// The place of the sign in `a <> b`.
fn inequation(phrase: Phrase<'_>) -> Option<usize> {
    phrase.outer_places().find(|&place| matches!(phrase.spelling(place), "<>" | "≠"))
}
