//! The front end under the least of shells, which has no host.

mod lesson;
mod shell;

fn main() {
    print!("{}", lesson::take_lesson());
}
