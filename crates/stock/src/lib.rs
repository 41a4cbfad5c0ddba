//! Decides which parts go on which piece of stock: the most that one piece holds (*fill*), or a
//! whole order on the cheapest stock (*nest*).
//!
//! An [`Order`] and its [`Stock`] make a [`StockProblem`], which becomes a [`StockTask`]. Both
//! questions are answered by a [`Plan`], whose layouts are exactly valid and which can neither lose
//! nor double a part. This crate has no files, threads or clock; `roundel-runner` adds them. Items
//! hidden from these docs may change.

mod capacity;
mod error;
mod fill;
mod hosting;
mod measure;
mod nest;
mod order;
mod plan;
mod problem;
mod rows;
mod search;
mod stock;
mod stored;
mod task;

pub use error::{MOST_NEST_SIZES, MOST_PARTS, MOST_SIZES, MOST_STOCKS, StockError};
pub use order::{Group, Order, Part, Quantity};
pub use plan::{Plan, PlanFault, Sheet};
pub use problem::{Objective, Question, StockProblem};
pub use rows::Rows;
// For `roundel-runner` alone, so that later releases are free to change how a search is driven.
#[doc(hidden)]
pub use search::{StockElite, StockOutcome, StockSearch};
pub use stock::{CoilTrial, Stock};
#[doc(hidden)]
pub use stored::StoredPlan;
pub use task::StockTask;

type Random = rand_xoshiro::Xoshiro256PlusPlus;
