// A real one-node Slurm on loopback, in a scratch folder. It needs Linux and root.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const PROGRAMS = ["unshare", "munged", "slurmctld", "slurmd", "sbatch"];

/** The daemons bind to the address of the host's name, so they get a name of their own: localhost. */
const START = `
hostname localhost
munged -F -f --key-file="$PWD/munge.key" --socket="$PWD/munge.sock" --pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed" &
until [ -S munge.sock ]; do sleep 0.1; done
slurmctld -D &
slurmd -D &
read -r _
`;

function configuration(folder, [controllerPort, nodePort]) {
  return `
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=${folder}/munge.sock
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/controller.pid
SlurmdPidFile=${folder}/node.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=400
JobAcctGatherType=jobacct_gather/linux
JobAcctGatherFrequency=task=1
JobAcctGatherParams=OverMemoryKill
SchedulerParameters=batch_sched_delay=0,sched_interval=1
PreemptType=preempt/partition_prio
PreemptMode=CANCEL
KillWait=2
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000 State=UNKNOWN
PartitionName=main Nodes=ALL Default=YES State=UP PriorityTier=1
PartitionName=urgent Nodes=ALL State=UP PriorityTier=2
`;
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

function checkMachine() {
  const missing = PROGRAMS.filter((program) => spawnSync("sh", ["-c", `command -v ${program}`]).status !== 0);
  if (missing.length > 0) {
    throw new Error(`The Slurm tests need ${missing.join(", ")}: apt-get install slurmctld slurmd slurm-client munge`);
  }
  if (process.getuid?.() !== 0) throw new Error("The Slurm tests start Slurm's daemons, which needs root.");
}

/** Starts the cluster and points this process's SLURM_CONF at it. Resolves to a function that removes it. */
export async function startSlurm() {
  checkMachine();
  const folder = mkdtempSync(join(tmpdir(), "cfgnode-slurm-"));
  chmodSync(folder, 0o755);
  for (const name of ["state", "spool"]) mkdirSync(join(folder, name));
  writeFileSync(join(folder, "munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(join(folder, "slurm.conf"), configuration(folder, await freePorts(2)));
  process.env.SLURM_CONF = join(folder, "slurm.conf");

  // In a pid namespace, every daemon and job ends when the shell does, and the shell ends when its input closes.
  const namespaces = ["--uts", "--pid", "--fork", "--kill-child", "--mount-proc"];
  const cluster = spawn("unshare", [...namespaces, "sh", "-c", `exec >daemons.log 2>&1${START}`], {
    cwd: folder,
    stdio: ["pipe", "inherit", "inherit"],
  });
  const ended = once(cluster, "exit");
  const stop = async () => {
    cluster.stdin.destroy();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  };

  const nodeState = () =>
    spawnSync("sinfo", ["--noheader", "--partition=main", "--format=%T"], { encoding: "utf8" }).stdout.trim();
  const deadline = Date.now() + 90_000;
  do await sleep(500);
  while (cluster.exitCode === null && Date.now() < deadline && nodeState() !== "idle");
  if (cluster.exitCode === null && Date.now() < deadline) return stop;
  const log = cluster.exitCode === null ? readFileSync(join(folder, "daemons.log"), "utf8") : "unshare failed.";
  await stop();
  throw new Error(`Slurm did not start.\n${log}`);
}

/** The output of one of Slurm's tools. */
export function slurm(tool, ...args) {
  return execFileSync(tool, args, { encoding: "utf8" }).trim();
}
