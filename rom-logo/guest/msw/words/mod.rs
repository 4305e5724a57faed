//! The words that draw nothing: numbers and time, folders and the desktop.

mod desktop;
mod folders;
mod numbers;

use crate::berkeley::graphics::view::leave_as_it_is;
use crate::berkeley::workspace::{listing, properties};
use crate::kernel::primitive::Run::{
    Command0, Command1, Command2, Many0, Many1, Many2, Many3, Many4, Reporter0, Reporter1,
};
use crate::kernel::primitive::{Primitive, primitive};

/// This part's words. `po` is parted from `printout`, which a program may define.
pub const ROWS: &[Primitive] = &[
    primitive("abs", Reporter1(numbers::abs)).pure(),
    primitive("sign", Reporter1(numbers::sign)).pure(),
    primitive("pi", Reporter0(numbers::pi)).pure(),
    primitive("tan", Reporter1(numbers::tan)).pure(),
    primitive("radtan", Reporter1(numbers::radtan)),
    primitive("arcsin", Reporter1(numbers::arcsin)),
    primitive("arccos", Reporter1(numbers::arccos)),
    primitive("radarcsin", Reporter1(numbers::radarcsin)),
    primitive("radarccos", Reporter1(numbers::radarccos)),
    primitive("rawascii", Reporter1(numbers::rawascii)),
    primitive("time", Reporter0(numbers::time)),
    primitive("timemilli", Reporter0(numbers::timemilli)),
    primitive("printout", Command1(listing::po)),
    primitive("po", Command1(listing::po)),
    primitive("proplistp", Reporter1(properties::plistp)),
    primitive("files", Reporter0(folders::files)),
    primitive("directories", Reporter0(folders::directories)),
    primitive("dir", Command0(folders::dir)),
    primitive("chdir", Command1(folders::chdir)),
    primitive("popdir", Command0(folders::popdir)),
    primitive("mkdir", Command1(folders::mkdir)),
    primitive("rmdir", Command1(folders::rmdir)),
    primitive("machine", Reporter0(desktop::machine)),
    primitive("status", Command0(leave_as_it_is)),
    primitive("nostatus", Command0(leave_as_it_is)),
    primitive("setcursorwait", Command0(leave_as_it_is)),
    primitive("setcursornowait", Command0(leave_as_it_is)),
    primitive("icon", Command1(desktop::icon)),
    primitive("unicon", Command1(desktop::unicon)),
    primitive("windowset", Command2(desktop::windowset)),
    primitive("dllload", Many1(desktop::lack_windows)),
    primitive("dllcall", Many1(desktop::lack_windows)).taking(1, 2),
    primitive("dllfree", Many0(desktop::lack_windows)),
    primitive("mci", Many1(desktop::lack_windows)).taking(1, 2),
    primitive("shell", Many1(desktop::lack_windows)).taking(1, 2),
    primitive("winhelp", Many1(desktop::lack_windows)).taking(1, 2),
    primitive("playwave", Many2(desktop::lack_samples)),
    primitive("inport", Many1(desktop::lack_pc_ports)),
    primitive("inportb", Many1(desktop::lack_pc_ports)),
    primitive("outport", Many2(desktop::lack_pc_ports)),
    primitive("outportb", Many2(desktop::lack_pc_ports)),
    primitive("netstartup", Many0(desktop::lack_network)),
    primitive("netshutdown", Many0(desktop::lack_network)),
    primitive("netaccepton", Many3(desktop::lack_network)),
    primitive("netacceptoff", Many0(desktop::lack_network)),
    primitive("netacceptreceivevalue", Many0(desktop::lack_network)),
    primitive("netacceptsendvalue", Many1(desktop::lack_network)),
    primitive("netconnecton", Many4(desktop::lack_network)),
    primitive("netconnectoff", Many0(desktop::lack_network)),
    primitive("netconnectreceivevalue", Many0(desktop::lack_network)),
    primitive("netconnectsendvalue", Many1(desktop::lack_network)),
];
