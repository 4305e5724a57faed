//! The names of the primitives and operators.
//!
//! An abbreviation means the first name that begins so, which is why the common ones come first.

use super::console;
use super::primitives::{
    arithmetic as math, cassette, control, dialogue, procedures, trace, turtle, words,
};
use crate::board;
use crate::kernel::primitive::Run::{
    Command0, Command1, Command2, Output, Reporter0, Reporter1, Reporter2, Stop,
};
use crate::kernel::primitive::{
    self, Operator, Primitive, named, operator, operator_named, operator_row, primitive,
};
use crate::kernel::primitives::{control as logic, lists, variables};
use crate::kernel::turtle::{Edge, PEN, Pen};
use crate::kernel::{Table, Value, arithmetic, equality};

/// The first rows, up to that of `while`, are those that take a block.
pub const ROWS_WITH_BLOCKS: u8 = operator_row(WHILE) + 1;
/// The token of `exec`.
pub const EXEC: Value = named("exec");
/// The token of `while`.
pub const WHILE: Value = named("while");
/// The last row, which no name reaches: the second half of `while`.
pub const WHILE_TEST: Value = primitive::in_row(primitive::COUNT - 1);
/// The token of `make`.
pub const MAKE: Value = named("make");
/// The row of `sentence`.
pub const SENTENCE_ROW: u8 = operator_row(named("sentence"));

/// The token of `+`.
pub const PLUS: Value = operator_named("+");

/// The infix operators.
pub const OPERATORS: &[Operator] = &[
    operator("-", 4, arithmetic::subtract),
    operator("+", 4, arithmetic::add),
    operator("*", 5, math::times),
    operator("/", 5, math::over),
    operator("^ **", 6, math::power),
    operator("=", 3, equality::equal),
    operator("<> #", 3, equality::unequal),
    operator("<", 3, arithmetic::less),
    operator(">", 3, arithmetic::greater),
    operator("<=", 3, arithmetic::at_most),
    operator(">=", 3, arithmetic::at_least),
    operator("div", 5, math::div),
    operator("mod", 5, math::modulo),
    operator("and", 2, logic::and),
    operator("or", 1, logic::or),
    operator("agtr", 3, math::agtr),
];

/// The primitives.
pub const PRIMITIVES: &Table = &Table::of(ROWS);

