//! The MPI calls. A blocking call spins on a core, so every wait that may be long polls and sleeps.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread::sleep;
use std::time::{Duration, Instant};

use mpi::request::{Request, Scope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::*;
use serde::Serialize;

use super::bulletin::Letter;
use super::link::Link;

pub(super) const FAILURE_STATUS: i32 = 2;
/// The pause between looks for mail, when nothing is on its way.
const IDLE_POLL: Duration = Duration::from_millis(5);
/// The pause while something is.
pub(super) const BUSY_POLL: Duration = Duration::from_millis(1);
/// The most bulletins taken in at a time, so that a flood cannot keep a rank from sending.
const MOST_AT_A_TIME: usize = 64;
const BULLETIN_TAG: i32 = 1;
const HAND_OVER_TAG: i32 = 2;
/// If this variable is set, each rank prints what it has sent when a run ends.
const TRAFFIC_VARIABLE: &str = "ROUNDEL_MPI_TRAFFIC";

fn world() -> SimpleCommunicator {
    SimpleCommunicator::world()
}

pub(super) fn rank() -> usize {
    world().rank() as usize
}

/// Ends every rank, for a fault after which they cannot agree on anything.
pub(super) fn abort(cause: impl Display) -> ! {
    eprintln!("roundel: rank {}: {cause}", rank());
    world().abort(FAILURE_STATUS)
}

fn gather(ranks: &SimpleCommunicator, value: u64) -> Vec<u64> {
    let mut values = vec![0; ranks.size() as usize];
    ranks.all_gather_into(&value, &mut values[..]);
    values
}

/// Every rank's value.
pub(super) fn gather_everywhere(value: u64) -> Vec<u64> {
    gather(&world(), value)
}

/// How many ranks on this machine, this one included, pass the same value.
pub(super) fn count_on_this_machine(value: u64) -> usize {
    gather(&world().split_shared(0), value).iter().filter(|&&other| other == value).count()
}

fn complete<'a, D: ?Sized, S: Scope<'a>>(mut request: Request<'a, D, S>, mut idle: impl FnMut()) {
    while let Err(pending) = request.test() {
        request = pending;
        idle();
    }
}

/// Rank 0's bytes, on every rank. The others may have to wait long for them.
pub(super) fn broadcast(mut bytes: Vec<u8>) -> Vec<u8> {
    let world = world();
    complete(world.immediate_barrier(), || sleep(BUSY_POLL));
    let mut length = bytes.len() as u64;
    world.process_at_rank(0).broadcast_into(&mut length);
    bytes.resize(length as usize, 0);
    // Open MPI takes the address of an empty vector for `MPI_IN_PLACE`, and aborts.
    if !bytes.is_empty() {
        world.process_at_rank(0).broadcast_into(&mut bytes[..]);
    }
    bytes
}

/// Sends to a rank that is in [`take_over`].
pub(super) fn hand_over(rank: usize, bytes: &[u8]) {
    world().process_at_rank(rank as i32).send_with_tag(bytes, HAND_OVER_TAG);
}

pub(super) fn take_over() -> Vec<u8> {
    world().process_at_rank(0).receive_vec_with_tag(HAND_OVER_TAG).0
}

fn receive(link: &mut Link) {
    let world = world();
    let probe = || world.any_process().immediate_matched_probe_with_tag(BULLETIN_TAG);
    for found in std::iter::from_fn(probe).take(MOST_AT_A_TIME) {
        let (bytes, status) = found.matched_receive_vec::<u8>();
        link.receive(status.source_rank() as usize, &bytes);
    }
}

/// Returns when every letter is being received, and takes in mail meanwhile. Nothing can pile up
/// inside MPI, since what comes up in the meantime is merged into the next batch.
fn deliver(letters: &[Letter], link: &mut Link) {
    let world = world();
    mpi::request::scope(|scope| {
        let mut requests = Vec::new();
        for Letter { to, bytes, .. } in letters {
            let partner = world.process_at_rank(*to as i32);
            requests.push(partner.immediate_synchronous_send_with_tag(
                scope,
                &bytes[..],
                BULLETIN_TAG,
            ));
        }
        for request in requests {
            complete(request, || {
                receive(link);
                sleep(BUSY_POLL);
            });
        }
    });
}

#[derive(Default, Serialize)]
struct Traffic {
    messages: usize,
    bytes: usize,
    largest: usize,
}

/// Carries a link's mail until the run has ended on every rank.
pub(super) fn serve(mut link: Link) {
    let (began, mut sent) = (Instant::now(), BTreeMap::<&str, Traffic>::new());
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        while !link.is_done() {
            sleep(IDLE_POLL);
            receive(&mut link);
            let letters = link.letters();
            deliver(&letters, &mut link);
            for Letter { kind, bytes, .. } in letters {
                let traffic = sent.entry(kind).or_default();
                traffic.messages += 1;
                traffic.bytes += bytes.len();
                traffic.largest = traffic.largest.max(bytes.len());
            }
        }
        // Each rank gets here with all its letters received, so after the barrier none is left.
        complete(world().immediate_barrier(), || {
            receive(&mut link);
            sleep(BUSY_POLL);
        });
    }));
    if outcome.is_err() {
        abort("the link to other ranks panicked, which is a bug; the last checkpoint resumes");
    }
    if std::env::var_os(TRAFFIC_VARIABLE).is_some() {
        let seconds = began.elapsed().as_secs_f64();
        let line = serde_json::json!({"rank": rank(), "seconds": seconds, "sent": sent});
        // In one write, so that the lines of several ranks do not mix.
        let line = format!("{line}\n");
        eprint!("{line}");
    }
}
