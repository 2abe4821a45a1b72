#!/bin/sh
# The job of docs/cluster.md under GNU parallel, with one shard killed and redone.
set -eu
export BCKCAT="$REPOSITORY/tests/outside/stall.sh" HOME="$PWD"
mkdir shards
job() {
  # shellcheck disable=SC2016
  seq 4 | parallel --joblog shards.log --resume-failed '"$BCKCAT" count --order 9 --shard {}/4 --threads 1 --format json > shards/{}.json'
}
job &
timeout 60 sh -c 'until [ -e stalled ]; do sleep 0.1; done'
kill -KILL "$(cat stalled)"
wait $! && exit 1
"$REAL" merge shards/*.json && exit 1
job
[ "$(grep -c 'shard [124]/4' shards.log)" = 3 ]
"$REAL" merge shards/*.json
