//! `help`. It has no row in the table, but answers when no procedure has its name, so that a page
//! may define its own.

use crate::board::keys::Key;
use crate::kernel::fault::CALLEE;
use crate::kernel::primitives::variables;
use crate::kernel::{Kind, Symbol, Value, Variable, evaluator, names, primitive, print};
use crate::system::terminal;
use crate::writer::faults::Trouble;
use crate::writer::modes::help as viewer;
use crate::writer::page::VISITOR;
use crate::writer::page::bundled::Bundled;
use crate::writer::{reference, values};

pub fn is_named_by(symbol: Symbol) -> bool {
    let name = symbol.name().value();
    values::is_word(name, "help") || values::is_word(name, "помощь")
}

pub fn help(symbol: Symbol) {
    let topic = take_topic();
    CALLEE.set(symbol.value());
    if let Some(topic) = topic {
        reference::look_up(values::collect(|put| print::contents(topic, put)));
    }
    if terminal::is_present() {
        if topic.is_none() {
            VISITOR.clear();
            Bundled::Help.put_in(&VISITOR);
        }
        for index in 0..VISITOR.length() {
            terminal::put(VISITOR.code(index));
        }
    } else if topic.is_some() {
        viewer::show_entry();
    } else if viewer::run() == Key::Break {
        Trouble::Stopped.raise();
    }
}

/// What follows, if that is a constant, a variable, or a bare name that ends the line.
fn take_topic() -> Option<Value> {
    let token = evaluator::next_token();
    let is_name = token.is(Kind::SYMBOL) || primitive::is_builtin(token);
    let topic = if token.is(Kind::VARIABLE) {
        variables::thing(Variable::assume(token).symbol().name().value())
    } else if is_name && evaluator::remaining_tokens().rest().is_empty() {
        names::name_of(token)
    } else if token.is_text() || token.is_list() || token.is_number() {
        token
    } else {
        return None;
    };
    evaluator::take_token();
    Some(topic)
}
