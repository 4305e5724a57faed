//! The two kinds of module: a machine's gateway, and a batch of its traces.

use super::context::{Addresses, Link, field};
use std::borrow::Cow;
use wasm_encoder::ValType::{I32, I64};
use wasm_encoder::{
    BranchHint, BranchHints, CodeSection, ElementSection, Elements, EntityType, ExportKind,
    ExportSection, Function, FunctionSection, HeapType, ImportSection, InstructionSink, MemoryType,
    Module, RefType, StartSection, TableSection, TableType, TypeSection,
};

/// The types of functions, by their index in both kinds of module. A trace takes A, BC, DE, HL and
/// the counter; `PORT` takes a request and the cycles left, and `HELPER` the context before those.
pub const TRACE: u32 = 0;
const PLAIN: u32 = 1;
const PORT: u32 = 2;
const HELPER: u32 = 3;

/// The first function in both kinds of module. It calls the helper.
pub const PORT_FUNCTION: u32 = 0;

const MEMORY: MemoryType =
    MemoryType { minimum: 0, maximum: None, memory64: false, shared: false, page_size_log2: None };
const TABLE: TableType = TableType {
    element_type: RefType::FUNCREF,
    table64: false,
    minimum: 0,
    maximum: None,
    shared: false,
};

/// A function, and which way its branches mostly go.
pub struct Body {
    pub function: Function,
    pub hints: Vec<BranchHint>,
}

/// The module that Rust calls. It has the table of traces, whose first function leads back to Rust.
pub fn gateway(addresses: &Addresses) -> Vec<u8> {
    let (host_table, traces) = (0, 1);
    let (run_index, leave_index, start_index) = (1, 2, 3);
    let [mut port, mut run, mut leave] = [(); 3].map(|()| Function::new([]));

    let mut code = port.instructions();
    code.i32_const(addresses.context as i32).local_get(0).local_get(1);
    code.i32_const(0).i32_load(field!(addresses, helper));
    code.call_indirect(host_table, HELPER).end();

    let (mut enter, mut save) = (run.instructions(), leave.instructions());
    for index in 0..4 {
        let register = field!(addresses, registers, 4 * index as usize);
        enter.i32_const(0).i32_load(register);
        save.i32_const(0).local_get(index).i32_store(register);
    }
    save.i32_const(0).local_get(4).i64_store(field!(addresses, counter)).end();
    enter.i32_const(0).i64_load(field!(addresses, counter));
    enter.i32_const(0).i32_load(field!(addresses, pc));
    look_up_trace(&mut enter, addresses);
    // The first tail call, so that a host that has none refuses the gateway.
    enter.return_call_indirect(traces, TRACE).end();

    let mut imports = ImportSection::new();
    imports.import("host", "memory", MEMORY).import("host", "table", TABLE);
    let (mut functions, mut tables) = (FunctionSection::new(), TableSection::new());
    functions.function(PORT).function(PLAIN).function(TRACE).function(PLAIN);
    tables.table(TABLE);
    let mut exports = ExportSection::new();
    exports.export("memory", ExportKind::Memory, 0).export("traces", ExportKind::Table, traces);
    exports.export("port", ExportKind::Func, PORT_FUNCTION);
    exports.export("run", ExportKind::Func, run_index);
    let mut bodies = CodeSection::new();
    bodies.function(&port).function(&run).function(&leave).function(&append_elements(traces, 1));

    let mut module = with_types();
    module.section(&imports).section(&functions).section(&tables).section(&exports);
    module.section(&StartSection { function_index: start_index });
    module.section(&elements(&[leave_index])).section(&bodies);
    module.finish()
}

/// A module that appends these traces to the gateway's table when it is instantiated.
pub fn batch(traces: Vec<Body>) -> Vec<u8> {
    let mut imports = ImportSection::new();
    imports.import("gateway", "memory", MEMORY).import("gateway", "traces", TABLE);
    imports.import("gateway", "port", EntityType::Function(PORT));
    let (mut functions, mut hints, mut bodies) =
        (FunctionSection::new(), BranchHints::new(), CodeSection::new());
    let count = traces.len() as u32;
    let indexes: Vec<_> = (1..=count).collect();
    for (&index, trace) in indexes.iter().zip(traces) {
        functions.function(TRACE);
        hints.function_hints(index, trace.hints);
        bodies.function(&trace.function);
    }
    functions.function(PLAIN);
    bodies.function(&append_elements(0, count));

    let mut module = with_types();
    module.section(&imports).section(&functions);
    module.section(&StartSection { function_index: count + 1 });
    module.section(&elements(&indexes)).section(&hints).section(&bodies);
    module.finish()
}

/// Replaces the 8080 address on the stack with the index of its trace in the gateway's table.
pub fn look_up_trace(code: &mut InstructionSink, addresses: &Addresses) {
    code.i32_const(size_of::<Link>().ilog2() as i32).i32_shl();
    code.i32_load16_u(field!(addresses, links, std::mem::offset_of!(Link, compiled)));
}

fn with_types() -> Module {
    let mut types = TypeSection::new();
    types.ty().function([I32, I32, I32, I32, I64], []);
    types.ty().function([], []);
    types.ty().function([I32, I64], [I32]);
    types.ty().function([I32, I32, I64], [I32]);
    let mut module = Module::new();
    module.section(&types);
    module
}

fn elements(functions: &[u32]) -> ElementSection {
    let mut section = ElementSection::new();
    section.passive(Elements::Functions(Cow::Borrowed(functions)));
    section
}

/// A start function that grows a table by the module's elements. It traps if the table cannot grow.
fn append_elements(table: u32, count: u32) -> Function {
    let mut start = Function::new([]);
    let mut code = start.instructions();
    code.ref_null(HeapType::FUNC).i32_const(count as i32).table_grow(table);
    code.i32_const(0).i32_const(count as i32).table_init(table, 0).end();
    start
}
