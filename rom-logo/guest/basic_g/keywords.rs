//! The keywords' spellings, and the tokeniser.

use zelva_prelude::{Address, Global, assembly, codes_of};

use super::map::SCRATCH;
use super::number::decimal::hexadecimal_digit;
use super::tokens::{DATA, END, GOTO, REM, SHOW};
use super::{HAS_LATER_WORDS, IS_FIRST, IS_THIRD};

/// The keywords in the order of their tokens. A DEL stands for a token that has none.
const SPELLINGS: [&str; 5] = [
    "END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP BIT ON NULL \
     WAIT DEF POKE PRINT ",
    if IS_FIRST { "\x7F LIST CLEAR LLIST MONIT " } else { "ERR LIST CLEAR LLIST RAD " },
    "NEW TAB( TO FNC SPC( THEN NOT STEP + - * / ^ AND OR > = < SGN INT ABS USR FRE INP POS SQR RND \
     LOG EXP COS SIN TAN ATN PEEK LEN STR$ VAL ASC CHR$ LEFT$ RIGHT$ MID$ ",
    "SCALE PLOT MOVE BEEP AXES GCLEAR PAUSE DISP _ BMOVE BPLOT LOAD SAVE DLOAD DSAVE LABEL FILL \
     AUTO OUTPUT STATUS ENTER CONTROL CHECK CONT OUT INKEY CODE ROM ",
    match (IS_FIRST, IS_THIRD) {
        (true, _) => "",
        (_, true) => "APOKE PEN INK( APEEK ADR AT HEX$ DEG \x7F \x7F \x7F WINDOW REN ",
        _ => "APOKE PEN INK( APEEK ADR AT HEX$ DEG ",
    },
];
/// Marks a keyword's last character.
const LAST: u8 = 0x80;

/// Packs the spellings into `N` bytes as far as they go, and gives how many they need.
const fn pack<const N: usize>() -> ([u8; N], usize) {
    let (mut table, mut length, mut part) = ([0; N], 0, 0);
    while part < SPELLINGS.len() {
        let (codes, mut index) = (codes_of(SPELLINGS[part]), 0);
        while index < codes.len() {
            if codes[index] != b' ' {
                if length < N {
                    table[length] = codes[index] | if codes[index + 1] == b' ' { LAST } else { 0 };
                }
                length += 1;
            }
            index += 1;
        }
        part += 1;
    }
    (table, length + 1)
}

const TABLE_BYTES: usize = pack::<1>().1;
/// The keywords one after another, and a zero.
static TABLE: [u8; TABLE_BYTES] = pack::<TABLE_BYTES>().0;

/// The next character to tokenise.
static SOURCE: Global<Address> = Global::new(Address(0));
/// Where the next token goes.
static TARGET: Global<Address> = Global::new(Address(0));

/// Where the keyword after the one at `index` starts.
#[inline(never)]
fn next_keyword(mut index: usize) -> usize {
    while TABLE[index] < LAST {
        index += 1;
    }
    index + 1
}

/// Goes on from the keyword at `index` to one that starts with `first`, or to the table's end.
#[assembly(file = "keywords.asm", inputs(hl, b, c), output(hl, b))]
pub fn seek_keyword(mut index: usize, mut token: u8, first: u8) -> (usize, u8) {
    while TABLE[index] != 0 && TABLE[index] & !LAST != first {
        (index, token) = (next_keyword(index), token + 1);
    }
    (index, token)
}

/// Gives a token's keyword to `put`. A byte that is no token is given as it is.
pub fn spell(token: u8, put: fn(u8)) {
    if token < END {
        return put(token);
    }
    let mut index = 0;
    for _ in END..token {
        index = next_keyword(index);
        if TABLE[index] == 0 {
            return put(token);
        }
    }
    for code in TABLE[index..next_keyword(index)].iter() {
        put(code & !LAST);
    }
}

/// Version 1 knows no small letters outside strings, remarks and data.
fn folded(code: u8) -> u8 {
    if IS_FIRST { code.to_ascii_uppercase() } else { code }
}

/// Passes the keyword at `index` if it is next. `GOTO` alone may have spaces in it.
#[inline(never)]
fn accept_keyword(mut index: usize, token: u8) -> bool {
    let mut place = SOURCE.get();
    while folded(place.peek()) == TABLE[index] & !LAST {
        place = place.plus(1);
        if TABLE[index] >= LAST {
            SOURCE.set(place);
            return true;
        }
        while token == GOTO && place.peek() == b' ' {
            place = place.plus(1);
        }
        index += 1;
    }
    false
}

#[inline(never)]
fn take() -> u8 {
    let place = SOURCE.get();
    SOURCE.set(place.plus(1));
    place.peek()
}

#[inline(never)]
fn emit(code: u8) {
    TARGET.get().poke(code);
    TARGET.set(TARGET.get().plus(1));
}

/// Passes the first keyword that is next, or else a character.
fn take_token() -> u8 {
    let first = folded(SOURCE.get().peek());
    // Keys that are pressed meanwhile are lost, so it passes over what starts no keyword.
    if matches!(first, b'*' | b'+' | b'-' | b'/' | b'<'..) {
        let (mut index, mut token) = (0, END);
        loop {
            (index, token) = seek_keyword(index, token, first);
            if TABLE[index] == 0 {
                break;
            } else if accept_keyword(index, token) {
                return token;
            }
            (index, token) = (next_keyword(index), token + 1);
        }
    }
    match folded(take()) {
        b'?' => SHOW,
        code => code,
    }
}

/// Copies characters up to the line's end, or up to and with `stop`. Strings may hold a `stop`.
#[inline(never)]
fn copy_through(stop: u8) {
    while SOURCE.get().peek() != 0 {
        let code = take();
        emit(code);
        if code == stop {
            return;
        } else if code == b'"' {
            copy_through(code);
        }
    }
}

/// Tokenises the line at [`SCRATCH`], which ends in a zero, where it is. Gives the place of that zero.
#[inline(never)]
pub fn tokenise() -> Address {
    SOURCE.set(SCRATCH);
    TARGET.set(SCRATCH);
    loop {
        let token = take_token();
        emit(token);
        match token {
            0 => return TARGET.get().minus(1),
            b'"' => copy_through(b'"'),
            DATA => copy_through(b':'),
            REM => copy_through(0),
            b'\'' if HAS_LATER_WORDS => {
                while hexadecimal_digit(SOURCE.get().peek()) < 16 {
                    emit(take());
                }
            }
            _ => {}
        }
    }
}
