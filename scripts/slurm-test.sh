#!/usr/bin/env bash
# Runs a batch on a private one-node Slurm, submitted twice, with one task cancelled and one requeued, and compares it with
# a local run.
#   scripts/slurm-test.sh target/debug/rotula
# It needs root or sudo, and apt if Slurm is missing. The daemons listen on loopback, and stop when it ends.
set -euo pipefail

rotula=$(realpath "${1:?give the path of the rotula program}")
[ "$(id -u)" = 0 ] || exec sudo "$0" "$rotula"
root=$(realpath "$(dirname "$0")/..")
PATH="$PATH:/usr/sbin"

fail() {
    echo "slurm-test: $*" >&2
    tail -n 20 "$folder"/*.log "$out"/logs/* >&2 || true
    exit 1
}

# Waits up to three minutes for a command to succeed.
await() {
    for _ in $(seq 1800); do
        "$@" && return
        sleep 0.1
    done
    fail "gave up waiting for: $*"
}

stop() {
    # Without its own configuration, scancel would ask the machine's Slurm.
    [ -z "${started:-}" ] || timeout 10 scancel --partition=debug || true
    for daemon in slurmd slurmctld munged; do
        [ -f "$folder/$daemon.pid" ] && pid=$(cat "$folder/$daemon.pid") && kill "$pid" || continue
        for _ in $(seq 50); do [ -f "$folder/$daemon.pid" ] && sleep 0.1; done
    done
    rm -rf "$folder"
}

folder=$(mktemp -d)
out="$folder/it's 100% \$out"
chmod 755 "$folder"
trap stop EXIT

if ! type slurmctld slurmd sbatch munged >/dev/null 2>&1; then
    apt-get update -qq
    # RUNLEVEL=1 keeps the packages from starting daemons of their own.
    RUNLEVEL=1 DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        slurmctld slurmd slurm-client munge >/dev/null
fi

host=$(hostname -s)
getent ahostsv4 "$host" | awk '$1 !~ /^127\./ { other = 1 } END { exit other || !NR }' ||
    fail "Slurm listens on the address of $host, which is not loopback here"
read -r control_port node_port < <(python3 -c '
import socket
taken = [socket.create_server(("127.0.0.1", 0)) for _ in range(2)]
print(*(server.getsockname()[1] for server in taken))')

mkdir "$folder/state" "$folder/spool"
export SLURM_CONF="$folder/slurm.conf"
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$control_port
SlurmdPort=$node_port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$folder/munge.sock,cred_expire=5
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0,max_array_tasks=2
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
MailProg=/bin/true
MaxArraySize=3
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=debug Nodes=ALL Default=YES
END
mungekey -c -k "$folder/munge.key"
munged --socket="$folder/munge.sock" --key-file="$folder/munge.key" --pid-file="$folder/munged.pid" \
    --log-file="$folder/munged.log" --seed-file="$folder/munged.seed" --origin=127.0.0.1
slurmctld -c
started=yes
slurmd

is_idle() { [ "$(sinfo -h -o %T)" = idle ]; }
is_empty() { [ -z "$(squeue -h)" ]; }
has_begun() { compgen -G "$folder/out/shards/$1-of-4-*/*.piece" >/dev/null; }
state() { "$rotula" status "$out" | awk -v shard="$1/4" '$1 == shard { print $4 }'; }
study=("$root/examples/fragility.toml" --samples 1920 --csv)
submit() { "$rotula" submit "${study[@]}" --out "$out" --shards 4 --partition debug --time 10 --cpus 1 --memory 500M -- --nice=1; }

ln -s "$out" "$folder/out"
await is_idle
array=$(submit | awk '/Queued the array/ && !found++ { print $4 }')
await has_begun 0
[[ $(submit) == "Nothing more is queued"* ]] || fail "a second submit queued work again"
[ "$(state 0) $(state 3)" = "running queued" ] || fail "$("$rotula" status "$out")"
[ "$(squeue -h -o %F | sort -u | wc -l)" = 4 ] || fail "there are not three arrays and one merge: $(squeue)"
scancel "${array}_0"
await has_begun 1
scontrol requeue "${array}_1"
await is_empty

[ "$(state 0) $(state 1) $(state 2) $(state 3)" = "stopped finished finished finished" ] || fail "$("$rotula" status "$out")"
grep -q 'and [1-9][0-9]* were there already' "$out/logs/${array}_1.log" || fail "the requeued task did not resume"
grep -q 'shard 0/4' "$out"/logs/merge_*.log && [ ! -e "$out/results.h5" ] || fail "the merge did not refuse"

[[ $(submit) == *"after 1 of 4 shards"* ]] || fail "finished shards were queued again"
await is_empty
"$rotula" batch "${study[@]}" --out "$folder/local" >/dev/null
for file in samples.csv statistics.csv summary.json; do
    cmp "$out/$file" "$folder/local/$file" || fail "$file differs from the local run's"
done
echo "slurm-test: passed"
