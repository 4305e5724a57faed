//! The procedures of the flip side, and the tools, which outlast the page and yield to its own.

use zelva_prelude::Root;

use super::script::{self, Piece, Script};
use crate::board::banks::Bank;
use crate::kernel::fault::{CALLEE, Fault, fail, reject};
use crate::kernel::{List, ListBuilder, Procedure, Symbol, Value, Word, heap, primitive};
use crate::libraries::word_processor::{NEW_LINE, Stretch, Text};
use crate::writer::faults::Trouble;
use crate::writer::page::FLIP_SIDE;
use crate::writer::{banks, values};

/// The list of the tools, the newest first. The source of each is its body.
pub static TOOLS: Root<Value> = Root::new(Value::EMPTY_LIST);
/// The list of the page's procedures. The source of each is a pair of offsets in
/// [`banks::DEFINITIONS`]: a body is not read until it is called.
pub static ON_PAGE: Root<Value> = Root::new(Value::EMPTY_LIST);

/// Defines the procedures of the flip side, if it has changed. Those after a faulty one are left out.
pub fn update() {
    if !FLIP_SIDE.take_edited() {
        return;
    }
    undefine(&ON_PAGE);
    for_each_in(&FLIP_SIDE, banks::DEFINITIONS, |title, body| {
        let source = heap::pair(Value::small(body.start as i16), Value::small(body.end as i16));
        let procedure = from_title(banks::DEFINITIONS, title, source);
        if is_on_page(procedure.symbol().definition()) {
            Trouble::DefinedTwice.about(procedure.symbol().value());
        }
        add(&ON_PAGE, procedure);
        procedure.symbol().define(procedure.value());
    });
}

/// Makes tools of the procedures in a text.
pub fn get_tools(text: &Text) {
    for_each_in(text, banks::SCRIPT, |title, body| _ = define_tool(title, body));
}

/// Makes a tool of a procedure in [`banks::SCRIPT`], in place of any of its name. True if that
/// name was a procedure's already.
pub fn define_tool(title: Stretch, body: Stretch) -> bool {
    let procedure = from_title(banks::SCRIPT, title, script::read(banks::SCRIPT, body).value());
    let symbol = procedure.symbol();
    let was_defined = symbol.definition().is_cell();
    if was_defined {
        keep_tools(|name| name != symbol);
    }
    add(&TOOLS, procedure);
    if !is_on_page(symbol.definition()) {
        symbol.define(procedure.value());
    }
    was_defined
}

/// Forgets the tools that have the name of a procedure of the page.
pub fn clear_hidden_tools() {
    keep_tools(|name| !is_on_page(name.definition()));
}

fn keep_tools(is_kept: impl Fn(Symbol) -> bool) {
    let mut kept = ListBuilder::new();
    for tool in List::assume(TOOLS.get()).items() {
        if is_kept(Procedure::assume(tool).symbol()) {
            kept.push(tool);
        }
    }
    TOOLS.set(kept.finish().value());
}

/// Forgets the tools.
pub fn clear_tools() {
    undefine(&TOOLS);
}

/// The list of a procedure's instructions.
pub fn body(procedure: Procedure) -> List {
    let source = procedure.source();
    if !is_on_page(procedure.value()) {
        return List::assume(source);
    }
    let (start, end) = (source.head().small_integer(), source.tail().small_integer());
    script::read(banks::DEFINITIONS, Stretch { start: start as u16, end: end as u16 })
}

/// Whether a definition is that of a procedure on the flip side.
pub fn is_on_page(definition: Value) -> bool {
    if !definition.is_cell() {
        return false;
    }
    let source = Procedure::assume(definition).source();
    source.is_cell() && source.tail().is_small()
}

fn add(list: &'static Root<Value>, procedure: Procedure) {
    list.set(List::assume(list.get()).with_first(procedure.value()).value());
}

/// Empties one of the two lists, and gives the names of the other their definitions.
fn undefine(list: &'static Root<Value>) {
    for procedure in List::assume(list.get()).items() {
        Procedure::assume(procedure).symbol().define(Value::NOTHING);
    }
    list.set(Value::EMPTY_LIST);
    for procedures in [TOOLS.get(), ON_PAGE.get()] {
        for procedure in List::assume(procedures).items() {
            Procedure::assume(procedure).symbol().define(procedure);
        }
    }
}

/// Copies a text into `bank`, and gives `define` the title and body of each procedure there.
fn for_each_in(text: &Text, bank: Bank, define: fn(Stretch, Stretch)) {
    let length = text.length();
    text.codes(text.whole()).copy_to(bank.at(0), length);
    bank.at(length).poke(NEW_LINE);
    let mut script = Script::new(bank);
    while script.position() < length {
        if let Piece::Procedure { title, body } = script.take_line() {
            define(title, body);
        }
        script.skip_prose();
    }
    script.finish();
}

fn from_title(bank: Bank, title: Stretch, source: Value) -> Procedure {
    let words = script::read(bank, title);
    CALLEE.set(words.first());
    if words.rest().is_empty() {
        fail(Fault::NOT_ENOUGH_INPUTS, Value::NOTHING);
    }
    let name = words.rest().first();
    let is_name = name.is_text() && !matches!(name.word().first(), b'"' | b':');
    if !is_name || values::as_number(name).is_some() {
        reject(name);
    }
    let symbol = Symbol::intern(Word::assume(name));
    if primitive::is_builtin(symbol.definition()) {
        Trouble::IsPrimitive.about(name);
    }
    symbol.respell(Word::assume(name));
    let mut parameters = ListBuilder::new();
    let mut count = 0u8;
    for parameter in words.without_first(2).items() {
        count = count.wrapping_add(1);
        if parameter.word().first() != b':' || count == 0 {
            reject(parameter);
        }
        parameters.push(Symbol::intern(parameter.word().rest()).variable().value());
    }
    Procedure::new(symbol, parameters.finish(), source)
}
