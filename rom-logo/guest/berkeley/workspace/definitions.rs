//! Making procedures from their text.

use zelva_prelude::{catch, escape};

use super::marks::{Mark, Shelf, held_symbol};
use super::{library, tracing};
use crate::berkeley::data::comparison::is_word;
use crate::berkeley::errors::{self, ALREADY_DEFINED, IS_PRIMITIVE, raise, refuse};
use crate::berkeley::phrase;
use crate::berkeley::specials::Special;
use crate::berkeley::streams::console;
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::syntax::lexer::Lexer;
use crate::berkeley::syntax::source::{Passage, Source};
use crate::berkeley::syntax::{reader, runparse};
use crate::berkeley::table;
use crate::kernel::fault::{CALLEE, FAULT, Fault, fail, reject};
use crate::kernel::{Kind, List, ListBuilder, Procedure, Symbol, Value, Word, primitive};
use crate::kernel::{heap, stack, symbol, tokens};

const MOST_INPUTS: u8 = 250;
/// The cells of a text whose tokens could fill most of the heap.
const LONG_TEXT: u16 = 1500;

/// What a procedure was made from: whether it is a macro, its inputs as `text` gives them, and its
/// lines. Those are a list of lists or, if it was typed, the passage from its title to its `end`.
#[derive(Clone, Copy)]
pub struct Definition(Value);

/// How many inputs a procedure takes.
#[derive(Clone, Copy)]
pub struct Arity {
    pub least: u8,
    pub usual: u8,
    /// Those with names of their own.
    pub named: u8,
    pub takes_more: bool,
}

impl Definition {
    pub fn of(procedure: Procedure) -> Self {
        Self(procedure.source())
    }

    fn new(is_macro: bool, inputs: List, body: Value) -> Self {
        Self(heap::pair(is_macro.into(), heap::pair(inputs.value(), body)))
    }

    pub fn is_macro(self) -> bool {
        self.0.head() == Value::TRUE
    }

    pub fn inputs(self) -> List {
        List::assume(self.0.tail().head())
    }

    fn body(self) -> Value {
        self.0.tail().tail()
    }

    /// Its text as it was typed, if it was.
    pub fn passage(self) -> Option<Passage> {
        if self.body().is_list() { None } else { Some(Passage(self.body())) }
    }

    /// Calls `visit` with each line that has something in it. Each may be a step of its own.
    pub fn for_each_line(self, mut visit: impl FnMut(List)) {
        let Some(passage) = self.passage() else {
            for line in List::assume(self.body()).items() {
                if line.is_cell() {
                    visit(List::assume(line));
                }
            }
            return;
        };
        let mut lexer = Lexer::of_instructions(Source::of_passage(passage));
        stack::push(lexer.source().0);
        lexer.skip_line();
        while let Some(line) = reader::read_line(&mut lexer) {
            if !line.is_empty() && !lexer.was_end() {
                visit(line);
            }
        }
        stack::pop();
    }

    pub fn lines(self) -> List {
        if self.passage().is_none() {
            return List::assume(self.body());
        }
        let mut lines = ListBuilder::new();
        self.for_each_line(|line| lines.push(line.value()));
        lines.finish()
    }

    /// The line that follows `number` others with something in them.
    pub fn line(self, mut number: u16) -> List {
        let mut found = List::EMPTY;
        self.for_each_line(|line| {
            if number == 0 {
                found = line;
            }
            number = number.wrapping_sub(1);
        });
        found
    }

    pub fn arity(self) -> Arity {
        let mut arity = Arity { least: 0, usual: 0, named: 0, takes_more: false };
        let mut has_usual = false;
        for input in self.inputs().items() {
            if has_usual || arity.takes_more && !input.is_number() || arity.named == MOST_INPUTS {
                refuse(with_colon(input));
            }
            if input.is_number() {
                let most = if arity.takes_more { MOST_INPUTS } else { arity.named };
                if !input.is_small()
                    || !(i16::from(arity.least)..=i16::from(most)).contains(&input.small_integer())
                {
                    refuse(input);
                }
                (arity.usual, has_usual) = (input.small_integer() as u8, true);
            } else if is_word(input) && arity.named == arity.least {
                arity.named += 1;
                arity.least = arity.named;
                arity.usual = arity.named;
            } else if !input.is(Kind::PAIR) || !is_word(input.head()) {
                refuse(with_colon(input));
            } else if input.tail().is_cell() {
                arity.named += 1;
            } else {
                arity.takes_more = true;
            }
        }
        arity
    }

