//! Moves values to where an instruction needs them, and out of its way.

use super::code::{A, DE, HL, Immediate, Op, PAIRS, Pair, Reg, Set};
use super::machine::Machine;
use super::state::{State, Value, Word};

/// A way to keep what a register or pair holds.
#[derive(Clone, Copy)]
enum Refuge {
    Register(Reg, Reg),
    Pair(Pair),
    Exchange,
    Stack,
    Cell,
}

impl Machine<'_> {
    /// Copies elsewhere whatever would be lost with the registers in `lost`.
    pub fn vacate(&mut self, lost: Set) {
        for pair in [Pair::H, Pair::D, Pair::B, Pair::Psw] {
            let at_risk =
                |it: Reg| lost & it.set() != 0 && self.is_at_risk(self.state.at(it), lost);
            let (single, whole) = match pair.halves().map(|it| at_risk(it).then_some(it)) {
                [None, None] => continue,
                [Some(only), None] | [None, Some(only)] => (Some(only), false),
                _ => (None, true),
            };
            let is_pinned = pair
                .halves()
                .iter()
                .any(|&it| at_risk(it) && self.pinned.contains(&self.state.at(it)));
            let avoided = lost | if is_pinned { 0 } else { self.doomed };
            let is_refuge = |set: Set| set & avoided == 0 && self.is_spare(set, lost);
            let mut refuges: Vec<Refuge> = match single {
                Some(from) => (self.refuges_for(self.state.at(from)).into_iter())
                    .filter(|it| is_refuge(it.set()))
                    .take(3)
                    .map(|to| Refuge::Register(to, from))
                    .collect(),
                None => {
                    PAIRS.into_iter().filter(|it| is_refuge(it.set())).map(Refuge::Pair).collect()
                }
            };
            let other = (DE | HL) ^ pair.set();
            if whole && pair != Pair::B && self.locked & pair.set() == 0 && is_refuge(other) {
                refuges.retain(|it| !matches!(it, Refuge::Pair(it) if it.set() == other));
                refuges.insert(0, Refuge::Exchange);
            }
            if refuges.is_empty() {
                let may_spill = is_pinned || !self.cells_are_doomed;
                refuges.extend(
                    (!may_spill || !(is_pinned || self.shuns_stack)).then_some(Refuge::Stack),
                );
                refuges.extend(may_spill.then_some(Refuge::Cell));
            }
            match self.choose(&refuges) {
                Refuge::Register(to, from) => self.emit(Op::Mov(to, from)),
                Refuge::Pair(to) => self.copy_pair(to, pair),
                Refuge::Exchange => self.emit(Op::Xchg),
                Refuge::Stack => self.emit(Op::Push(pair)),
                Refuge::Cell => {
                    // An operand's cell lasts until the call, but not for the other half of the pair.
                    let must_last =
                        |it: &Value| !self.pinned.contains(it) && self.is_at_risk(*it, lost);
                    if self.cells_are_doomed && self.state.in_pair(pair).iter().any(must_last) {
                        self.emit(Op::Push(pair));
                    }
                    self.spill(pair, lost);
                }
            }
        }
    }

    /// The registers, those first that suit the half of a word that a value is, or will be.
    pub fn refuges_for(&self, value: Value) -> [Reg; 7] {
        use Reg::{A, B, C, D, E, H, L};
        let is_high = |&(variable, word): &(_, Word)| {
            word[1] == value || (word[0] == value && self.setting.becomes_high(variable))
        };
        if self.state.variables.iter().any(is_high) {
            [D, B, H, E, C, L, A]
        } else {
            [E, C, L, D, B, H, A]
        }
    }

    fn copy_pair(&mut self, to: Pair, from: Pair) {
        (0..2).for_each(|half| self.emit(Op::Mov(to.halves()[half], from.halves()[half])));
    }

    /// A cell that holds nothing of use: if it can be, that of the variable that `word` is of.
    pub fn free_cell(&self, word: Word) -> u16 {
        let owner = self
            .state
            .variables
            .iter()
            .find(|it| it.1.iter().any(|it| it.is_computed() && word.contains(it)));
        let is_free = |cell: &u16| {
            let is_used = |value: &Value| {
                self.state.is_live(*value) || (value.is_computed() && self.pinned.contains(value))
            };
            !self.locked_cells.contains(cell) && !self.state.in_cell(*cell).iter().any(is_used)
        };
        let unowned = self.setting.function.variables.len() as u16..u16::MAX;
        owner.map(|it| it.0.0 as u16).into_iter().chain(unowned).find(is_free).unwrap_or_default()
    }

    /// Copies a pair to a free cell, and changes no register that is needed once `lost` are lost.
    fn spill(&mut self, pair: Pair, lost: Set) {
        let cell = Immediate::Spill(2 * self.free_cell(self.state.in_pair(pair)));
        match pair {
            Pair::H => self.emit(Op::Shld(cell)),
            Pair::D => {
                [Op::Xchg, Op::Shld(cell), Op::Xchg].into_iter().for_each(|op| self.emit(op))
            }
            Pair::B => self.borrowing(Pair::H, lost, |machine| {
                machine.copy_pair(Pair::H, Pair::B);
                machine.emit(Op::Shld(cell));
            }),
            _ => self.emit(Op::Sta(cell)),
        }
    }

    /// Does `work`, which changes `pair` and `others`, with the pair pushed meanwhile if it is in use.
    fn borrowing(&mut self, pair: Pair, others: Set, work: impl FnOnce(&mut Self)) {
        let is_busy = !self.is_spare(pair.set(), others | self.doomed);
        if is_busy {
            self.emit(Op::Push(pair));
        }
        work(self);
        if is_busy {
            self.emit(Op::Pop(pair));
        }
    }

    /// Pops until no pinned value is on the stack alone.
    pub fn surface(&mut self) {
        loop {
            let is_buried = |it: &Value| {
                it.is_computed()
                    && self.holder(*it, 0).is_none()
                    && self.state.spilled_at(*it).is_none()
            };
            let buried: Vec<Value> = self.pinned.iter().copied().filter(is_buried).collect();
            let Some(top) = self.state.stack.last().filter(|_| !buried.is_empty()) else { return };
            let may_trade = buried.iter().all(|it| top.contains(it))
                && top.iter().all(|it| {
                    !it.is_computed() || self.pinned.contains(it) || self.state.is_live(*it)
                })
                && !self.is_spare(HL, 0)
                && !self.state.in_pair(Pair::H).iter().any(|it| self.pinned.contains(it));
            if may_trade && self.choose(&[false, true]) {
                self.emit(Op::Xthl);
            } else {
                self.pop();
            }
        }
    }

    /// Takes the top entry off the stack, and keeps what is needed of it.
    pub fn pop(&mut self) {
        let Some(top) = self.state.stack.pop() else { return };
        let is_needed = top.map(|value| self.is_at_risk(value, 0));
        let mut pairs: Vec<Pair> =
            PAIRS.into_iter().filter(|it| self.is_spare(it.set(), 0)).collect();
        if !is_needed[0] && self.is_spare(A, 0) {
            pairs.insert(0, Pair::Psw);
        }
        let mut evicted = None;
        if pairs.is_empty() && is_needed.contains(&true) {
            evicted = Some(self.choose(&PAIRS));
        } else if !is_needed.contains(&true) {
            pairs.truncate(1);
        }
        self.state.stack.push(top);
        if let Some(pair) = evicted {
            self.spill(pair, pair.set());
            pairs.push(pair);
        }
        if pairs.is_empty() {
            self.code.extend([Op::Inx(Pair::Sp); 2]);
            self.state.stack.pop();
        } else {
            let pair = self.choose(&pairs);
            self.emit(Op::Pop(pair));
        }
    }

    /// Makes a register hold a pinned or constant value.
    pub fn load(&mut self, register: Reg, value: Value) {
        if value.is_met_by(self.state.at(register)) {
            return;
        }
        self.vacate(register.set());
        match (self.holder(value, 0), immediate(value), self.state.spilled_at(value)) {
            (Some(from), ..) if from == register => {}
            (Some(from), ..) => self.emit(Op::Mov(register, from)),
            (_, Some(constant), _) => self.emit(Op::Mvi(register, constant)),
            (.., Some(byte)) if register == Reg::A => self.emit(Op::Lda(Immediate::Spill(byte))),
            (.., Some(byte)) => self.borrowing(Pair::Psw, register.set(), |machine| {
                machine.emit(Op::Lda(Immediate::Spill(byte)));
                machine.emit(Op::Mov(register, Reg::A));
            }),
            _ => unreachable!("{value:?} is nowhere after {:?}: {:?}", self.code, self.state),
        }
        self.state.registers[register as usize] = value;
    }

    /// Loads a pair with one instruction, if it is a constant or in one cell.
    fn load_whole(&mut self, pair: Pair, word: Word) -> bool {
        let cell =
            self.state.spills.iter().find(|it| it.1 == word).map(|it| Immediate::Spill(2 * it.0));
        let is_at_hand = word.iter().all(|&it| self.holder(it, 0).is_some());
        let Some(source) = word_immediate(word).or(cell).filter(|_| !is_at_hand) else {
            return false;
        };
        self.vacate(pair.set());
        match (source, pair) {
            (Immediate::Spill(_), Pair::H) => self.emit(Op::Lhld(source)),
            (Immediate::Spill(_), Pair::D) if self.is_spare(HL, DE | self.doomed) => {
                [Op::Lhld(source), Op::Xchg].into_iter().for_each(|op| self.emit(op));
            }
            (Immediate::Spill(_), Pair::D) => {
                [Op::Xchg, Op::Lhld(source), Op::Xchg].into_iter().for_each(|op| self.emit(op));
            }
            (Immediate::Spill(_), _) => self.borrowing(Pair::H, pair.set(), |machine| {
                machine.emit(Op::Lhld(source));
                machine.copy_pair(pair, Pair::H);
            }),
            _ => self.emit(Op::Lxi(pair, source)),
        }
        self.set_pair(pair, word);
        true
    }

    /// Makes each register hold its pinned or constant value, and locks it.
    pub fn arrange(&mut self, wants: &[(Reg, Value)]) {
        let mut pending: Vec<_> =
            wants.iter().copied().filter(|it| it.1 != Value::Unknown).collect();
        let doomed = self.doomed;
        self.doomed |= pending.iter().fold(0, |set, it| set | it.0.set());
        let met = |state: &State, exchanged: bool| {
            let mirror = |it: Reg| {
                if exchanged && it.set() & (DE | HL) != 0 { it as usize ^ 6 } else { it as usize }
            };
            pending.iter().filter(|it| state.registers[mirror(it.0)] == it.1).count()
        };
        if self.locked & (DE | HL) == 0 && met(&self.state, true) > met(&self.state, false) {
            let is_plainly_best =
                self.is_spare(HL, 0) || self.is_spare(DE, 0) || met(&self.state, false) == 0;
            let must_copy = pending.iter().any(|it| self.state.is_live(it.1));
            if (is_plainly_best && !must_copy) || self.choose(&[true, false]) {
                self.emit(Op::Xchg);
            }
        }
        loop {
            for (register, _) in pending.extract_if(.., |it| self.state.at(it.0) == it.1) {
                self.locked |= register.set();
            }
            // Loads from cells pass through HL and A, so those two are filled last.
            let rank = |&(register, value): &(Reg, Value)| {
                (
                    !self.is_spare(register.set(), 0),
                    self.holder(value, 0).is_none(),
                    register as usize,
                )
            };
            let Some((register, value)) = pending.iter().copied().min_by_key(rank) else { break };
            let wanted = register
                .pair()
                .halves()
                .map(|half| pending.iter().find(|it| it.0 == half).map(|it| it.1));
            match wanted {
                [Some(low), Some(high)] if self.load_whole(register.pair(), [low, high]) => {}
                [Some(_), Some(_)] if self.is_whole_and_idle(register.pair()) => {
                    self.vacate(register.pair().set())
                }
                _ => self.load(register, value),
            }
        }
        self.doomed = doomed;
    }

    /// Whether both halves of a pair need a refuge, and neither is an operand.
    fn is_whole_and_idle(&self, pair: Pair) -> bool {
        self.state
            .in_pair(pair)
            .iter()
            .all(|it| self.is_at_risk(*it, pair.set()) && !self.pinned.contains(it))
    }

    /// Brings a word into one of `pairs`, and locks that.
    pub fn in_pair(&mut self, word: Word, pairs: &[Pair]) -> Pair {
        let pair =
            pairs.iter().copied().find(|&it| self.state.pair_holds(it, word)).unwrap_or_else(
                || {
                    let open: Vec<Pair> =
                        pairs.iter().copied().filter(|it| it.set() & self.locked == 0).collect();
                    self.choose(&open)
                },
            );
        self.arrange(&[(pair.halves()[0], word[0]), (pair.halves()[1], word[1])]);
        self.locked |= pair.set();
        pair
    }

    /// Brings a value into any register outside `excluded`, and locks that.
    pub fn in_register(&mut self, value: Value, excluded: Set) -> Reg {
        let register = self.holder(value, excluded).unwrap_or_else(|| {
            let mut open = self.refuges_for(value).to_vec();
            open.retain(|it| it.set() & (excluded | self.locked) == 0);
            open.sort_by_key(|it| !self.is_spare(it.set(), 0));
            self.choose(&open[..open.len().min(2)])
        });
        self.load(register, value);
        self.locked |= register.set();
        register
    }
}

pub(super) fn immediate(value: Value) -> Option<Immediate> {
    match value {
        Value::Unknown => Some(Immediate::Number(0)),
        Value::Constant(byte) => Some(Immediate::Number(byte.into())),
        Value::Half(index, half) => Some(Immediate::Half(index, half)),
        Value::Computed(_) => None,
    }
}

pub(super) fn word_immediate(word: Word) -> Option<Immediate> {
    match word {
        [Value::Constant(low), Value::Constant(high)] => {
            Some(Immediate::Number(u16::from_le_bytes([low, high])))
        }
        [Value::Half(one, 0), Value::Half(other, 1)] if one == other => Some(Immediate::Named(one)),
        _ => None,
    }
}
