//! Measures the stack of assembly routines, by following every path through their instructions.

use std::collections::{HashMap, HashSet};

use super::Frame;
use crate::Error;
use crate::ir::{FunctionId, Symbol};
use crate::link::{End, Object, Routine};
use crate::lower::Lowered;
use crate::runtime::{MODULE, label};

/// No routine holds this much unless it pushes in a loop or calls itself.
const MOST_BYTES: usize = 128;

/// The local name by which a routine says how much stack is used by code that cannot be followed.
const UNSEEN: &str = ".unseen_stack";
/// The same for code that the program writes as it runs, which may call any loose function.
const GENERATED: &str = ".generated_stack";

/// The index of a routine, and a position in it.
type Place = (usize, usize);

/// What is known of a word: that it is the address to which a call returns, or nothing.
type Word = Option<Place>;

/// The function's own return address.
const CALLER: Place = (usize::MAX, 0);

/// A way through the instructions, as far as one of them.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Path {
    place: Place,
    /// For each byte, the word of which it is a half. The first two are the return address.
    stack: Vec<Word>,
    /// What the last instruction took from the stack into HL.
    hl: Word,
    /// Whether `sphl` has lent the stack pointer out, until `lxi sp` takes it back.
    is_lent: bool,
}

impl Path {
    /// The bytes pushed since the function's entry.
    fn height(&self) -> usize {
        self.stack.len().saturating_sub(2)
    }

    fn push(&mut self, word: Word) {
        self.stack.extend([word; 2]);
    }

    fn pop(&mut self) -> Word {
        let (low, high) = (self.stack.pop().flatten(), self.stack.pop().flatten());
        low.filter(|_| low == high)
    }
}

struct Walker<'a> {
    object: &'a Object,
    places: HashMap<&'a str, Place>,
    functions: HashMap<String, FunctionId>,
}

/// Fills in the frame of each assembly function that the program uses.
pub(super) fn measure(
    lowered: &Lowered,
    object: &Object,
    frames: &mut [Frame],
) -> Result<(), Error> {
    let written = object.routines.iter().enumerate().filter(|it| !it.1.name.starts_with('@'));
    let places = written
        .flat_map(|(index, it)| it.all_labels().map(move |(name, at)| (name, (index, at))))
        .collect();
    let functions = lowered.usage.order.iter().map(|&id| (label(Symbol::Function(id)), id));
    let walker = Walker { object, places, functions: functions.collect() };
    for id in &lowered.usage.order {
        let routine = lowered.program.functions[id.0].attributes.assembly.as_ref();
        if let Some(&place) = routine.and_then(|it| walker.places.get(it.label.as_str())) {
            walker.walk(place, &mut frames[id.0])?;
        }
    }
    Ok(())
}

fn length_of(opcode: u8) -> usize {
    match opcode {
        0x22 | 0x2A | 0x32 | 0x3A | 0xC3 | 0xCD => 3,
        0xD3 | 0xDB => 2,
        _ if opcode & 0xCF == 0x01 || matches!(opcode & 0xC7, 0xC2 | 0xC4) => 3,
        _ if matches!(opcode & 0xC7, 0x06 | 0xC6) => 2,
        _ => 1,
    }
}

fn refusal(routine: &Routine, reason: &str) -> Error {
    let Routine { file, name, .. } = routine;
    Error::Program(format!("{file}: the stack of `{name}` has no bound: {reason}"))
}

