//! All that the user can ask for, by a button, a shortcut or a key.

use crate::input::Input;
use crate::session::{Capture, Gear};
use crate::start::Wanted;
use crate::words::Language;
use std::path::PathBuf;
use zelva_driver::{opening::Rom, versions::Version};
use zelva_machine::{Accessory, DriveLetter, Screen};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Opens a panel, or closes it if it is open.
    Panel(Panel),
    ClosePanel,
    Browse(PathBuf),
    AllFiles,
    /// Whether what is opened from now on may change the drive.
    ReadOnly,
    /// An earlier version of a file, or a session that was set aside.
    BringBack(Version),
    /// Keeps the machine among the earlier work now, and not at the next half minute.
    SetAside,
    Start(Wanted),
    Resume,
    AlwaysResume,
    Reset {
        with_shift: bool,
    },
    Quit,
    LeaveAnyway,
    /// To the last moment at which a guest that has died could save its work.
    GoBackBeforeDeath,
    Dismiss,

    PlayOrStop,
    WindTo(usize),
    Eject,
    ChooseCassette,
    AllBlocks,
    FastLoading,

    /// Opens the Open panel, to choose the file for [`Self::Fit`].
    ChooseFile(Slot),
    Fit(Slot, PathBuf),
    Empty(Slot),
    /// Takes out one of the module's files, by its place among them.
    RemoveModule(usize),
    /// Plugs an accessory in, or takes it out.
    Plug(Accessory),
    BlankDisk(DriveLetter),
    ProtectDisk(DriveLetter),
    /// Whether a disk is saved into the image that it came from, and not into a copy.
    WriteDisks(bool),

    Pause,
    Warp,
    Gear(Gear),
    Faster,
    Slower,
    /// By so many of the history's moments.
    Travel(isize),
    /// To a part of the history's length, from its oldest moment.
    TravelTo(f32),
    NextFrame,
    SaveSnapshot,
    /// Saves a snapshot for GPMD85Emulator.
    SavePsn,
    LoadSnapshot,

    Screen(Screen),
    ScanLines,
    WholePixels,
    FullWindow,
    Screenshot,
    /// Saves a picture to show or print.
    Keepsake,
    KeepsakeOnWhite,
    Record(Capture),
    Mute,
    Volume(f32),
    Language(Language),

    Stop,
    Keyboard,
    Positional(bool),
    SwitchKeys,
    Input(Input),
    Paste,
    /// Types an example, as a paste would, and closes any panel.
    Type(String),
    /// Shows the first lesson beside the picture, or hides it.
    Lesson,
    Copy,
    Debugger,
    Debug(Debug),
}

impl Command {
    /// Whether it is done again while its key is held.
    pub fn repeats(&self) -> bool {
        matches!(self, Self::Travel(_) | Self::NextFrame | Self::Debug(_))
    }
}

/// A place in the machine for the content of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Monitor,
    Module,
    Disk(DriveLetter),
}

impl Slot {
    /// The usual extensions of its files.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Monitor => &[Rom::MONITOR_EXTENSION],
            Self::Module => &[Rom::MODULE_EXTENSION, Rom::MEGA_EXTENSION],
            Self::Disk(_) => &[zelva_media::disk::EXTENSION, "zip"],
        }
    }
}

/// A sheet that lies over the picture and takes the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Open,
    Earlier,
    Machine,
    Hardware,
    Deck,
    Disks,
    Time,
    Picture,
    Sound,
    Help,
    Reference,
}

/// What the debugger's controls do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Debug {
    Step,
    StepOver,
    StepOut,
    /// Runs until the picture is next written to.
    UntilDrawing,
    Breakpoint(u16),
    /// From none to writes, to reads and writes, and back to none.
    Watchpoint(u16),
    ClearPoints,
    ShowMemory(u16),
    ScrollMemory(i32),
    /// Shows the code and memory at an address in hexadecimal, or at a symbol. A line with `=`,
    /// such as `HL=1F00` or `score=00 10`, changes a register or memory.
    GoTo(String),
}
