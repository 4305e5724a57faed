//! Makes the list of devices into a struct with a place for each, and passes the board's calls on.
//!
//! The calls are not dynamic, so a method that no device has, such as an interrupt, costs nothing.

/// Runs a block for each device that is there.
macro_rules! each {
    ([$($(#[$only:meta])* ($place:expr),)*] |$device:ident| $body:block) => {
        $($(#[$only])* if let Some($device) = $place $body)*
    };
}
pub(super) use each;

macro_rules! devices {
    ($($(#[$only:meta])* $field:ident: $kind:ident($type:ty),)*) => {
        use crate::sound::{SILENCE, Source};
        use crate::video::{Frame, Screen};
        use crate::wires::Wires;
        use crate::wiring::Wiring;
        use device::Device;
        use list::each;

        /// How a computer's row names a device.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Kind {
            $($(#[$only])* $kind,)*
        }

        #[derive(serde::Serialize, serde::Deserialize)]
        pub(crate) enum StoredDevice {
            $($(#[$only])* $kind(Box<$type>),)*
        }

        #[derive(Clone, Default, PartialEq, Eq)]
        pub(crate) struct Devices {
            $($(#[$only])* pub $field: Option<$type>,)*
        }

        /// Finds a device's place by its type.
        pub(crate) trait Listed: Sized {
            fn place(devices: &mut Devices) -> &mut Option<Self>;
        }

        $($(#[$only])* impl Listed for $type {
            fn place(devices: &mut Devices) -> &mut Option<Self> {
                &mut devices.$field
            }
        })*

        impl Devices {
            pub fn new(kinds: &[Kind]) -> Self {
                Self { $($(#[$only])* $field: kinds.contains(&Kind::$kind).then(<$type>::default),)* }
            }

            pub fn has(&self, kind: Kind) -> bool {
                match kind {
                    $($(#[$only])* Kind::$kind => self.$field.is_some(),)*
                }
            }

            /// Puts in a device that has just been switched on, or takes it out.
            pub fn set(&mut self, kind: Kind, is_there: bool) {
                match kind {
                    $($(#[$only])* Kind::$kind => self.$field = is_there.then(<$type>::default),)*
                }
            }

            /// The devices that are there.
            pub fn kinds(&self) -> impl Iterator<Item = Kind> {
                [$($(#[$only])* Kind::$kind,)*].into_iter().filter(|&kind| self.has(kind))
            }

            /// Those of them that claim a port.
            pub fn answering(&self, port: u8, wiring: &Wiring) -> impl Iterator<Item = Kind> {
                self.kinds().filter(move |kind| match kind {
                    $($(#[$only])* Kind::$kind => self.$field.iter().any(|it| it.answers(port, wiring)),)*
                })
            }

            pub fn into_stored(self) -> Vec<StoredDevice> {
                let all = [$($(#[$only])* self.$field.map(Box::new).map(StoredDevice::$kind),)*];
                all.into_iter().flatten().collect()
            }

            pub fn from_stored(stored: Vec<StoredDevice>) -> Self {
                let mut devices = Self::default();
                for device in stored {
                    match device {
                        $($(#[$only])* StoredDevice::$kind(it) => devices.$field = Some(*it),)*
                    }
                }
                devices
            }

            pub fn read(&mut self, port: u8, wires: &mut Wires) -> (u8, u64) {
                each!([$($(#[$only])* (&mut self.$field),)*] |device| {
                    if device.answers(port, wires.wiring) {
                        return Device::read(device, port, wires);
                    }
                });
                (FLOATING, STEADY)
            }

            pub fn write(&mut self, port: u8, value: u8, wires: &mut Wires) {
                each!([$($(#[$only])* (&mut self.$field),)*] |device| {
                    if device.answers(port, wires.wiring) {
                        return Device::write(device, port, value, wires);
                    }
                });
            }

            pub fn reset(&mut self, wires: &mut Wires) {
                each!([$($(#[$only])* (&mut self.$field),)*] |device| { device.reset(wires) });
            }

            pub fn needs_catch_up(&self, port: u8, wires: &Wires) -> bool {
                let mut needs = false;
                each!([$($(#[$only])* (&self.$field),)*] |device| {
                    needs |= device.needs_catch_up(port) && device.answers(port, wires.wiring);
                });
                needs
            }

            pub fn catch_up(&mut self, wires: &mut Wires) {
                each!([$($(#[$only])* (&mut self.$field),)*] |device| { device.catch_up(wires) });
            }

            #[inline]
            pub fn next_interrupt(&self, wires: &Wires) -> u64 {
                let mut first = crate::engine::NEVER;
                each!([$($(#[$only])* (&self.$field),)*] |device| {
                    first = first.min(device.next_interrupt(wires));
                });
                first
            }

            pub fn acknowledge_interrupt(&mut self, wires: &Wires) {
                each!([$($(#[$only])* (&mut self.$field),)*] |device| {
                    if device.next_interrupt(wires) <= wires.now() {
                        device.acknowledge_interrupt(wires);
                    }
                });
            }

            pub fn sound(&self, cycle: u64) -> Source {
                let mut sum = SILENCE;
                each!([$($(#[$only])* (&self.$field),)*] |device| {
                    sum = sum.mix(device.sound(cycle));
                });
                sum
            }

            pub fn picture(&self, screen: Screen, wires: &Wires) -> Option<Frame> {
                let mut frame = None;
                each!([$($(#[$only])* (&self.$field),)*] |device| {
                    frame = frame.or_else(|| device.picture(screen, wires));
                });
                frame
            }

            pub fn are_possible(&self, wires: &Wires) -> bool {
                let mut all = true;
                each!([$($(#[$only])* (&self.$field),)*] |device| { all &= device.is_possible(wires) });
                all
            }
        }
    };
}
pub(super) use devices;
