//! The debugger: registers, code and memory beside the picture.

use super::theme::*;
use super::{Action, Area, Look, Ui};
use zelva_front::words::{self, Phrase};
use zelva_front::{Command, Debug, DebuggerView, Gear, Goal, Session};

pub const WIDTH: f32 = 324.0;
const LINE: f32 = 17.0;
const ROW: f32 = 26.0;
const MEMORY_ROWS: u16 = 5;
const SLOWDOWNS: [Gear; 4] = [Gear::TRUE, Gear::Slow(100), Gear::Slow(2000), Gear::Slow(50_000)];

pub fn draw(ui: &mut Ui, session: &Session, shown: &DebuggerView, area: Area) {
    ui.slab(area, 0.0, SHEET);
    ui.block(area, Action::Nothing);
    let mut body = area.inset(GAP, GAP);
    controls(ui, session, &mut body);
    registers(ui, session, body.cut_row(2.0 * (LINE + 3.0), 6.0));
    finder(ui, session, body.cut_bottom(ROW));
    body.cut_bottom(6.0);
    memory(ui, session, shown, body.cut_bottom(f32::from(MEMORY_ROWS) * LINE + GAP));
    body.cut_bottom(6.0);
    code(ui, session, shown, body);
}

fn controls(ui: &mut Ui, session: &Session, body: &mut Area) {
    let mut row = body.cut_row(ROW, 4.0);
    let (icon, phrase) = if session.is_paused() {
        (icon::PLAY, words::CONTINUE)
    } else {
        (icon::PAUSE, words::PAUSE)
    };
    ui.button(
        row.cut_left(112.0),
        Some(icon),
        ui.say(phrase),
        session.is_paused().into(),
        Command::Pause,
    );
    row.cut_left(4.0);
    let steps = [
        (words::STEP, Debug::Step),
        (words::STEP_OVER, Debug::StepOver),
        (words::STEP_OUT, Debug::StepOut),
    ];
    for ((phrase, command), place) in steps.into_iter().zip(row.columns::<3>(4.0)) {
        ui.button(place, None, ui.say(phrase), Look::Plain, Command::Debug(command));
    }
    let waits = session.debugger.goal == Some(Goal::Drawing);
    let label = ui.say(if waits { words::WAITS_FOR_DRAWING } else { words::UNTIL_DRAWING });
    ui.button(
        body.cut_row(ROW, 4.0),
        Some(icon::PENCIL),
        label,
        waits.into(),
        Command::Debug(Debug::UntilDrawing),
    );
    for (gear, place) in SLOWDOWNS.into_iter().zip(body.cut_row(ROW, 6.0).columns::<4>(4.0)) {
        ui.button(
            place,
            None,
            &gear.name(ui.view.language),
            (session.gear() == gear).into(),
            Command::Gear(gear),
        );
    }
}

fn press(ui: &mut Ui, area: Area, label: &str, command: Debug, hint: Phrase) {
    if ui.press(area, label, Command::Debug(command)) {
        ui.hint = Some(ui.say(hint).into());
    }
}

fn registers(ui: &mut Ui, session: &Session, mut area: Area) {
    let cpu = session.machine().cpu();
    let pair = |high, low| u16::from_be_bytes([high, low]);
    let [pc, sp, a, flags] = area.cut_top(area.height / 2.0).columns(4.0);
    let [bc, de, hl, _] = area.columns(4.0);
    let words = [
        (pc, "PC", cpu.pc),
        (sp, "SP", cpu.sp),
        (bc, "BC", pair(cpu.b, cpu.c)),
        (de, "DE", pair(cpu.d, cpu.e)),
        (hl, "HL", pair(cpu.h, cpu.l)),
    ];
    for (place, name, value) in words {
        register(ui, place, name, &format!("{value:04X}"));
        press(ui, place, name, Debug::ShowMemory(value), words::REGISTER_HINT);
    }
    register(ui, a, "A", &format!("{:02X}", cpu.a));
    if ui.target(a, "A", Action::Change) {
        ui.hint = Some(ui.say(words::CHANGE_HINT).into());
    }
    let bits = [("S", 0x80), ("Z", 0x40), ("A", 0x10), ("P", 0x04), ("C", 0x01)];
    for ((name, bit), place) in bits.into_iter().zip(flags.columns::<5>(0.0)) {
        let (is_set, toggled) = (u8::from(cpu.flags) & bit != 0, u8::from(cpu.flags) ^ bit);
        let change = Debug::GoTo(format!("F={toggled:02X}"));
        press(ui, place, &format!("F.{name}"), change, words::CHANGE_HINT);
        ui.centred_text(place, CODE.coloured(if is_set { ACCENT } else { EDGE }), name);
    }
}

