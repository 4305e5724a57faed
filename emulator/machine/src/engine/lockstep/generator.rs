//! Random programs.

use crate::cpu::{Cpu, Instruction, Pair, decode};
use fastrand::Rng;

const JMP: u8 = 0xC3;

/// Makes code that jumps about in itself, and whose pointers find every special place.
pub struct Generator {
    pub random: Rng,
    pub start: u16,
    /// The ports that most `IN` and `OUT` instructions name.
    pub ports: &'static [u8],
    length: u16,
    /// One pointer in this many is into the code itself.
    self_modifying: u8,
    /// One instruction in this many may be a jump, a call or a return.
    jumpy: u8,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let start = random.choice([0, 0, 0x100, 0x6FC0, 0x7FC0, 0xBFE0, 0xC000, 0xFFC0]).unwrap();
        let (length, jumpy) = (random.u16(20..300), random.u8(1..6));
        let self_modifying = random.choice([4, 30, 255]).unwrap();
        let ports = &[0x8C, 0x8D, 0x8E, 0x8F, 0xF4, 0xF5, 0xF6, 0xF7, 0x1E, 0x1F, 0x1F, 0xBC, 0x5D];
        Self { random, start, ports, length, self_modifying, jumpy }
    }

    fn in_code(&mut self) -> u16 {
        self.start.wrapping_add(self.random.u16(..self.length))
    }

    fn pointer(&mut self) -> u16 {
        match self.random.u8(..4) {
            _ if self.random.u8(..self.self_modifying) == 0 => self.in_code(),
            0 => (self.random.u16(1..16) << 12).wrapping_add_signed(self.random.i16(-3..3)),
            1 => self.random.u16(..),
            _ => self.random.u16(0x2000..0x2400),
        }
    }

    pub fn code(&mut self) -> Vec<u8> {
        use Instruction::*;
        let (mut code, mut starts) = (Vec::new(), vec![self.start]);
        while code.len() < self.length.into() {
            let opcode = match self.random.u8(..20) {
                0 => 0xD3,
                1 => 0xDB,
                _ => self.random.u8(..),
            };
            let operand = match decode(opcode) {
                Hlt | Rst(_) | Pchl | Sphl if self.random.u8(..4) > 0 => continue,
                Jmp | JumpIf(_) | Call | CallIf(_) | Ret | ReturnIf(_) => {
                    match self.random.u8(..) {
                        dice if dice % self.jumpy > 0 => continue,
                        ..80 => *self.random.choice(&starts).unwrap(),
                        _ => self.in_code(),
                    }
                }
                In | Out if self.random.u8(..4) > 0 => {
                    u16::from(*self.random.choice(self.ports).unwrap())
                }
                _ => self.pointer(),
            };
            append(&mut code, opcode, operand);
            starts.push(self.start.wrapping_add(code.len() as u16));
        }
        append(&mut code, JMP, self.start);
        code
    }

    /// A loop of these instructions, some with their operands given. Every jump in it leads on to
    /// the next instruction.
    pub fn loop_of(&mut self, instructions: &[(Instruction, Option<u8>)]) -> Vec<u8> {
        use Instruction::*;
        let mut code = Vec::new();
        for &(instruction, given) in instructions {
            let opcode = (0..=255).find(|&opcode| decode(opcode) == instruction).unwrap();
            let operand = match instruction {
                Jmp | JumpIf(_) | Call | CallIf(_) => {
                    self.start.wrapping_add(code.len() as u16 + 3)
                }
                _ => given.map_or_else(|| self.pointer(), u16::from),
            };
            append(&mut code, opcode, operand);
        }
        append(&mut code, JMP, self.start);
        code
    }

    pub fn registers(&mut self) -> Cpu {
        let mut cpu = Cpu { pc: self.start, ..Default::default() };
        for pair in [Pair::Bc, Pair::De, Pair::Hl, Pair::Sp] {
            cpu.set_pair(pair, self.pointer());
        }
        cpu.set_pair(Pair::Psw, self.random.u16(..));
        cpu
    }
}

fn append(code: &mut Vec<u8>, opcode: u8, operand: u16) {
    let [low, high] = operand.to_le_bytes();
    code.extend(&[opcode, low, high][..decode(opcode).length().into()]);
}
