#!/bin/sh
# Stands in for bckcat. The first run of shard 3 stops, so that the test can kill it before it ends.
case "$*" in
  *3/4*) [ -e stalled ] || { echo $$ > stalling && mv stalling stalled && kill -STOP $$; } ;;
esac
exec "$REAL" "$@"
