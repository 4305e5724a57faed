//! Calls that the kernel leaves to the dialect: optional inputs, macros, and unknown names.

use zelva_prelude::Global;

use super::definitions::Definition;
use super::marks::{Mark, held_symbol};
use super::{library, loading, tracing, variables};
use crate::berkeley::control::conditions;
use crate::berkeley::control::frames::{self, AUTOLOAD, DEFAULT_INPUT, MACRO, SETTER, take};
use crate::berkeley::data::comparison::spells;
use crate::berkeley::data::numbers::item_for;
use crate::berkeley::errors::{self, BAD_MACRO, raise};
use crate::berkeley::phrase;
use crate::berkeley::specials::Special;
use crate::berkeley::streams::console;
use crate::berkeley::streams::printer::{self, Style};
use crate::berkeley::table;
use crate::kernel::evaluator::activation::Activation;
use crate::kernel::evaluator::{self, frame};
use crate::kernel::fault::{CALLEE, Fault, fail};
use crate::kernel::{List, Procedure, Symbol, Value, Variable, Word, WordBuilder, primitive};
use crate::kernel::{refuse_inputs, stack, tokens, usual_inputs};

/// How many macros have been entered and have not output.
pub static MACROS_RUNNING: Global<u16> = Global::new(0);

pub fn call_unusual(callee: Value, inputs: List) -> Value {
    let count = inputs.length();
    if !callee.is_cell() {
        if count == 3 && primitive::is(callee, table::IF) {
            let lists = inputs.rest();
            conditions::ifelse(inputs.first(), lists.first(), lists.rest().first());
            return Value::NOTHING;
        }
        if count == 1 && primitive::is(callee, table::MAYBE_OUTPUT) {
            return evaluator::activation::output(inputs.first());
        }
        if let Some((_, function)) = table::long_row(callee) {
            table::checked(inputs);
            return function(inputs);
        }
        refuse_inputs(callee, inputs);
    }
    let procedure = Procedure::assume(callee);
    let arity = Definition::of(procedure).arity();
    if count < arity.least.into() {
        raise(Fault::NOT_ENOUGH_INPUTS);
    }
    if count > arity.named.into() && !arity.takes_more {
        raise(Fault::TOO_MUCH_IN_PARENTHESES);
    }
    if Definition::of(procedure).is_macro() {
        MACROS_RUNNING.set(MACROS_RUNNING.get() + 1);
        MACRO.push();
    }
    if tracing::IS_IN_USE.get() {
        tracing::note_call(procedure, inputs);
    }
    complete_inputs(procedure, inputs)
}

/// Enters a procedure, or first starts the default of the next optional input.
fn complete_inputs(procedure: Procedure, inputs: List) -> Value {
    let count = inputs.length();
    let arity = Definition::of(procedure).arity();
    if count < arity.named.into() {
        stack::push(procedure.value());
        stack::push(inputs.value());
        DEFAULT_INPUT.push();
        let mut parameters = procedure.parameters();
        for input in inputs.items() {
            frame::bind(Variable::assume(parameters.first()), input);
            parameters = parameters.rest();
        }
        let optional = Definition::of(procedure).inputs().without_first(count).first();
        evaluator::run(tokens::of(optional.tail()));
    } else if arity.takes_more {
        let holder = inputs.with_first(Value::NOTHING);
        let last_named = holder.without_first(arity.named.into());
        last_named.value().set_tail(List::of(last_named.rest().value()).value());
        evaluator::enter(procedure, holder.rest());
    } else {
        evaluator::enter(procedure, inputs);
    }
    Value::NOTHING
}

pub fn resume_default(value: Value) -> Value {
    let (inputs, procedure) = (List::assume(take()), Procedure::assume(take()));
    if value.is_nothing() {
        let optional = Definition::of(procedure).inputs().without_first(inputs.length()).first();
        fail(errors::BAD_DEFAULT, optional.tail());
    }
    complete_inputs(procedure, inputs.followed_by(List::of(value)))
}

