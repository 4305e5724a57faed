//! The messages of the dialog line, which are the original's.

use zelva_prelude::{Address, Global, Text};

use crate::basic_g::flow::{DIRECT, Event, LINE};
use crate::basic_g::map::COLUMN;
use crate::basic_g::monitor::{END_OF_LINE, ENTERED, LINE_FEED, MESSAGE};
use crate::basic_g::{IS_FIRST, number, output};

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

/// Puts out a text.
#[inline(never)]
pub fn put_text(text: &'static str) {
    for index in 0..text.length() {
        output::put(text.code(index));
    }
}

/// Gives the digits of a line's number to `put`.
#[inline(never)]
pub fn spell_number(number: u16, put: fn(u8)) {
    let (tens, _, ones) = number::split_digit(number, 0);
    if tens != 0 {
        spell_number(tens, put);
    }
    put(b'0' + ones);
}

fn add(code: u8) {
    END.get().poke(if IS_FIRST { code.to_ascii_uppercase() } else { code });
    END.set(END.get().plus(1));
    // The message is one line, however narrow a program has made those of the screen.
    COLUMN.set(0);
}

/// Makes the message of an event the monitor's, and perhaps gives it to the terminal too.
pub fn compose(event: u8, is_echoed: bool) {
    MESSAGE.set(ENTERED.get());
    END.set(ENTERED.get());
    output::SINK.set(Some(add));
    if event == Event::Finished as u8 {
        put_text("OK");
    } else {
        put_text(OPENING);
        let mut number = 1;
        for index in 0..NAMES.length() {
            match NAMES.code(index) {
                b'|' => number += 1,
                code if number == event => add(code),
                _ => {}
            }
        }
        add(b' ');
        if LINE.get() != DIRECT {
            put_text("at line ");
            spell_number(LINE.get(), add);
        }
        put_text(CLOSING);
    }
    output::SINK.set(None);
    END.get().poke(END_OF_LINE);
    if is_echoed {
        let mut place = ENTERED.get();
        while place != END.get() {
            output::echo(place.peek());
            place = place.plus(1);
        }
        output::echo(LINE_FEED);
    }
}
