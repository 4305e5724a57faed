//! The variables that change how Logo behaves, and the words that it needs at hand.

use zelva_prelude::{Buffer, Root, native};

use super::data::comparison::truth_of;
use super::data::numbers::item_for;
use super::phrase;
use super::workspace::marks::{Mark, Shelf};
use crate::kernel::{ListBuilder, Symbol, Value, Variable, Word, names};

/// In the order of [`Special`].
const NAMES: &str = phrase(
    "printdepthlimit printwidthlimit fullprintp caseignoredp template.number erract keyact \
    buttonact allowgetset redefp loadnoisily startup unburyonedit true false",
    "limiteprofstampa limitelargstampa fullprintp ignoramaiu template.number suerrore keyact \
    buttonact allowgetset ridefinire loadnoisily avvio unburyonedit vero falso ignoramiu",
);

/// Keeps the symbols alive.
static ALL_SYMBOLS: Root<Value> = Root::new(Value::EMPTY_LIST);
/// The symbol of each [`Special`]. The colour board's cells never move.
static SYMBOLS: Buffer<Value, { Special::Gensym as usize + 1 }> = Buffer::filled(Value::NOTHING);

/// A name that Logo itself looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Special {
    PrintDepthLimit,
    PrintWidthLimit,
    FullPrint,
    CaseIgnored,
    /// What `#` outputs inside a template.
    TemplateNumber,
    ErrorAction,
    KeyAction,
    ButtonAction,
    AllowGetSet,
    Redefine,
    LoadNoisily,
    Startup,
    UnburyOnEdit,
    True,
    False,
    /// The Italian manual spells [`Self::CaseIgnored`] in two ways.
    #[cfg(feature = "it")]
    CaseIgnoredToo,
    /// What `test` was given. No word names it.
    Test,
    /// How many words `gensym` has made. No word names it.
    Gensym,
}

impl Special {
    #[native]
    pub fn symbol(self) -> Symbol {
        Symbol::assume(SYMBOLS.get(self as u16))
    }

    #[native]
    pub fn variable(self) -> Variable {
        self.symbol().variable()
    }

    /// Its variable's value, or nothing.
    #[native]
    pub fn get(self) -> Value {
        self.variable().get()
    }

    /// Whether its variable holds the word `true`.
    pub fn is_true(self) -> bool {
        truth_of(self.get()) == Some(true)
    }
}

/// Whether comparisons take capitals and small letters for the same.
#[inline(always)]
pub fn is_case_ignored() -> bool {
    #[cfg(feature = "it")]
    if truth_of(Special::CaseIgnoredToo.get()) == Some(false) {
        return false;
    }
    Special::CaseIgnored.is_true()
}

/// Makes the symbols, and the variables that exist from the start.
pub fn start() {
    let mut symbols = ListBuilder::new();
    for index in 0..=Special::Gensym as u8 {
        let symbol = if index < Special::Test as u8 {
            Symbol::intern(names::nth_name(NAMES, index))
        } else {
            Symbol::apart(Word::EMPTY)
        };
        symbols.push(symbol.value());
        SYMBOLS.set(index.into(), symbol.value());
    }
    ALL_SYMBOLS.set(symbols.finish().value());
    Special::Gensym.variable().set(Value::ZERO);
    preset(Special::AllowGetSet.symbol(), Value::TRUE);
    preset(Special::CaseIgnored.symbol(), Value::TRUE);
    preset(Special::UnburyOnEdit.symbol(), Value::TRUE);
    preset(Special::FullPrint.symbol(), Value::FALSE);
    preset(Special::TemplateNumber.symbol(), Value::NOTHING);
    preset(symbol("usealternatenames"), Value::FALSE);
    preset(symbol("command.line"), Value::EMPTY_LIST);
    preset(symbol("logoversion"), item_for(Word::from_text("6.2")));
    preset(symbol("logoplatform"), Word::from_text("PMD-85").value());
}

fn symbol(name: &'static str) -> Symbol {
    Symbol::intern(Word::from_text(name))
}

fn preset(symbol: Symbol, value: Value) {
    symbol.variable().set(value);
    Mark::buried(Shelf::Variables).set(symbol, true);
}
