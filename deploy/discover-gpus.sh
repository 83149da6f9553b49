#!/usr/bin/env bash
# Spark's GPU discovery script. It lists the CUDA device numbers that this process can see.
set -euo pipefail
if [[ -v CUDA_VISIBLE_DEVICES ]]; then
  # CUDA numbers the visible devices from zero, whatever the machine calls them.
  IFS=, read -r -a devices <<<"$CUDA_VISIBLE_DEVICES"
  count=${#devices[@]}
else
  count=$(nvidia-smi --query-gpu=index --format=csv,noheader | wc -l)
fi
echo "{\"name\":\"gpu\",\"addresses\":[$(seq -s, -f '"%g"' 0 $((count - 1)))]}"
