//! The value of a constant: its expression is lowered like any function, and run here.

use std::rc::Rc;

use super::items::ItemId;
use super::source::At;
use super::symbols::Constant;
use super::tree::{Body, Expr};
use super::types::Type;
use super::{Front, Result, lower};
use crate::ir::{
    BlockId, Callee, Comparison, Exit, Function, FunctionId, Instruction, Operand, Operator,
    Relocation, Symbol, Width,
};

const MOST_BLOCKS: u32 = 20_000_000;
const DEEPEST_CALL: usize = 200;

/// What an address points into.
#[derive(Clone, Copy, PartialEq)]
enum Object {
    Symbol(Symbol),
    /// An index into [`Machine::slots`].
    Slot(usize),
}

/// Addresses have no number yet, so each byte of one remembers what it is half of.
#[derive(Clone, Copy, PartialEq)]
enum Byte {
    Known(u8),
    Low(Object, u16),
    High(Object, u16),
}

type Value = [Byte; 4];

const ZERO: Byte = Byte::Known(0);

fn number(bits: u32) -> Value {
    bits.to_le_bytes().map(Byte::Known)
}

fn address(object: Object, offset: u16) -> Value {
    [Byte::Low(object, offset), Byte::High(object, offset), ZERO, ZERO]
}

fn as_number(value: Value) -> Option<u32> {
    value.iter().try_rfold(0, |high, byte| match byte {
        Byte::Known(low) => Some(high << 8 | u32::from(*low)),
        _ => None,
    })
}

fn as_address(value: Value) -> Option<(Object, u16)> {
    match value[0] {
        Byte::Low(object, offset) if value == address(object, offset) => Some((object, offset)),
        _ => None,
    }
}

fn padded(bytes: &[Byte]) -> Value {
    std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(ZERO))
}

/// Works out `expr`, which stands in `body` and has the type `ty`.
pub fn value(front: &mut Front, body: &Rc<Body>, expr: &Expr, ty: &Type) -> Result<Constant> {
    let ty = body.table.resolve(ty);
    let size = front.layout(&ty, expr.at)?.size;
    let function = lower::initialiser(front, body, expr, &ty)?;
    let slots = vec![vec![ZERO; size.into()]];
    let mut machine =
        Machine { front, at: expr.at, slots, functions: Vec::new(), blocks: 0, depth: 0 };
    machine.run(&function, vec![address(Object::Slot(0), 0)])?;
    machine.freeze(0, body.item)
}

struct Machine<'a> {
    front: &'a mut Front,
    at: At,
    /// None is ever freed: the value may point to some.
    slots: Vec<Vec<Byte>>,
    functions: Vec<(FunctionId, Rc<Function>)>,
    blocks: u32,
    depth: usize,
}

struct Frame<'a> {
    function: &'a Function,
    variables: Vec<Value>,
    first_slot: usize,
}

impl Frame<'_> {
    fn get(&self, operand: Operand) -> Value {
        match operand {
            Operand::Variable(variable) => self.variables[variable.0],
            Operand::Constant(_, bits) => number(bits),
            Operand::Address(symbol, offset) => address(Object::Symbol(symbol), offset),
            Operand::Slot(slot, offset) => address(Object::Slot(self.first_slot + slot.0), offset),
            Operand::Undefined(_) => number(0),
        }
    }
}

