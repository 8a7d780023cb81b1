//! Syntax trees, shared.
//!
//! Proofs are verified on these, so a step whose formulas do not match is wrong, even when
//! expanding the definitions would mend it.

use rustc_hash::FxHashMap;

use crate::support::{Dag, Keyed, Meter, Stop, Walk};

/// A syntax tree, by its number. Equal trees have equal numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SyntaxTree(usize);

/// The root symbol of a syntax tree.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head<'t> {
    Variable(&'t str),
    /// By the number of its syntax axiom.
    Connective(usize),
}

/// The root of a syntax tree, and its arguments.
type SyntaxNode<'t> = (Head<'t>, Vec<SyntaxTree>);

/// The hash-consed syntax trees of a database's statements.
#[derive(Default)]
pub(super) struct SyntaxTrees<'t> {
    nodes: Vec<SyntaxNode<'t>>,
    numbers: FxHashMap<SyntaxNode<'t>, SyntaxTree>,
}

impl Keyed for SyntaxTree {
    fn key(self) -> usize {
        self.0
    }
}

/// A tree as a node for a [`Walk`].
impl Dag for (&SyntaxTrees<'_>, SyntaxTree) {
    fn children(self) -> impl Iterator<Item = Self> {
        self.0.arguments(self.1).iter().map(move |&tree| (self.0, tree))
    }
}

impl<'t> SyntaxTrees<'t> {
    pub(super) fn make(&mut self, head: Head<'t>, arguments: Vec<SyntaxTree>) -> SyntaxTree {
        *self.numbers.entry((head, arguments)).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            SyntaxTree(self.nodes.len() - 1)
        })
    }

    pub(super) fn variable(&self, tree: SyntaxTree) -> Option<&'t str> {
        match self.nodes[tree.0].0 {
            Head::Variable(name) => Some(name),
            Head::Connective(_) => None,
        }
    }

    pub(super) fn connective(&self, tree: SyntaxTree) -> Option<usize> {
        match self.nodes[tree.0].0 {
            Head::Variable(_) => None,
            Head::Connective(number) => Some(number),
        }
    }

    pub(super) fn head(&self, tree: SyntaxTree) -> Head<'t> {
        self.nodes[tree.0].0
    }

    pub(super) fn arguments(&self, tree: SyntaxTree) -> &[SyntaxTree] {
        &self.nodes[tree.0].1
    }

    /// The distinct subtrees of `roots`, each after its arguments.
    pub(super) fn parts(
        &self,
        roots: &[SyntaxTree],
        meter: &Meter,
    ) -> Result<Vec<SyntaxTree>, Stop> {
        let mut parts = Vec::new();
        Walk::each(roots.iter().map(|&root| (self, root)), meter, |at| parts.push(at.1))?;
        Ok(parts)
    }

    /// `tree` with other trees put for variables. `images` holds those, and is added to.
    pub(super) fn substitute(
        &mut self,
        tree: SyntaxTree,
        images: &mut FxHashMap<SyntaxTree, SyntaxTree>,
        meter: &Meter,
    ) -> Result<SyntaxTree, Stop> {
        if let Some(&image) = images.get(&tree) {
            return Ok(image);
        }
        for part in self.parts(&[tree], meter)? {
            if !images.contains_key(&part) {
                let (head, arguments) = &self.nodes[part.0];
                let image = self.make(*head, arguments.iter().map(|it| images[it]).collect());
                images.insert(part, image);
            }
        }
        Ok(images[&tree])
    }
}
