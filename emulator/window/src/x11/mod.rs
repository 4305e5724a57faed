//! Input and painting on X11, through a connection of our own to minifb's window.
//!
//! minifb alone names keys by the layout (so Czech digits and Russian letters have no name), misses
//! short clicks, reports no exposure, and sends the whole window for each change.

mod keys;

use crate::Error;
use raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
use std::ffi::{CStr, c_long};
use std::ptr::{null, null_mut};
use std::{mem, path::PathBuf, time::Duration};
use x11_dl::xlib::{self, Xlib};
use zelva_canvas::{Canvas, Rect};
use zelva_controls::{Button, Event, SMALLEST};

const EVENTS: c_long = xlib::KeyPressMask
    | xlib::KeyReleaseMask
    | xlib::ButtonPressMask
    | xlib::ButtonReleaseMask
    | xlib::PointerMotionMask
    | xlib::LeaveWindowMask
    | xlib::FocusChangeMask
    | xlib::ExposureMask;

/// An open display. Every call to Xlib here passes `display`, which lives as long as this does.
pub struct Connection {
    xlib: Box<Xlib>,
    display: *mut xlib::Display,
}

impl Connection {
    pub fn open() -> Result<Self, Error> {
        let xlib = Box::new(Xlib::open().map_err(|error| Error::NoDisplay(error.to_string()))?);
        keys::choose_locale();
        // SAFETY: a null name stands for $DISPLAY.
        let display = unsafe {
            (xlib.XInitThreads)();
            (xlib.XOpenDisplay)(null())
        };
        match std::env::var("DISPLAY") {
            _ if !display.is_null() => Ok(Self { xlib, display }),
            Ok(name) if !name.is_empty() => {
                Err(Error::NoDisplay(format!("{name} does not answer")))
            }
            _ => Err(Error::NoDisplay("DISPLAY is not set".into())),
        }
    }

    pub fn screen_height(&self) -> usize {
        // SAFETY: the display is open.
        unsafe { (self.xlib.XDisplayHeight)(self.display, self.screen()) as usize }
    }

    fn screen(&self) -> i32 {
        // SAFETY: the display is open.
        unsafe { (self.xlib.XDefaultScreen)(self.display) }
    }

    fn atom(&self, name: &CStr) -> xlib::Atom {
        // SAFETY: the display is open, and the name ends in a zero.
        unsafe { (self.xlib.XInternAtom)(self.display, name.as_ptr(), xlib::False) }
    }

    fn wait(&self, patience: Duration) {
        // SAFETY: the display is open, and `poll` is given one entry.
        unsafe {
            if (self.xlib.XPending)(self.display) == 0 {
                let fd = (self.xlib.XConnectionNumber)(self.display);
                let mut watched = libc::pollfd { fd, events: libc::POLLIN, revents: 0 };
                libc::poll(&mut watched, 1, patience.as_millis() as i32);
            }
        }
    }

    fn next_event(&self) -> Option<xlib::XEvent> {
        // SAFETY: the display is open, and an event is plain data.
        unsafe {
            let mut event = mem::zeroed();
            ((self.xlib.XPending)(self.display) > 0).then(|| {
                (self.xlib.XNextEvent)(self.display, &mut event);
                event
            })
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        // SAFETY: the display is open, and is not used again.
        unsafe { (self.xlib.XCloseDisplay)(self.display) };
    }
}

pub struct Input {
    connection: Connection,
    window: xlib::Window,
    keyboard: keys::Keyboard,
    is_exposed: bool,
}

impl Input {
    pub fn attach(connection: Connection, window: &mut minifb::Window) -> Result<Self, Error> {
        let theirs = match window.display_handle().map(|handle| handle.as_raw()) {
            Ok(RawDisplayHandle::Xlib(handle)) => handle.display,
            _ => None,
        };
        let theirs = theirs.ok_or_else(|| Error::NoDisplay("it is not an X11 window".into()))?;
        let (theirs, window) = (theirs.as_ptr().cast(), window.get_window_handle() as xlib::Window);
        let Connection { xlib, display } = &connection;
        // SAFETY: both displays are open, the window exists, and Xlib copies the hints.
        unsafe {
            // Only one client may take a window's clicks. minifb keeps its size and its closing.
            (xlib.XSelectInput)(theirs, window, xlib::StructureNotifyMask);
            (xlib.XSync)(theirs, xlib::False);
            (xlib.XSelectInput)(*display, window, EVENTS);
            let (min_width, min_height) = (SMALLEST.0 as i32, SMALLEST.1 as i32);
            let mut sizes =
                xlib::XSizeHints { flags: xlib::PMinSize, min_width, min_height, ..mem::zeroed() };
            (xlib.XSetWMNormalHints)(*display, window, &mut sizes);
            let name = c"zelva".as_ptr().cast_mut();
            (xlib.XSetClassHint)(
                *display,
                window,
                &mut xlib::XClassHint { res_name: name, res_class: name },
            );
        }
        let keyboard = keys::Keyboard::new(&connection, window)?;
        Ok(Self { connection, window, keyboard, is_exposed: true })
    }

