// Runs inside a mount namespace in which the workspace's .cfgnode is a tiny disk, and prints what became of the runs.
import { writeFileSync } from "node:fs";
import { RunManager } from "../../client/src/runs/manager";
import { isActive } from "../../client/src/runs/run";
import { waitUntil } from "../../client/src/runs/waiting";

async function main({ root, supervisor, settings, plans }) {
  const manager = new RunManager({ root, supervisor, limits: () => ({ maxParallel: 3, gpuSlots: [] }) });
  const submit = (plan) => manager.submit({ ...settings, plan });
  const until = (condition) => waitUntil(condition, 40_000);
  const statusOf = (run) => manager.get(run.id).status;
  const bystander = await submit(plans.bystander);
  const stoppable = await submit(plans.endless);
  await until(() => [bystander, stoppable].every((run) => statusOf(run).frozen !== undefined));
  const flood = await submit(plans.flood);
  await until(() => !isActive(manager.get(flood.id)));
  const refusal = await submit(plans.endless).catch((error) => error.message);
  const countWhenFull = (await manager.list()).length;
  await manager.stop([stoppable.id]);
  writeFileSync(`${root}/gate`, "");
  await until(() => !isActive(manager.get(bystander.id)));
  const statuses = { flood: statusOf(flood), stoppable: statusOf(stoppable), bystander: statusOf(bystander) };
  await manager.delete([flood.id]);
  const later = await submit(plans.bystander);
  await until(() => !isActive(manager.get(later.id)));
  console.log(JSON.stringify({ ...statuses, later: statusOf(later), refusal, countWhenFull }));
}

void main(JSON.parse(process.argv[2]));
