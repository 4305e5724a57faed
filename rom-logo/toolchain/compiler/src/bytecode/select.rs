//! Chooses the operations for a tree.

use super::stack::{Selector, slot_cells};
use super::token::{Op, Token};
use super::trees::Node;
use crate::ir::Operator::*;
use crate::ir::{Callee, Comparison, Instruction, Operand, Operator, Symbol, Width};

impl Selector<'_> {
    fn unary(&mut self, op: Op) {
        self.write(Token::Plain(op), 1, 1);
    }

    fn binary(&mut self, op: Op) {
        self.write(Token::Plain(op), 2, 1);
    }

    fn near(&self, op: Op, address: Operand) -> Option<Token> {
        let Operand::Address(Symbol::Data(id), offset) = address else { return None };
        self.scene.near.contains(&id).then_some(Token::Near(op, id, offset.try_into().ok()?))
    }

    fn leaf(&mut self, operand: Operand) {
        if self.in_place > 0 {
            return self.in_place -= 1;
        }
        let token = match operand {
            Operand::Variable(variable) => match self.position(variable) {
                Some(cell) => return self.pick(cell),
                None => Token::With(Op::Byte, 0),
            },
            Operand::Slot(slot, offset) => {
                let last_cell = self.function.parameters.len() + slot_cells(self.function) - 1;
                return self.address(
                    last_cell,
                    offset.wrapping_add(self.function.slots[..slot.0].iter().sum()),
                );
            }
            Operand::Undefined(_) => Token::With(Op::Byte, 0),
            Operand::Constant(_, byte @ ..=0xFF) => Token::With(Op::Byte, byte as u8),
            Operand::Constant(_, word) if word & 0xFF == 0 => {
                Token::With(Op::HighByte, (word >> 8) as u8)
            }
            Operand::Constant(_, word @ 0xFF00..) => Token::With(Op::Negative, word as u8),
            _ => self
                .near(Op::NearAddress, operand)
                .filter(|_| matches!(operand, Operand::Address(_, 0)))
                .unwrap_or(Token::Word(operand)),
        };
        self.write(token, 0, 1);
    }

    pub fn increase(&mut self, amount: u16) {
        match amount {
            0 => {}
            1..=0xFF => self.write(Token::With(Op::Increase, amount as u8), 1, 1),
            0xFF00.. => self.write(Token::With(Op::Decrease, amount as u8), 1, 1),
            _ => {
                self.leaf(Operand::word(amount));
                self.binary(Op::Add);
            }
        }
    }

    pub fn push_all(&mut self, nodes: &[Node]) {
        nodes.iter().for_each(|node| self.push(node, false));
    }

    /// With `low_only`, the high half of the value may be left as anything.
    pub fn push(&mut self, node: &Node, low_only: bool) {
        let (step, children) = match node {
            Node::Leaf(operand) => return self.leaf(*operand),
            Node::Tree(step, children) => (*step, &children[..]),
        };
        let is_byte = |operand: Operand| self.function.width(operand) == Width::Byte;
        let by_width = |operand, byte, word| if is_byte(operand) { byte } else { word };
        match *step {
            Instruction::Copy { .. } => self.push(&children[0], low_only),
            Instruction::Convert { to, from, signed } => {
                let (cuts, extends) =
                    (is_byte(to.into()) && !is_byte(from), signed && !is_byte(to.into()));
                self.push(&children[0], low_only || cuts || extends);
                if cuts && !low_only {
                    self.write(Token::With(Op::Mask, 0xFF), 1, 1);
                } else if extends && !low_only {
                    self.unary(Op::Extend);
                }
            }
            Instruction::Binary { to, operator, right, .. } => {
                self.arithmetic(operator, children, right.constant(), is_byte(to.into()), low_only);
            }
            Instruction::Compare { comparison, right, .. } => {
                let jump = self.compare(comparison, children, right);
                match jump {
                    Op::JumpIfEqual | Op::JumpUnlessEqual => self.binary(Op::Xor),
                    Op::JumpIfLess | Op::JumpUnlessLess => self.binary(Op::Less),
                    _ => {}
                }
                let is_bool = self.tokens.last() == Some(&Token::Plain(Op::IsNegative));
                let negations = match jump {
                    Op::JumpIfLess => 0,
                    Op::JumpUnlessZero if is_bool => 0,
                    Op::JumpUnlessZero | Op::JumpUnlessEqual => 2,
                    _ => 1,
                };
                (0..negations).for_each(|_| self.unary(Op::Not));
            }
            Instruction::Load { to, address, offset, .. } => {
                let [get, load] =
                    by_width(to.into(), [Op::GetByte, Op::LoadByte], [Op::GetWord, Op::LoadWord]);
                match self.near(get, address).filter(|_| offset == 0) {
                    Some(token) => self.write(token, 0, 1),
                    None => {
                        self.push_all(children);
                        self.access(load, offset, 1, 1);
                    }
                }
            }
            Instruction::Store { address, offset, value, .. } => {
                let [set, store] =
                    by_width(value, [Op::SetByte, Op::StoreByte], [Op::SetWord, Op::StoreWord]);
                self.push(&children[0], set == Op::SetByte && children.len() == 2);
                match self.near(set, address).filter(|_| offset == 0) {
                    Some(token) => self.write(token, 1, 0),
                    None => {
                        self.push_all(&children[1..]);
                        self.access(store, offset, 2, 0);
                    }
                }
            }
            Instruction::Call { ref results, callee: Callee::Direct(id), ref arguments } => {
                self.push_all(children);
                self.depth.calls.push((id, self.cells.len() - arguments.len()));
                let token = self.scene.units[id.0].map_or(Token::Native(id), Token::Call);
                self.write(token, arguments.len(), results.len());
            }
            _ => unreachable!("{step:?} should have been lowered"),
        }
    }

    fn access(&mut self, op: Op, offset: u16, pops: usize, pushes: usize) {
        if offset > 0xFF {
            self.increase(offset);
        }
        self.write(Token::With(op, offset.try_into().unwrap_or(0)), pops, pushes);
    }

    fn arithmetic(
        &mut self,
        operator: Operator,
        children: &[Node],
        constant: Option<u32>,
        is_byte: bool,
        low_only: bool,
    ) {
        let needs_low = low_only || is_byte;
        match (operator, constant) {
            (Add, Some(amount)) if is_byte => {
                self.push(&children[0], true);
                return self.write(Token::With(Op::AddToByte, amount as u8), 1, 1);
            }
            (And, Some(mask @ ..=0xFF)) => {
                self.push(&children[0], true);
                return self.write(Token::With(Op::Mask, mask as u8), 1, 1);
            }
            (Add, Some(amount)) => {
                self.push(&children[0], low_only);
                return self.increase(amount as u16);
            }
            (High, _) | (ShiftRight, _) => {
                self.push(&children[0], false);
                return self.unary(if operator == High { Op::High } else { Op::Halve });
            }
            (ShiftRightSigned, _) => {
                self.push(&children[0], true);
                self.unary(Op::Extend);
                return self.unary(Op::High);
            }
            (Join, _) => {
                children.iter().for_each(|child| self.push(child, true));
                return self.binary(Op::Join);
            }
            (And | Or | Xor, _) => {
                children.iter().for_each(|child| self.push(child, low_only));
                return self.binary(match operator {
                    And => Op::And,
                    Or => Op::Or,
                    _ => Op::Xor,
                });
            }
            (ShiftLeft, Some(count)) => {
                self.push(&children[0], needs_low);
                (0..count).for_each(|_| self.unary(Op::Double));
            }
            (Add | Subtract, _) => {
                children.iter().for_each(|child| self.push(child, needs_low));
                self.binary(if operator == Add { Op::Add } else { Op::Subtract });
            }
            _ => unreachable!("{operator:?} should have been lowered"),
        }
        if is_byte && !low_only {
            self.write(Token::With(Op::Mask, 0xFF), 1, 1);
        }
    }

    /// Pushes what a comparison needs, and returns the jump that is taken when it holds.
    pub fn compare(&mut self, comparison: Comparison, children: &[Node], right: Operand) -> Op {
        use Comparison::*;
        if right.constant() == Some(0)
            && matches!(comparison, Equal | NotEqual | LessSigned | GreaterOrEqualSigned)
        {
            self.push(&children[0], false);
            if comparison.is_signed() {
                self.unary(Op::IsNegative);
            }
            return if matches!(comparison, NotEqual | LessSigned) {
                Op::JumpUnlessZero
            } else {
                Op::JumpIfZero
            };
        }
        let swaps = matches!(comparison.unsigned(), Greater | LessOrEqual);
        match children {
            [left, right]
                if swaps
                    && self.in_place == 0
                    && children.iter().any(|it| matches!(it, Node::Leaf(_))) =>
            {
                self.push(right, false);
                self.push(left, false);
            }
            _ => {
                self.push_all(children);
                if swaps {
                    self.write(Token::Plain(Op::Swap), 2, 2);
                }
            }
        }
        if comparison.is_signed() {
            self.write(Token::Plain(Op::Unsign), 2, 2);
        }
        match comparison.unsigned() {
            Equal => Op::JumpIfEqual,
            NotEqual => Op::JumpUnlessEqual,
            Less | Greater => Op::JumpIfLess,
            _ => Op::JumpUnlessLess,
        }
    }
}
