//! Machine code in banks. Calls inside one bank are direct. Everything else comes in through a
//! resident *door*, which shows the bank in the code window for one call.

use std::collections::HashMap;

use crate::Error;
use crate::bytecode::{BANK_BYTES, Banks};
use crate::ir::{Function, FunctionId, Program, Register};
use crate::link::{Object, Place};
use crate::runtime::Convention;

/// A native function of fewer instructions stays resident, as its door would be nearly as large.
const FEWEST_INSTRUCTIONS: usize = 16;

/// The machine code that a layout sends to banks.
pub(crate) struct CodeBanks {
    /// Each path, and its bank.
    paths: Vec<(&'static str, u8)>,
    /// The bank of each label of assembly that is in one.
    labels: HashMap<String, u8>,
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

impl CodeBanks {
    /// Takes a bank for each list, and moves into it the files of assembly whose modules it has.
    pub fn new(
        lists: &[&[&'static str]],
        banks: &mut Banks,
        program: &Program,
        object: &mut Object,
    ) -> Result<Self, Error> {
        let is_known = |path: &str| program.functions.iter().any(|it| is_within(&it.name, path));
        let mut this = Self { paths: Vec::new(), labels: HashMap::new() };
        for list in lists.iter().filter(|list| !list.is_empty()) {
            if let Some(path) = list.iter().find(|path| !is_known(path)) {
                return Err(Error::Program(format!(
                    "the layout banks `{path}`, which has no code"
                )));
            }
            let (number, _) = banks.take(BANK_BYTES)?;
            this.paths.extend(list.iter().map(|&path| (path, number)));
        }
        let resident: Vec<&str> = (program.functions.iter().filter(|it| it.attributes.resident))
            .filter_map(|it| Some(it.attributes.assembly.as_ref()?.label.as_str()))
            .collect();
        for file in &program.assembly {
            let mut routines: Vec<_> =
                object.routines.iter_mut().filter(|it| it.file == file.path).collect();
            let must_stay = routines
                .iter()
                .any(|it| it.place != Place::Anywhere || resident.contains(&it.name.as_str()));
            if let Some(bank) = this.of_path(&file.module).filter(|_| !must_stay) {
                for routine in &mut routines {
                    routine.place = Place::CodeBank(bank);
                    this.labels.extend(routine.all_labels().map(|(name, _)| (name.into(), bank)));
                }
            }
        }
        this.refuse_jumps_in(object)?;
        Ok(this)
    }

    fn of_path(&self, path: &str) -> Option<u8> {
        self.paths.iter().find(|(outer, _)| is_within(path, outer)).map(|&(_, bank)| bank)
    }

    /// A bare label has no door, since its registers are not known.
    fn refuse_jumps_in(&self, object: &Object) -> Result<(), Error> {
        for routine in &object.routines {
            for fixup in &routine.fixups {
                let mut banked = None;
                fixup.value.each_label(&mut |name| {
                    let is_elsewhere = |bank| routine.place != Place::CodeBank(bank);
                    banked =
                        banked.or(self.of_label(name).is_some_and(is_elsewhere).then_some(name));
                });
                if let Some(name) = banked {
                    let message = format!("`{name}` is in a bank, and this file is not");
                    let (file, line) = (routine.file.clone(), fixup.line);
                    return Err(Error::Assembly { file, line, message });
                }
            }
        }
        Ok(())
    }

    /// The bank of the assembly routine of this label.
    pub(super) fn of_label(&self, label: &str) -> Option<u8> {
        self.labels.get(label).copied()
    }

    /// The bank of a native function of so many instructions.
    pub(super) fn of_function(&self, function: &Function, instructions: usize) -> Option<u8> {
        let may_move = instructions >= FEWEST_INSTRUCTIONS
            && !function.attributes.resident
            && function.attributes.entry.is_none();
        self.of_path(&function.name).filter(|_| may_move)
    }
}

/// The instructions of a function's door. Beyond what the function changes, they change A.
pub(super) fn door(bank: u8, id: FunctionId, convention: &Convention) -> String {
    let (save, restore) = match convention.inputs.contains(&Register::A) {
        true => (" sta {scratch}\n", " lda {scratch}\n"),
        false => ("", ""),
    };
    let is_in_psw = |it: &Register| matches!(it, Register::A | Register::Carry | Register::Zero);
    let leave = match convention.outputs.iter().any(is_in_psw) {
        true => "rt_leave_bank_with_psw",
        false => "rt_leave_bank",
    };
    format!(
        "{save} in rt_code_window\n push psw\n mvi a, {bank}\n out rt_code_window\n{restore} call {}\n jmp {leave}\n",
        inner_label(id)
    )
}
