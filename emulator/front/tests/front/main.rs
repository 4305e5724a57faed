//! The front end under the example's shell, which has no host.

mod clones;
mod hardware;
#[path = "../../examples/inline/lesson.rs"]
mod lesson;
mod requests;
mod rescue;
#[path = "../../examples/inline/shell.rs"]
mod shell;
mod speed;
mod workbench;

#[test]
fn logowriter_starts_and_saves_a_page_with_no_host() {
    let printed = lesson::take_lesson();
    assert!(printed.contains(" ann ") && printed.contains("42"), "{printed}");
}
