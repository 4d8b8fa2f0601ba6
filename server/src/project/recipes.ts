// What the project's READMEs and shell scripts run.
import { dirname, join, sep } from "node:path";
import type { FileText } from "../base/fileSystem";
import type { Layout } from "./layout";
import { foldersAbove, isInside } from "./nearness";

interface Command {
  script: string;
  /** Path endings, since a command may start from any folder. */
  configs: string[];
}

export interface Mention {
  script: string;
  recipe: string;
}

const commandsByText = new WeakMap<FileText, Command[]>();

function commandsIn(source: FileText): Command[] {
  let commands = commandsByText.get(source);
  if (!commands) {
    const lines = source.text.includes(".py") ? source.text.replace(/\\\s*\n/g, " ").split("\n") : [];
    commands = lines
      .filter((line) => line.includes(".py") && line.length < 2000)
      .flatMap((line) => {
        const [script, ...rest] = line.split(/[\s="'`]+/).filter((word) => /\.(?:py|ya?ml)$/.test(word));
        const configs = rest.map((word) => sep + word.replace(/^.*(?:\$\{?\w+\}?|\.)\//, "").replaceAll("/", sep));
        return script?.endsWith(".py") && configs.length ? [{ script, configs }] : [];
      });
    commandsByText.set(source, commands);
  }
  return commands;
}

export class Recipes {
  private readonly byFolder = new Map<string, string[]>();

  constructor(private readonly layout: Layout) {}

  /** The scripts that a command runs with this config. */
  mentionsOf(config: string): Mention[] {
    const { root, files } = this.layout;
    return foldersAbove(config, root).flatMap((folder) =>
      this.recipesAt(folder).flatMap((recipe) => {
        const source = files.read(recipe);
        const commands = (source ? commandsIn(source) : []).filter(({ configs }) =>
          configs.some((ending) => config.endsWith(ending)),
        );
        return commands.flatMap(({ script }) => {
          const places = [dirname(recipe), folder, root].map((start) => join(start, script));
          const found = places.find((path) => isInside(path, root) && files.kind(path) === "file");
          return found ? [{ script: found, recipe }] : [];
        });
      }),
    );
  }

  /** Those in the folder itself, and in the usual folders for scripts and docs beside it. */
  private recipesAt(folder: string): string[] {
    let recipes = this.byFolder.get(folder);
    if (!recipes) {
      const prefix = folder + sep;
      const isNear = (path: string): boolean =>
        /^(?:(?:scripts?|docs?|tools|slurm|run|bin)[\\/].*|[^\\/]*)$/.test(path.slice(prefix.length));
      this.byFolder.set(
        folder,
        (recipes = this.layout.listing.recipes.filter((path) => path.startsWith(prefix) && isNear(path))),
      );
    }
    return recipes;
  }
}
