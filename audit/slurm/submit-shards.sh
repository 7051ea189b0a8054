#!/bin/bash
# Submits a collatz-wielandt certificate to Slurm as a job array with a dependent merge (docs/clusters.md).
# The jobs run this same file, with --as-shard or --as-merge.
set -euo pipefail

# A failing command exits 1, which means `rejected`. So every ending but `finish` is `undecided`.
trap 'exit 3' EXIT HUP INT PIPE TERM
finish() {
  trap - EXIT
  exit "$1"
}

usage() {
  cat <<'END'
Usage: submit-shards.sh CERTIFICATE FOLDER COUNT [OPTION VALUE]... [-- SBATCH-OPTION...]

Submits those of the COUNT shards that have no receipt in FOLDER, and a merge that waits for them.
After a failure, run the same command again. The verdict goes to FOLDER/verdict.txt and the logs to
FOLDER/logs. The certificate, FOLDER and kappa-audit must have the same paths on every node.

Options:
  --upper X, --model NAME|FILE, --fugacity Z,
  --engine NAME, --budget HOURS    as for kappa-audit shard
  --wait yes                       wait for the merge, and exit with its code

Of sbatch's --array only the limit counts: --array=%20 runs at most 20 shards at a time.
KAPPA_AUDIT names the program, if it is not the kappa-audit on the PATH.

Example:
  submit-shards.sh big.json receipts 300 --budget 24 -- --time=1-0 --mem=4G --partition=long

Exit status:
  0 submitted, or verified with --wait yes; 1 rejected, 2 invalid, 3 undecided or a command failed
END
}

say() { echo "submit-shards.sh: $*" >&2 || true; }
refuse() { say "$@" && finish 2; }
fail() { say "$@" && finish 3; }
is_value() { [[ -n $1 && $1 != -* ]]; }

# The words of a report decide, since an exit code may be that of a crash or of a cancelled job.
finish_as_reported() {
  case ${1##*$'\n'} in
    verified | verified:*) finish 0 ;;
    rejected:*) finish 1 ;;
    invalid:*) finish 2 ;;
    *) finish 3 ;;
  esac
}

# run_merge FOLDER COMMAND...
# The job keeps a copy under its number, as an earlier submission's merge may still replace verdict.txt.
run_merge() {
  local own=$1/logs/verdict-$SLURM_JOB_ID.txt report
  report=$("${@:2}") || true
  printf '%s\n' "${report:-undecided: the merge stopped without a report}" | tee "$own" >"$own.tmp"
  mv -f -- "$own.tmp" "$1/verdict.txt"
  finish_as_reported "$report"
}

check_value() {
  local positive='^\+?(inf|(0*[1-9][0-9]*\.?[0-9]*|0*\.0*[1-9][0-9]*)([eE][+-]?[0-9]+)?)$'
  is_value "$2" || refuse "$1 needs a value${2:+, but is followed by $2}"
  case $1 in
    --wait) [[ $2 == yes || $2 == no ]] || refuse "--wait takes yes or no" ;;
    --engine) [[ $2 =~ ^(auto|reference|fast)$ ]] || refuse "--engine takes auto, reference or fast" ;;
    --budget) [[ $2 =~ $positive ]] || refuse "--budget takes a positive number, or inf" ;;
  esac
}

# Adds to `task` and `work`, and sets `wait`.
read_options() {
  local option value seen=
  while (($# > 0)) && [[ $1 != -- ]]; do
    option=${1%%=*}
    [[ $option =~ ^--(upper|model|fugacity|engine|budget|wait)$ ]] ||
      refuse "unknown option $1; options for sbatch go after --"
    [[ $seen != *"$option "* ]] || refuse "$option is given twice"
    seen+="$option "
    if [[ $1 == *=* ]]; then value=${1#*=}; else value=${2:-} && shift; fi
    check_value "$option" "$value"
    shift
    # sbatch's --chdir would give a relative path another meaning.
    if [[ $option == --model && $value == *[./]* && -f $value ]]; then value=$(realpath -- "$value"); fi
    case $option in
      --wait) wait=$value ;;
      --engine | --budget) work+=("$option" "$value") ;;
      *) task+=("$option" "$value") ;;
    esac
  done
  read_sbatch_options "${@:2}"
}

# Sets `throttle` from what sbatch's --array takes.
read_array() {
  [[ -n $1 && $1 =~ ^([0-9][0-9,:-]*)?(%[0-9]+)?$ ]] || refuse "cannot read the array '$1'; write --array=%N"
  throttle=${BASH_REMATCH[2]}
  [[ -z ${BASH_REMATCH[1]} ]] || say "the range in the array $1 is ignored: the missing shards are run"
}

