use zelva_prelude::Text;

use super::{check, hide};

#[derive(Clone, Copy, PartialEq, Eq)]
struct Key(u8);

impl Key {
    const UP: Self = Self(1);
    const DOWN: Self = Self(2);
    const LEFT: Self = Self(200);
}

#[derive(Clone, Copy)]
enum Token {
    End,
    Number(i16),
    Word(u8),
    Pair(u8, bool),
    Nested(Option<Key>),
}

const LIMIT: u8 = 150;

fn class(code: u8) -> u8 {
    match code {
        0 => 1,
        b'a'..=b'f' | b'_' => 2,
        1 | 2 | 3 if hide(code) == 2 => 3,
        2 | 3 => 4,
        digit @ b'0'..b':' => digit - b'0' + 10,
        LIMIT | 4 => 5,
        200.. => 6,
        _ => 7,
    }
}

fn weight(token: &Token) -> i16 {
    use Token::*;
    match token {
        Number(..0) => -1,
        Word(small) | Pair(small, true) if *small < 10 => i16::from(*small),
        Number(number) => *number,
        &Pair(first, _) => i16::from(first) * 2,
        Nested(Some(Key::UP | Key::DOWN)) => 77,
        Nested(Some(Key(code))) => (*code).into(),
        End | Word(_) | Nested(None) => 0,
    }
}

fn step(key: Key) -> i8 {
    match key {
        Key::UP => 1,
        Key::DOWN => -1,
        Key::LEFT => 5,
        _ => 0,
    }
}

fn ends(items: &[u8]) -> u8 {
    match items {
        [] => 0,
        [only] => *only,
        [0, rest @ ..] => ends(rest),
        [first, .., last] => first + last,
    }
}

fn swapped((left, Key(right)): (u8, Key)) -> (u8, u8) {
    (right, left)
}

pub fn cases() {
    for (code, expected) in [
        (0, 1),
        (b'd', 2),
        (b'_', 2),
        (1, 7),
        (2, 3),
        (3, 4),
        (4, 5),
        (b'9', 19),
        (b':', 7),
        (255, 6),
    ] {
        check(expected, class(code));
    }
    check(-1, weight(&hide(Token::Number(-9))));
    check(300, weight(&hide(Token::Number(300))));
    check(9, weight(&hide(Token::Word(9))));
    check(0, weight(&hide(Token::Word(10))));
    check(4, weight(&hide(Token::Pair(4, true))));
    check(8, weight(&hide(Token::Pair(4, false))));
    check(77, weight(&hide(Token::Nested(Some(Key::DOWN)))));
    check(200, weight(&hide(Token::Nested(Some(Key::LEFT)))));
    check(0, weight(&hide(Token::End)));
    check(4, step(hide(Key::LEFT)) + step(hide(Key::DOWN)) + step(hide(Key(3))));
    check(12, ends(hide(&[0, 0, 5, 6, 7])));
    check(3, ends(hide(&[0, 3])));
    check(2, swapped(hide((1, Key(2)))).0);
    check(true, matches!(hide(-3i8), -5..=-1));
    check(false, matches!(hide(Some(4u8)), Some(it) if it > 4));
    check(
        2,
        match hide((true, false)) {
            (true, true) => 1,
            (true, _) => 2u8,
            _ => 3,
        },
    );
    check(
        2,
        match hide(70_000u32) {
            4464 => 1,
            70_000 => 2u8,
            1 | 2 => 3,
            _ => 4,
        },
    );
    check(
        2,
        match hide("two") {
            "one" => 1,
            "two" => 2,
            other => other.length(),
        },
    );
    let [first, middle @ .., _] = hide([1u8, 2, 3, 4]);
    let (.., last) = hide((1u8, 2u16, 3u8));
    check(7, first + middle[1] + last);
    let mut pair = hide((1u8, 2u8));
    let (ref mut left, right) = pair;
    *left += right;
    check(3, pair.0);
}
