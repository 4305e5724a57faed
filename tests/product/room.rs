//! The room that the Logos leave, and a Logo that is built on another.

use std::fs;
use std::path::{Path, PathBuf};

use zelva_compiler::Output;

use crate::shell::Shell;

fn guest_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("rom-logo/guest")
}

fn berkeley_from(folder: &Path) -> Output {
    let mut programs = zelva_programs::programs().into_iter();
    let berkeley = programs.find(|program| program.name == "berkeley-en").unwrap();
    // The compiler recurses over syntax trees.
    let thread = std::thread::Builder::new().stack_size(64 << 20);
    let folder = folder.to_owned();
    let compiling = thread.spawn(move || berkeley.compile(&folder).map_err(|it| it.to_string()));
    compiling.unwrap().join().unwrap().unwrap()
}

/// The files below a folder, by their paths from it.
fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = PathBuf::from(entry.file_name());
        match entry.path().is_dir() {
            true => files.extend(files_in(&entry.path()).iter().map(|inner| name.join(inner))),
            false => files.push(name),
        }
    }
    files
}

#[test]
fn berkeley_logo_has_six_kib_of_resident_room() {
    let spare = berkeley_from(&guest_folder()).spare_bytes;
    assert!(spare >= 6 * 1024, "{spare} bytes");
}

/// Every byte that MicroLOGO takes is one less for a pupil's program.
#[test]
fn micrologo_is_no_larger_than_its_first_release() {
    for (language, most_bytes, highest_end) in [("cs", 22_088, 0x5A71), ("en", 22_094, 0x5A77)] {
        let image = zelva_firmware::logo("micro", language).unwrap();
        let (bytes, end) = (image.size(), image.address_of("rt_end").unwrap());
        assert!(bytes <= most_bytes && end <= highest_end, "{language}: {bytes}, to {end:04X}");
    }
}

const MORE_PRIMITIVES: &str = r#"
    use kernel::primitive::{Run::*, primitive};
    use kernel::{Table, Value};
    use zelva_prelude::Root;

    static KEPT: Root<Value> = Root::new(Value::EMPTY_LIST);

    pub const PRIMITIVES: &Table = &berkeley::table::PRIMITIVES.with(&[
        primitive("keep", Command1(|thing| KEPT.set(thing))),
        primitive("kept tenuto", Reporter0(|| KEPT.get())),
        primitive("count conta", Reporter1(|_| Value::small(42))),
        primitive("pick", Reporter1(|list| list.list().first())),
    ]);
"#;

#[test]
fn a_logo_extends_and_overrides_berkeleys_table_from_its_root_alone() {
    let shell = Shell::new();
    for file in files_in(&guest_folder()) {
        let copy = shell.path("guest").join(&file);
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(guest_folder().join(&file), copy).unwrap();
    }
    let root = String::from_utf8(shell.read("guest/berkeley_logo.rs")).unwrap();
    let root = root.replace("pub use berkeley::table::PRIMITIVES;", MORE_PRIMITIVES);
    shell.write("guest/berkeley_logo.rs", root);
    shell.write("more.image", berkeley_from(&shell.path("guest")).image.to_bytes());
    shell.write(
        "a.logo",
        "keep list word 1 2 [b]
         repeat 3000 [ignore list 1 2]
         show TENUTO
         show (list count [a] conta [a] pick [x y z] first [a b])
         show map \"primitivep [keep count pick reverse]
         show memberp \"tenuto primitives
         show (if \"false [1] [2])
         catch \"error [conta]
         print first butfirst error",
    );
    let outcome = shell.zelva("run a.logo --logo berkeley --image more.image");
    assert_eq!(
        (outcome.stdout.as_str(), outcome.stderr.as_str()),
        (
            "[12 [b]]\n[42 42 x a]\n[true true false false]\ntrue\n2\nnot enough inputs to conta\n",
            ""
        )
    );
}

#[test]
fn the_kernel_names_nothing_of_a_dialect_or_a_board() {
    let kernel = guest_folder().join("kernel");
    for file in files_in(&kernel) {
        let source = fs::read_to_string(kernel.join(&file)).unwrap();
        assert!(!source.contains("feature ="), "{file:?} asks which program it is in");
        for path in source.split("crate::").skip(1) {
            let allowed = ["kernel", "libraries", "dialect::Logo", "system::cells::CellMemory"];
            let line = path.lines().next().unwrap_or_default();
            assert!(allowed.iter().any(|it| path.starts_with(it)), "{file:?} names crate::{line}");
        }
    }
}
