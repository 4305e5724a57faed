use zelva_prelude::{Address, Buffer, Global, Text, catch, escape, native};

use super::{check, hide};

static COUNT: Global<u16> = Global::new(500);
static LAST: Global<Option<(u8, u32)>> = Global::new(None);
static ACTION: Global<fn()> = Global::new(bump);
static ROW: Buffer<(u8, i16), 300> = Buffer::filled((1, -1));
static EACH: [Global<u8>; 3] = [const { Global::new(4) }; 3];

fn bump() {
    COUNT.set(COUNT.get() + 1);
}

#[native]
fn fall(depth: u8) -> u8 {
    if depth == 0 { escape() } else { fall_further(depth) + 1 }
}

fn fall_further(depth: u8) -> u8 {
    bump();
    fall(depth - 1)
}

pub fn cases() {
    let before = COUNT.get();
    ACTION.get()();
    check(1001, before + COUNT.get());
    LAST.set(Some((1, hide(70_000))));
    check(70_000, LAST.get().unwrap().1);
    ROW.set(hide(299), (2, 300));
    check(299, ROW.get(299).1 + ROW.get(hide(298)).1);
    EACH[hide(1)].set(9);
    check(17, EACH.iter().map(Global::get).sum::<u8>());
    let place = Address(0x6F00);
    place.poke_word(0x1234);
    check(0x12, place.plus(hide(1)).peek());
    check(true, place.minus(1) < place);
    check(false, catch(bump));
    check(true, catch(|| _ = fall(hide(3))));
    check(false, catch(|| check(true, catch(|| escape()))));
    check(505, COUNT.get());
    check(5, hide("zélva".length()));
    check(0xE9, hide("café").code(3));
    check(true, hide("").is_empty());
}
