//! The words that a line may start with, and the tokens that stand for them in a stored line.

use zelva_prelude::{Text, native};

use super::scanner;

/// What can be compiled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Statement {
    Beep,
    Call,
    Circle,
    Clear,
    Close,
    Cls,
    Color,
    Data,
    Def,
    Dim,
    Draw,
    End,
    For,
    Gosub,
    Goto,
    If,
    Input,
    Key,
    Let,
    Line,
    Locate,
    Lprint,
    Next,
    On,
    Open,
    Out,
    Paint,
    Poke,
    Preset,
    Print,
    Pset,
    Read,
    Remark,
    Restore,
    Return,
    Stop,
    Troff,
    Tron,
}

/// What is obeyed at the prompt, and is an error in a program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Auto,
    Bload,
    Bsave,
    Cload,
    Cont,
    Csave,
    Delete,
    Find,
    List,
    Llist,
    Load,
    Monit,
    New,
    Renum,
    Run,
    Save,
}

/// What a first word means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Statement(Statement),
    Command(Command),
}

struct Row {
    word: &'static str,
    /// How many of its letters are enough: as many as tell it from the others.
    shortest: u8,
    meaning: Meaning,
}

const fn statement(word: &'static str, shortest: u8, statement: Statement) -> Row {
    Row { word, shortest, meaning: Meaning::Statement(statement) }
}

const fn command(word: &'static str, shortest: u8, command: Command) -> Row {
    Row { word, shortest, meaning: Meaning::Command(command) }
}

/// A word's token is twice its place here, as in the original's `.COD` files.
static ROWS: [Row; 58] = [
    statement("", 0, Statement::Let),
    statement("'", 1, Statement::Remark),
    statement("DIM", 2, Statement::Dim),
    statement("LINE", 3, Statement::Line),
    statement("CIRCLE", 2, Statement::Circle),
    statement("DEF", 3, Statement::Def),
    statement("TROFF", 4, Statement::Troff),
    statement("FOR", 2, Statement::For),
    statement("GOSUB", 3, Statement::Gosub),
    statement("GOTO", 3, Statement::Goto),
    statement("IF", 2, Statement::If),
    statement("INPUT", 2, Statement::Input),
    statement("LET", 2, Statement::Let),
    statement("OPEN", 2, Statement::Open),
    statement("?", 1, Statement::Print),
    statement("CLOSE", 4, Statement::Close),
    statement("NEXT", 3, Statement::Next),
    statement("PAINT", 2, Statement::Paint),
    statement("PRINT", 3, Statement::Print),
    statement("DRAW", 2, Statement::Draw),
    statement("REM", 3, Statement::Remark),
    statement("RETURN", 3, Statement::Return),
    statement("_", 1, Statement::Call),
    statement("CALL", 2, Statement::Call),
    statement("READ", 3, Statement::Read),
    statement("POKE", 2, Statement::Poke),
    statement("OUT", 2, Statement::Out),
    statement("STOP", 2, Statement::Stop),
    statement("LPRINT", 2, Statement::Lprint),
    statement("ON", 2, Statement::On),
    statement("RESTORE", 3, Statement::Restore),
    statement("END", 2, Statement::End),
    statement("DATA", 2, Statement::Data),
    statement("LOCATE", 3, Statement::Locate),
    statement("CLEAR", 3, Statement::Clear),
    statement("TRON", 4, Statement::Tron),
    statement("KEY", 2, Statement::Key),
    statement("BEEP", 2, Statement::Beep),
    statement("CLS", 3, Statement::Cls),
    statement("COLOR", 3, Statement::Color),
    statement("PSET", 2, Statement::Pset),
    statement("PRESET", 3, Statement::Preset),
    command("CLOAD", 4, Command::Cload),
    command("BLOAD", 2, Command::Bload),
    command("FIND", 2, Command::Find),
    command("CSAVE", 2, Command::Csave),
    command("BSAVE", 2, Command::Bsave),
    command("LOAD", 3, Command::Load),
    command("SAVE", 2, Command::Save),
    command("NEW", 3, Command::New),
    command("AUTO", 2, Command::Auto),
    command("LIST", 3, Command::List),
    command("MONIT", 2, Command::Monit),
    command("LLIST", 2, Command::Llist),
    command("RENUM", 3, Command::Renum),
    command("DELETE", 3, Command::Delete),
    command("CONT", 3, Command::Cont),
    command("RUN", 2, Command::Run),
];

/// A line's first word, in a byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Token(pub u8);

impl Token {
    /// An assignment without LET.
    pub const NONE: Self = Self(0);

    /// END, after which nothing more is due.
    pub const END: Self = Self(62);

    /// Passes the keyword that is next, if there is one.
    #[native]
    pub fn scan() -> Self {
        let first = scanner::peek();
        let mut token = 0;
        for row in &ROWS[1..] {
            token += 2;
            if row.word.code(0) == first && scanner::accept_abbreviated(row.word, row.shortest) {
                return Self(token);
            }
        }
        Self::NONE
    }

    /// Whether any word has this token.
    pub fn is_valid(self) -> bool {
        self.0 & 1 == 0 && usize::from(self.0 / 2) < ROWS.len()
    }

    pub fn word(self) -> &'static str {
        ROWS[usize::from(self.0 / 2)].word
    }

    #[native]
    pub fn meaning(self) -> Meaning {
        ROWS[usize::from(self.0 / 2)].meaning
    }
}