/// Raises the error of a macro that is about to output something other than a list.
pub fn check_macro_output(output: Value) {
    if !output.is_list() && Definition::of(Activation::required().procedure()).is_macro() {
        fail(BAD_MACRO, output);
    }
}

pub fn abandon_macro() {
    MACROS_RUNNING.set(MACROS_RUNNING.get() - 1);
}

pub fn resume_macro(instructions: Value) -> Value {
    abandon_macro();
    if !instructions.is_list() {
        fail(BAD_MACRO, instructions);
    }
    evaluator::run_last(tokens::of(instructions));
    Value::NOTHING
}

/// Deals with a name that the evaluator has no procedure for. In turn, it may be in the library, a
/// variable to get or set, the name of a file, or a command run together with a number.
pub fn unknown_procedure(symbol: Symbol) -> Value {
    let value = symbol.variable().get();
    let is_accessor = Mark::ACCESSOR.is_on(symbol);
    if !is_accessor {
        library::find_definition(symbol);
    }
    if !symbol.definition().is_nothing() {
        return evaluator::begin_call(symbol.definition());
    }
    if is_accessor || Special::AllowGetSet.is_true() {
        if let Some(variable) = variable_to_set(symbol.name()) {
            Mark::ACCESSOR.set(symbol, true);
            stack::push(symbol.value());
            stack::push(variable.value());
            SETTER.push();
            CALLEE.set(symbol.value());
            return evaluator::evaluate_next_expression();
        }
        if !value.is_nothing() {
            Mark::ACCESSOR.set(symbol, true);
            return value;
        }
    }
    if let Some(path) = loading::file_for(symbol) {
        stack::push(symbol.value());
        AUTOLOAD.push();
        loading::load_path(path);
        return Value::NOTHING;
    }
    run_split_at_number(symbol)
}

fn variable_to_set(name: Word) -> Option<Word> {
    let mut letters = name.letters();
    let mut prefix = WordBuilder::new();
    for _ in 0..3u8 {
        prefix.push(letters.read());
    }
    let rest = letters.as_word();
    let is_followed =
        evaluator::next_token() != tokens::END && evaluator::next_token() != tokens::LINE_END;
    if !spells(prefix.finish().value(), "set") || rest.is_empty() || !is_followed {
        return None;
    }
    let symbol = held_symbol(rest.value());
    let exists = !symbol.variable().get().is_nothing() || Mark::DECLARED.is_on(symbol);
    if exists { Some(rest) } else { None }
}

pub fn resume_setter(value: Value) -> Value {
    let name = take();
    frames::expect_value(stack::pop(), value);
    variables::make(name, value);
    Value::NOTHING
}

pub fn resume_autoload() -> Value {
    let symbol = Symbol::assume(take());
    if symbol.definition().is_nothing() {
        fail(Fault::UNKNOWN_PROCEDURE, symbol.value());
    }
    evaluator::begin_call(symbol.definition())
}

/// Takes `fd100` for `fd 100`, and says so.
fn run_split_at_number(symbol: Symbol) -> Value {
    let mut letters = symbol.name().letters();
    let mut start = WordBuilder::new();
    let mut code = letters.read();
    while code != 0 && !code.is_ascii_digit() {
        start.push(code);
        code = letters.read();
    }
    let (name, number) = (start.finish().value(), item_for(letters.as_word().with_first(code)));
    let callee = Symbol::named(name).definition();
    if !number.is_number() || !table::is_primitive(callee) || usual_inputs(callee) != 1 {
        fail(Fault::UNKNOWN_PROCEDURE, symbol.value());
    }
    console::say(phrase("Assuming you meant '", "Forse vuoi dire '"));
    printer::contents(List::of(number).with_first(name).value(), Style::PLAIN, console::put);
    console::say(phrase("', not ", "', non "));
    printer::show(symbol.name().value(), Style::PLAIN, console::put);
    errors::print_current_place(console::put);
    evaluator::apply(callee, List::of(number))
}
