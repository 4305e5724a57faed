//! Which functions and data a program reaches, and how.

use crate::ir::{DataId, FunctionId, Operand, Placement, Program, Symbol};
use crate::runtime::AssemblyLinks;

/// How a program uses its functions and data.
pub(crate) struct Usage {
    /// The functions that are reached, each after those that it calls, but for recursion.
    pub order: Vec<FunctionId>,
    /// For each function, the function of each direct call.
    pub callers: Vec<Vec<FunctionId>>,
    /// Whether Rust code or data has a pointer to the function.
    pub pointed_to: Vec<bool>,
    /// Whether anything but direct calls reaches the function.
    pub exposed: Vec<bool>,
    /// How often code or data names each piece of data.
    pub mentions: Vec<usize>,
}

impl Usage {
    pub fn of(program: &Program, links: &AssemblyLinks) -> Self {
        let count = program.functions.len();
        let mut usage = Self {
            order: Vec::new(),
            callers: vec![Vec::new(); count],
            pointed_to: vec![false; count],
            exposed: vec![false; count],
            mentions: vec![0; program.data.len()],
        };
        let has_entry = |id: &usize| {
            program.functions[*id]
                .attributes
                .entry
                .as_ref()
                .is_some_and(|it| !it.addresses.is_empty())
        };
        let is_fixed = |id: &usize| matches!(program.data[*id].placement, Placement::At(_));
        let functions = (program.main.into_iter().chain(program.roots.iter().map(|root| root.1)))
            .chain((0..count).filter(has_entry).map(FunctionId));
        let data = (0..program.data.len()).filter(is_fixed).map(|id| Symbol::Data(DataId(id)));
        let mut waiting: Vec<Symbol> = functions
            .map(Symbol::Function)
            .chain(data)
            .chain(links.fixed.iter().copied())
            .collect();
        let mut seen = vec![false; count];
        while let Some(symbol) = waiting.pop() {
            match symbol {
                Symbol::Function(id) => {
                    usage.exposed[id.0] = true;
                    usage.visit(program, links, id, &mut seen, &mut waiting);
                }
                Symbol::Data(id) | Symbol::BankOf(id) => {
                    usage.mentions[id.0] += 1;
                    if usage.mentions[id.0] == 1 {
                        for relocation in &program.data[id.0].relocations {
                            usage.point_to(relocation.symbol, &mut waiting);
                        }
                    }
                }
                Symbol::ImageEnd | Symbol::StackMargin(_) => {}
            }
        }
        usage
    }

    fn point_to(&mut self, symbol: Symbol, waiting: &mut Vec<Symbol>) {
        if let Symbol::Function(id) = symbol {
            self.pointed_to[id.0] = true;
        }
        waiting.push(symbol);
    }

    fn visit(
        &mut self,
        program: &Program,
        links: &AssemblyLinks,
        id: FunctionId,
        seen: &mut [bool],
        waiting: &mut Vec<Symbol>,
    ) {
        if std::mem::replace(&mut seen[id.0], true) {
            return;
        }
        let function = &program.functions[id.0];
        waiting.extend(links.named_by(function));
        function.each_operand(|operand| {
            if let Operand::Address(symbol, _) = operand {
                self.point_to(*symbol, waiting);
            }
        });
        for callee in function.instructions().filter_map(|step| step.callee()) {
            self.callers[callee.0].push(id);
            self.visit(program, links, callee, seen, waiting);
        }
        self.order.push(id);
    }
}
