//! The front end and all below it, built for WebAssembly and run by Node.
#![expect(clippy::disallowed_types, reason = "this test is the host")]

use std::path::Path;
use std::process::Command;

const TARGET: &str = "wasm32-unknown-unknown";
/// Runs the module that its argument names, which can reach nothing but `print`. The `zip` crate
/// makes it import wasm-bindgen's glue too, and a call to any of that fails the test.
const RUNNER: &str = "
    const host = { print: code => process.stdout.write(String.fromCodePoint(code)) };
    const absent = new Proxy({}, { get: (_, name) => () => { throw Error(`called ${name}`); } });
    const imports = new Proxy({}, { get: (_, name) => name === 'host' ? host : absent });
    WebAssembly.instantiate(fs.readFileSync(process.argv[1]), imports)
        .then(module => module.instance.exports.main());";

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [printed, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "{command:?} failed:\n{printed}\n{errors}");
    printed.into()
}

#[test]
fn logowriter_starts_and_saves_a_page_under_node_as_it_does_natively() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    // The toolchain may be another one, which would throw away what the tests' own has built.
    let built = Path::new(env!("CARGO_TARGET_TMPDIR")).join("webassembly");
    // The guests are the same for every target, and compiling them again would take minutes.
    let images = format!(
        "target.{TARGET}.zelva_images.rustc-env.OUT_DIR={:?}",
        zelva_firmware::BUILD_FOLDER
    );
    output_of(
        Command::new(workspace.join("scripts/wasm-cargo"))
            .args(["build", "--locked", "--package", "zelva-front", "--example", "inline"])
            .args(["--config", &images, "--target", TARGET, "--target-dir"])
            .arg(&built),
    );
    let module = built.join(TARGET).join("debug/examples/inline.wasm");
    let printed = output_of(Command::new("node").args(["--eval", RUNNER]).arg(module));
    assert!(printed.contains(" ann ") && printed.contains("42"), "{printed}");
    assert_eq!(printed, crate::lesson::take_lesson());
}
