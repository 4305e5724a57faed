// Instantiates the modules into which the machine translates 8080 code. `src/translator.rs` is the
// other half, and `zelva_machine::offer_linker` says what each import must do.

interface Host extends WebAssembly.ModuleImports {
  memory: WebAssembly.Memory;
  table: WebAssembly.Table;
}

export class Translator {
  private attached: Host | undefined;
  /** The exports of each open gateway, by its slot in the shell's table. */
  private readonly gateways = new Map<number, WebAssembly.Exports>();
  private readonly freeSlots: number[] = [];

  /** What the shell imports as `translator`. */
  readonly imports = {
    open: (address: number, length: number): number => {
      const host = this.host();
      const gateway = this.instantiate(address, length, { host });
      if (gateway === undefined) return 0;
      const slot = this.freeSlots.pop() ?? host.table.grow(1);
      host.table.set(slot, gateway.run);
      this.gateways.set(slot, gateway);
      return slot;
    },
    extend: (slot: number, address: number, length: number): number => {
      const gateway = this.gateways.get(slot) ?? {};
      return Number(this.instantiate(address, length, { gateway }) !== undefined);
    },
    close: (slot: number): void => {
      this.host().table.set(slot, null);
      this.gateways.delete(slot);
      this.freeSlots.push(slot);
    },
  };

  /** Takes the shell's exports, before any of them is called. */
  attach(exports: WebAssembly.Exports): void {
    const { memory, __indirect_function_table: table } = exports;
    if (!(memory instanceof WebAssembly.Memory && table instanceof WebAssembly.Table)) {
      throw new Error("the shell must be linked with --export-table and --growable-table");
    }
    this.attached = { memory, table };
  }

  private host(): Host {
    if (this.attached === undefined) throw new Error("the translator is not attached");
    return this.attached;
  }

  /** Gives nothing if the browser refuses, as one does that has no tail calls or no room. */
  private instantiate(
    address: number,
    length: number,
    imports: WebAssembly.Imports,
  ): WebAssembly.Exports | undefined {
    // An address above 2 GiB arrives with a sign.
    const bytes = new Uint8Array(this.host().memory.buffer, address >>> 0, length);
    try {
      return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports;
    } catch (error) {
      console.warn("Zelva goes on with its slower, portable engine:", error);
      return undefined;
    }
  }
}
