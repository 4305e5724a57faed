//! Reads and writes one scalar of a place. In an enum it may be part of a variable, or span several.

use super::places::{Holder, Place};
use super::{Flow, Lowering};
use crate::front::layout::{Scalar, width_of};
use crate::ir::{Instruction, Operand, Operator, Width};

impl Lowering<'_> {
    pub(super) fn read(&mut self, place: &Place, scalar: Scalar) -> Flow<Operand> {
        let wanted = Scalar { offset: scalar.offset.wrapping_add(place.offset), ..scalar };
        let (parts, is_variable) = match &place.holder {
            Holder::Parts { parts, is_variable, .. } => (parts, *is_variable),
            &Holder::Memory(address) => {
                let offset = wanted.offset;
                return Ok(self.compute(scalar.width, |to| Instruction::Load {
                    to,
                    address,
                    offset,
                    volatile: false,
                }));
            }
            Holder::Reference { target, is_mutable } => {
                let (target, ty) = &**target;
                return match target.length {
                    Some(length) if wanted.offset > 0 => Ok(length),
                    _ => self.address(target, ty, *is_mutable),
                };
            }
        };
        if let Some(&(whole, mut from)) = parts.iter().find(|part| part.0.contains(wanted)) {
            if is_variable {
                from = self.compute(whole.width, |to| Instruction::Copy { to, from });
            }
            return Ok(self.piece(from, wanted.offset - whole.offset, scalar.width));
        }
        if scalar.width == Width::Byte {
            return Ok(Operand::Undefined(Width::Byte));
        }
        let (low, high) = halves(scalar);
        let (low, high) = (self.read(place, low)?, self.read(place, high)?);
        Ok(self.binary(Operator::Join, low, high))
    }

    fn piece(&mut self, whole: Operand, offset: u16, width: Width) -> Operand {
        let shifted = self.binary(Operator::ShiftRight, whole, Operand::byte(8 * offset as u8));
        self.convert(shifted, width, false)
    }

    pub(super) fn write(&mut self, place: &Place, scalar: Scalar, value: Operand) -> Flow<()> {
        let wanted = Scalar { offset: scalar.offset.wrapping_add(place.offset), ..scalar };
        match &place.holder {
            Holder::Memory(_) if matches!(value, Operand::Undefined(_)) => {}
            &Holder::Memory(address) => {
                self.emit(Instruction::Store {
                    address,
                    offset: wanted.offset,
                    value,
                    volatile: false,
                });
            }
            Holder::Parts { parts, is_variable: true, .. } => {
                match parts.iter().find(|part| part.0.contains(wanted)) {
                    Some(&(whole, old @ Operand::Variable(to))) => {
                        let from = self.replace_piece(whole, old, wanted, value);
                        self.emit(Instruction::Copy { to, from });
                    }
                    _ => {
                        let (low, high) = halves(scalar);
                        for half in [low, high] {
                            let piece = self.piece(value, half.offset - scalar.offset, half.width);
                            self.write(place, half, piece)?;
                        }
                    }
                }
            }
            Holder::Parts { owner: Some(owner), .. } => _ = self.in_memory.insert(*owner),
            _ => return Ok(self.at.outside("a change to this temporary")?),
        }
        Ok(())
    }

    /// `old`, which stands for `whole`, with `new` in place of the bytes of `piece`.
    fn replace_piece(
        &mut self,
        whole: Scalar,
        old: Operand,
        piece: Scalar,
        new: Operand,
    ) -> Operand {
        if piece.contains(whole) {
            return self.piece(new, whole.offset - piece.offset, whole.width);
        }
        if whole.end() <= piece.offset || piece.end() <= whole.offset {
            return old;
        }
        let (low, high) = halves(whole);
        let [low, high] = [low, high].map(|half| {
            let old = self.piece(old, half.offset - whole.offset, half.width);
            self.replace_piece(half, old, piece, new)
        });
        self.binary(Operator::Join, low, high)
    }
}

fn halves(whole: Scalar) -> (Scalar, Scalar) {
    let low = Scalar { offset: whole.offset, width: width_of(whole.width.bytes() / 2) };
    (low, low.moved(low.width.bytes()))
}
