//! The MEGA module: up to 256 modules in one, of which port 6F chooses the one that shows.

use super::device::{Device, FLOATING, STEADY};
use super::module::CAPACITY as PAGE_BYTES;
use crate::{stored::stored, wires::Wires, wiring::Wiring};
use std::sync::Arc;

pub const CAPACITY: usize = 256 * PAGE_BYTES;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Mega {
    pages: Arc<[u8]>,
    page: u8,
}

stored!(Mega as StoredMega {
    "pages" => pages: Arc<[u8]>,
    "page" => page: u8,
});

impl Mega {
    pub fn new(pages: &[u8]) -> Self {
        Self { pages: pages.into(), page: 0 }
    }

    /// What the module's sockets hold now.
    pub fn shown(&self) -> &[u8] {
        self.pages.chunks(PAGE_BYTES).nth(self.page.into()).unwrap_or_default()
    }
}

impl Device for Mega {
    fn answers(&self, port: u8, _: &Wiring) -> bool {
        port == 0x6F
    }

    fn read(&mut self, _: u8, _: &mut Wires) -> (u8, u64) {
        (FLOATING, STEADY)
    }

    fn write(&mut self, _: u8, page: u8, _: &mut Wires) {
        self.page = page;
    }

    fn reset(&mut self, _: &mut Wires) {
        self.page = 0;
    }

    fn is_possible(&self, _: &Wires) -> bool {
        self.pages.len() <= CAPACITY
    }
}
