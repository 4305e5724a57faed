//! Compiles each program of the table, and lists the images for `lib.rs`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use zelva_programs::{Cache, Program};

/// Names the programs to build, by the starts of their names, with commas between. Unset: all.
const CHOICE: &str = "ZELVA_PROGRAMS";
/// Names a folder that keeps images for later builds, with whatever profile, target or toolchain.
const CACHE: &str = "ZELVA_IMAGE_CACHE";
const GUEST: &str = "guest";
/// The compiler recurses over syntax trees.
const STACK_BYTES: usize = 64 << 20;

/// The program's image file, or `None` if it is not chosen.
fn build(program: &Program, cache: Option<&Cache>) -> Result<Option<Vec<u8>>, String> {
    let choice = env::var(CHOICE).unwrap_or_default();
    if !choice.split(',').any(|start| program.name.starts_with(start)) {
        return Ok(None);
    }
    let file = match cache {
        Some(cache) => cache.image_file(program, Path::new(GUEST)),
        None => program.compile(Path::new(GUEST)).map(|output| output.image.to_bytes()),
    };
    file.map(Some).map_err(|error| error.to_string())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={GUEST}");
    println!("cargo::rerun-if-env-changed={CHOICE}");
    let programs = zelva_programs::programs();
    let cache = env::var_os(CACHE).map(|folder| Cache::open(folder.into(), Path::new("toolchain")));
    let cache = cache.transpose()?;
    let images = thread::scope(|scope| {
        let builder = || thread::Builder::new().stack_size(STACK_BYTES);
        let threads: Result<Vec<_>, _> = programs
            .iter()
            .map(|it| builder().spawn_scoped(scope, || build(it, cache.as_ref())))
            .collect();
        let crashed = |_| Err("the compiler crashed".into());
        let join = |it: thread::ScopedJoinHandle<_>| it.join().unwrap_or_else(crashed);
        threads.map(|threads| threads.into_iter().map(join).collect::<Vec<_>>())
    })?;
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    let mut rows = String::new();
    for (Program { name, charset, .. }, image) in programs.iter().zip(images) {
        let facts = format!("name: {name:?}, character_set: CharacterSet::{charset:?}");
        match image {
            Ok(Some(file)) => {
                fs::write(folder.join(format!("{name}.image")), file)?;
                writeln!(rows, "Row {{ {facts}, file: built!(\"{name}.image\") }},")?;
            }
            Ok(None) => writeln!(rows, "Row {{ {facts}, file: None }},")?,
            Err(error) => error.lines().for_each(|line| println!("cargo::error={name}: {line}")),
        }
    }
    Ok(fs::write(folder.join("images.rs"), format!("&[{rows}]"))?)
}
