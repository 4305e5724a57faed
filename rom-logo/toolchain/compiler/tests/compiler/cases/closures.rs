use core::cell::Cell;

use super::{check, hide};

struct Wrapped(u8);

fn twice(mut action: impl FnMut(u8)) {
    action(1);
    action(2);
}

fn apply<F>(function: F, value: u8) -> u8
where
    F: Fn(u8) -> u8,
{
    function(function(value))
}

fn descend(depth: u8, visit: &mut impl FnMut(u8)) {
    if depth > 0 {
        visit(depth);
        descend(depth - 1, visit);
    }
}

fn adder(amount: u8) -> impl Fn(u8) -> u8 {
    move |value| value + amount
}

fn double(value: u8) -> u8 {
    value * 2
}

pub fn cases() {
    let (mut total, step) = (0, hide(10u8));
    twice(|it| total += it * step);
    check(30, total);
    descend(hide(4), &mut |it| total += it);
    check(40, total);
    check(23, apply(|it| it + step, 3));
    check(12, apply(double, 3));
    check(5, apply(|it| it + 1, 3));
    check(11, apply(adder(hide(4)), 3));
    let mut counter = move || {
        total += 1;
        total
    };
    counter();
    check(42, counter());
    check(40, total);
    twice(move |it| {
        total += it;
        check(if it == 1 { 41 } else { 43 }, total);
    });
    let table: [fn(u8) -> u8; 3] = [double, |it| it + 1, u8::reverse_bits];
    check(8, table[hide(1)](7));
    check(0x80, table[hide(2)](1));
    check(6, (if hide(true) { double } else { core::convert::identity })(3));
    check(4, hide(Wrapped as fn(u8) -> Wrapped)(4).0);
    check(true, hide(Some(3u8)).map(Some) == Some(Some(3)));
    let (row, cell) = ([1u8, 2, 3, 4, 5, hide(6)], Cell::new(0));
    twice(|outer| twice(|inner| cell.set(cell.get() + row[usize::from(outer * 2 + inner - 1)])));
    check(18, cell.get());
    let early = |it: u8| {
        if it > step {
            return 0;
        }
        it
    };
    check(3, early(hide(30)) + early(3));
}
