//! Gathers the instructions of a block into trees, whose inner values need no place of their own.

use crate::ir::{Block, Function, Instruction, Operand, Variable};

/// What pushes an operand, or several results of one call.
#[derive(Clone, Debug)]
pub(super) enum Node<'a> {
    Leaf(Operand),
    Tree(&'a Instruction, Vec<Node<'a>>),
}

/// A block as trees: those of its statements, and those of its exit's operands.
pub(super) struct Forest<'a> {
    pub statements: Vec<Node<'a>>,
    pub exit: Vec<Node<'a>>,
}

impl Node<'_> {
    /// How often it reads a variable.
    pub fn reads(&self, variable: Variable) -> usize {
        match self {
            Self::Leaf(operand) => usize::from(*operand == variable.into()),
            Self::Tree(_, children) => children.iter().map(|child| child.reads(variable)).sum(),
        }
    }
}

pub(super) fn forests(function: &Function) -> Vec<Forest<'_>> {
    let mut assignments = vec![0; function.variables.len()];
    let results = function.instructions().flat_map(Instruction::results);
    results.chain(&function.parameters).for_each(|it| assignments[it.0] += 1);
    let uses = function.use_counts();
    let passing: Vec<bool> =
        uses.iter().zip(assignments).map(|(&uses, count)| uses == 1 && count == 1).collect();
    function.blocks.iter().map(|block| forest(block, &passing)).collect()
}

fn forest<'a>(block: &'a Block, passing: &[bool]) -> Forest<'a> {
    let mut gatherer = Gatherer { waiting: block.instructions.iter().collect(), passing };
    let exit = gatherer.nodes(&block.exit.operands());
    let mut statements = Vec::new();
    while let Some(root) = gatherer.waiting.pop() {
        statements.push(Node::Tree(root, gatherer.nodes(&root.operands())));
    }
    statements.reverse();
    Forest { statements, exit }
}

struct Gatherer<'a, 'b> {
    /// The instructions before the present tree.
    waiting: Vec<&'a Instruction>,
    /// Whether each variable is assigned once and read once.
    passing: &'b [bool],
}

impl<'a> Gatherer<'a, '_> {
    fn nodes(&mut self, mut operands: &[Operand]) -> Vec<Node<'a>> {
        let mut nodes = Vec::new();
        while let Some(&last) = operands.last() {
            let (node, count) = match self.take_source(operands) {
                Some(step) => {
                    (Node::Tree(step, self.nodes(&step.operands())), step.results().len())
                }
                None => (Node::Leaf(last), 1),
            };
            nodes.push(node);
            operands = &operands[..operands.len() - count];
        }
        nodes.reverse();
        nodes
    }

    /// Takes the instruction whose results are the last of `operands`, if it may run last.
    fn take_source(&mut self, operands: &[Operand]) -> Option<&'a Instruction> {
        let last = operands.last()?.variable()?;
        let position = self.waiting.iter().rposition(|step| step.results().contains(&last))?;
        let source = self.waiting[position];
        let (results, inputs) = (source.results(), source.operands());
        let lines_up = results.len() <= operands.len()
            && (results.iter().rev().zip(operands.iter().rev()))
                .all(|(&result, &operand)| self.passing[result.0] && operand == result.into());
        let may_pass = |other: &&Instruction| {
            let clashes = (source.has_effect() && !other.is_arithmetic())
                || (other.has_effect() && !source.is_arithmetic());
            !clashes && other.results().iter().all(|&result| !inputs.contains(&result.into()))
        };
        (lines_up && self.waiting[position + 1..].iter().all(may_pass))
            .then(|| self.waiting.remove(position))
    }
}
