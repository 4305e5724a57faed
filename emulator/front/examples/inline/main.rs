//! The front end under a shell with no host, which runs the same natively and as WebAssembly.

mod lesson;
mod shell;

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    print!("{}", lesson::take_lesson());
}

/// WebAssembly has no standard output, so whoever runs the module supplies `host.print`.
#[cfg(target_arch = "wasm32")]
fn main() {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn print(character: u32);
    }
    let print_text = |text: String| text.chars().for_each(|character| print(character.into()));
    std::panic::set_hook(Box::new(move |panic| print_text(panic.to_string())));
    print_text(lesson::take_lesson());
}
