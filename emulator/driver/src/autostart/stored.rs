//! A load that is under way, as version 1 of the snapshot stores it. The names here are the format,
//! and never change; the types that they stand for may.

use crate::snapshot::stored::GuestName;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use zelva_machine::Computer;
use zelva_media::Header;

#[derive(Serialize, Deserialize)]
pub struct Loading {
    plan: Plan,
    file_ends: Vec<u64>,
    expected_until: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Plan {
    program: Program,
    model: Computer,
    start: Start,
    basis: Basis,
    logo: Option<GuestName>,
    is_start_guessed: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Program {
    position: usize,
    /// Its bytes on tape.
    header: Vec<u8>,
    blocks: Range<usize>,
    is_intact: bool,
    crc32: u32,
    #[serde(default)]
    calls_low_monitor: bool,
}

#[derive(Serialize, Deserialize)]
enum Start {
    Itself,
    Jump(u16),
    Basic,
}

#[derive(Serialize, Deserialize)]
enum Basis {
    Known,
    Tried,
    Given,
}

impl From<super::Loading> for Loading {
    fn from(super::Loading { plan, file_ends, expected_until }: super::Loading) -> Self {
        Self { plan: plan.into(), file_ends, expected_until }
    }
}

impl TryFrom<Loading> for super::Loading {
    type Error = String;

    fn try_from(Loading { plan, file_ends, expected_until }: Loading) -> Result<Self, String> {
        Ok(Self { plan: plan.try_into()?, file_ends, expected_until })
    }
}

impl From<super::Plan> for Plan {
    fn from(plan: super::Plan) -> Self {
        Self {
            model: plan.computer(),
            start: match plan.start {
                super::Start::Itself => Start::Itself,
                super::Start::Jump(address) => Start::Jump(address),
                super::Start::Basic => Start::Basic,
            },
            basis: match plan.basis {
                super::Basis::Known => Basis::Known,
                super::Basis::Tried => Basis::Tried,
                super::Basis::Given => Basis::Given,
            },
            logo: plan.guest().map(GuestName::of),
            is_start_guessed: plan.is_start_guessed,
            program: plan.program.into(),
        }
    }
}

impl TryFrom<Plan> for super::Plan {
    type Error = String;

    fn try_from(plan: Plan) -> Result<Self, String> {
        let start = match plan.start {
            Start::Itself => super::Start::Itself,
            Start::Jump(address) => super::Start::Jump(address),
            Start::Basic => super::Start::Basic,
        };
        let basis = match plan.basis {
            Basis::Known => super::Basis::Known,
            Basis::Tried => super::Basis::Tried,
            Basis::Given => super::Basis::Given,
        };
        let (program, guest) = (plan.program.try_into()?, plan.logo.map(GuestName::guest));
        Ok(Self::new(program, plan.model, start, basis, guest.transpose()?, plan.is_start_guessed))
    }
}

impl From<super::Program> for Program {
    fn from(program: super::Program) -> Self {
        let super::Program { position, header, blocks, is_intact, crc32, calls_low_monitor } =
            program;
        let header = header.to_bytes().to_vec();
        Self { position, header, blocks, is_intact, crc32, calls_low_monitor }
    }
}

impl TryFrom<Program> for super::Program {
    type Error = String;

    fn try_from(program: Program) -> Result<Self, String> {
        let Program { position, header, blocks, is_intact, crc32, calls_low_monitor } = program;
        let header = Header::parse(&header).ok_or("a bad header")?;
        Ok(Self { position, header, blocks, is_intact, crc32, calls_low_monitor })
    }
}
