//! The primitives that ask about a procedure, or copy it.

use super::definitions::{Definition, from_text, replace, title};
use super::library;
use super::marks::held_symbol;
use crate::berkeley::errors::{self, IS_PRIMITIVE};
use crate::berkeley::phrase;
use crate::berkeley::syntax::lexer::Lexer;
use crate::berkeley::syntax::source::Source;
use crate::berkeley::table;
use crate::kernel::fault::fail;
use crate::kernel::{List, ListBuilder, Procedure, Symbol, Value, Word};

/// What an input names: a procedure or a primitive, or else an error.
pub fn callee_named(name: Value) -> Value {
    let symbol = held_symbol(name);
    library::find_definition(symbol);
    if symbol.definition().is_nothing() {
        fail(errors::NO_SUCH_PROCEDURE, name);
    }
    symbol.definition()
}

/// The definition of the procedure that an input names, or else an error.
pub fn definition_named(name: Value) -> Definition {
    let callee = callee_named(name);
    if !callee.is_cell() {
        fail(IS_PRIMITIVE, name);
    }
    Definition::of(Procedure::assume(callee))
}

pub fn text(name: Value) -> Value {
    let definition = definition_named(name);
    definition.lines().with_first(definition.inputs().value()).value()
}

pub fn fulltext(name: Value) -> Value {
    let definition = definition_named(name);
    let Some(passage) = definition.passage() else {
        let end = List::of(List::of(Word::from_text(phrase("end", "fine")).value()).value());
        let title = title(Symbol::named(name), definition).value();
        return definition.lines().followed_by(end).with_first(title).value();
    };
    let mut lexer = Lexer::recording(Source::of_passage(passage));
    let mut lines = ListBuilder::new();
    loop {
        lexer.skip_line();
        if lexer.is_exhausted {
            return lines.finish().value();
        }
        lines.push(lexer.take_record().line_as_word().value());
    }
}

pub fn copydef(new: Value, old: Value) {
    let mut callee = callee_named(old);
    let symbol = held_symbol(new);
    if callee.is_cell() {
        callee = from_text(symbol, text(old), definition_named(old).is_macro()).value();
    }
    replace(symbol, callee);
}

pub fn arity(name: Value) -> Value {
    let callee = callee_named(name);
    let (least, usual, most) = if callee.is_cell() {
        let arity = Definition::of(Procedure::assume(callee)).arity();
        (arity.least, arity.usual, if arity.takes_more { -1 } else { i16::from(arity.named) })
    } else {
        table::arity(callee)
    };
    List::of(Value::small(most)).with_first(usual.into()).with_first(least.into()).value()
}

fn meaning(name: Value) -> Value {
    let symbol = held_symbol(name);
    library::find_definition(symbol);
    symbol.definition()
}

pub fn procedurep(name: Value) -> Value {
    (!meaning(name).is_nothing()).into()
}

pub fn primitivep(name: Value) -> Value {
    table::is_primitive(Symbol::named(name).definition()).into()
}

pub fn definedp(name: Value) -> Value {
    let meaning = meaning(name);
    (!meaning.is_nothing() && !table::is_primitive(meaning)).into()
}

pub fn macrop(name: Value) -> Value {
    let meaning = meaning(name);
    (if meaning.is_cell() {
        Definition::of(Procedure::assume(meaning)).is_macro()
    } else {
        table::is_library_macro(meaning)
    })
    .into()
}
