//! The first gamepad, as a stick and two buttons.

#[cfg(not(any(windows, target_os = "macos")))]
pub use kernel::Gamepad;
#[cfg(any(windows, target_os = "macos"))]
pub use portable::Gamepad;

/// Linux's joystick device, which needs no library.
#[cfg(not(any(windows, target_os = "macos")))]
mod kernel {
    use std::fs::File;
    use std::io::{ErrorKind, Read};
    use std::os::unix::fs::OpenOptionsExt;
    use std::time::{Duration, Instant};
    use zelva_front::Pad;

    const DEVICE: &str = "/dev/input/js0";
    const RETRY: Duration = Duration::from_secs(2);

    #[derive(Default)]
    pub struct Gamepad {
        device: Option<File>,
        last_try: Option<Instant>,
        pad: Pad,
    }

    impl Gamepad {
        /// Its state, if that has changed.
        pub fn poll(&mut self) -> Option<Pad> {
            if self.device.is_none() && self.last_try.is_none_or(|it| it.elapsed() > RETRY) {
                self.device =
                    File::options().read(true).custom_flags(libc::O_NONBLOCK).open(DEVICE).ok();
                self.last_try = Some(Instant::now());
            }
            let (before, mut event) = (self.pad, [0; 8]);
            while let Some(device) = &mut self.device {
                match device.read_exact(&mut event) {
                    Ok(()) => apply(event, &mut self.pad),
                    Err(error) if error.kind() == ErrorKind::WouldBlock => break,
                    Err(_) => (self.device, self.pad) = (None, Pad::default()),
                }
            }
            (self.pad != before).then_some(self.pad)
        }
    }

    /// An event is a time, a value, a kind and a number. Axes 6 and 7 are the direction pad.
    fn apply([.., first, second, kind, number]: [u8; 8], pad: &mut Pad) {
        const BUTTON: u8 = 1;
        const AXIS: u8 = 2;
        const INITIAL: u8 = 0x80;
        let (value, which) = (i16::from_ne_bytes([first, second]), usize::from(number % 2));
        match (kind & !INITIAL, number) {
            (BUTTON, 0..4) => pad.buttons[which] = value != 0,
            (AXIS, 0 | 1 | 6 | 7) => pad.axes[which] = f32::from(value) / f32::from(i16::MAX),
            _ => {}
        }
    }

    #[test]
    fn the_kernels_events_move_the_joystick_and_the_paddles() {
        let mut pad = Pad::default();
        for (value, kind, number) in
            [(-32767_i16, 2, 0), (32767, 0x82, 7), (1, 1, 1), (-32767, 2, 5)]
        {
            let [first, second] = value.to_ne_bytes();
            apply([0, 0, 0, 0, first, second, kind, number], &mut pad);
        }
        let expected =
            zelva_machine::Joystick { left: true, down: true, fire: true, ..Default::default() };
        assert_eq!(pad.joystick(), expected);
        assert_eq!(pad.paddles().map(|it| (it.position, it.pressed)), [(0, false), (255, true)]);
    }
}

#[cfg(any(windows, target_os = "macos"))]
mod portable {
    use gilrs::{Axis, Button, Gilrs};
    use zelva_front::Pad;

    pub struct Gamepad(Option<Gilrs>);

    impl Default for Gamepad {
        fn default() -> Self {
            Self(Gilrs::new().ok())
        }
    }

    impl Gamepad {
        /// Its state, if that has changed.
        pub fn poll(&mut self) -> Option<Pad> {
            let library = self.0.as_mut()?;
            let last = std::iter::from_fn(|| library.next_event()).last()?;
            let pad = library.gamepad(last.id);
            let pressed = |button| f32::from(pad.is_pressed(button));
            let across = pad.value(Axis::LeftStickX) + pressed(Button::DPadRight)
                - pressed(Button::DPadLeft);
            let down =
                pressed(Button::DPadDown) - pressed(Button::DPadUp) - pad.value(Axis::LeftStickY);
            let buttons = [Button::South, Button::East].map(|button| pad.is_pressed(button));
            Some(Pad { axes: [across, down].map(|it| it.clamp(-1.0, 1.0)), buttons })
        }
    }
}
