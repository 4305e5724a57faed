//! The library's own tests, the lockstep ones among them, built for WebAssembly and run by Node.
//! There the native engine is the one that translates to WebAssembly.

use std::path::Path;
use std::process::Command;

const TARGET: &str = "wasm32-unknown-unknown";
/// Runs the tests that its argument names, as the host that `translator/webassembly/tests` imports.
/// A failure, or a module that is not valid, ends it with an exception.
const RUNNER: &str = "
    const [gateways, bytes] = [new Map(), (at, length) => Buffer.from(memory.buffer, at, length)];
    const instantiate = (code, imports) =>
        new WebAssembly.Instance(new WebAssembly.Module(code), imports).exports;
    let batches = 0;
    const runner = {
        open(at, length) {
            const [gateway, slot] = [instantiate(bytes(at, length), { host: { memory, table } }), free.pop()];
            table.set(slot, gateway.run);
            gateways.set(slot, gateway);
            return slot;
        },
        extend(slot, at, length) {
            instantiate(bytes(at, length), { gateway: gateways.get(slot) });
            batches++;
        },
        close(slot) {
            table.set(slot, null);
            gateways.delete(slot);
            free.push(slot);
        },
        compare: (left, right, length) => bytes(left, length).compare(bytes(right, length)),
        print: (at, length) => console.error(bytes(at, length).toString()),
    };
    const tests = instantiate(fs.readFileSync(process.argv[1]), { runner });
    const { memory, __indirect_function_table: table } = tests;
    const free = Array.from({ length: 8 }, () => table.grow(1));
    tests.report_panics();
    tests.main();
    console.log(batches, gateways.size);";

#[test]
fn the_engines_agree_under_node() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    // The toolchain may be another one, which would throw away what the tests' own has built.
    let built = Path::new(env!("CARGO_TARGET_TMPDIR")).join("lockstep");
    let output = Command::new(workspace.join("scripts/wasm-cargo"))
        .args(["test", "--locked", "--package", "zelva-machine", "--lib", "--target", TARGET])
        // These take the least time for building and running together.
        .args(["--config", "profile.dev.package.zelva-machine.opt-level=1"])
        .args(["--config", "profile.dev.package.zelva-machine.debug-assertions=true"])
        .args(["--config", "profile.dev.codegen-units=1"])
        .args(["--config", "profile.dev.debug-assertions=false"])
        .args(["--config", &format!("target.{TARGET}.runner=['node', '--eval', '''{RUNNER}''']")])
        .env("RUSTFLAGS", "-C link-arg=--export-table -C link-arg=--growable-table")
        .env("CARGO_TARGET_DIR", built)
        .env("CARGO_INCREMENTAL", "0")
        .output()
        .unwrap();
    let [printed, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "{printed}\n{errors}");
    let (batches, left_open) = printed.trim().split_once(' ').expect("the runner's counts");
    assert!(batches.parse::<u32>().unwrap() > 1000, "only {batches} batches were compiled");
    assert_eq!(left_open, "0");
}
