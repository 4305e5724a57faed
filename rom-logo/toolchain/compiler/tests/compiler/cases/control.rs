use super::{check, hide};

fn half(number: u8) -> Option<u8> {
    (number % 2 == 0).then(|| number / 2)
}

fn quarter(number: u8) -> Option<u8> {
    half(half(number)?)
}

fn widened(number: u8) -> Result<u8, u16> {
    Ok(half(number).ok_or(number)? + 1)
}

fn fibonacci(index: u8) -> u16 {
    if index < 2 {
        return index.into();
    }
    fibonacci(index - 1) + fibonacci(index - 2)
}

#[inline(always)]
fn first_over(items: &[u8], least: &mut u8) -> bool {
    for &item in items {
        if item > *least {
            *least = item;
            return true;
        }
    }
    false
}

fn rounds(low: i8, high: i8) -> u32 {
    let mut trace = 0u32;
    let mut note = |it: i8| trace = trace.wrapping_mul(3).wrapping_add(it as u32);
    for it in low..high {
        note(it);
    }
    for it in low..=high {
        note(it);
    }
    for it in (low..high).rev() {
        note(it);
    }
    for it in (low..=high).rev() {
        note(it);
    }
    for _ in low..high {
        note(1);
    }
    for _ in low..=high {
        note(2);
    }
    trace
}

pub fn cases() {
    check(3, quarter(hide(12)).unwrap());
    check(true, quarter(hide(6)).is_none());
    check(true, widened(hide(7)) == Err(7));
    check(233, fibonacci(hide(13)));
    check(0, rounds(hide(3), hide(2)));
    check(38, rounds(hide(3), hide(3)));
    check(1_239_155, rounds(hide(126), hide(127)));
    let mut count = 0u16;
    for _ in 0..=255u8 {
        count += 1;
    }
    for byte in 0..=255u8 {
        count += u16::from(byte);
    }
    for number in (-2..300).rev() {
        count += (number > 0) as u16;
    }
    for _ in 5..5 {
        count = 0;
    }
    check(33_195, count);
    let mut found = 0;
    'outer: for row in 1..10u8 {
        for column in 1..hide(10) {
            if column > row {
                continue 'outer;
            }
            if row * column == 12 {
                found = row * 10 + column;
                break 'outer;
            }
        }
    }
    check(43, found);
    check(
        48,
        loop {
            found += 1;
            if found % 16 == 0 {
                break found;
            }
        },
    );
    check(1, 'block: {
        if hide(true) {
            break 'block 1u8;
        }
        2
    });
    while let Some(less) = half(found) {
        found = less;
    }
    check(3, found);
    check(true, first_over(&[1, 9, 11], &mut found));
    check(9, found);
    check(
        5,
        if let Some(a) = half(hide(20))
            && a > 3
            && let Some(b) = half(a)
        {
            b
        } else {
            0
        },
    );
    let Some(five) = half(hide(10)) else { unreachable!() };
    let late;
    if hide(false) {
        late = 1
    } else {
        late = five
    }
    check(5, late);
    check(
        false,
        hide(false) && {
            found = 0;
            true
        },
    );
    check(
        true,
        !(hide(found) < 9 || hide(false)) || {
            found = 0;
            false
        },
    );
    check(9, found);
    check(2, if cfg!(any()) { 1 } else { 2u8 });
}
