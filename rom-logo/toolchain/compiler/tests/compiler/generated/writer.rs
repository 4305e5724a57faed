//! Writes a random program that rustc accepts, that ends, and that reports much of what it computes.

use fastrand::Rng;

const TYPES: [(&str, u32); 6] =
    [("u8", 8), ("i8", 8), ("u16", 16), ("i16", 16), ("u32", 32), ("i32", 32)];
const FUNCTIONS: usize = 5;
const DEPTH: u8 = 3;

/// Every program has these. A function spends fuel, so that recursion ends.
const PREAMBLE: &str = "
#[derive(Clone, Copy, PartialEq)]
struct Record { u8: u8, i16: i16, u32: u32, i8: i8 }
#[derive(Clone, Copy, PartialEq)]
enum Choice { None, Small(u8), Both(i8, u16), Large(i32) }
static FUEL: Global<u8> = Global::new(0);
static RECORD: Global<Record> = Global::new(Record { u8: 1, i16: -2, u32: 3, i8: 4 });
static CHOICE: Global<Choice> = Global::new(Choice::None);
";

/// An index into `TYPES`.
type Type = usize;

#[derive(Clone)]
struct Signature {
    parameters: Vec<Type>,
    /// The type behind a last, `&mut` parameter.
    lent: Option<Type>,
    result: Type,
}

struct Writer {
    random: Rng,
    signatures: Vec<Signature>,
    /// Places that can be read and assigned.
    places: Vec<(String, Type)>,
    arrays: Vec<(String, Type)>,
    names: usize,
    result: Type,
    in_loop: bool,
}

pub fn program(seed: u64) -> String {
    let (signatures, places, arrays) = Default::default();
    let random = Rng::with_seed(seed);
    let mut writer =
        Writer { random, signatures, places, arrays, names: 0, result: 0, in_loop: false };
    let mut text = String::from(PREAMBLE);
    for (ty, (name, _)) in TYPES.iter().enumerate() {
        text += &format!("static G{ty}: Global<{name}> = Global::new({});\n", writer.literal(ty));
        text +=
            &format!("static T{ty}: [{name}; 4] = [{}];\n", writer.list(4, |it| it.literal(ty)));
    }
    for _ in 0..FUNCTIONS {
        let parameters = (0..writer.random.usize(0..5)).map(|_| writer.ty()).collect();
        let (lent, result) = (writer.random.bool().then(|| writer.ty()), writer.ty());
        writer.signatures.push(Signature { parameters, lent, result });
    }
    text.extend((0..FUNCTIONS).map(|index| writer.function(index)));
    (writer.places, writer.arrays) = Default::default();
    text += "pub fn run() {\n";
    for index in (0..FUNCTIONS).cycle().take(3 * FUNCTIONS) {
        text += &format!("FUEL.set(6); report({} as u32);\n", writer.call(index, 0));
    }
    text.extend((0..TYPES.len()).map(|ty| format!("report(G{ty}.get() as u32);\n")));
    text + "}\n"
}

