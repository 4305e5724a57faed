use self::outer::inner::{
    self as nested,
    Colour::{self, *},
};
use self::{hidden::*, outer::*};
use super::{check, hide};

mod outer {
    pub use self::inner::*;

    pub fn shared() -> u8 {
        1
    }

    pub mod inner {
        pub use super::*;

        #[derive(Clone, Copy)]
        pub enum Colour {
            Red = 4,
            Green,
        }

        pub const DEPTH: u8 = 2;

        pub fn deep() -> u8 {
            shared() + super::super::shadowed()
        }
    }
}

mod hidden {
    fn shared() -> u8 {
        9
    }
    pub fn shadowed() -> u8 {
        90
    }
    pub fn through() -> u8 {
        shared()
    }
}

type Pair<T = u8> = (T, T);
type Paint = Colour;

fn shadowed() -> u8 {
    10
}

#[cfg(any())]
fn chosen() -> u8 {
    1
}

#[cfg(not(any()))]
fn chosen() -> u8 {
    2
}

pub fn cases() {
    check(1, shared());
    check(9, through());
    check(11, nested::deep());
    check(2, DEPTH);
    check(9, hide(Red) as u8 + Paint::Green as u8);
    check(2, chosen());
    let pair: Pair = (1, 2);
    let pair = pair.0 + pair.1;
    {
        fn shared() -> u8 {
            LOCAL.get()
        }
        const LOCAL: Local = Local(5);
        struct Local(u8);
        impl Local {
            fn get(self) -> u8 {
                self.0
            }
        }
        #[cfg(any())]
        let pair = 0;
        check(8, shared() + pair);
    }
    check(
        2,
        [
            1u8,
            #[cfg(any())]
            2,
            3,
        ]
        .len(),
    );
}
