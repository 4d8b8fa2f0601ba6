import { depthOf, sharedDepth } from "../../project/nearness";
import type { Project } from "../../project/project";
import { familiesOf } from "./families";
import { Meanings } from "./meanings";

const CONFIGS_TRIED = 20;

/** With one schema, that of the config nearest to `file`, and no configs. It takes one script, where `meaningsOf` takes all. */
export async function nearestMeanings(
  project: Project,
  file: string,
  breathe: () => Promise<void>,
): Promise<Meanings | undefined> {
  const nearest = project
    .listFiles()
    .configs.toSorted((a, b) => sharedDepth(b, file) - sharedDepth(a, file) || depthOf(a) - depthOf(b));
  for (const config of nearest.slice(0, CONFIGS_TRIED)) {
    await breathe();
    const loader = project.binding(config)?.loader;
    if (loader?.schema) return new Meanings(project, familiesOf(project, [loader], []));
  }
  return undefined;
}
