//! The messages of the dialog line, which are the original's.

use zelva_prelude::{Address, Global, Text};

use crate::basic_g::flow::{DIRECT, Event, LINE};
use crate::basic_g::monitor::{END_OF_LINE, ENTERED, LINE_FEED, MESSAGE};
use crate::basic_g::{IS_FIRST, IS_SMALL, output};

/// The names of the events from 1 on, each before a `|`. Version 1 shows them in capitals.
const NAMES: &str = if IS_FIRST {
    "Subscr.rng|Arr.alloc.|Fnc.param.|Only in pg|No for stm|Data exhau|Pg too big| Overflow |\
     Syntax err|Return err|Numb.nonex|Dv by zero|Can't cont|Strng long|No str.spc|Str.algrth|\
     Type conv.|File small|||File bound|   Stop   |File error|"
} else {
    "Subscr.rng|Arr.alloc.|Fnc.param.|Only in pg|No for stm|Data exhau|Pg too big|Overflow|\
     Syntax err|Return err|Numb.nonex|Dv by zero|Can't cont|Strng long|No str.spc|Str.algrth|\
     Type conv.|File small|Input err |Field lost|File bound|Stop|File error|"
};
const OPENING: &str = if IS_FIRST { "  * * * " } else { " + + + " };
const CLOSING: &str = if IS_FIRST { " * * *" } else { " + + +" };

/// Where the message's next character goes.
static END: Global<Address> = Global::new(Address(0));

/// Gives a text to `put`.
#[inline(never)]
pub fn spell_text(text: &'static str, put: fn(u8)) {
    for index in 0..text.length() {
        put(text.code(index));
    }
}

/// Gives the digits of a line's number to `put`.
#[inline(never)]
pub fn spell_number(number: u16, put: fn(u8)) {
    if number >= 10 {
        spell_number(number / 10, put);
    }
    put(b'0' + (number % 10) as u8);
}

#[inline(never)]
fn store(code: u8) {
    END.get().poke(code);
    END.set(END.get().plus(1));
}

#[inline(never)]
fn add(code: u8) {
    let code = if IS_FIRST { code.to_ascii_uppercase() } else { code };
    output::echo(code);
    store(code);
}

/// Makes the message of an event the monitor's. An error's goes to the terminal too.
pub fn compose(event: u8) {
    MESSAGE.set(ENTERED.get());
    END.set(ENTERED.get());
    if event == Event::Finished as u8 {
        spell_text("OK", store);
    } else {
        spell_text(OPENING, add);
        let mut number = 1;
        for index in 0..NAMES.length() {
            match NAMES.code(index) {
                b'|' => number += 1,
                code if number == event => add(code),
                _ => {}
            }
        }
        if IS_SMALL && event == Event::Absent as u8 {
            spell_text("Not in ROM", add);
        }
        add(b' ');
        if LINE.get() != DIRECT {
            spell_text("at line ", add);
            spell_number(LINE.get(), add);
        }
        spell_text(CLOSING, add);
        output::echo(LINE_FEED);
    }
    store(END_OF_LINE);
}
