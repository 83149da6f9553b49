#!/usr/bin/env bash
# Submits a command to a standalone, YARN or Kubernetes cluster.
#
#   deploy/submit.sh spark://host:7077 run --benchmark rdk --out /shared/runs/rdk
#   deploy/submit.sh yarn sweep conf/sweeps/dots.conf --out hdfs:///runs/dots
#   IMAGE=example.org/genmatter:0.1.0 deploy/submit.sh k8s://https://host:6443 run ... --out s3a://bucket/run
#
# PROFILES names files in conf/spark: "gpu" by default, "gpu rapids", or "" for CPUs. SUBMIT_OPTIONS adds options.
# DEPLOY_MODE=cluster runs the driver on the cluster too.
set -euo pipefail
home=$(cd "$(dirname "$0")/.." && pwd)
master=${1:?Usage: submit.sh MASTER COMMAND [OPTION]...}
shift
jar=$home/lib/genmatter.jar
[[ -f $jar ]] || jar=$home/jobs/target/genmatter.jar
[[ -f $jar ]] || {
  echo "There is no $jar. Build it with: mvn -DskipTests package" >&2
  exit 2
}

export GENMATTER_CONF=${GENMATTER_CONF:-$home/conf}

# By default the driver stays here, so that its exit code and its result table reach the caller.
options=(--master "$master" --deploy-mode "${DEPLOY_MODE:-client}")
for profile in ${PROFILES-gpu}; do
  while read -r key value; do
    options+=(--conf "$key=$value")
  done < <(grep '^spark' "$home/conf/spark/$profile.conf")
done

# Spark refuses a discovery script unless executors are given GPUs.
gpus=false
if [[ "${options[*]} ${SUBMIT_OPTIONS:-}" == *spark.executor.resource.gpu.amount=* ]]; then gpus=true; fi
discovery=spark.executor.resource.gpu.discoveryScript
case $master in
  yarn)
    if $gpus; then options+=(--files "$home/deploy/discover-gpus.sh" --conf "$discovery=./discover-gpus.sh"); fi
    ;;
  k8s://*)
    # Inside the image, executors have the jar at the same place. From elsewhere, the driver serves it to them.
    if [[ $jar == /opt/genmatter/lib/genmatter.jar ]]; then jar=local://$jar; fi
    options+=(--conf "spark.kubernetes.container.image=${IMAGE:?Set IMAGE to a build of deploy/Dockerfile}")
    if $gpus; then
      options+=(--conf "$discovery=/opt/genmatter/deploy/discover-gpus.sh" --conf spark.executor.resource.gpu.vendor=nvidia.com)
    fi
    ;;
esac

read -r -a more <<<"${SUBMIT_OPTIONS:-}"
submit=${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit
if [[ ${DEPLOY_MODE:-client} == client ]]; then
  exec "$submit" "${options[@]}" ${more[@]+"${more[@]}"} --class org.genmatter.Main "$jar" "$@"
fi

# A program that stays here sends the command with its files, waits, and ends with the command's exit code.
options+=(--conf spark.standalone.submit.waitAppCompletion=true)
exec "$submit" ${more[@]+"${more[@]}"} --master 'local[1]' --deploy-mode client --conf spark.ui.enabled=false \
  --class org.genmatter.internal.jobs.cli.ClusterClient "${jar#local://}" \
  "$submit" "${options[@]}" ${more[@]+"${more[@]}"} -- "$jar" "$@"
