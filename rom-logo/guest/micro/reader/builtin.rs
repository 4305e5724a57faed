//! Finds a primitive or an operator by a name in the text.

use zelva_prelude::{Address, Global, Text, native};

use super::text::folded;
use crate::dialect::console::{self, SCRATCH_CAPACITY};
use crate::dialect::table::OPERATORS;
use crate::kernel::names::NAMES;
use crate::kernel::{Value, Word, primitive};

const NO_ALIAS: u8 = 0xFF;

static START: Global<Address> = Global::new(Address(0));
static END: Global<Address> = Global::new(Address(0));
static IS_ABBREVIATED: Global<bool> = Global::new(false);

/// The token for the name from `start` up to `end`, or nothing. If it `is_abbreviated`, the token of
/// the first name that starts so.
#[native]
pub fn find(start: Address, end: Address, is_abbreviated: bool) -> Value {
    START.set(start);
    END.set(end);
    IS_ABBREVIATED.set(is_abbreviated);
    let initial = folded(start);
    let mut row = 0;
    for operator in OPERATORS {
        // Of all the names, only `**` and `#` have not the initial of their row's first.
        let may_fit = operator.names.code(0) == initial || initial == b'*' || initial == b'#';
        if may_fit && alias_in(operator.names) != NO_ALIAS {
            return primitive::infix(operator.priority, row);
        }
        row += 1;
    }
    row = 0;
    for names in &NAMES {
        if names.code(0) == initial {
            let alias = alias_in(names);
            if alias != NO_ALIAS {
                return primitive::token(row.into(), alias);
            }
        }
        row += 1;
    }
    Value::NOTHING
}

/// The token for a name, or nothing.
pub fn named(name: Word) -> Value {
    name.store(console::scratch(), SCRATCH_CAPACITY);
    find(console::scratch(), console::scratch().plus(name.length()), false)
}

/// Which of a row's names is the one sought, counted from 0.
#[native]
fn alias_in(names: &'static str) -> u8 {
    let mut alias = 0;
    let mut place = START.get();
    let mut agrees = true;
    let mut index = 0;
    loop {
        let code = if index == names.length() { b' ' } else { names.code(index) };
        if agrees && place == END.get() && (code == b' ' || IS_ABBREVIATED.get()) {
            return alias;
        }
        if index == names.length() {
            return NO_ALIAS;
        }
        index += 1;
        if code == b' ' {
            alias += 1;
            place = START.get();
            agrees = true;
        } else if agrees {
            agrees = place != END.get() && folded(place) == code;
            place = place.plus(1);
        }
    }
}
