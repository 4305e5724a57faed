//! How the back end uses its host. The lockstep tests check the code that it makes.

pub mod host;

use super::*;
use crate::Computer;
use host::{ALLOWANCE, GATEWAYS, OPENED};

/// INX B; JMP 0
const COUNTING: [u8; 4] = [0x03, 0xC3, 0, 0];

fn memory() -> Memory {
    let mut memory = Memory::new(Computer::PMD2.wiring(), &[0]).unwrap();
    memory.set_paging(Default::default());
    memory.write_all(0, &COUNTING);
    memory.watch.marks = vec![0; memory.store.len()];
    memory
}

fn link_a_trace(runtime: &mut Runtime, memory: &Memory, pc: u16) {
    let loose = &mut vec![false; memory.store.len()];
    let trace = Trace::follow(&Cpu { pc, ..Cpu::default() }, memory, &[0; 4], loose);
    let entry = runtime.add(&trace, &Timing::new(true), &memory.watch.marks, loose).unwrap();
    runtime.link(pc, entry);
}

/// How often the plain CPU follows the trace of an address before that is compiled.
fn waits(runtime: &mut Runtime, address: u16) -> usize {
    (0..).take_while(|_| runtime.waiting_path(address).unwrap().is_some()).count()
}

#[test]
fn traces_wait_longer_for_each_batch_and_only_linked_ones_are_jumped_to() {
    let mut memory = memory();
    let mut runtime = Runtime::new(&mut memory).unwrap();
    let jumps = |runtime: &Runtime| [0, 1].map(|address| runtime.context.links[address].compiled);
    link_a_trace(&mut runtime, &memory, 0);
    link_a_trace(&mut runtime, &memory, 1);
    assert_eq!(runtime.waiting_path(1).unwrap(), Some(&[1, 0][..]));
    runtime.unlink(1);
    assert_eq!(jumps(&runtime), [0, 0]);
    assert_eq!(waits(&mut runtime, 0), PATIENCE / 2 - 1);
    assert_eq!(jumps(&runtime), [1, 0]);
    link_a_trace(&mut runtime, &memory, 1);
    assert_eq!(waits(&mut runtime, 1), PATIENCE);
    assert_eq!((jumps(&runtime), runtime.modules), ([1, 3], 3));
}

#[test]
fn code_is_for_one_memory_and_its_gateway_is_closed_with_it() {
    let (mut memory, mut other) = (memory(), memory());
    let (before, opened) = (GATEWAYS.get(), OPENED.get());
    let mut runtime = Runtime::new(&mut memory).unwrap();
    assert!(runtime.suits(&mut memory) && !runtime.suits(&mut other));
    assert_eq!((GATEWAYS.get(), OPENED.get()), (before + 1, opened + 1));
    drop(runtime);
    assert_eq!(GATEWAYS.get(), before);
}

#[test]
fn a_refused_module_is_an_error() {
    let mut memory = memory();
    ALLOWANCE.set(1);
    let mut runtime = Runtime::new(&mut memory).unwrap();
    link_a_trace(&mut runtime, &memory, 0);
    assert!(runtime.compile_batch().is_err() && Runtime::new(&mut memory).is_err());
    ALLOWANCE.set(usize::MAX);
}

/// These run translated code.
#[cfg(target_arch = "wasm32")]
mod running {
    use super::*;
    use crate::cpu::Pair;
    use crate::{Bare, EngineKind};

    fn counting() -> Bare {
        let mut bare = Bare::on(EngineKind::default());
        bare.poke(0, &COUNTING);
        bare
    }

    #[test]
    fn the_portable_engine_takes_over_after_any_refusal() {
        for allowance in [0, 1] {
            let (mut bare, before) = (counting(), GATEWAYS.get());
            ALLOWANCE.set(allowance);
            bare.run(15 * 10_000);
            ALLOWANCE.set(usize::MAX);
            assert_eq!((bare.cpu.pair(Pair::Bc), GATEWAYS.get()), (10_000, before));
            assert!(
                bare.portable_instructions() > 18_000 && bare.translated_instructions().is_err()
            );
        }
    }

    #[test]
    fn too_many_traces_are_dropped_with_their_gateway() {
        let (before, opened) = (GATEWAYS.get(), OPENED.get());
        let mut bare = Bare::on(EngineKind::default());
        // Each DAD D; PCHL is a trace of 15 cycles, and steps of 6 come to them all.
        bare.poke(0, &[0x19, 0xE9].repeat(0x8000));
        bare.cpu.e = 6;
        bare.run(15 * (50 * 0x8000 + 100));
        assert_eq!((bare.cpu.pc, GATEWAYS.get(), OPENED.get()), (600, before + 1, opened + 2));
    }

    #[test]
    fn a_computer_that_has_moved_is_translated_again() {
        let mut bare = counting();
        bare.run(15 * 10_000);
        let mut moved = Box::new(bare);
        moved.run(15 * 2_000_000);
        assert_eq!(moved.cpu.pair(Pair::Bc), 2_010_000_u32 as u16);
        assert_eq!(moved.instructions(), 4_020_000);
        assert!(moved.translated_instructions().unwrap() > 4_000_000);
    }
}
