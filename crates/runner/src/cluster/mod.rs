//! One search across the ranks of an MPI job. Rank 0 leads: it alone has a caller and files.
//! Every rank runs the same workers and coordinator as a lone process, and a [`link`] to the rest.

mod bulletin;
mod link;
mod post;
mod ranks;
#[cfg(test)]
mod tests;
mod topology;

pub use ranks::{Cluster, ClusterError};