# Adds to `sbatch_options` all but --array, which the merge must not get.
read_sbatch_options() {
  local may_take_value=false
  if [[ -n ${SBATCH_ARRAY_INX:-} ]]; then read_array "$SBATCH_ARRAY_INX"; fi
  unset SBATCH_ARRAY_INX
  while (($# > 0)); do
    # sbatch takes the start of a long option, and a short one after others that have no value.
    if [[ $1 =~ ^(--ar|--arr|--arra|--array)(=.*)?$ || $1 =~ ^(-[HOQsvW]*)a(.*)$ ]]; then
      local start=${BASH_REMATCH[1]} array=${BASH_REMATCH[2]}
      if [[ $start == -[!-]* ]]; then sbatch_options+=("$start"); fi
      if [[ -z $array ]]; then array=${2:-} && shift; fi
      read_array "${array#=}"
      may_take_value=false
    elif [[ $1 == -?* && $1 != -- ]]; then
      sbatch_options+=("$1")
      if [[ $1 == *=* ]]; then may_take_value=false; else may_take_value=true; fi
    elif $may_take_value && [[ $1 != -- && $1 != : ]]; then
      sbatch_options+=("$1")
      may_take_value=false
    else
      refuse "'$1' is not an option for sbatch"
    fi
    shift
  done
}

# submit NAME SBATCH-ARGUMENT... prints the job's number, and fails without one.
# --parsable comes twice, so that a last option of the user's that lacks its value takes nothing needed.
submit() {
  local answer
  # With --wait, sbatch exits with the job's own code.
  answer=$(sbatch --parsable --ntasks=1 --job-name="$1" "${sbatch_options[@]}" --parsable "${@:2}") ||
    [[ $2 == --wait ]] || return
  answer=${answer##*$'\n'}
  [[ ${answer%%;*} =~ ^[0-9]+$ ]] && echo "${answer%%;*}"
}

case ${1:-} in
  --as-shard) exec "${@:2}" --index "$SLURM_ARRAY_TASK_ID" --threads "${SLURM_CPUS_PER_TASK:-1}" ;;
  --as-merge) run_merge "${@:2}" ;;
  -h | --help)
    (($# == 1)) || refuse "$1 stands alone"
    usage
    finish 0
    ;;
esac
if ! is_value "${1:-}" || ! is_value "${2:-}"; then
  usage >&2
  refuse "the first arguments must be CERTIFICATE, FOLDER and COUNT"
fi

# Before anything else can be refused, or the old verdict would pass for this submission's.
folder=$(realpath --canonicalize-missing -- "$2")
rm -f -- "$folder/verdict.txt" || fail "cannot remove the old verdict, which says nothing about this run"

[[ ${3:-} =~ ^[0-9]+$ ]] || refuse "COUNT, the third argument, must be a whole number"
certificate=$(realpath --canonicalize-missing -- "$1")
task=("$certificate" "$folder" --count "$3")
work=()
sbatch_options=()
wait=no
throttle=
read_options "${@:4}"

audit=$(command -v "${KAPPA_AUDIT:-kappa-audit}") || refuse "kappa-audit was not found; set KAPPA_AUDIT"
command -v sbatch >/dev/null || refuse "sbatch was not found; docs/clusters.md shows how to do without Slurm"
audit=$(realpath --no-symlinks -- "$audit")

# This also refuses a bad certificate, or another run's receipts, before anything is queued.
if ! missing=$("$audit" missing "${task[@]}"); then
  echo "${missing:-undecided: kappa-audit stopped without a report}" >&2
  finish_as_reported "$missing"
fi
mkdir -p "$folder/logs" || fail "cannot make the folder for the logs"
logs=${folder//%/%%}/logs # Slurm expands % in the name of a log

merge=(--output="$logs/merge-%j.log" "$0" --as-merge "$folder" "$audit" merge "${task[@]}")
if [[ -n $missing ]]; then
  array=$(submit kappa-shard --array="$missing$throttle" --output="$logs/%A_%a.log" \
    "$0" --as-shard "$audit" shard "${task[@]}" "${work[@]}") || fail "sbatch gave no job for the shards"
  echo "job $array: shards $missing"
  # After any ending, not only a good one: the merge is what names the shards to run again.
  merge=(--dependency="afterany:$array" "${merge[@]}")
fi

if [[ $wait == yes ]]; then merge=(--wait "${merge[@]}"); fi
job=$(submit kappa-merge "${merge[@]}") ||
  fail "sbatch gave no job for the merge; run the same command again once the shards have ended"
if [[ $wait == no ]]; then
  echo "job $job: the merge, which writes $folder/verdict.txt"
  finish 0
fi
report=$(cat -- "$folder/logs/verdict-$job.txt") || fail "the merge, job $job, ended without a verdict"
printf '%s\n' "$report"
finish_as_reported "$report"
