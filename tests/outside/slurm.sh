#!/bin/sh
# cluster/count.sbatch on a one-node Slurm, with one shard killed and redone.
# Runs in network and process namespaces of its own, so the daemons see no other host and end with it.
set -eu
ip link set lo up
ip address add 127.0.0.2/8 dev lo
mkdir state spool shards
export SLURM_CONF="$PWD/slurm.conf"
cat > "$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
AuthType=auth/none
CredType=cred/none
SlurmUser=root
MpiDefault=none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
KillWait=1
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
SlurmctldLogFile=$PWD/slurmctld.log
SlurmdLogFile=$PWD/slurmd.log
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2 RealMemory=1000
PartitionName=all Nodes=node Default=YES State=UP
END
slurmctld
slurmd -N node
await() { timeout 120 sh -c "until $1; do sleep 0.2; done" || { tail -n 20 ./*.log; exit 1; }; }
await 'sinfo --noheader --format %t | grep -qx idle'

export BCKCAT="$REPOSITORY/tests/outside/stall.sh"
submit() { sbatch --parsable --array="$1" "$REPOSITORY/cluster/count.sbatch" 4 --order 9; }
job=$(submit 1-4)
await '[ -e stalled ]'
scancel --signal=KILL "${job}_3"
await '! squeue --noheader | grep -q .'
"$REAL" merge shards/*.json && exit 1
submit 3
await '! squeue --noheader | grep -q .'
"$REAL" merge shards/*.json
