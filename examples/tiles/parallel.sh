#!/usr/bin/env bash
# Builds tiles in shards with GNU Parallel. The arguments are those of `cardo tiles`:
#   examples/tiles/parallel.sh --seed 7 --range -8,-8,7,7 -o world
# For other machines that share the folder, set PARALLEL='--sshloginfile machines.txt --workdir .'
set -euo pipefail

shards=${SHARDS:-4}
seq "$shards" | parallel --halt soon,fail=1 --quote "${CARDO:-cardo}" tiles --threads 1 --shard "{}/$shards" "$@"
