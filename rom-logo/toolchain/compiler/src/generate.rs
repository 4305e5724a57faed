//! The back end from start to finish: optimise, lower, generate code, link.

use crate::assembler::Expression;
use crate::bytecode::{Banks, Bytecode};
use crate::ir::{Data, DataId, FunctionId, Placement, Program, Symbol};
use crate::link::overlays::Rooms;
use crate::link::{self, End, Fixup, Kind, Object, Place, Routine};
use crate::lower::{Lowered, lower};
use crate::native::CodeBanks;
use crate::runtime::label;
use crate::stack::{self, Bound};
use crate::{Error, Layout, Memory, Output, native};

/// Where a guest sees a bank of data.
const DATA_WINDOW: usize = 0xC000;
/// Where an image's banks are said to be.
const CODE_WINDOW: usize = 0x8000;
/// `rt_start_with_banked_variables` zeroes this many bytes in a round.
const ZEROED_BLOCK: usize = 16;
/// Resident bytes that stay free of bytecode, for what the estimate of its size leaves out.
const MARGIN: usize = 128;

/// Builds a program from its intermediate form.
pub fn generate(program: Program, layout: &Layout) -> Result<Output, Error> {
    let mut layout = layout.clone();
    while layout.bytes_for_speed > 0 {
        match build(program.clone(), &layout) {
            Err(Error::NoRoom { excess, .. }) => {
                let less = usize::from(layout.bytes_for_speed).saturating_sub(excess + MARGIN);
                layout.bytes_for_speed = less as u16;
            }
            built => return built,
        }
    }
    build(program, &layout)
}

fn build(program: Program, layout: &Layout) -> Result<Output, Error> {
    let (lowered, mut object) = lower(program, layout)?;
    let mut banks = Banks::new(layout.banks.clone());
    let (start, end, in_rom) = match &layout.memory {
        Memory::Ram { region, .. } => (*region.start(), usize::from(*region.end()) + 1, false),
        Memory::Rom { .. } => (0, 0, true),
    };
    let bytecode = Bytecode::translate(&lowered, start == 0);
    let code_banks = CodeBanks::new(layout.banked_code, &mut banks, &lowered.program, &mut object)?;
    let frames =
        native::add_to(&mut object, &lowered, in_rom, &code_banks, &|id| bytecode.gate(id))?;
    let has_banked_variables = add_banked_variables(&mut object, &lowered, &mut banks)?;
    add_data(&mut object, &lowered, &bytecode, layout, &mut banks)?;
    let function = |id| label(Symbol::Function(id));
    let mut roots: Vec<String> =
        lowered.program.roots.iter().map(|root| function(root.1)).collect();
    if in_rom {
        roots.extend(lowered.program.main.map(function));
    } else {
        let main = lowered.program.main.map_or("rt_halt".into(), function);
        let first = match banks.exist() {
            true if has_banked_variables => "rt_start_with_banked_variables",
            true => "rt_start_in_banks",
            false => "rt_start",
        };
        let text = format!("rt_main equ {main}\n org {start}\n jmp {first}");
        lowered.runtime.assemble("start", &text, &mut object)?;
    }
    if let (Some(overlays), Memory::Rom { regions, variables }) = (&layout.overlays, &layout.memory)
    {
        let heads = overlay_heads(&lowered, overlays.heads)?;
        let rooms = Rooms { regions, variables, window: &overlays.window };
        link::restarts::assign(&mut object, &roots, &heads)?;
        let (image, map) = link::overlays::link(&object, &roots, &heads, &rooms)?;
        let optimised = reached_part(lowered);
        return Ok(Output { image, map, spare_bytes: 0, stack: String::new(), optimised });
    }
    let link = |room: usize| {
        let (mut object, mut frames) = (object.clone(), frames.clone());
        bytecode.add_to(&mut object, start, &banks, room, &mut frames)?;
        let stack = match layout.memory {
            Memory::Ram { stack_bytes, .. } if layout.bounds_stack => {
                Bound::of(&lowered, frames, &object)?.settle(stack_bytes.into(), &mut object)?
            }
            _ => {
                stack::define_margins(&lowered, &mut object, |_| 0);
                String::new()
            }
        };
        link::link(&object, &roots, &layout.memory).map(|(image, map)| (image, map, stack))
    };
    let (mut image, mut map, stack) = link(0)?;
    let spare_bytes =
        if banks.exist() { end - image.address_of("rt_end").map_or(end, usize::from) } else { 0 };
    // Sizes are counted before opcodes are chosen, which makes bytecode about a third smaller.
    let mut room = spare_bytes + spare_bytes / 3;
    while room > MARGIN && !layout.prefers_banks {
        room -= MARGIN;
        match link(room) {
            Err(Error::NoRoom { excess, .. }) => room = room.saturating_sub(excess),
            linked => ((image, map, _), room) = (linked?, 0),
        }
    }
    Ok(Output { image, map, spare_bytes, stack, optimised: reached_part(lowered) })
}