const ROWS: &[Primitive] = &[
    // Control
    primitive("exec", Command0(control::exec)),
    primitive("if", Command1(control::if_)),
    primitive("repeat", Command1(control::repeat)),
    primitive("while", Command0(control::while_)),
    primitive("make", Command2(variables::make)),
    primitive("output op", Output),
    primitive("stop", Stop),
    primitive("break", Command0(control::break_)),
    primitive("run", Reporter1(control::run)),
    primitive("to", Command0(control::out_of_place)),
    primitive("end", Command0(control::out_of_place)),
    // Printing and reading
    primitive("print pr", Command1(dialogue::print)),
    primitive("show", Command1(dialogue::show)),
    primitive("type", Command1(console::write)),
    primitive("readlist rl", Reporter0(dialogue::readlist)),
    primitive("readquote rq", Command0(dialogue::readquote)),
    primitive("readchar rc", Reporter0(dialogue::readchar)),
    primitive("readcode", Reporter0(dialogue::readcode)),
    primitive("keyp", Reporter0(dialogue::keyp)),
    primitive("textscreen ts", Command0(dialogue::textscreen)),
    primitive("printon", Command0(dialogue::printon)),
    primitive("printoff", Command0(dialogue::printoff)),
    primitive("beep", Command0(board::beep)),
    // The turtle
    primitive("forward fd", Command1(turtle::forward)),
    primitive("back bk", Command1(turtle::back)),
    primitive("left lt", Command1(turtle::left)),
    primitive("right rt", Command1(turtle::right)),
    primitive("home", Command0(turtle::home)),
    primitive("clearscreen cs", Command0(turtle::clearscreen)),
    primitive("clean", Command0(turtle::clean)),
    primitive("setpos", Command1(turtle::setpos)),
    primitive("setx", Command1(turtle::setx)),
    primitive("sety", Command1(turtle::sety)),
    primitive("setheading seth", Command1(turtle::setheading)),
    primitive("setscrunch setscr", Command1(turtle::setscrunch)),
    primitive("setcursor setcur", Command1(dialogue::setcursor)),
    primitive("dot", Command1(turtle::dot)),
    primitive("pendown pd", Command0(|| PEN.set(Pen::Down))),
    primitive("penup pu", Command0(|| PEN.set(Pen::Up))),
    primitive("penerase pe", Command0(|| PEN.set(Pen::Erase))),
    primitive("preverse px", Command0(|| PEN.set(Pen::Reverse))),
    primitive("showturtle st", Command0(turtle::showturtle)),
    primitive("hideturtle ht", Command0(turtle::hideturtle)),
    primitive("shownp", Reporter0(turtle::shownp)),
    primitive("fence", Command0(|| turtle::set_edge(Edge::Fence))),
    primitive("window", Command0(|| turtle::set_edge(Edge::Window))),
    primitive("wrap", Command0(|| turtle::set_edge(Edge::Wrap))),
    primitive("position pos", Reporter0(turtle::position)),
    primitive("xcor", Reporter0(turtle::xcor)),
    primitive("ycor", Reporter0(turtle::ycor)),
    primitive("heading", Reporter0(turtle::heading)),
    primitive("towards", Reporter1(turtle::towards)),
    primitive("scrunch", Reporter0(turtle::scrunch)),
    primitive("xscr", Reporter0(turtle::xscr)),
    primitive("yscr", Reporter0(turtle::yscr)),
    // Variables
    primitive("local", Command1(variables::local)),
    primitive("thing", Reporter1(variables::thing)),
    primitive("namep", Reporter1(variables::namep)),
    // Words and lists
    primitive("first", Reporter1(lists::first)),
    primitive("last", Reporter1(lists::last)),
    primitive("butfirst bf", Reporter1(lists::butfirst)),
    primitive("butlast bl", Reporter1(lists::butlast)),
    primitive("item", Reporter2(lists::item)),
    primitive("count", Reporter1(lists::count)),
    primitive("word", Reporter2(lists::word)),
    primitive("list", Reporter2(lists::list)),
    primitive("sentence se", Reporter2(lists::sentence)),
    primitive("fput", Reporter2(lists::fput)),
    primitive("lput", Reporter2(lists::lput)),
    primitive("ascii", Reporter1(words::ascii)),
    primitive("char", Reporter1(dialogue::char)),
    primitive("num", Reporter1(words::num)),
    primitive("str", Reporter1(words::str)),
    // Conditions
    primitive("true", Reporter0(|| Value::TRUE)),
    primitive("false", Reporter0(|| Value::FALSE)),
    primitive("not", Reporter1(logic::not)),
    primitive("equalp", Reporter2(equality::equal)),
    primitive("emptyp", Reporter1(lists::emptyp)),
    primitive("memberp", Reporter2(lists::memberp)),
    primitive("listp", Reporter1(lists::listp)),
    primitive("wordp", Reporter1(words::wordp)),
    primitive("numberp", Reporter1(words::numberp)),
    primitive("logicp", Reporter1(words::logicp)),
    // Numbers
    primitive("abs", Reporter1(math::abs)),
    primitive("int", Reporter1(math::int)),
    primitive("frac", Reporter1(math::frac)),
    primitive("round", Reporter1(math::round)),
    primitive("sqrt", Reporter1(math::sqrt)),
    primitive("sin", Reporter1(math::sin)),
    primitive("cos", Reporter1(math::cos)),
    primitive("tan", Reporter1(math::tan)),
    primitive("asn", Reporter1(math::asn)),
    primitive("acs", Reporter1(math::acs)),
    primitive("atn", Reporter1(math::atn)),
    primitive("atn2", Reporter2(math::atn2)),
    primitive("ln", Reporter1(math::ln)),
    primitive("log", Reporter1(math::log)),
    primitive("log2", Reporter1(math::log2)),
    primitive("exp", Reporter1(math::exp)),
    primitive("ten", Reporter1(math::ten)),
    primitive("two", Reporter1(math::two)),
    primitive("random", Reporter1(math::random)),
    primitive("rnd", Reporter0(math::rnd)),
    primitive("rerandom", Command0(math::rerandom)),
    // The workspace
    primitive("edit ed", Command1(procedures::edit)),
    primitive("edi", Command1(procedures::edi)),
    primitive("edall", Command0(procedures::edall)),
    primitive("po", Command1(procedures::po)),
    primitive("pops", Command0(procedures::pops)),
    primitive("pots", Command0(procedures::pots)),
    primitive("all", Reporter0(procedures::all)),
    primitive("erase er", Command1(procedures::erase)),
    primitive("erps", Command0(procedures::erps)),
    primitive("ern", Command1(variables::erase)),
    primitive("erns", Command0(variables::erase_all)),
    primitive("erall", Command0(procedures::erall)),
    primitive("definedp", Reporter1(procedures::definedp)),
    primitive("primitives", Reporter0(procedures::primitives)),
    primitive("primitivep", Reporter1(procedures::primitivep)),
    primitive(".primitives", Command0(|| dialogue::print(procedures::primitives()))),
    primitive("free", Reporter0(procedures::free)),
    primitive("trace", Command0(|| trace::IS_ON.set(true))),
    primitive("notrace", Command0(|| trace::IS_ON.set(false))),
    primitive("save", Command2(cassette::save)),
    primitive("saveall", Command1(cassette::saveall)),
    primitive("load", Command1(cassette::load)),
    primitive("csave", Command2(cassette::save)),
    primitive("cload", Command1(cassette::load)),
    primitive("system", Command0(dialogue::system)),
    primitive("while", Command1(control::test_while)),
];
