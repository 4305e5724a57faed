//! The tokens that are being run, and the place among them.

use zelva_prelude::{Root, native};

use crate::kernel::{List, Value, tokens};

/// The tokens not yet taken.
pub(super) static REST: Root<Value> = Root::new(Value::EMPTY_LIST);
/// The first of them, kept at hand because every value looks whether an operator follows it.
pub(super) static NEXT: Root<Value> = Root::new(tokens::END);

/// The token that comes next, or [`tokens::END`].
#[inline]
pub fn next_token() -> Value {
    NEXT.get()
}

/// The tokens not yet taken.
#[inline]
pub fn remaining_tokens() -> List {
    List::assume(REST.get())
}

/// Goes on at `rest`.
#[native]
#[inline]
pub fn go_to(rest: List) {
    REST.set(rest.value());
    NEXT.set(first_or_end(rest));
}

#[inline]
pub(super) fn first_or_end(rest: List) -> Value {
    if rest.is_empty() { tokens::END } else { rest.first() }
}

/// Takes the next token, which must not be [`tokens::END`].
#[native]
pub fn take_token() -> Value {
    let token = NEXT.get();
    skip_token();
    token
}

/// Passes the next token, which must not be [`tokens::END`].
#[native]
pub fn skip_token() {
    go_to(remaining_tokens().rest());
}
