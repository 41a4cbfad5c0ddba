#!/usr/bin/env bash
# Tests the feature `mpi` on real ranks of this machine, with each of Debian's MPI libraries that is
# named: scripts/test_mpi.sh mpich openmpi
set -euo pipefail
cd "$(dirname "$0")/.."

for library in "${@:?name mpich, openmpi or both}"; do
  export MPICC=mpicc.$library MPIEXEC=mpiexec.$library
  # The bindings do not notice another MPICC by themselves.
  cargo clean --quiet --package mpi-sys
  # --workspace keeps the dependencies' features, and so their builds.
  cargo test --workspace --locked --features mpi --test cluster -- --test-threads 1
done
