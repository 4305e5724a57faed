//! A PMD 85 inside another program: `cargo run -p zelva-driver --example embed`.

use zelva_driver::{Driver, Guest, GuestImage};
use zelva_machine::CLOCK_HZ;

fn main() -> Result<(), zelva_driver::Error> {
    let guest = Guest::named("micro").expect("MicroLOGO is one of the guests");
    let mut driver = Driver::with_our_monitor_on(guest.computer())?;
    driver.load_guest(&GuestImage::new(guest, "en")?)?;
    driver.type_text("print 6 * 7\n")?;
    driver.run(3 * CLOCK_HZ);
    print!("{}", driver.screen_text());
    Ok(())
}
