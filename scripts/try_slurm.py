#!/usr/bin/env python3
"""Try roundel.slurm on a real Slurm of one node: a warning, the time limit, a preemption, a cancel.

Run it as root, with ROUNDEL naming a build with the feature `mpi`. It needs Debian's slurmctld,
slurmd, slurm-client, munge and iproute2. Its daemons have their own folder, key and network, which
is loopback alone, so they meet no Slurm that the machine may have.
"""

import argparse
import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

JOB_FILE = Path(__file__).resolve().with_name("roundel.slurm")
PATIENCE_SECONDS = 150
POLL_SECONDS = 0.3
KEY_BYTES = 128
PARTS = ["--radii", ",".join(map(str, range(3, 30))), "--width", "120"]
CONFIGURATION = """
ClusterName=trial
SlurmctldHost={host}(127.0.0.1)
SlurmUser=root
AuthInfo=socket={folder}/munge.socket,cred_expire=10
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdLogFile={folder}/slurmd.log
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
NodeName={host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=usual Nodes=ALL Default=YES PriorityTier=1 GraceTime=60
PartitionName=urgent Nodes=ALL PriorityTier=2 PreemptMode=OFF
"""


def call(*command: object) -> str:
    """The output of a command that must succeed."""
    return subprocess.check_output(list(map(str, command)), text=True).strip()


def expect(what: str, has_happened: Callable[[], bool]) -> None:
    """Wait for something, and give up on the trial if it does not happen."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not has_happened():
        if time.monotonic() > deadline:
            raise SystemExit(f"FAILED: {what}")
        time.sleep(POLL_SECONDS)
    print(f"ok: {what}", flush=True)


@contextmanager
def daemon(*command: str) -> Iterator[None]:
    """A process that lives for the length of a block."""
    with Path("daemons.log").open("a") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log)
    try:
        yield
    finally:
        process.terminate()
        process.wait()


@contextmanager
def slurm(folder: Path) -> Iterator[None]:
    """A Slurm in the working folder, with no job left when it ends."""
    call("ip", "link", "set", "lo", "up")
    # With 127.0.0.1 alone, the resolver would say that the machine has no IPv4.
    call("ip", "address", "add", "127.0.0.2/8", "dev", "lo")
    host = socket.gethostname().split(".")[0]
    (folder / "slurm.conf").write_text(CONFIGURATION.format(host=host, folder=folder))
    os.environ["SLURM_CONF"] = str(folder / "slurm.conf")
    (folder / "munge.key").touch(mode=0o600)
    (folder / "munge.key").write_bytes(os.urandom(KEY_BYTES))
    files = [f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed")]
    with ExitStack() as stack:
        stack.enter_context(daemon("munged", "-F", f"--socket={folder}/munge.socket", *files))
        expect("munge is up", (folder / "munge.socket").exists)
        stack.enter_context(daemon("slurmctld", "-D"))
        stack.enter_context(daemon("slurmd", "-D"))
        expect("the node is up", lambda: call("sinfo", "-h", "-o", "%t") == "idle")
        try:
            yield
        finally:
            call("scancel", "--user=root")
            expect("no job is left", lambda: not call("squeue", "-h"))


def submit(*arguments: str) -> str:
    """The id of a new job with two ranks."""
    shape = ["--nodes=1", "--ntasks-per-node=2", "--cpus-per-task=1", "--time=30"]
    return call("sbatch", "--parsable", *shape, JOB_FILE, *arguments)


def shows(job: str, **fields: object) -> bool:
    """Whether Slurm says all this of a job."""
    shown = dict(re.findall(r"(\w+)=(\S*)", call("scontrol", "show", "job", job)))
    return all(shown[name] == str(value) for name, value in fields.items())


def seconds_searched(out: Path) -> float:
    """The time in a valid output of two ranks. The file is removed, for the next to be seen."""
    call(os.environ["ROUNDEL"], "verify", out)
    run = json.loads(out.read_text())["run"]
    out.unlink()
    if run["threads"] != 2:
        raise SystemExit("FAILED: the two ranks did not make one search")
    return float(run["seconds"])


def try_a_long_job() -> None:
    """One job through all that a queue can do to it."""
    out, log = Path("long.json"), Path("long.jsonl")
    options = ["--time", "1h", "--checkpoint-every", "1h", "--out", str(out), "--log", str(log)]
    job = submit(*PARTS, *options)
    checkpoint = Path(f"roundel-{job}.checkpoint")
    expect("the job saves and writes", lambda: checkpoint.exists() and out.exists())

    for signal in ("USR1", "USR2", "XCPU"):
        checkpoint.unlink()
        call("scancel", f"--signal={signal}", job)
        expect(f"SIG{signal} takes a checkpoint", checkpoint.exists)

    def expect_a_return(cause: str, restarts: int) -> float:
        expect(f"{cause} requeues", lambda: shows(job, JobState="PENDING", Restarts=restarts))
        seconds = seconds_searched(out)
        log.unlink()
        call("scontrol", "update", f"JobId={job}", "TimeLimit=30")
        expect("the job resumes, with its log", lambda: out.exists() and log.exists())
        return seconds

    call("scontrol", "update", f"JobId={job}", "TimeLimit=2")
    first = expect_a_return("the time limit", restarts=1)
    call("sbatch", "--partition=urgent", "--ntasks=2", "--wrap=true")
    second = expect_a_return("a preemption with a grace time", restarts=2)

    checkpoint.unlink()
    call("scancel", job)
    expect("a cancel ends the job", lambda: shows(job, JobState="CANCELLED", Restarts=2))
    third = seconds_searched(out)
    expect(
        "it has saved, and its time added up",
        lambda: checkpoint.exists() and first < second < third,
    )


def try_short_jobs() -> None:
    """A job that ends by itself has roundel's status, and is not requeued."""
    for what, status, arguments in [
        ("a finished search", 0, [*PARTS, "--time", "1"]),
        ("a missed target", 1, [*PARTS, "--time", "1", "--target", "1"]),
        ("bad input", 2, ["missing.csv"]),
    ]:
        expect_an_end(what, submit(*arguments), status)


def expect_an_end(what: str, job: str, status: int) -> None:
    """Wait for a job to end for good."""
    state = "FAILED" if status else "COMPLETED"
    fields = {"JobState": state, "ExitCode": f"{status}:0", "Restarts": 0}
    expect(f"{what} ends with status {status}", lambda: shows(job, **fields))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mpi", default="pmi2", help="pmi2 for MPICH, pmix for Open MPI")
    parser.add_argument("--in-own-network", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if os.geteuid() != 0 or "ROUNDEL" not in os.environ:
        parser.error("run it as root, with ROUNDEL set")
    if not options.in_own_network:
        os.execvp("unshare", ["unshare", "--net", sys.executable, *sys.argv, "--in-own-network"])

    os.environ["ROUNDEL"] = str(Path(os.environ["ROUNDEL"]).resolve())
    os.environ["SLURM_MPI_TYPE"] = options.mpi
    folder = Path(tempfile.mkdtemp(prefix="roundel-slurm-"))
    # munged wants every user to be able to reach its socket.
    folder.chmod(0o755)
    os.chdir(folder)
    print(f"{call('slurmd', '-V')}; the logs stay in {folder}", flush=True)
    with slurm(folder):
        try_short_jobs()
        try_a_long_job()


if __name__ == "__main__":
    main()
