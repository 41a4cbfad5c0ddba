//! Puts items into the bores of rings, before the rest is packed.
//!
//! A bore is a small round container that costs nothing. The bores are filled from the narrowest
//! to the widest, so that a ring is complete before it goes into another, and so that the items
//! which only a wide bore can take are still there for it.

mod hosting;
mod kits;
mod load;

pub(crate) use hosting::Hosting;
pub use kits::{Aim, Kit, Kits, Supply, has_room_for};
pub use load::Guest;
