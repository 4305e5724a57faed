//! Intel's mnemonics and their opcodes.

/// An opcode, and the size of the operand that follows it. That operand is the last one written.
pub(super) struct Encoding {
    pub opcode: u8,
    pub immediate_bytes: usize,
}

const REGISTERS: [&str; 8] = ["b", "c", "d", "e", "h", "l", "m", "a"];
const PAIRS: [&str; 4] = ["b", "d", "h", "sp"];
const STACK_PAIRS: [&str; 4] = ["b", "d", "h", "psw"];
const CONDITIONS: [&str; 8] = ["nz", "z", "nc", "c", "po", "pe", "p", "m"];
const ARITHMETIC: [&str; 8] = ["add", "adc", "sub", "sbb", "ana", "xra", "ora", "cmp"];
const IMMEDIATE: [&str; 8] = ["adi", "aci", "sui", "sbi", "ani", "xri", "ori", "cpi"];
const ACCUMULATOR: [&str; 8] = ["rlc", "rrc", "ral", "rar", "daa", "cma", "stc", "cmc"];

fn index(names: &[&str], name: &str) -> Option<u8> {
    names.iter().position(|it| it.eq_ignore_ascii_case(name)).map(|index| index as u8)
}

/// `mnemonic` is in lower case. `rst` is left to the caller, as its operand is an expression.
pub(super) fn encode(mnemonic: &str, operands: &[&str]) -> Result<Encoding, String> {
    let field = |names: &[&str], position: usize| {
        let name = operands.get(position).copied().unwrap_or_default();
        index(names, name).ok_or_else(|| format!("`{mnemonic}` needs one of {}", names.join(" ")))
    };
    let condition = |first| mnemonic.strip_prefix(first).and_then(|it| index(&CONDITIONS, it));
    let (opcode, registers, immediate_bytes) = match mnemonic {
        "mov" => match 0x40 | field(&REGISTERS, 0)? << 3 | field(&REGISTERS, 1)? {
            0x76 => return Err("there is no `mov m, m`".into()),
            opcode => (opcode, 2, 0),
        },
        "mvi" => (0x06 | field(&REGISTERS, 0)? << 3, 1, 1),
        "inr" => (0x04 | field(&REGISTERS, 0)? << 3, 1, 0),
        "dcr" => (0x05 | field(&REGISTERS, 0)? << 3, 1, 0),
        "lxi" => (0x01 | field(&PAIRS, 0)? << 4, 1, 2),
        "inx" => (0x03 | field(&PAIRS, 0)? << 4, 1, 0),
        "dad" => (0x09 | field(&PAIRS, 0)? << 4, 1, 0),
        "dcx" => (0x0B | field(&PAIRS, 0)? << 4, 1, 0),
        "stax" => (0x02 | field(&PAIRS[..2], 0)? << 4, 1, 0),
        "ldax" => (0x0A | field(&PAIRS[..2], 0)? << 4, 1, 0),
        "pop" => (0xC1 | field(&STACK_PAIRS, 0)? << 4, 1, 0),
        "push" => (0xC5 | field(&STACK_PAIRS, 0)? << 4, 1, 0),
        "shld" => (0x22, 0, 2),
        "lhld" => (0x2A, 0, 2),
        "sta" => (0x32, 0, 2),
        "lda" => (0x3A, 0, 2),
        "jmp" => (0xC3, 0, 2),
        "call" => (0xCD, 0, 2),
        "out" => (0xD3, 0, 1),
        "in" => (0xDB, 0, 1),
        "nop" => (0x00, 0, 0),
        "hlt" => (0x76, 0, 0),
        "ret" => (0xC9, 0, 0),
        "xthl" => (0xE3, 0, 0),
        "pchl" => (0xE9, 0, 0),
        "xchg" => (0xEB, 0, 0),
        "di" => (0xF3, 0, 0),
        "sphl" => (0xF9, 0, 0),
        "ei" => (0xFB, 0, 0),
        _ => {
            if let Some(operation) = index(&ARITHMETIC, mnemonic) {
                (0x80 | operation << 3 | field(&REGISTERS, 0)?, 1, 0)
            } else if let Some(operation) = index(&IMMEDIATE, mnemonic) {
                (0xC6 | operation << 3, 0, 1)
            } else if let Some(operation) = index(&ACCUMULATOR, mnemonic) {
                (0x07 | operation << 3, 0, 0)
            } else if let Some(condition) = condition('r') {
                (0xC0 | condition << 3, 0, 0)
            } else if let Some(condition) = condition('j') {
                (0xC2 | condition << 3, 0, 2)
            } else if let Some(condition) = condition('c') {
                (0xC4 | condition << 3, 0, 2)
            } else {
                return Err(format!("`{mnemonic}` is not an instruction"));
            }
        }
    };
    match registers + immediate_bytes.min(1) {
        count if count == operands.len() => Ok(Encoding { opcode, immediate_bytes }),
        1 => Err(format!("`{mnemonic}` takes 1 operand")),
        count => Err(format!("`{mnemonic}` takes {count} operands")),
    }
}
