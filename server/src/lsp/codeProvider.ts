// Keys in Python files that are not configs. Where we know nothing, the user's Python language server answers alone.
import type { Hover } from "vscode-languageserver";
import type { Position } from "../base/location";
import { actionsInCode, type Finding, toDiagnostic } from "../features/diagnostics";
import { completeInCode } from "../features/python/completion";
import { definitionInCode, hoverInCode } from "../features/python/hover";
import { keyWordAt, looksLikeKey } from "../features/python/keyWord";
import type { Meanings } from "../features/python/meanings";
import { nearestMeanings } from "../features/python/nearestSchema";
import { CodeChecker } from "../features/python/warnings";
import { toLspLocation } from "../features/uris";
import type { Project } from "../project/project";
import { knownSchemas } from "./knownSchemas";
import type { Provider } from "./provider";
import type { Server } from "./server";

type Wait = "current" | "soon" | "whileTyping";

/** In a project with this many Python files, finding every schema takes too long for a hover. */
const MANY_FILES = 200;

const textOf = (project: Project, file: string): string => project.files.read(file)?.text ?? "";

export function codeProvider(server: Server): Provider {
  const schemas = knownSchemas(server);
  /** The editor asks for fixes at each move of the cursor. */
  const checkers = new WeakMap<Meanings, CodeChecker>();

  /** The editor shows no server's answer until all have answered, so we wait for schemas only where a key is likely. */
  async function meaningsFor(project: Project, file: string, position: Position, wait: Wait): Promise<Meanings | undefined> {
    if (!schemas.mayBearOn(project, file)) return undefined;
    const meanings = looksLikeKey(textOf(project, file), position) ? await schemas[wait](project, file) : schemas.latest(project);
    return meanings?.families.length && !project.analyse(file) ? meanings : undefined;
  }

  async function earlyHover(project: Project, file: string, position: Position): Promise<Hover | undefined> {
    if (schemas.latest(project) || !schemas.mayBearOn(project, file) || !looksLikeKey(textOf(project, file), position))
      return undefined;
    if (project.pythonFiles().length < MANY_FILES || project.analyse(file)) return undefined;
    const meanings = await nearestMeanings(project, file, () => server.pace.breathe());
    const hover = meanings && hoverInCode(meanings, file, position, true);
    if (hover) void server.attempt(() => schemas.update(project, "idle"));
    return hover;
  }

  function findings(project: Project, file: string): Finding[] {
    const meanings = file.endsWith(".py") ? schemas.latest(project) : undefined;
    if (!meanings) return [];
    const checker = checkers.get(meanings) ?? new CodeChecker(meanings);
    checkers.set(meanings, checker);
    return checker.findingsIn(file);
  }

  return {
    async hover(project, file, { position }) {
      const early = await earlyHover(project, file, position);
      if (early) return early;
      const meanings = await meaningsFor(project, file, position, "soon");
      return meanings && hoverInCode(meanings, file, position);
    },
    async definition(project, file, { position }) {
      const meanings = await meaningsFor(project, file, position, "current");
      return meanings && definitionInCode(meanings, file, position).map(toLspLocation);
    },
    async completion(project, file, { position }) {
      const word = file.endsWith(".py") ? keyWordAt(textOf(project, file), position) : undefined;
      const meanings = word && (await meaningsFor(project, file, position, "whileTyping"));
      return word && meanings && { isIncomplete: false, items: completeInCode(meanings, file, word) };
    },
    codeActions: (project, file, { range, context }) =>
      actionsInCode({ file, text: textOf(project, file) }, findings(project, file), range, context.only),
    diagnostics(project, file) {
      if (schemas.mayBearOn(project, file) && !schemas.isCurrent(project)) {
        void server.attempt(async () => {
          await schemas.update(project, "idle");
          if (schemas.isCurrent(project)) server.diagnostics.refresh(file);
        });
      }
      return findings(project, file).map(toDiagnostic);
    },
  };
}
