//! `zelva-compile`: builds one program for the 8080, and shows what became of it.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::{Parser, ValueEnum};
use zelva_compiler::{Error, Memory, Options, Output};

/// Builds one program for the 8080, and shows what became of it.
#[derive(Parser)]
#[command(name = "zelva-compile")]
struct Arguments {
    /// A program of the table (micro-cs), or a root file to build for plain RAM.
    program: String,
    /// Writes the image to this file, for `zelva run --image`.
    #[arg(short, long)]
    output: Option<PathBuf>,
    /// What to print.
    #[arg(long, value_delimiter = ',')]
    show: Vec<View>,
    /// Further features to turn on.
    #[arg(long, value_delimiter = ',')]
    features: Vec<String>,
    /// Functions to keep in the image, by path.
    #[arg(long, value_delimiter = ',')]
    roots: Vec<String>,
    /// The resident bytes that may go on making the busiest bytecode native.
    #[arg(long)]
    bytes_for_speed: Option<u16>,
    /// The modules and functions whose machine code goes into a bank, in place of the table's.
    #[arg(long, value_delimiter = ',')]
    banked_code: Option<Vec<String>>,
    /// The folder of the table's programs.
    #[arg(long, default_value = "rom-logo/guest")]
    guest: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum View {
    /// Bytes by module.
    Sizes,
    /// The address and size of each function and static.
    Map,
    /// The optimised intermediate form.
    Ir,
    /// Assembly and bytecode, with addresses.
    Listing,
    /// The stack that the program needs, and the calls that take the most.
    Stack,
}

fn options(arguments: &Arguments) -> Result<Options> {
    let programs = zelva_programs::programs();
    let mut options = match programs.iter().find(|program| program.name == arguments.program) {
        Some(program) => program.options(&arguments.guest),
        None if arguments.program.ends_with(".rs") => Options::new(&arguments.program),
        None => {
            let names: Vec<_> = programs.iter().map(|program| program.name).collect();
            bail!("there is no program `{}`; there are {}", arguments.program, names.join(", "))
        }
    };
    options.features.extend_from_slice(&arguments.features);
    options.roots.extend_from_slice(&arguments.roots);
    options.layout.bytes_for_speed =
        arguments.bytes_for_speed.unwrap_or(options.layout.bytes_for_speed);
    if let Some(paths) = &arguments.banked_code {
        let paths = Vec::from_iter(paths.iter().map(|it| &*it.clone().leak()));
        options.layout.banked_code = vec![&*paths.leak()].leak();
    }
    Ok(options)
}

/// Builds a program that is too large for RAM or for its stack in as much as it needs, so that it
/// can be studied.
fn compile_anyway(mut options: Options, error: &Error) -> Option<Output> {
    if let (Some(overlays), Memory::Rom { regions, variables }) =
        (&mut options.layout.overlays, &mut options.layout.memory)
    {
        regions.push(0x4000..=0x7FFF);
        (overlays.window, *variables) = (0x8000..=0xBFFF, Some(0xC000..=0xFFFF));
        return zelva_compiler::compile(&options).ok();
    }
    let Memory::Ram { region, stack_bytes } = &mut options.layout.memory else { return None };
    let excess = match *error {
        Error::NoRoom { excess, .. } => excess,
        Error::SmallStack { has, needs } => {
            *stack_bytes = needs.try_into().ok()?;
            needs - has
        }
        _ => return None,
    };
    *region = *region.start()..=region.end().checked_add(excess.try_into().ok()?)?;
    zelva_compiler::compile(&options).ok()
}

fn show(output: &Output, views: &[View]) -> Result<()> {
    let resident: usize = output.image.resident().map(|segment| segment.bytes.len()).sum();
    eprint!("{resident} bytes resident, {} in banks", output.image.size() - resident);
    match output.image.address_of("rt_end") {
        Some(end @ 1..) => eprintln!("; variables and stack end at {end:04X}"),
        _ => eprintln!(),
    }
    if output.spare_bytes > 0 {
        eprintln!("{} resident bytes are free, or hold bytecode that can move", output.spare_bytes);
    }
    let views = views.iter().map(|view| match view {
        View::Sizes => output.map.sizes(),
        View::Map => output.map.symbols(),
        View::Ir => output.optimised.to_string(),
        View::Stack => output.stack.clone(),
        View::Listing => output.map.listing(),
    });
    match io::stdout().write_all(views.collect::<String>().as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    let options = options(arguments)?;
    let output = zelva_compiler::compile(&options).or_else(|error| {
        if let Some(output) = compile_anyway(options.clone(), &error) {
            show(&output, &arguments.show)?;
        }
        bail!(error)
    })?;
    if let Some(path) = &arguments.output {
        std::fs::write(path, output.image.to_bytes())
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    show(&output, &arguments.show)
}

fn main() -> ExitCode {
    let Err(error) = run(&Arguments::parse()) else { return ExitCode::SUCCESS };
    eprintln!("zelva-compile: {error:#}");
    ExitCode::FAILURE
}
