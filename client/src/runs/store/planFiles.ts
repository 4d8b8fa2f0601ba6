import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, win32 } from "node:path";
import type { PlanCommand } from "../../../../server/src/protocol";
import { OWN_FILES } from "./files";

/** A stored plan may have come with a repository, so its names are held inside the folder by either system's rules. */
export function writePlanFiles(folder: string, command: PlanCommand): void {
  for (const { name, content } of command.files) {
    const parts = name.split(/[\\/]/).filter((part) => part !== ".");
    if (win32.parse(name).root !== "" || parts.includes(".."))
      throw new Error(`its file ${name} would lie outside the run's folder`);
    if (OWN_FILES.includes(parts[0]?.toLowerCase())) throw new Error(`its file ${name} would replace a part of the run's record`);
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
