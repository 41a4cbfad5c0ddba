#!/bin/bash
# One roundel search that outlasts Slurm's time limit: it saves itself shortly before the limit,
# goes back into the queue, and resumes. Arguments go to `roundel solve`, or to `fill` or `nest` if
# that word comes first:
#
#   sbatch scripts/roundel.slurm parts.csv --width 600 --time 100h --out best.json
#   sbatch scripts/roundel.slurm nest order.xlsx --stock 2440x1220 --time 100h --out plan.json
#
# Options before the file's name override those below. ROUNDEL names a binary that is not on the
# PATH. CHECKPOINT names the checkpoint, to carry on from an earlier job's.
#
#SBATCH --job-name=roundel
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@120

set -u

# A requeued job keeps its id, and this script runs again from the top.
checkpoint=${CHECKPOINT:-roundel-$SLURM_JOB_ID.checkpoint}
if [ -e "$checkpoint" ]; then
  command=(resume "$checkpoint")
  # The options that a checkpoint does not remember.
  while [ $# -gt 0 ]; do
    case $1 in
      --log) command+=("$1" "${2-}") ;;
      --log=* | --quiet | -q) command+=("$1") ;;
    esac
    shift
  done
else
  case ${1-} in
    solve | fill | nest) command=("$@") ;;
    *) command=(solve "$@") ;;
  esac
  command+=(--checkpoint "$checkpoint")
fi

# Without --batch or --full, scancel signals the ranks and not this shell.
is_near_limit=false
trap 'is_near_limit=true; scancel --signal=TERM "$SLURM_JOB_ID"' USR1
# On a cancel or a preemption Slurm signals the ranks itself. Stay until they have saved.
trap : TERM

# In the background, because a shell runs no trap while it waits for a foreground command. Some
# releases of srun do not inherit --cpus-per-task.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" --kill-on-bad-exit=1 \
  "${ROUNDEL:-roundel}" "${command[@]}" &
step=$!
# A trap ends `wait` early.
while kill -0 "$step" 2>/dev/null; do
  wait "$step"
done
wait "$step"
status=$?

# In the grace time of a preemption only the ranks are signalled, and before release 24.05 Slurm
# takes a job that ends within it for complete.
is_in_grace_time() {
  local job
  job=$(scontrol show job "$SLURM_JOB_ID") || return
  [[ $job == *JobState=RUNNING* && $job == *PreemptTime=[0-9]* ]]
}

# Status 1 only means that the answer is not yet good enough.
if { $is_near_limit && [ "$status" -le 1 ]; } || is_in_grace_time; then
  exec scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
