//! The parts that screens are built from. Nothing here knows of the app or its services.

pub(crate) mod blocks;
pub(crate) mod clock;
pub(crate) mod dom;
pub(crate) mod fullscreen;
pub(crate) mod grid;
pub(crate) mod icons;
pub(crate) mod lazy;
pub(crate) mod table;
pub(crate) mod widgets;
