//! The assembly of the colour board, on the 8080, against its twins in Rust.

use zelva_twins::Twins;

use crate::board::banks::Bank;
use crate::board::{drive, ports};

fn on_the_board(functions: &[&str]) -> Twins {
    let mut twins = Twins::of("writer-en", functions);
    twins.set_port(0x8F, 1);
    twins
}

#[test]
fn runs_of_bytes() {
    let names = ["Far::fill", "Far::copy_to", "Far::poke", "Far::peek", "Far::count_before"];
    let more =
        ["Far::count_through_last", "send_run", "receive_run", "ports::read", "ports::write"];
    let mut twins = on_the_board(&[names, more].concat());
    twins.set_port(0xEE, 1);
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..100 {
        let count = random.choice([0, 1, 8, 256, random.clone().u16(..700)]).unwrap();
        let (offset, other, byte) = (random.u16(..900), random.u16(..900), random.u8(..4));
        let (place, here) = (Bank(1).at(offset), (1u8, offset));
        twins.check("Far::fill", (here, count, byte), || place.fill(count, byte));
        twins.check("Far::poke", (here, byte + 1), || place.poke(byte + 1));
        twins.check("Far::copy_to", (here, (2u8, other), count), || {
            place.copy_to(Bank(2).at(other), count)
        });
        let (place, here) = (Bank(2).at(offset), (2u8, offset));
        twins.check("Far::peek", here, || place.peek());
        twins.check("Far::count_before", (here, count, byte), || place.count_before(count, byte));
        twins.check("Far::count_through_last", (here, count, byte), || {
            place.count_through_last(count, byte)
        });
        twins.check("send_run", (here, count), || drive::send_run(place, count));
        twins.check("receive_run", ((3u8, offset), count), || {
            drive::receive_run(Bank(3).at(offset), count)
        });
        twins.check("ports::write", (0x9C + byte, 9u8), || ports::write(0x9C + byte, 9));
        twins.check("ports::read", 0x9C + byte, || ports::read(0x9C + byte));
    }
}

#[test]
fn letters() {
    let mut twins = on_the_board(&["Far::poke", "Far::count_letters"]);
    for code in 0..=u8::MAX {
        twins.check("Far::poke", ((1u8, 5u16), code), || Bank(1).at(5).poke(code));
        twins.check("Far::count_letters", (1u8, 5u16), || Bank(1).at(5).count_letters());
    }
}