impl Machine<'_> {
    fn fail<T>(&self, what: &str) -> Result<T> {
        self.at.refuse(format!("this constant {what}"))
    }

    fn number(&self, value: Value) -> Result<u32> {
        as_number(value).map_or_else(|| self.fail("computes with an address"), Ok)
    }

    fn run(&mut self, function: &Function, arguments: Vec<Value>) -> Result<Vec<Value>> {
        if function.blocks.is_empty() {
            return self.fail("calls assembly, or needs its own value");
        }
        let variables = vec![number(0); function.variables.len()];
        let mut frame = Frame { function, variables, first_slot: self.slots.len() };
        self.slots.extend(function.slots.iter().map(|&size| vec![ZERO; size.into()]));
        for (parameter, argument) in function.parameters.iter().zip(arguments) {
            frame.variables[parameter.0] = argument;
        }
        let mut next = BlockId(0);
        while self.blocks < MOST_BLOCKS && self.depth < DEEPEST_CALL {
            self.blocks += 1;
            let block = &function.blocks[next.0];
            for instruction in &block.instructions {
                self.step(instruction, &mut frame)?;
            }
            next = match block.exit {
                Exit::Jump(target) => target,
                Exit::Branch { comparison, left, right, yes, no } => {
                    if self.holds(comparison, left, right, &frame)? { yes } else { no }
                }
                Exit::Switch { value, ref cases, otherwise } => {
                    let key = self.number(frame.get(value))?;
                    cases.iter().find(|case| case.0 == key).map_or(otherwise, |case| case.1)
                }
                Exit::Return(ref values) => {
                    return Ok(values.iter().map(|&it| frame.get(it)).collect());
                }
                Exit::Escape | Exit::Unreachable => return self.fail("panics"),
            };
        }
        self.fail("takes too long to work out")
    }

    fn step(&mut self, instruction: &Instruction, frame: &mut Frame) -> Result<()> {
        let function = frame.function;
        let size = |operand| usize::from(function.width(operand).bytes());
        let (to, value) = match *instruction {
            Instruction::Copy { to, from } => (to, frame.get(from)),
            Instruction::Convert { to, from, signed } => {
                let mut value = frame.get(from);
                if signed && size(to.into()) > size(from) {
                    value = number(function.width(from).signed(self.number(value)?) as u32);
                }
                (to, padded(&value[..size(to.into())]))
            }
            Instruction::Binary { to, operator, left, right } => (
                to,
                self.binary(operator, function.width(left), frame.get(left), frame.get(right))?,
            ),
            Instruction::Compare { to, comparison, left, right } => {
                (to, number(self.holds(comparison, left, right, frame)?.into()))
            }
            Instruction::Load { to, address, offset, volatile: false } => {
                (to, padded(&self.load(frame.get(address), offset, size(to.into()))?))
            }
            Instruction::Store { address, offset, value, volatile: false } => {
                return self.store(frame.get(address), offset, &frame.get(value)[..size(value)]);
            }
            Instruction::CopyMemory { to, from, size } => {
                let bytes = self.load(frame.get(from), 0, size.into())?;
                return self.store(frame.get(to), 0, &bytes);
            }
            Instruction::Call { ref results, callee, ref arguments } => {
                let values =
                    self.call(callee, arguments.iter().map(|&it| frame.get(it)).collect())?;
                results.iter().zip(values).for_each(|(to, value)| frame.variables[to.0] = value);
                return Ok(());
            }
            _ => return self.fail("needs the machine"),
        };
        frame.variables[to.0] = value;
        Ok(())
    }

    fn call(&mut self, callee: Callee, arguments: Vec<Value>) -> Result<Vec<Value>> {
        let Callee::Direct(id) = callee else { return self.fail("calls a function pointer") };
        let function = if let Some((_, known)) = self.functions.iter().find(|it| it.0 == id) {
            known.clone()
        } else {
            self.front.define_function(id)?;
            let function = Rc::new(self.front.program.functions[id.0].clone());
            self.functions.push((id, function.clone()));
            function
        };
        self.depth += 1;
        let results = self.run(&function, arguments);
        self.depth -= 1;
        results
    }

    fn binary(&self, operator: Operator, width: Width, left: Value, right: Value) -> Result<Value> {
        let size = usize::from(width.bytes());
        Ok(match (operator, as_address(left), as_number(right)) {
            (Operator::Join, ..) => padded(&[&left[..size], &right[..size]].concat()),
            (Operator::ShiftRight, _, Some(bits @ (8 | 16 | 24))) => {
                padded(&left[bits as usize / 8..])
            }
            (Operator::Add, Some((object, offset)), Some(by)) => {
                address(object, offset.wrapping_add(by as u16))
            }
            (Operator::Subtract, Some((object, offset)), Some(by)) => {
                address(object, offset.wrapping_sub(by as u16))
            }
            _ => match operator.apply(width, self.number(left)?, self.number(right)?) {
                Some(bits) => number(bits),
                None => return self.fail("divides by zero"),
            },
        })
    }

    fn holds(
        &self,
        comparison: Comparison,
        left: Operand,
        right: Operand,
        frame: &Frame,
    ) -> Result<bool> {
        let (width, left, right) = (frame.function.width(left), frame.get(left), frame.get(right));
        // No address is zero, which is how `None` is told from a function or a text.
        if as_address(left).is_some() && right == number(0) {
            return Ok(comparison.holds(width, 1, 0));
        }
        Ok(comparison.holds(width, self.number(left)?, self.number(right)?))
    }

    fn load(&mut self, pointer: Value, offset: u16, size: usize) -> Result<Vec<Byte>> {
        let Some((object, start)) = as_address(pointer) else {
            return self.fail("needs the machine");
        };
        let start = usize::from(start.wrapping_add(offset));
        let found = match object {
            Object::Slot(slot) => self.slots[slot].get(start..start + size).map(<[_]>::to_vec),
            Object::Symbol(Symbol::Data(id)) => {
                self.front.define_data(id)?;
                let data = &self.front.program.data[id.0];
                let byte = |index: usize| {
                    // `freeze` made them in the order of their positions.
                    let first =
                        data.relocations.partition_point(|it| usize::from(it.position) + 1 < index);
                    let pointer = data.relocations.get(first).and_then(|it| {
                        let half =
                            index.checked_sub(it.position.into()).filter(|&half| half < 2)?;
                        Some(address(Object::Symbol(it.symbol), it.offset)[half])
                    });
                    pointer.or(data.bytes.get(index).copied().map(Byte::Known))
                };
                (start..start + size).map(byte).collect()
            }
            Object::Symbol(_) => None,
        };
        found.map_or_else(|| self.fail("reads beyond the end of an array"), Ok)
    }

    fn store(&mut self, pointer: Value, offset: u16, bytes: &[Byte]) -> Result<()> {
        if let Some((Object::Slot(slot), start)) = as_address(pointer)
            && let start = usize::from(start.wrapping_add(offset))
            && let Some(place) = self.slots[slot].get_mut(start..start + bytes.len())
        {
            place.copy_from_slice(bytes);
            return Ok(());
        }
        self.fail("writes beyond the end of an array")
    }

    /// What a slot holds. The slots that it points to become data of the program.
    fn freeze(&mut self, slot: usize, user: ItemId) -> Result<Constant> {
        let (bytes, mut frozen) = (self.slots[slot].clone(), Constant::default());
        for (position, &byte) in bytes.iter().enumerate() {
            frozen.bytes.push(if let Byte::Known(known) = byte { known } else { 0 });
            // Half an address is what a smaller variant of an enum left of a larger.
            let pair = bytes.get(position..position + 2).map(padded);
            let Some((object, offset)) = pair.and_then(as_address) else { continue };
            let symbol = match object {
                Object::Symbol(symbol) => symbol,
                Object::Slot(target) if self.depth < DEEPEST_CALL => {
                    self.depth += 1;
                    let value = self.freeze(target, user)?;
                    self.depth -= 1;
                    Symbol::Data(self.front.literal(value, user, "{data}"))
                }
                Object::Slot(_) => return self.fail("points to itself"),
            };
            frozen.relocations.push(Relocation { position: position as u16, symbol, offset });
        }
        Ok(frozen)
    }
}
