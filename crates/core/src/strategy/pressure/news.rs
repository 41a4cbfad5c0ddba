//! What workers tell each other.

use serde::{Deserialize, Serialize};

use crate::method::anneal::Rival;
use crate::method::breed::Member;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum News {
    /// It has just entered the sender's pool.
    Member(Member),
    Rival(Rival),
}