    fn procedure(self, symbol: Symbol) -> Procedure {
        let arity = self.arity();
        let mut parameters = ListBuilder::new();
        for input in self.inputs().items() {
            if !input.is_number() {
                let name = if input.is_list() { input.head() } else { input };
                parameters.push(Symbol::named(name).variable().value());
            }
        }
        let procedure = Procedure::new(symbol, without_repeats(parameters.finish()), self.0);
        set_calling(procedure, arity);
        procedure
    }
}

/// Of two inputs with one name, the first gets a variable that nothing names.
fn without_repeats(parameters: List) -> List {
    let mut rest = parameters;
    while !rest.is_empty() {
        for later in rest.rest().items() {
            if later == rest.first() {
                rest.value().set_head(Symbol::apart(Word::EMPTY).variable().value());
            }
        }
        rest = rest.rest();
    }
    parameters
}

/// Sends the calls of a procedure through [`super::calls::call_unusual`] only if they need it.
pub fn choose_calling(procedure: Procedure) {
    set_calling(procedure, Definition::of(procedure).arity());
}

fn set_calling(procedure: Procedure, arity: Arity) {
    let is_plain = u16::from(arity.least) == procedure.parameters().length()
        && !Definition::of(procedure).is_macro()
        && !tracing::watches(procedure);
    procedure.set_calling(arity.usual, !is_plain);
}

/// An input as a title has it.
fn with_colon(input: Value) -> Value {
    if input.is(Kind::PAIR) {
        heap::pair(with_colon_if_word(input.head()), input.tail())
    } else {
        with_colon_if_word(input)
    }
}

fn with_colon_if_word(name: Value) -> Value {
    if name.is_text() { name.word().with_first(b':').value() } else { name }
}

fn without_colon(name: Value) -> Value {
    let is_marked = name.is_text() && matches!(name.word().first(), b':' | b'"');
    if is_marked { name.word().rest().value() } else { name }
}

/// A procedure's title, as a list.
pub fn title(symbol: Symbol, definition: Definition) -> List {
    let mut title = ListBuilder::new();
    title.push(
        Word::from_text(if definition.is_macro() { ".macro" } else { phrase("to", "per") }).value(),
    );
    title.push(symbol.name().value());
    for input in definition.inputs().items() {
        title.push(with_colon(input));
    }
    title.finish()
}

/// The tokens of a procedure, which is on the stack.
pub fn compile(procedure: Procedure) -> List {
    let is_stepped = Mark::stepped(Shelf::Procedures).is_on(procedure.symbol());
    let start = List::of(Value::NOTHING).value();
    let mut last = start;
    stack::push(start);
    Definition::of(procedure).for_each_line(|line| {
        let mut tokens = runparse::tokenize(line.value());
        if is_stepped {
            tokens = tokens.with_first(runparse::stepping(line));
        }
        last.set_tail(tokens.with_first(tokens::LINE_END).value());
        while last.tail().is_cell() {
            last = last.tail();
        }
        // What reading the line took is garbage now, and a long procedure would fill the heap with it.
        heap::begin_step();
    });
    List::assume(stack::pop()).without_first(2)
}

/// Whether a line that starts with this item starts a definition.
pub fn begins_title(first: Value) -> bool {
    first.is_text() && {
        let definition = Symbol::named(first).definition();
        primitive::is(definition, table::TO) || primitive::is(definition, table::MACRO)
    }
}

/// Reads the lines after a title up to `end`, and defines the procedure.
pub fn read_definition(title: List, lexer: &mut Lexer) {
    let is_typed = lexer.source() == Source::CONSOLE;
    let symbol = define_from(title, lexer, is_typed);
    if !is_typed && Special::UnburyOnEdit.is_true() {
        Mark::buried(Shelf::Procedures).set(symbol, false);
    }
    if is_typed || Special::LoadNoisily.is_true() {
        printer::show(symbol.name().value(), Style::PLAIN, console::put);
        console::say(phrase(" defined\n", " definita\n"));
    }
    require_room_to_run(Procedure::assume(symbol.definition()));
}

