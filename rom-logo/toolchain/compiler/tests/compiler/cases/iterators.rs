use super::{check, hide};

static PRIMES: [u16; 6] = [2, 3, 5, 7, 11, 13];

struct Countdown(u8);

impl Iterator for Countdown {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        self.0 = self.0.checked_sub(1)?;
        Some(self.0)
    }
}

fn digits(items: impl IntoIterator<Item = u8>) -> u32 {
    items.into_iter().fold(0, |number, digit| number * 10 + u32::from(digit))
}

fn evens(below: u8) -> impl Iterator<Item = u8> {
    (0..below).filter(|it| it % 2 == 0)
}

pub fn cases() {
    check(3210, digits(Countdown(hide(4))));
    check(2468, digits(evens(hide(9))));
    check(147, digits((1..hide(9)).step_by(3)));
    check(963, digits((1..=hide(9)).rev().step_by(3)));
    check(567, digits((hide(3)..).skip(2).take(3)));
    check(1290, digits([1, 2].into_iter().chain(core::iter::once(9)).chain(Some(0))));
    check(654, digits(Countdown(9).skip_while(|&it| it > 6).take_while(|&it| it > 3)));
    check(1248, digits(core::iter::successors(Some(1), |it| (*it < 8).then(|| it * 2))));
    check(321, digits([1, 2, 3].iter().rev().copied()));
    check(41, PRIMES.iter().sum::<u16>());
    check(13, PRIMES.iter().copied().max().unwrap());
    check(3, PRIMES.iter().position(|&it| it == hide(7)).unwrap());
    check(2, PRIMES.iter().rposition(|&it| it < 7).unwrap());
    check(true, PRIMES.iter().any(|it| *it > hide(12)));
    check(false, PRIMES.iter().all(|it| it % 2 == 1));
    check(11, *PRIMES.iter().find(|&&it| it > 7).unwrap());
    check(4, PRIMES.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap());
    check(2, PRIMES.chunks(4).last().unwrap().len());
    check(5, PRIMES.iter().enumerate().rev().next().unwrap().0);
    check(3, Countdown(7).filter_map(|it| it.checked_sub(4)).count());
    let mut row = [1u16; 6];
    for (index, (item, prime)) in row.iter_mut().zip(&PRIMES).enumerate() {
        *item += prime * index as u16;
    }
    let mut total = 0;
    for item in row {
        row[5] = 0;
        total += item;
    }
    check(149, total);
    let mut source = Countdown(hide(6));
    check(54, digits(source.by_ref().take(2)));
    for item in &mut source {
        total += u16::from(item);
    }
    check(155, total);
}
