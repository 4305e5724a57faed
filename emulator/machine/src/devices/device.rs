//! What a device is to the board.

use crate::engine::NEVER;
use crate::sound::{SILENCE, Source};
use crate::video::{Frame, Screen};
use crate::wires::Wires;
use crate::wiring::Wiring;

/// What an input reads when nothing drives it.
pub const FLOATING: u8 = 0xFF;

// Until which cycle a port reads the same.
pub const STEADY: u64 = NEVER;
pub const UNSTEADY: u64 = 0;

/// Something on the ports. It is as `Default` makes it when it is switched on, and says what a
/// snapshot keeps of it with [`stored!`](crate::stored::stored).
///
/// A device does not run beside the CPU. It works out its state from the clock when it is asked,
/// and its answers must not depend on how often that is. Its cycles are those of [`Wires::now`],
/// which the accelerator does not speed up.
pub trait Device: Default {
    /// Whether the port is one of its own.
    fn answers(&self, port: u8, wiring: &Wiring) -> bool;

    /// Returns what [`System::read_port`](crate::engine::System::read_port) does: the value, and
    /// the cycle until which the port is steady.
    fn read(&mut self, port: u8, wires: &mut Wires) -> (u8, u64);

    fn write(&mut self, port: u8, value: u8, wires: &mut Wires);

    /// The reset line.
    fn reset(&mut self, _: &mut Wires) {}

    /// Whether the sound, the tape and every device must catch up before the port is touched.
    fn needs_catch_up(&self, _port: u8) -> bool {
        false
    }

    /// Does what it has had to do by itself up to now. The board also calls this at the end of a
    /// run, and before and after the 8253 is written.
    fn catch_up(&mut self, _: &mut Wires) {}

    /// The first cycle, from now on, at which it holds the interrupt line. That answer must stand
    /// until a port is read or written or an interrupt is taken, since the fast engine relies on it.
    fn next_interrupt(&self, _: &Wires) -> u64 {
        NEVER
    }

    /// The CPU takes an interrupt while this device holds the line.
    fn acknowledge_interrupt(&mut self, _: &Wires) {}

    /// Its sound at a cycle since the board last caught up.
    fn sound(&self, _cycle: u64) -> Source {
        SILENCE
    }

    /// Its picture, if that replaces the main board's.
    fn picture(&self, _: Screen, _: &Wires) -> Option<Frame> {
        None
    }

    /// Whether a run could have left it so. A snapshot may bring any values, and one that would
    /// make the device panic or hang must be refused here.
    fn is_possible(&self, _: &Wires) -> bool {
        true
    }
}
