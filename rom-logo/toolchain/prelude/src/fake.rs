//! The machine behind the native build. It is for tests alone.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicU16, Ordering};
use std::sync::{Mutex, PoisonError};

pub(crate) const IMAGE_END: u16 = 0x5A00;
pub(crate) const DATA_BANK: u8 = 0x3D;

/// The memory and ports that guest code finds.
pub trait Machine {
    /// The byte at an address.
    fn read(&mut self, address: u16) -> u8;
    /// Stores a byte.
    fn write(&mut self, address: u16, byte: u8);
    /// What `IN` reads.
    fn input(&mut self, _port: u8) -> u8 {
        0xFF
    }
    /// What `OUT` does.
    fn output(&mut self, _port: u8, _byte: u8) {}
}

/// 64 KiB of RAM, and nothing on any port.
pub struct PlainMemory(Vec<u8>);

impl Default for PlainMemory {
    fn default() -> Self {
        Self(vec![0; 0x10000])
    }
}

impl Machine for PlainMemory {
    fn read(&mut self, address: u16) -> u8 {
        self.0[usize::from(address)]
    }

    fn write(&mut self, address: u16, byte: u8) {
        self.0[usize::from(address)] = byte;
    }
}

thread_local! {
    static MACHINE: RefCell<Option<Box<dyn Machine>>> = const { RefCell::new(None) };
    static ENCODER: Cell<fn(char) -> u8> = const { Cell::new(|character| character as u8) };
}

/// Runs guest code on `machine`. Statics keep their values from one run to the next.
pub fn run<T>(machine: impl Machine + 'static, guest: impl FnOnce() -> T) -> T {
    static ONE_GUEST_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_GUEST_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    MACHINE.set(Some(Box::new(machine)));
    guest()
}

/// Gives string literals their character set on this thread. Until then it is Latin-1.
pub fn set_encoder(encoder: fn(char) -> u8) {
    ENCODER.set(encoder);
}

/// The address of `bytes` that no other area has.
pub(crate) fn take_area(bytes: usize) -> u16 {
    static NEXT: AtomicU16 = AtomicU16::new(0xC000);
    NEXT.fetch_add(bytes as u16, Ordering::Relaxed)
}

pub(crate) fn encode(character: char) -> u8 {
    ENCODER.get()(character)
}

pub(crate) fn with<T>(access: impl FnOnce(&mut dyn Machine) -> T) -> T {
    MACHINE.with_borrow_mut(|machine| {
        access(machine.as_deref_mut().expect("guest code runs inside fake::run"))
    })
}