    pub fn events(&mut self, window: &mut minifb::Window, patience: Duration) -> Vec<Event> {
        self.connection.wait(patience);
        window.update();
        let mut events = Vec::new();
        while let Some(event) = self.connection.next_event() {
            self.translate(event, &mut events);
        }
        events
    }

    /// A desktop starts Zelva anew for a file that is dropped on its icon.
    pub fn take_dropped_file(&mut self) -> Option<PathBuf> {
        None
    }

    fn translate(&mut self, event: xlib::XEvent, events: &mut Vec<Event>) {
        match event.get_type() {
            xlib::MotionNotify => {
                let xlib::XMotionEvent { x, y, .. } = event.into();
                events.push(Event::Pointer(Some((x, y))));
            }
            xlib::LeaveNotify => events.push(Event::Pointer(None)),
            kind @ (xlib::ButtonPress | xlib::ButtonRelease) => {
                let (xlib::XButtonEvent { x, y, button, .. }, down) =
                    (event.into(), kind == xlib::ButtonPress);
                events.push(Event::Pointer(Some((x, y))));
                events.extend(match button {
                    xlib::Button1 => Some(Event::Button { button: Button::Left, down }),
                    xlib::Button3 => Some(Event::Button { button: Button::Right, down }),
                    xlib::Button4 if down => Some(Event::Wheel(-1)),
                    xlib::Button5 if down => Some(Event::Wheel(1)),
                    _ => None,
                });
            }
            xlib::Expose => self.is_exposed = true,
            _ => self.keyboard.translate(&self.connection, event, events),
        }
    }

    pub fn present(&mut self, _: &mut minifb::Window, canvas: &Canvas, changed: &[Rect]) {
        let (width, height) = canvas.size();
        let whole = [Rect { x: 0, y: 0, width: width as i32, height: height as i32 }];
        let areas = if mem::take(&mut self.is_exposed) { &whole } else { changed };
        if areas.is_empty() {
            return;
        }
        let (Connection { xlib, display }, screen) = (&self.connection, self.connection.screen());
        // SAFETY: the image only borrows the canvas's pixels, reads inside them, and gives them up
        // before it is freed. minifb has checked that the screen has 32 bits a pixel.
        unsafe {
            let image = (xlib.XCreateImage)(
                *display,
                (xlib.XDefaultVisual)(*display, screen),
                (xlib.XDefaultDepth)(*display, screen) as u32,
                xlib::ZPixmap,
                0,
                canvas.pixels().as_ptr().cast_mut().cast(),
                width as u32,
                height as u32,
                32,
                0,
            );
            let Some(image) = image.as_mut() else { return };
            let context = (xlib.XDefaultGC)(*display, screen);
            for &Rect { x, y, width, height } in areas {
                let (width, height) = (width as u32, height as u32);
                (xlib.XPutImage)(*display, self.window, context, image, x, y, x, y, width, height);
            }
            image.data = null_mut();
            (xlib.XDestroyImage)(image);
            (xlib.XFlush)(*display);
        }
    }

    pub fn set_full_screen(&mut self, is_full: bool) {
        let Connection { xlib, display } = &self.connection;
        let state = self.connection.atom(c"_NET_WM_STATE_FULLSCREEN") as c_long;
        let message = xlib::XClientMessageEvent {
            type_: xlib::ClientMessage,
            serial: 0,
            send_event: xlib::True,
            display: *display,
            window: self.window,
            message_type: self.connection.atom(c"_NET_WM_STATE"),
            format: 32,
            data: [is_full.into(), state, 0, 1, 0].into(),
        };
        let manager = xlib::SubstructureRedirectMask | xlib::SubstructureNotifyMask;
        // SAFETY: the display is open, and Xlib copies the event.
        unsafe {
            let root = (xlib.XDefaultRootWindow)(*display);
            (xlib.XSendEvent)(*display, root, xlib::False, manager, &mut message.into());
        }
    }
}

impl Drop for Input {
    fn drop(&mut self) {
        self.keyboard.close(&self.connection);
    }
}
