//! Values and messages as characters, sent to whatever the caller gives as `put`.

use zelva_prelude::Text;

use super::fault::{CALLEE, CULPRIT};
use super::{Value, names, patience, stack};

/// Writes a value as `show` does: a list with its brackets.
pub fn show(value: Value, put: fn(u8)) {
    if value.is_list() {
        put(b'[');
        contents(value, put);
        put(b']');
    } else {
        contents(value, put);
    }
}

/// Writes a value as `print` does: a list without its outer brackets. What is left of the outer
/// lists waits on Logo's stack, so that no depth overflows the processor's.
pub fn contents(value: Value, put: fn(u8)) {
    if !value.is_list() {
        return atom(value, put);
    }
    let base = stack::top();
    let mut rest = value;
    loop {
        patience::spend();
        if rest.is_cell() {
            let item = rest.head();
            rest = rest.tail();
            if item.is_list() {
                put(b'[');
                stack::push(rest);
                rest = item;
                continue;
            }
            atom(item, put);
        } else if stack::top() == base {
            return;
        } else {
            put(b']');
            rest = stack::pop();
        }
        if rest.is_cell() {
            put(b' ');
        }
    }
}

fn atom(value: Value, put: fn(u8)) {
    for code in value.word().letters() {
        put(code);
    }
}

/// Writes a literal.
pub fn text(text: &'static str, put: fn(u8)) {
    for index in 0..text.length() {
        put(text.code(index));
    }
}

/// Writes a message about the last fault, with the callee for each `%` and the culprit for each `$`.
pub fn message(text: &'static str, put: fn(u8)) {
    for index in 0..text.length() {
        let code = text.code(index);
        if code == b'%' || code == b'$' {
            let subject = if code == b'%' { CALLEE.get() } else { CULPRIT.get() };
            if !subject.is_nothing() {
                show(names::name_of(subject), put);
            }
        } else {
            put(code);
        }
    }
}