fn register(ui: &mut Ui, area: Area, name: &str, value: &str) {
    let mut content = area.inset(4.0, 0.0);
    ui.text(content.cut_left(23.0), CODE.coloured(FAINT_INK), name);
    ui.text(content, CODE, value);
}

fn code(ui: &mut Ui, session: &Session, shown: &DebuggerView, area: Area) {
    let (machine, debugger) = (session.machine(), &session.debugger);
    let (symbols, pc) = (&debugger.symbols, machine.cpu().pc);
    let focus = shown.code.map_or(pc, |code| code.0);
    ui.slab(area, RADIUS, WELL);
    let mut rows = area.inset(4.0, 4.0);
    let place = symbols.before(machine, focus).map(|(name, offset)| format!("{name} + {offset:X}"));
    ui.text(
        rows.cut_top(LINE + 2.0).inset(4.0, 0.0),
        NOTE.coloured(ACCENT),
        &place.unwrap_or_default(),
    );
    let function = symbols.interpreted(machine).map(|name| format!("BC → {name}"));
    ui.text(rows.cut_top(LINE).inset(4.0, 0.0), NOTE, &function.unwrap_or_default());
    for (address, instruction) in symbols.listing(machine, focus, (rows.height / LINE) as usize) {
        if let Some(name) = symbols.at(machine, address).filter(|_| rows.height >= 2.0 * LINE) {
            ui.text(
                rows.cut_top(LINE).inset(16.0, 0.0),
                CODE.coloured(YELLOW),
                &format!("{name}:"),
            );
        }
        if rows.height < LINE {
            break;
        }
        let row = rows.cut_top(LINE);
        if address == pc {
            ui.slab(row, 4.0, ACCENT_WASH);
        }
        let (mut content, label) = (row, format!("{address:04X}"));
        let margin = content.cut_left(16.0);
        if debugger.breakpoints.code.contains(&address) {
            ui.icon(margin, 16.0, icon::DOT, RED);
        }
        ui.text(content.cut_left(46.0), CODE.coloured(FAINT_INK), &label);
        ui.text(content, if address == pc { CODE.coloured(ACCENT) } else { CODE }, &instruction);
        press(ui, row, &label, Debug::Breakpoint(address), words::CODE_HINT);
    }
}

fn memory(ui: &mut Ui, session: &Session, shown: &DebuggerView, area: Area) {
    let (machine, points) = (session.machine(), &session.debugger.breakpoints);
    let hl = u16::from_be_bytes([machine.cpu().h, machine.cpu().l]);
    ui.slab(area, RADIUS, WELL);
    let mut rows = area.inset(6.0, 4.0);
    for start in (0..MEMORY_ROWS)
        .map(|row| shown.first_byte(session).wrapping_add(row * DebuggerView::BYTES_A_ROW))
    {
        let (mut row, mut characters) = (rows.cut_top(LINE), String::new());
        ui.text(row.cut_left(40.0), CODE.coloured(FAINT_INK), &format!("{start:04X}"));
        for address in (0..DebuggerView::BYTES_A_ROW).map(|offset| start.wrapping_add(offset)) {
            let (cell, byte) = (row.cut_left(23.0), machine.peek(address));
            if points.writes.contains(&address) {
                ui.outline(
                    cell,
                    4.0,
                    1.5,
                    if points.reads.contains(&address) { YELLOW } else { RED },
                );
            }
            ui.centred_text(
                cell,
                if address == hl { CODE.coloured(ACCENT) } else { CODE },
                &format!("{byte:02X}"),
            );
            press(
                ui,
                cell,
                &format!("[{address:04X}]"),
                Debug::Watchpoint(address),
                words::BYTE_HINT,
            );
            characters.push(
                session
                    .driver
                    .character_set()
                    .decode(byte)
                    .filter(|it| !it.is_control())
                    .unwrap_or('·'),
            );
        }
        ui.right_text(row, CODE.coloured(FAINT_INK), &characters);
    }
}

fn finder(ui: &mut Ui, session: &Session, mut row: Area) {
    let points = &session.debugger.breakpoints;
    if let count @ 1.. = points.code.len() + points.writes.len() {
        let label = words::CLEAR_POINTS.with(ui.view.language, count);
        ui.button(
            row.cut_right(96.0),
            None,
            &label,
            Look::Plain,
            Command::Debug(Debug::ClearPoints),
        );
        row.cut_right(4.0);
    }
    ui.slab(row, RADIUS, WELL);
    match &ui.controls.address {
        Some(text) => {
            ui.outline(row, RADIUS, 1.0, ACCENT);
            ui.text(row.inset(GAP, 0.0), CODE, &format!("{text}▏"));
        }
        None => ui.text(row.inset(GAP, 0.0), NOTE, ui.say(words::GO_TO)),
    }
    ui.target(row, ui.say(words::GO_TO), Action::AddressField);
}
