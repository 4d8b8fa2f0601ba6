// Registered names as values in YAML.
import { cursorAt } from "../features/completion/cursor";
import { isYamlFile, ownKeyAt } from "../features/configKeys";
import { completeRegistered, mayHoldName, registeredAs } from "../features/registries";
import { type RegisteredName, registeredNames } from "../features/registries/registeredNames";
import { toLspLocation } from "../features/uris";
import type { KeyPath } from "../dialects/tree";
import type { Analysis, Project } from "../project/project";
import type { Provider } from "./provider";
import type { Server } from "./server";

const AFTER_KEY = /:\s*["']?[\w.-]*$/;

interface Found {
  analysis?: Analysis;
  names: RegisteredName[];
}

export function registryProvider(server: Server): Provider {
  /** By config and key. What is typed into a config does not change the registries, so only the first letter waits. */
  const found = new Map<string, Promise<Found>>();
  server.workspace.onChange((file) => {
    if (!file || !isYamlFile(file)) found.clear();
  });

  async function find(project: Project, file: string, key: KeyPath): Promise<Found> {
    const analysis = project.analyse(file);
    if (!analysis || !mayHoldName(analysis, key)) return { names: [] };
    for (const steps = registeredNames(project, analysis, key); ; await server.pace.breathe()) {
      const step = steps.next();
      if (step.done) return { analysis, names: step.value };
    }
  }

  function namesFor(project: Project, file: string, key: KeyPath): Promise<Found> {
    const id = JSON.stringify([file, key]);
    const answer = found.get(id) ?? find(project, file, key);
    found.set(id, answer);
    return answer;
  }

  return {
    async completion(project, file, { position, context }) {
      const text = isYamlFile(file) ? (project.files.read(file)?.text ?? "") : "";
      const before = text.split(/\r\n?|\n/, position.line + 1)[position.line]?.slice(0, position.character) ?? "";
      const cursor = AFTER_KEY.test(before) && context?.triggerCharacter !== "." ? cursorAt(text, position) : undefined;
      if (cursor?.role !== "value") return undefined;
      const { analysis, names } = await namesFor(project, file, cursor.path);
      return analysis && { isIncomplete: false, items: completeRegistered(project, analysis, cursor, names) };
    },
    async definition(project, file, { position }) {
      const analysis = isYamlFile(file) ? project.analyse(file) : undefined;
      const key = analysis && ownKeyAt(analysis, position);
      const value = key?.onValue && key.entry.value.kind === "value" ? key.entry.value.value : undefined;
      if (!key || value?.kind !== "str") return undefined;
      return registeredAs(project, value.value, (await namesFor(project, file, key.path)).names).map(toLspLocation);
    },
  };
}
