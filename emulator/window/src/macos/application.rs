//! What macOS says to the program and not to its window: to quit, and to open a file.

use crate::keys::macos::is_shortcut;
use objc2::rc::Retained;
use objc2::runtime::{AnyObject, ProtocolObject};
use objc2::{DefinedClass, MainThreadMarker, MainThreadOnly, define_class, msg_send};
use objc2_app_kit::{
    NSApplication, NSApplicationDelegate, NSApplicationTerminateReply, NSEventModifierFlags,
};
use objc2_foundation::{
    NSArray, NSDictionary, NSObject, NSObjectProtocol, NSURL, NSUserDefaults, ns_string,
};
use std::{cell::Cell, path::PathBuf};

#[derive(Default)]
struct Wishes {
    to_quit: Cell<bool>,
    to_open: Cell<Option<PathBuf>>,
}

define_class!(
    // SAFETY: `NSObject` asks nothing of its subclasses, and this one has no `Drop`.
    #[unsafe(super = NSObject)]
    #[thread_kind = MainThreadOnly]
    #[ivars = Wishes]
    struct Delegate;

    // SAFETY: the protocol asks nothing.
    unsafe impl NSObjectProtocol for Delegate {}

    // SAFETY: the methods have the protocol's signatures.
    unsafe impl NSApplicationDelegate for Delegate {
        /// Quit in the menu or the Dock, and logging out. To agree would end the process at once.
        #[unsafe(method(applicationShouldTerminate:))]
        fn should_terminate(&self, _: &NSApplication) -> NSApplicationTerminateReply {
            self.ivars().to_quit.set(true);
            NSApplicationTerminateReply::TerminateCancel
        }

        #[unsafe(method(application:openURLs:))]
        fn open_urls(&self, _: &NSApplication, urls: &NSArray<NSURL>) {
            let path = urls.firstObject().and_then(|url| url.path());
            self.ivars().to_open.set(path.map(|path| path.to_string().into()));
        }
    }
);

pub struct Application {
    shared: Retained<NSApplication>,
    /// The system does not keep it alive.
    delegate: Retained<Delegate>,
}

impl Application {
    /// It must come before minifb's first window, or a file that started Zelva is missed.
    pub fn join() -> Option<Self> {
        let main_thread = MainThreadMarker::new()?;
        // Otherwise the words of the command line come again, as files to open.
        let no: &AnyObject = ns_string!("NO");
        let defaults =
            NSDictionary::from_slices(&[ns_string!("NSTreatUnknownArgumentsAsOpen")], &[no]);
        // SAFETY: a text is a valid default.
        unsafe { NSUserDefaults::standardUserDefaults().registerDefaults(&defaults) };

        let delegate = Delegate::alloc(main_thread).set_ivars(Wishes::default());
        // SAFETY: that is the signature of `NSObject`'s `init`.
        let delegate: Retained<Delegate> = unsafe { msg_send![super(delegate), init] };
        let shared = NSApplication::sharedApplication(main_thread);
        shared.setDelegate(Some(ProtocolObject::from_ref(&*delegate)));
        Some(Self { shared, delegate })
    }

    /// Takes our shortcuts off the menu that minifb has made, which would keep them from the window.
    pub fn free_shortcuts(&self) {
        let bar = self.shared.mainMenu().into_iter().flat_map(|bar| bar.itemArray().to_vec());
        let menus = bar.filter_map(|title| title.submenu());
        for item in menus.flat_map(|menu| menu.itemArray().to_vec()) {
            if item.keyEquivalentModifierMask() == NSEventModifierFlags::Command
                && is_shortcut(&item.keyEquivalent().to_string())
            {
                item.setKeyEquivalent(ns_string!(""));
            }
        }
    }

    pub fn take_wish_to_quit(&self) -> bool {
        self.delegate.ivars().to_quit.take()
    }

    pub fn take_dropped_file(&self) -> Option<PathBuf> {
        self.delegate.ivars().to_open.take()
    }
}
