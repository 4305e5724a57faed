//! The debugger: registers, code and memory.

use super::{Form, Look, Node, row, text};
use crate::words as own;
use zelva_front::{Command, Debug, DebuggerView, Goal, words};

const CODE_LINES: usize = 9;
const MEMORY_ROWS: u16 = 4;

pub fn all(form: &mut Form, shown: &DebuggerView) -> Vec<Node> {
    let session = form.view.session;
    let pause = if session.is_paused() { words::CONTINUE } else { words::PAUSE };
    let waits = session.debugger.goal == Some(Goal::Drawing);
    let points = &session.debugger.breakpoints;
    let clear =
        words::CLEAR_POINTS.with(form.view.language, points.code.len() + points.writes.len());
    let mut nodes = vec![
        row([
            form.button(pause, Command::Pause).look(Look::Strong).node(),
            form.button(words::STEP, Command::Debug(Debug::Step)).node(),
            form.button(words::STEP_OVER, Command::Debug(Debug::StepOver)).node(),
            form.button(words::STEP_OUT, Command::Debug(Debug::StepOut)).node(),
            form.button(words::UNTIL_DRAWING, Command::Debug(Debug::UntilDrawing)).on(waits).node(),
            form.named_button(&clear, Command::Debug(Debug::ClearPoints)).node(),
        ]),
        form.entry(own::GO_TO_OR_CHANGE, |line| Command::Debug(Debug::GoTo(line))),
        text(Look::Code, registers(form)),
    ];
    nodes.extend([
        Node::Table { children: code(form, shown) },
        Node::Table { children: memory(form, shown) },
    ]);
    nodes
}

fn registers(form: &Form) -> String {
    let cpu = form.view.session.machine().cpu();
    let pairs = [("BC", [cpu.b, cpu.c]), ("DE", [cpu.d, cpu.e]), ("HL", [cpu.h, cpu.l])];
    let pairs = pairs.map(|(name, pair)| format!("{name}={:04X}", u16::from_be_bytes(pair)));
    let (pc, sp, a, flags) = (cpu.pc, cpu.sp, cpu.a, u8::from(cpu.flags));
    format!("PC={pc:04X} SP={sp:04X} A={a:02X} F={flags:02X} {}", pairs.join(" "))
}

fn code(form: &mut Form, shown: &DebuggerView) -> Vec<Node> {
    let (machine, debugger) = (form.view.session.machine(), &form.view.session.debugger);
    let (symbols, pc) = (&debugger.symbols, machine.cpu().pc);
    let focus = shown.code.map_or(pc, |code| code.0);
    let mut nodes = vec![text(Look::Note, symbols.place(machine, focus).unwrap_or_default())];
    for (address, instruction) in symbols.listing(machine, focus, CODE_LINES) {
        nodes.extend(
            symbols.at(machine, address).map(|name| text(Look::Warning, format!("{name}:"))),
        );
        let is_point = debugger.breakpoints.code.contains(&address);
        let label =
            format!("{} {address:04X} {instruction}", if address == pc { '▶' } else { ' ' });
        let button = form.named_button(&label, Command::Debug(Debug::Breakpoint(address)));
        nodes.push(button.on(is_point).hint(form.view.say(words::CODE_HINT)).node());
    }
    nodes
}

fn memory(form: &mut Form, shown: &DebuggerView) -> Vec<Node> {
    let session = form.view.session;
    let (machine, points) = (session.machine(), &session.debugger.breakpoints);
    let line = |index: u16| {
        let start = shown.first_byte(session).wrapping_add(index * DebuggerView::BYTES_A_ROW);
        let bytes = (0..DebuggerView::BYTES_A_ROW).map(|offset| {
            let address = start.wrapping_add(offset);
            let (label, place) =
                (format!("{:02X}", machine.peek(address)), format!("{address:04X}"));
            let button =
                form.named_button_about(&label, &place, Command::Debug(Debug::Watchpoint(address)));
            button.on(points.writes.contains(&address)).hint(form.view.say(own::WATCH_HINT)).node()
        });
        row([text(Look::Note, format!("{start:04X}"))].into_iter().chain(bytes))
    };
    (0..MEMORY_ROWS).map(line).collect()
}
