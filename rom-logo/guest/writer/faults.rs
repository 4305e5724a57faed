//! LogoWriter's errors, and its message for each. In a message, `%` is the primitive or procedure
//! that was called, and `$` what it is about.

use zelva_prelude::{bank_of, banked, codes_of};

use super::language::say;
use crate::board::banks::Bank;
use crate::kernel::fault::{self, CALLEE, CULPRIT, FAULT, Fault};
use crate::kernel::primitives::lists;
use crate::kernel::{self, Value, print};

/// An error that the kernel does not know. The order is that of [`MESSAGES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Trouble {
    NoOpeningBracket,
    NoClosingBracket,
    NoEnd,
    ToAsCommand,
    IsPrimitive,
    DefinedTwice,
    LineTooLong,
    NotTruth,
    DivisionByZero,
    NumberTooBig,
    NoHelp,
    Stopped,
    /// `stopall`, which says nothing.
    StoppedAll,
    TextIsFull,
    CannotFill,
    NoPaddle,
    Printer,
    Unnamed,
    NameTooLong,
    BadNameCharacter,
    NoSuchPage,
    NoSuchFile,
    PageExists,
    FileExists,
    Locked,
    OtherPageLocked,
    WrongFileType,
    ForeignLetters,
    PageTooLarge,
    FileTooLarge,
    NoRoomToLoad,
    DiskProtected,
    DiskFull,
    NotAllowed,
    Drive,
}

impl Trouble {
    /// Raises it.
    pub fn raise(self) -> ! {
        self.about(Value::NOTHING)
    }

    /// Raises it about a value.
    pub fn about(self, culprit: Value) -> ! {
        fault::fail(self.fault(), culprit)
    }

    /// Whether it is the last fault.
    pub fn has_happened(self) -> bool {
        FAULT.get() == self.fault()
    }

    fn fault(self) -> Fault {
        Fault(Fault::FIRST_OF_DIALECT + self as u8)
    }
}

const OUT_OF_SPACE: &str = say("Out of space", "Нет свободной памяти");

const COUNT: usize = Fault::FIRST_OF_DIALECT as usize + Trouble::Drive as usize + 1;
/// More than the longest message has characters.
const ROW_LENGTH: usize = 64;

/// The kernel's faults, then each [`Trouble`].
const MESSAGES: [&str; COUNT] = [
    OUT_OF_SPACE,
    OUT_OF_SPACE,
    say("% doesn't like $ as input", "% не допускает $ на входе"),
    say("% needs more inputs", "В % не хватает входных данных"),
    say("$ didn't report anything to %", "$ не передает значение в %"),
    say("I don't know what to do with $", "Не знаю, что делать с $"),
    say("$ has no value", "$ не присвоено значение"),
    say("I don't know how to $", "Не знаю, как выполнить $"),
    say("% can only be used in a procedure", "% может использоваться только в процедуре"),
    say("Too much inside ()", "Слишком много внутри ()"),
    say("A ) is missing", ") не на месте"),
    say(") is out of place", ") не на месте"),
    say("Too few items in $", "В $ не хватает элементов"),
    say("Missing [ in $", "В $ не хватает ["),
    say("Missing ] in $", "В $ не хватает ]"),
    say("Missing \"end\" in $", "В $ не хватает слова \"конец\""),
    say("Can't use \"to\" as a command", "Не могу использовать \"это\" как команду"),
    say("$ is the name of a primitive", "$ является именем примитива"),
    say("$ is already defined", "Уже есть процедура с именем $"),
    say("The line is too long", "Слишком длинная строка"),
    say("$ is not true or false", "$ ни истинно, ни ложно"),
    say("Can't divide by zero", "Не могу разделить на ноль"),
    say("The number is too big", "Слишком большое число"),
    say("I have no help on $", "Нет справки о $"),
    say("Stopped!!!", "Прервана!!!"),
    "",
    say("No more room for text on this page", "На этом листе больше нет места для текста"),
    say("Can't fill or shade", "Не могу закрасить или заполнить"),
    say("No joystick or paddle is connected", "Не присоединен джойстик или ручка"),
    say("Trouble with the printer", "Неполадки с печатающим устройством"),
    say("Please name this page", "Назовите, пожалуйста, этот лист"),
    say(
        "A page's name has at most 24 characters",
        "Имя листа должно содержать не более 24 символов",
    ),
    say("Can't use $ in a page's name", "Не могу использовать $ в имени листа"),
    say("There is no page named $", "Нет листа с именем $"),
    say("There is no file named $", "Нет файла с именем $"),
    say("There is already a page named $", "Уже есть лист с именем $"),
    say("There is already a file named $", "Уже есть файл с именем $"),
    say("The page or file is locked", "Лист или файл защищен от записи"),
    say("The page with that name is locked", "Лист с таким именем защищен от записи"),
    say("Wrong type of file", "Неверный тип файла"),
    say(
        "$ has letters that I lack: open it with Alt+O",
        "В $ есть чужие буквы: откройте через Alt+O",
    ),
    say("The page is too large to load", "Не могу загрузить лист из-за чрезмерного его объема"),
    say("The file is too large", "Файл слишком велик"),
    say("Not enough room to load", "Не хватает пространства для загрузки"),
    say("The disk is write-protected", "Диск защищен от записи"),
    say("The disk is full", "Диск переполнен"),
    say("DOS does not allow this", "ДОС не допускает эту операцию"),
    say("Trouble with the drive or the disk", "Неполадки с дисководом или диском"),
];

/// The messages with zeros after each. A literal would be resident, and there is no room for these.
#[banked]
static ROWS: [[u8; ROW_LENGTH]; COUNT] = {
    let (mut rows, mut row) = ([[0; ROW_LENGTH]; COUNT], 0);
    while row < COUNT {
        let (codes, mut index) = (codes_of(MESSAGES[row]), 0);
        assert!(codes.len() < ROW_LENGTH, "a message is too long");
        while index < codes.len() {
            rows[row][index] = codes[index];
            index += 1;
        }
        row += 1;
    }
    rows
};

/// Writes the message of the last fault.
pub fn describe(put: fn(u8)) {
    let mut fault = FAULT.get();
    // `item` wanted more items than there are; `first` and its kin wanted any.
    if fault == Fault::TOO_FEW_ITEMS
        && lists::is_empty(CULPRIT.get())
        && kernel::usual_inputs(CALLEE.get()) == 1
    {
        fault = Fault::BAD_INPUT;
    }
    for place in &ROWS[usize::from(fault.0)] {
        // Only the reading has the bank in view, since writing may fail.
        let shown = Bank(bank_of(&ROWS)).show();
        let code = *place;
        shown.show();
        match code {
            0 => return,
            b'%' => print::message("%", put),
            b'$' => print::message("$", put),
            _ => put(code),
        }
    }
}
