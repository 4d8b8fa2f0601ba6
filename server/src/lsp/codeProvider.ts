// Keys in Python files that are not configs. Where we know nothing, the user's Python language server answers alone.
import { actionsInCode, type Finding, toDiagnostic } from "../features/diagnostics";
import { completeInCode } from "../features/python/completion";
import { definitionInCode, hoverInCode } from "../features/python/hover";
import { keyWordAt } from "../features/python/keyWord";
import type { Meanings } from "../features/python/meanings";
import { mayUseConfig } from "../features/python/scan/names";
import { CodeChecker } from "../features/python/warnings";
import { toLspLocation } from "../features/uris";
import type { Project } from "../project/project";
import { knownSchemas } from "./knownSchemas";
import type { Provider } from "./provider";
import type { Server } from "./server";

const textOf = (project: Project, file: string): string => project.files.read(file)?.text ?? "";

export function codeProvider(server: Server): Provider {
  const schemas = knownSchemas(server);

  /** A file that shows no sign of a config starts no search for schemas. */
  function isCode(project: Project, file: string): boolean {
    if (!file.endsWith(".py")) return false;
    return mayUseConfig(textOf(project, file)) || Boolean(schemas.latest(project)?.families.length);
  }

  async function withMeanings<Result>(
    project: Project,
    file: string,
    find: () => Promise<Meanings | undefined>,
    answer: (meanings: Meanings) => Result,
  ): Promise<Result | undefined> {
    const meanings = isCode(project, file) ? await find() : undefined;
    return meanings?.families.length && !project.analyse(file) ? answer(meanings) : undefined;
  }

  function findings(project: Project, file: string): Finding[] {
    const meanings = isCode(project, file) ? schemas.latest(project) : undefined;
    return meanings ? new CodeChecker(meanings).findingsIn(file) : [];
  }

  return {
    hover: (project, file, { position }) =>
      withMeanings(project, file, () => schemas.soon(project), (meanings) => hoverInCode(meanings, file, position)),
    definition: (project, file, { position }) =>
      withMeanings(project, file, () => schemas.current(project), (meanings) => definitionInCode(meanings, file, position).map(toLspLocation)),
    completion(project, file, { position }) {
      const word = file.endsWith(".py") ? keyWordAt(textOf(project, file), position) : undefined;
      const find = (): Promise<Meanings | undefined> => schemas.whileTyping(project, file);
      return word && withMeanings(project, file, find, (meanings) => ({ isIncomplete: false, items: completeInCode(meanings, file, word) }));
    },
    codeActions(project, file, { range, context }) {
      return actionsInCode({ file, text: textOf(project, file) }, findings(project, file), range, context.only);
    },
    diagnostics(project, file) {
      if (isCode(project, file) && !schemas.isCurrent(project)) {
        void server.attempt(async () => {
          await schemas.update(project, "idle");
          if (schemas.isCurrent(project)) server.diagnostics.refresh(file);
        });
      }
      return findings(project, file).map(toDiagnostic);
    },
  };
}