impl Walker<'_> {
    fn walk(&self, place: Place, frame: &mut Frame) -> Result<(), Error> {
        let start = Path { place, stack: vec![Some(CALLER); 2], hl: None, is_lent: false };
        let (mut waiting, mut seen) = (vec![start], HashSet::new());
        while let Some(path) = waiting.pop() {
            if path.place == CALLER || !seen.insert(path.clone()) {
                continue;
            } else if path.height() > MOST_BYTES {
                let routine = &self.object.routines[path.place.0];
                return Err(refusal(routine, "it pushes in a loop, or calls itself"));
            }
            frame.hold(path.height());
            waiting.extend(self.step(path, frame)?.into_iter().flatten());
        }
        Ok(())
    }

    /// The paths that go on from one instruction: to the next, and where it jumps.
    fn step(&self, mut path: Path, frame: &mut Frame) -> Result<[Option<Path>; 2], Error> {
        let (index, position) = path.place;
        let routine = &self.object.routines[index];
        let Some(&opcode) = routine.bytes.get(position) else {
            let runs_on = routine.end == End::FallsThrough;
            return Ok([runs_on.then_some(Path { place: (index + 1, 0), ..path }), None]);
        };
        let hl = path.hl.take();
        let mut next = Path { place: (index, position + length_of(opcode)), ..path.clone() };
        let mut jump = None;
        // The conditions of `ret`, `jmp` and `call` are in the bits that the mask leaves out.
        match (opcode, opcode & 0xC7) {
            (0xC3, _) | (_, 0xC2) => jump = self.go(path, frame)?,
            (0xF9, _) => next.is_lent = true,
            (0x31, _) if path.is_lent => next.is_lent = false,
            (0x31, _) => return Err(refusal(routine, "it sets the stack pointer")),
            (0xCD, _) | (_, 0xC4 | 0xC7) if path.is_lent => {
                return Err(refusal(routine, "it calls while `sphl` has moved the stack"));
            }
            _ if path.is_lent => {}
            (0xC5 | 0xD5 | 0xF5, _) => next.push(None),
            (0xC1 | 0xD1 | 0xF1, _) => _ = next.pop(),
            (0xE5, _) => next.push(hl),
            (0xE1, _) => next.hl = next.pop(),
            (0xE3, _) => {
                next.hl = next.pop();
                next.push(hl);
            }
            (0x3B, _) => next.stack.push(None),
            (0x33, _) => _ = next.stack.pop(),
            (0xC9 | 0xE9, _) | (_, 0xC0) => {
                jump = match if opcode == 0xE9 { hl } else { path.pop() } {
                    Some(place) => Some(Path { place, ..path }),
                    None => self.leave(path, frame)?,
                };
            }
            (0xCD, _) | (_, 0xC4 | 0xC7) => {
                path.push(Some(next.place));
                jump = self.go(path, frame)?;
            }
            _ => {}
        }
        Ok([(!matches!(opcode, 0xC3 | 0xC9 | 0xCD | 0xE9)).then_some(next), jump])
    }

    /// Follows the address in the jump or call at which `path` stands.
    fn go(&self, path: Path, frame: &mut Frame) -> Result<Option<Path>, Error> {
        // Each label gets a number from which its routine or function can be read back.
        const ROUTINE: i64 = 1 << 20;
        const FUNCTION: i64 = 1 << 40;
        let number = |name: &str| match (self.functions.get(name), self.places.get(name)) {
            (Some(id), _) => Some(FUNCTION + id.0 as i64),
            (_, place) => place.map(|&(index, at)| (index as i64 + 1) * ROUTINE + at as i64),
        };
        let (index, position) = path.place;
        let mut fixups = self.object.routines[index].fixups.iter();
        let address = fixups.find(|it| it.position == position + 1 && it.size == 2);
        Ok(match address.map(|it| self.object.evaluate(&it.value, &number)) {
            Some(Ok(target @ FUNCTION..)) => {
                frame.call(FunctionId((target - FUNCTION) as usize), path.height());
                come_back(path)
            }
            Some(Ok(target @ ROUTINE..)) => {
                let place = ((target / ROUTINE - 1) as usize, (target % ROUTINE) as usize);
                Some(Path { place, ..path })
            }
            // The linker reports a label that is not defined.
            Some(Err(_)) => None,
            _ => self.leave(path, frame)?,
        })
    }

    /// Counts a jump to an address that is no label of the program.
    fn leave(&self, path: Path, frame: &mut Frame) -> Result<Option<Path>, Error> {
        let routine = &self.object.routines[path.place.0];
        let declared = |name: &str| {
            let bytes = self.object.equates.get(&format!("{}{name}", routine.name))?;
            Some(
                path.height()
                    + usize::try_from(self.object.evaluate(bytes, &|_| None).ok()?).ok()?,
            )
        };
        if let Some(bytes) = declared(GENERATED) {
            frame.hold(bytes);
            frame.loose_call = frame.loose_call.max(Some(bytes));
        } else if let Some(bytes) = declared(UNSEEN) {
            frame.hold(bytes);
        } else if routine.module == MODULE {
            frame.call_pointer(path.height());
        } else {
            let reason = format!("it goes to unknown code, and has no `{UNSEEN} equ`");
            return Err(refusal(routine, &reason));
        }
        Ok(come_back(path))
    }
}

/// Where a path goes on when the code that it has left for returns.
fn come_back(mut path: Path) -> Option<Path> {
    path.pop().map(|place| Path { place, ..path })
}