impl Writer {
    /// Mostly the sizes that real programs use.
    fn ty(&mut self) -> Type {
        self.pick(&[0, 0, 0, 1, 2, 2, 2, 3, 3, 4, 5])
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn list(&mut self, count: usize, mut item: impl FnMut(&mut Self) -> String) -> String {
        (0..count).map(|_| item(self)).collect::<Vec<_>>().join(", ")
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn variable(&mut self, ty: Type) -> String {
        let name = self.name();
        self.places.push((name.clone(), ty));
        name
    }

    fn place(&mut self, ty: Type) -> Option<String> {
        let fitting: Vec<_> = self.places.iter().filter(|place| place.1 == ty).cloned().collect();
        self.random.choice(fitting).map(|place| place.0)
    }

    fn literal(&mut self, ty: Type) -> String {
        let (name, bits) = TYPES[ty];
        let (power, any) = (1u32 << self.random.u32(..bits), self.random.u32(..));
        let value =
            self.pick(&[0, 1, 2, 3, any % 20, power, power - 1, !0, any, any]) << (32 - bits);
        if name.starts_with('i') {
            format!("({}{name})", value.cast_signed() >> (32 - bits))
        } else {
            format!("{}{name}", value >> (32 - bits))
        }
    }

    fn function(&mut self, index: usize) -> String {
        let Signature { parameters, lent, result } = self.signatures[index].clone();
        (self.places, self.arrays, self.result) = (Vec::new(), Vec::new(), result);
        let mut inputs: Vec<_> = parameters
            .iter()
            .map(|&ty| format!("mut {}: {}", self.variable(ty), TYPES[ty].0))
            .collect();
        if let Some(ty) = lent {
            inputs.push(format!("lent: &mut {}", TYPES[ty].0));
            self.places.push(("(*lent)".into(), ty));
        }
        let attribute =
            self.pick(&["", "", "#[native]", "#[native]", "#[inline]", "#[inline(never)]"]);
        let (inputs, name, spent) = (inputs.join(", "), TYPES[result].0, self.literal(result));
        let body: String = (0..self.random.usize(2..7)).map(|_| self.statement(2)).collect();
        format!(
            "{attribute}\nfn f{index}({inputs}) -> {name} {{\n\
             if FUEL.get() == 0 {{ return {spent}; }}\nFUEL.set(FUEL.get() - 1);\n{body}{}\n}}\n",
            self.number(result, DEPTH)
        )
    }

    /// Statements in braces, which see `counter` as well.
    fn block(&mut self, depth: u8, is_loop: bool, counter: Option<(String, Type)>) -> String {
        let outer = (self.places.clone(), self.arrays.clone(), self.in_loop);
        self.in_loop |= is_loop;
        self.places.extend(counter);
        let body: String =
            (0..self.random.usize(1..4)).map(|_| self.statement(depth - 1)).collect();
        (self.places, self.arrays, self.in_loop) = outer;
        format!("{{\n{body}}}\n")
    }

    fn statement(&mut self, depth: u8) -> String {
        let ty = self.ty();
        let (name, value) = (TYPES[ty].0, self.number(ty, DEPTH));
        let assign = self.pick(&["=", "=", "+=", "-=", "^=", "|=", "&="]);
        match self.random.u8(..if depth == 0 { 11 } else { 16 }) {
            0..=2 if let Some(place) = self.place(ty) => format!("{place} {assign} {value};\n"),
            0..=3 => format!("let mut {} = {value};\n", self.variable(ty)),
            4 => format!("G{ty}.set({value});\n"),
            5 => format!("report({value} as u32);\n"),
            6 if let Some((array, ty)) = self.random.choice(self.arrays.clone()) => {
                format!("{array}[{}] {assign} {};\n", self.index(1), self.number(ty, 2))
            }
            6 => {
                let (array, items) = (self.name(), self.list(4, |it| it.number(ty, 0)));
                self.arrays.push((array.clone(), ty));
                format!("let mut {array} = [{items}];\n")
            }
            7 => {
                let (record, field) = (self.name(), self.number(3, 2));
                self.places
                    .extend([0, 1, 3, 4].map(|ty| (format!("{record}.{}", TYPES[ty].0), ty)));
                format!(
                    "let mut {record} = Record {{ i16: {field}, ..RECORD.get() }};\nRECORD.set({record});\n"
                )
            }
            8 => format!("CHOICE.set({});\n", self.choice(2)),
            9 if self.in_loop => {
                format!("if {} {{ {}; }}\n", self.condition(1), self.pick(&["break", "continue"]))
            }
            9 => {
                format!("if {} {{ return {}; }}\n", self.condition(1), self.number(self.result, 1))
            }
            10 => format!("report({} as u32);\n", self.condition(2)),
            11 => format!("if {} {}", self.condition(2), self.block(depth, false, None)),
            12 => {
                let (test, yes) = (self.condition(2), self.block(depth, false, None));
                format!("if {test} {yes} else {}", self.block(depth, false, None))
            }
            13 => {
                let (counter, limit) = (self.name(), self.random.u8(1..5));
                let (test, body) = (self.condition(1), self.block(depth, true, None));
                format!(
                    "let mut {counter} = 0u8;\nwhile {{ {counter} += 1; {counter} < {limit} }} && {test} {body}"
                )
            }
            _ => {
                let (counter, dots) = (self.name(), self.pick(&["..", "..="]));
                let high =
                    if self.random.bool() { format!("({value} & 3)") } else { format!("3{name}") };
                let range =
                    format!("({}{dots}{high}){}", self.random.u8(..2), self.pick(&["", ".rev()"]));
                format!(
                    "for mut {counter} in {range} {}",
                    self.block(depth, true, Some((counter.clone(), ty)))
                )
            }
        }
    }

    fn index(&mut self, depth: u8) -> String {
        format!("usize::from({} & 3)", self.number(0, depth))
    }

    fn call(&mut self, index: usize, depth: u8) -> String {
        let Signature { parameters, lent, .. } = self.signatures[index].clone();
        let mut arguments: Vec<_> =
            parameters.into_iter().map(|ty| self.number(ty, depth)).collect();
        arguments.extend(
            lent.map(|ty| format!("&mut {}", self.place(ty).unwrap_or_else(|| self.literal(ty)))),
        );
        format!("f{index}({})", arguments.join(", "))
    }

    fn choice(&mut self, depth: u8) -> String {
        match self.random.u8(..6) {
            0 => "Choice::None".into(),
            1 => format!("Choice::Small({})", self.number(0, depth)),
            2 => format!("Choice::Both({}, {})", self.number(1, depth), self.number(2, depth)),
            3 => format!("Choice::Large({})", self.number(5, depth)),
            _ => "CHOICE.get()".into(),
        }
    }

    fn condition(&mut self, depth: u8) -> String {
        match self.random.u8(..8) {
            0 | 1 if depth > 0 => {
                let (left, operator) =
                    (self.condition(depth - 1), self.pick(&["&&", "||", "&&", "||", "^", "&"]));
                format!("({left} {operator} {})", self.condition(depth - 1))
            }
            2 if depth > 0 => format!("(!{})", self.condition(depth - 1)),
            3 => format!("(CHOICE.get() != {})", self.choice(0)),
            _ => {
                let (ty, operator) = (self.ty(), self.pick(&["==", "!=", "<", "<=", ">", ">="]));
                format!("({} {operator} {})", self.number(ty, depth), self.number(ty, 0))
            }
        }
    }

    fn leaf(&mut self, ty: Type) -> String {
        match self.random.u8(..8) {
            0..=4 if let Some(place) = self.place(ty) => place,
            0..=1 | 5 => format!("G{ty}.get()"),
            _ => self.literal(ty),
        }
    }

    fn number(&mut self, ty: Type, depth: u8) -> String {
        let Some(depth) = depth.checked_sub(self.random.u8(1..3)) else { return self.leaf(ty) };
        let ((name, bits), other) = (TYPES[ty], self.ty());
        let (left, right) = (self.number(ty, depth), self.number(ty, depth));
        match self.random.u8(..20) {
            0..=5 => {
                format!("({left} {} {right})", self.pick(&["+", "+", "-", "-", "&", "|", "^", "*"]))
            }
            6 => format!("({left} {} {})", self.pick(&["<<", ">>"]), self.random.u32(..bits)),
            7 => format!(
                "({left} {} ({} & {}))",
                self.pick(&["<<", ">>"]),
                self.number(0, depth),
                bits - 1
            ),
            8 => format!("{left}.{}({right} | 1)", self.pick(&["wrapping_div", "wrapping_rem"])),
            9 => format!(
                "({left} {} {})",
                self.pick(&["/", "%", "*"]),
                self.pick(&[2, 3, 4, 6, 10, 64])
            ),
            10 => format!(
                "{left}.{}({right})",
                self.pick(&["min", "max", "saturating_add", "saturating_sub"])
            ),
            11 => format!(
                "{left}.{}({right}).unwrap_or(!{})",
                self.pick(&["checked_add", "checked_sub"]),
                self.leaf(ty)
            ),
            12 | 13 => format!("({} as {name})", self.number(other, depth + 1)),
            14 => format!("(if {} {{ {left} }} else {{ {right} }})", self.condition(depth)),
            15 => {
                let arrays = self.arrays.iter().filter(|it| it.1 == ty).map(|it| it.0.clone());
                let array =
                    self.random.choice(arrays.collect::<Vec<_>>()).unwrap_or(format!("T{ty}"));
                format!("{array}[{}]", self.index(depth))
            }
            16 => {
                let (key, guard) = (self.number(other, depth), self.condition(0));
                let [one, two, three] = [(); 3].map(|()| self.leaf(ty));
                format!(
                    "(match {key} & 7 {{ 0 => {one}, 1 | 4 if {guard} => {left}, 2 => {two}, 3 | 4 => {three}, _ => {right} }})"
                )
            }
            17 => format!(
                "(match {} {{ Choice::Small(it @ 1..=99) => it as {name} ^ {left}, Choice::Both(a, b) => a as {name} - b as {name}, \
                 Choice::Large(it) => (it >> 9) as {name}, _ => {right} }})",
                self.choice(depth)
            ),
            _ => {
                let callee = self.random.usize(..FUNCTIONS);
                format!("({} as {name})", self.call(callee, depth))
            }
        }
    }
}
