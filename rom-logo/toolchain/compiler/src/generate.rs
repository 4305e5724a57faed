//! The back end from start to finish: optimise, lower, generate code, link.

use crate::assembler::Expression;
use crate::bytecode::{Banks, Bytecode};
use crate::ir::{Data, DataId, FunctionId, Placement, Program, Symbol};
use crate::link::{self, End, Fixup, Kind, Object, Place, Routine};
use crate::lower::{boundaries, longs, operations, promote, switches};
use crate::optimise::{self, Usage};
use crate::runtime::{AssemblyLinks, Convention, Reach, Runtime, label};
use crate::{Error, Layout, Memory, Output, native};

/// Where a guest sees a bank of data.
const DATA_WINDOW: usize = 0xC000;
/// Where an image's banks are said to be.
const CODE_WINDOW: usize = 0x8000;
/// Resident bytes that stay free of bytecode, for what the estimate of its size leaves out.
const MARGIN: usize = 128;

/// A program with only what the code generators handle.
pub(crate) struct Lowered {
    pub program: Program,
    pub usage: Usage,
    pub links: AssemblyLinks,
    pub runtime: Runtime,
    /// Whether it runs on the colour board.
    pub has_board: bool,
    /// The registers of each function that native code defines or calls.
    pub conventions: Vec<Option<Convention>>,
}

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
    native::add_to(&mut object, &lowered, in_rom, &|id| bytecode.gate(id))?;
    add_data(&mut object, &lowered, &bytecode, layout, &mut banks)?;
    let function = |id| label(Symbol::Function(id));
    let mut roots: Vec<String> =
        lowered.program.roots.iter().map(|root| function(root.1)).collect();
    if in_rom {
        roots.extend(lowered.program.main.map(function));
    } else {
        let main = lowered.program.main.map_or("rt_halt".into(), function);
        let first = if banks.exist() { "rt_start_in_banks" } else { "rt_start" };
        lowered.runtime.assemble(
            "start",
            &format!("rt_main equ {main}\n org {start}\n jmp {first}"),
            &mut object,
        )?;
    }
    let link = |room: usize| {
        let mut object = object.clone();
        bytecode.add_to(&mut object, start, &banks, room)?;
        link::link(&object, &roots, &layout.memory)
    };
    let (mut image, mut map) = link(0)?;
    let mut room =
        if banks.exist() { end - image.address_of("rt_end").map_or(end, usize::from) } else { 0 };
    while room > MARGIN && !layout.prefers_banks {
        room -= MARGIN;
        match link(room) {
            Err(Error::NoRoom { excess, .. }) => room = room.saturating_sub(excess),
            linked => ((image, map), room) = (linked?, 0),
        }
    }
    Ok(Output { image, map, optimised: reached_part(lowered) })
}

fn lower(mut program: Program, layout: &Layout) -> Result<(Lowered, Object), Error> {
    let in_rom = matches!(layout.memory, Memory::Rom { .. });
    for (name, id) in &program.roots {
        program.functions[id.0].name.clone_from(name);
    }
    program.functions.iter_mut().for_each(|function| function.attributes.native |= in_rom);
    boundaries::wrap_entries(&mut program);
    boundaries::wrap_pointers_to_assembly(&mut program);
    let runtime = Runtime::add_to(&mut program, layout);
    let object = runtime.assemble_all(&program)?;
    let links = AssemblyLinks::of(&program, &object);
    optimise::functions(&mut program, &links);
    program.functions.iter_mut().for_each(|function| longs::split(function, &runtime));
    let usage = Usage::of(&program, &links);
    promote::small(&mut program, &usage, false);
    optimise::functions(&mut program, &links);
    optimise::whole_program(&mut program, &links);
    let usage = Usage::of(&program, &links);
    promote::small(&mut program, &usage, true);
    promote::busiest(&mut program, &usage, layout.bytes_for_speed.into());
    optimise::functions(&mut program, &links);
    for id in Usage::of(&program, &links).order {
        operations::lower(&mut program.functions[id.0], &runtime, in_rom);
        switches::lower(&mut program.functions[id.0], in_rom);
        optimise::clean(&mut program, id, &[]);
    }
    let usage = Usage::of(&program, &links);
    boundaries::outline(&mut program, &usage)?;
    let usage = Usage::of(&program, &links);
    let conventions =
        boundaries::conventions(&program, &usage, if in_rom { Reach::Rom } else { Reach::Direct });
    boundaries::overflow(&mut program, &usage, &conventions, &runtime);
    Ok((
        Lowered { program, usage, links, runtime, has_board: layout.banks.is_some(), conventions },
        object,
    ))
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
            (Placement::Banked, _) if lowered.usage.mentions[index] == 0 => continue,
            (Placement::Banked, _) => {
                let (bank, position) = banks.take(data.bytes.len())?;
                object.equates.insert(label(Symbol::BankOf(id)), number(bank.into()));
                let name = std::mem::replace(&mut routine.name, format!("@banked{index}"));
                object.equates.insert(name, number(DATA_WINDOW + position));
                routine.place = Place::Bank(bank, (CODE_WINDOW + position) as u16);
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