/// The labels of the functions with these paths.
fn overlay_heads(lowered: &Lowered, paths: &[&str]) -> Result<Vec<String>, Error> {
    let head = |path: &&str| {
        let is_named = |id: &&FunctionId| lowered.program.functions[id.0].name == *path;
        let id = lowered.usage.order.iter().find(is_named).ok_or_else(|| {
            Error::Program(format!("the overlay `{path}` is not called, or has been inlined"))
        })?;
        Ok(label(Symbol::Function(*id)))
    };
    paths.iter().map(head).collect()
}

/// The program with the bodies of unreached functions left out.
fn reached_part(Lowered { mut program, usage, .. }: Lowered) -> Program {
    for (id, function) in program.functions.iter_mut().enumerate() {
        if !usage.order.contains(&FunctionId(id)) {
            function.blocks.clear();
        }
    }
    program
}

/// Puts the `#[banked]` variables together at the start of a bank, and tells whether there are any.
/// It comes before all else that shares a bank, so that the image's segment there leaves them out.
fn add_banked_variables(
    object: &mut Object,
    lowered: &Lowered,
    banks: &mut Banks,
) -> Result<bool, Error> {
    let is_wanted = |&(index, data): &(usize, &Data)| {
        data.mutable && data.placement == Placement::Banked && lowered.usage.mentions[index] > 0
    };
    let variables: Vec<_> = lowered.program.data.iter().enumerate().filter(is_wanted).collect();
    let blocks = variables.iter().map(|it| it.1.bytes.len()).sum::<usize>().div_ceil(ZEROED_BLOCK);
    if variables.is_empty() {
        return Ok(false);
    }
    let (bank, mut position) = banks.take(blocks.max(1) * ZEROED_BLOCK)?;
    let text = format!("rt_variables_bank equ {bank}\nrt_variable_blocks equ {}", blocks.max(1));
    lowered.runtime.assemble("start", &text, object)?;
    for (index, data) in variables {
        let mut routine = routine_of(DataId(index), data);
        put_in_bank(object, DataId(index), &mut routine, (bank, position));
        object.routines.push(routine);
        position += data.bytes.len();
    }
    Ok(true)
}

fn put_in_bank(
    object: &mut Object,
    id: DataId,
    routine: &mut Routine,
    (bank, position): (u8, usize),
) {
    let number = |value: usize| Expression::Number(value as i64);
    object.equates.insert(label(Symbol::BankOf(id)), number(bank.into()));
    let name = std::mem::replace(&mut routine.name, format!("@banked{}", id.0));
    object.equates.insert(name, number(DATA_WINDOW + position));
    routine.place = Place::Bank(bank, (CODE_WINDOW + position) as u16);
}

fn add_data(
    object: &mut Object,
    lowered: &Lowered,
    bytecode: &Bytecode,
    layout: &Layout,
    banks: &mut Banks,
) -> Result<(), Error> {
    let mut near = vec![Routine {
        kind: Kind::Zeroed,
        place: Place::WithinPage,
        end: End::FallsThrough,
        ..Routine::new("rt_near".into(), "data")
    }];
    for (index, data) in lowered.program.data.iter().enumerate() {
        let (id, mut routine) = (DataId(index), routine_of(DataId(index), data));
        let number = |value: usize| Expression::Number(value as i64);
        match (data.placement, &layout.memory) {
            (Placement::At(address), Memory::Rom { regions, .. })
                if !data.mutable && regions.iter().any(|it| it.contains(&address)) =>
            {
                routine.place = Place::At(address);
            }
            (Placement::At(address), _) => {
                object.equates.insert(routine.name, number(address.into()));
                continue;
            }
            (Placement::Banked, _) if data.mutable || lowered.usage.mentions[index] == 0 => {
                continue;
            }
            (Placement::Banked, _) => {
                put_in_bank(object, id, &mut routine, banks.take(data.bytes.len())?);
            }
            _ if bytecode.near.contains(&id) => {
                near.push(Routine { end: End::FallsThrough, ..routine });
                continue;
            }
            (_, Memory::Rom { .. })
                if data.mutable && !data.is_zeroed() && lowered.usage.mentions[index] > 0 =>
            {
                return Err(Error::Program(format!(
                    "`{}` cannot have a first value: nothing sets up variables in a ROM",
                    data.name
                )));
            }
            _ => {}
        }
        object.routines.push(routine);
    }
    near.last_mut().into_iter().for_each(|last| last.end = End::Closed);
    object.routines.append(&mut near);
    Ok(())
}

fn routine_of(id: DataId, data: &Data) -> Routine {
    let fixup = |it: &crate::ir::Relocation| {
        let value = Expression::binary(
            "+",
            Expression::Label(label(it.symbol)),
            Expression::Number((it.offset as i16).into()),
        );
        Fixup { position: it.position.into(), size: 2, value, line: 0 }
    };
    Routine {
        title: data.name.clone(),
        module: data.module.clone(),
        kind: if data.is_zeroed() { Kind::Zeroed } else { Kind::Data },
        bytes: data.bytes.clone(),
        fixups: data.relocations.iter().map(fixup).collect(),
        ..Routine::new(label(Symbol::Data(id)), &data.name)
    }
}
