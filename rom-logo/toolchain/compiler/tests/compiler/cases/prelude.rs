use zelva_prelude::{Address, Buffer, Global, Root, Text, catch, codes_of, escape, native, roots};

use super::{check, hide};

static COUNT: Global<u16> = Global::new(500);
static LAST: Global<Option<(u8, u32)>> = Global::new(None);
static ACTION: Global<fn()> = Global::new(bump);
static ROW: Buffer<(u8, i16), 300> = Buffer::filled((1, -1));
static EACH: [Global<u8>; 3] = [const { Global::new(4) }; 3];

static LONE: Root<u16> = Root::new(1);
static NESTED: (u8, [Root<u16>; 2]) = (9, [Root::new(20), Root::new(300)]);
static OF_ANOTHER_TYPE: Root<u8> = Root::new(5);
const CODES: (usize, u8) = (codes_of("turtle").len(), codes_of("turtle")[2]);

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
    check(120, CODES.0 as u8 + CODES.1);
    check(326, LONE.get() + NESTED.1[0].get() + NESTED.1[1].get() + OF_ANOTHER_TYPE.get() as u16);
    for root in roots::<u16>() {
        root.set(root.get() * 2);
    }
    check(647, LONE.get() + NESTED.1[0].get() + NESTED.1[1].get() + OF_ANOTHER_TYPE.get() as u16);
}
