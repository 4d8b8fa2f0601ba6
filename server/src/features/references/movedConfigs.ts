// The edits that keep base paths true when configs, or folders of them, move.
import { dirname, isAbsolute, relative, resolve } from "node:path";
import type { TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { inheritanceOf } from "../../dialects";
import type { BaseLink } from "../../dialects/dialect";
import type { Loader } from "../../dialects/loader";
import { isInside } from "../../project/nearness";
import type { Analysis, Project } from "../../project/project";
import { isYamlFile } from "../configKeys";
import { withSlashes } from "../labels";
import { replacePath } from "../yamlEdits";

export interface Move {
  from: string;
  to: string;
}

/** By file, under the name that it has before the move. */
export function editsForMoves(project: Project, configs: readonly Analysis[], moves: readonly Move[]): Map<string, TextEdit[]> {
  const moved = (path: string): string => {
    const move = moves.find(({ from }) => path === from || isInside(path, from));
    return move ? move.to + path.slice(move.from.length) : path;
  };
  const edits = new Map<string, TextEdit[]>();
  const seen = new Set<string>();
  for (const { binding, resolution } of configs) {
    for (const { file, bases } of resolution.chain.filter((each) => !seen.has(each.file) && seen.add(each.file))) {
      const own = bases.flatMap((link) => {
        const base = link.at.file === file && link.file && project.files.kind(link.file) ? link.file : undefined;
        if (!base || (moved(file) === file && moved(base) === base)) return [];
        const path = pathTo(project, binding.loader, link.written, moved(file), base, moved(base));
        return (path !== undefined && path !== link.written && editOf(project, link, path)) || [];
      });
      if (own.length > 0) edits.set(file, own);
    }
  }
  return edits;
}

/** In the style of `written`. Undefined where that still leads to the base. */
function pathTo(
  { host }: Project,
  loader: Loader,
  written: string,
  child: string,
  before: string,
  base: string,
): string | undefined {
  const [prefix, scheme] = /^(?:([\w+.-]+):\/\/|~[\\/])/.exec(written) ?? [];
  if ((prefix || isAbsolute(written)) && base === before) return undefined;
  if (isAbsolute(written)) return base;
  const prefixed = scheme ? loader.pathSchemes.get(scheme) : prefix && (host.environment.HOME ?? host.environment.USERPROFILE);
  if (prefixed && isInside(base, prefixed)) return prefix + withSlashes(relative(prefixed, base));
  const folder = inheritanceOf(loader)?.relativeTo === "working-folder" ? host.workingFolder : dirname(child);
  if (!prefix && resolve(folder, written) === base) return undefined;
  const path = withSlashes(relative(folder, base));
  return written.startsWith("./") && !path.startsWith("../") ? `./${path}` : path;
}

function editOf({ files }: Project, { at: { file, range } }: BaseLink, path: string): TextEdit | undefined {
  const text = files.read(file)?.text ?? "";
  if (isYamlFile(file)) return replacePath(text, range.start, path);
  const isLiteral = /^(["'])[^"']*\1$/.test(TextDocument.create("", "", 0, text).getText(range));
  return isLiteral ? { range, newText: JSON.stringify(path) } : undefined;
}
