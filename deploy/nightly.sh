#!/usr/bin/env bash
# Runs the nightly sweep into ROOT/<date>, judges it against the last night that passed, and extends ROOT/history.csv.
# With MASTER set it goes through submit.sh, and otherwise it runs here. SWEEP names another sweep file.
#
#   0 1 * * *  MASTER=yarn /opt/genmatter/deploy/nightly.sh hdfs:///data/DAVIS hdfs:///runs/nightly
set -euo pipefail
home=$(cd "$(dirname "$0")/.." && pwd)
usage="Usage: nightly.sh DAVIS ROOT [OPTION]..."
arguments=(nightly "${SWEEP:-$home/conf/sweeps/nightly.conf}" --data "${1:?$usage}" --out "${2:?$usage}" "${@:3}")
if [[ -n ${MASTER:-} ]]; then
  exec "$home/deploy/submit.sh" "$MASTER" "${arguments[@]}"
fi
exec "$home/genmatter" "${arguments[@]}"