/// Makes the tokens of a long procedure now, so that its `end` is where a lack of room is reported.
/// It stays defined, so it can still be saved. This ends the step.
fn require_room_to_run(procedure: Procedure) {
    if !matches!(Definition::of(procedure).passage(), Some(text) if text.cells() >= LONG_TEXT) {
        return;
    }
    stack::push(procedure.value());
    let slot = stack::top();
    let has_failed = catch(|| {
        let procedure = Procedure::assume(stack::peek(0));
        procedure.set_tokens(compile(procedure).value());
    });
    stack::cut_to(slot);
    stack::pop();
    if has_failed && FAULT.get() == Fault::OUT_OF_MEMORY {
        heap::begin_step();
        fail(errors::PROCEDURE_TOO_LONG, procedure.symbol().value());
    }
    // Any other fault of its text is reported when it is called.
    if has_failed && FAULT.get() == errors::STOPPED {
        escape();
    }
}

/// Defines the procedure whose title `lexer` has just read, and gives its name.
pub fn define_from(title: List, lexer: &mut Lexer, must_be_new: bool) -> Symbol {
    CALLEE.set(Symbol::named(title.first()).definition());
    if title.rest().is_empty() {
        raise(Fault::NOT_ENOUGH_INPUTS);
    }
    let name = title.rest().first();
    if name.is_number() || matches!(name.word().first(), 0 | b'"' | b':' | b'(') {
        reject(name);
    }
    let symbol = held_symbol(name);
    let old = symbol.definition();
    if table::is_primitive(old) || must_be_new && old.is_cell() && !library::has_made(symbol) {
        fail(ALREADY_DEFINED, name);
    }
    let mut inputs = ListBuilder::new();
    for input in title.without_first(2).items() {
        inputs.push(if input.is(Kind::PAIR) {
            heap::pair(without_colon(input.head()), runparse::runparse(input.tail()))
        } else {
            without_colon(input)
        });
    }
    let is_macro = primitive::is(CALLEE.get(), table::MACRO);
    let definition = Definition::new(is_macro, inputs.finish(), Value::EMPTY_LIST);
    let procedure = definition.procedure(symbol);
    lexer.procedure = name.word();
    while !lexer.is_exhausted {
        console::set_prompt(b'>', Value::NOTHING);
        lexer.skip_line();
        if lexer.was_end() {
            break;
        }
    }
    definition.0.tail().set_tail(lexer.take_record().0);
    symbol.respell(name.word());
    replace(symbol, procedure.value());
    symbol
}

/// Gives a symbol a new definition, or nothing.
pub fn replace(symbol: Symbol, definition: Value) {
    let was_primitive = table::is_primitive(symbol.definition());
    if was_primitive && !Special::Redefine.is_true() {
        fail(IS_PRIMITIVE, symbol.value());
    }
    library::forget(symbol);
    symbol.define(definition);
    if was_primitive {
        // Tokens have a primitive in place of its name.
        Mark::REDEFINED.set(symbol, true);
        tokens::forget_all();
        symbol::for_each_in_place(|other| recompile(other.value().head()));
    }
}

/// Has a definition get new tokens at its next call, if it is a procedure.
pub fn recompile(definition: Value) {
    if definition.is_cell() {
        Procedure::assume(definition).set_tokens(Value::NOTHING);
    }
}

/// The procedure that a list such as `text` gives describes.
pub fn from_text(symbol: Symbol, text: Value, is_macro: bool) -> Procedure {
    if text.list().is_empty() {
        reject(text);
    }
    for line in text.list().items() {
        if !line.is_list() {
            reject(text);
        }
    }
    Definition::new(is_macro, text.head().list(), text.tail()).procedure(symbol)
}

fn define_as(name: Value, text: Value, is_macro: bool) {
    let symbol = held_symbol(name);
    replace(symbol, from_text(symbol, text, is_macro).value());
    symbol.respell(name.word());
}

pub fn define(name: Value, text: Value) {
    define_as(name, text, false);
}

pub fn defmacro(name: Value, text: Value) {
    define_as(name, text, true);
}

/// `to` and `.macro`, anywhere but at the start of a line that is read.
pub fn misplaced_title() {
    raise(errors::TO_INSIDE)
}
