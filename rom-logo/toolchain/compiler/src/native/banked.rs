//! Machine code in a bank. All of it shares one, so that it calls itself at no cost. Everything else
//! comes in through a resident *door*, which shows that bank in the code window for one call.

use std::collections::HashSet;

use crate::Error;
use crate::ir::{Function, FunctionId, Program, Register};
use crate::link::{Object, Place};
use crate::runtime::Convention;

/// A native function of fewer instructions stays resident, as its door would be nearly as large.
const FEWEST_INSTRUCTIONS: usize = 16;

/// The machine code that a layout sends to a bank.
pub(crate) struct CodeBank {
    pub number: u8,
    paths: &'static [&'static str],
    /// The labels of the assembly in it.
    labels: HashSet<String>,
}

/// The label of a banked function itself. Its usual label is its door's.
pub(super) fn inner_label(id: FunctionId) -> String {
    format!("@i{}", id.0)
}

/// Whether `path` is `outer` or lies inside it.
fn is_within(path: &str, outer: &str) -> bool {
    let is_whole = |rest: &str| rest.is_empty() || rest.starts_with([':', '<']);
    outer.is_empty() || path.strip_prefix(outer).is_some_and(is_whole)
}

impl CodeBank {
    /// Moves into the bank each file of assembly whose module is among `paths`.
    pub fn new(
        number: u8,
        paths: &'static [&'static str],
        program: &Program,
        object: &mut Object,
    ) -> Result<Self, Error> {
        let is_known = |path: &str| program.functions.iter().any(|it| is_within(&it.name, path));
        if let Some(path) = paths.iter().find(|path| !is_known(path)) {
            return Err(Error::Program(format!("the layout banks `{path}`, which has no code")));
        }
        let mut bank = Self { number, paths, labels: HashSet::new() };
        let resident: Vec<&str> = (program.functions.iter().filter(|it| it.attributes.resident))
            .filter_map(|it| Some(it.attributes.assembly.as_ref()?.label.as_str()))
            .collect();
        for file in &program.assembly {
            let mut routines: Vec<_> =
                object.routines.iter_mut().filter(|it| it.file == file.path).collect();
            let must_stay = routines
                .iter()
                .any(|it| it.place != Place::Anywhere || resident.contains(&it.name.as_str()));
            if bank.lists(&file.module) && !must_stay {
                for routine in &mut routines {
                    routine.place = Place::CodeBank(number);
                    bank.labels.extend(routine.all_labels().map(|(name, _)| name.to_owned()));
                }
            }
        }
        bank.refuse_jumps_in(object)?;
        Ok(bank)
    }

    fn lists(&self, path: &str) -> bool {
        self.paths.iter().any(|outer| is_within(path, outer))
    }

    /// A bare label has no door, since its registers are not known.
    fn refuse_jumps_in(&self, object: &Object) -> Result<(), Error> {
        let outside = object.routines.iter().filter(|it| it.place != Place::CodeBank(self.number));
        for routine in outside {
            for fixup in &routine.fixups {
                let mut banked = None;
                fixup.value.each_label(&mut |name| banked = banked.or(self.labels.get(name)));
                if let Some(name) = banked {
                    let message = format!("`{name}` is in a bank, and this file is not");
                    let (file, line) = (routine.file.clone(), fixup.line);
                    return Err(Error::Assembly { file, line, message });
                }
            }
        }
        Ok(())
    }

    /// Whether the assembly routine of this label is in the bank.
    pub(super) fn has_label(&self, label: &str) -> bool {
        self.labels.contains(label)
    }

    /// Whether a native function of so many instructions goes into the bank.
    pub(super) fn takes(&self, function: &Function, instructions: usize) -> bool {
        self.lists(&function.name)
            && instructions >= FEWEST_INSTRUCTIONS
            && !function.attributes.resident
            && function.attributes.entry.is_none()
    }

    /// The instructions of a function's door. Beyond what the function changes, they change A.
    pub(super) fn door(&self, id: FunctionId, convention: &Convention) -> String {
        let (save, restore) = match convention.inputs.contains(&Register::A) {
            true => (" sta {scratch}\n", " lda {scratch}\n"),
            false => ("", ""),
        };
        let is_in_psw =
            |it: &Register| matches!(it, Register::A | Register::Carry | Register::Zero);
        let leave = match convention.outputs.iter().any(is_in_psw) {
            true => "rt_leave_bank_with_psw",
            false => "rt_leave_bank",
        };
        format!(
            "{save} in rt_code_window\n push psw\n mvi a, {}\n out rt_code_window\n{restore} call {}\n jmp {leave}\n",
            self.number,
            inner_label(id)
        )
    }
}
