import { bases } from "./bases";
import { cascade } from "./cascade";
import { configYacs } from "./configYacs";
import { detectron2 } from "./detectron2";
import type { ChainFile, Dialect, LoadHost } from "./dialect";
import { fvcore } from "./fvcore";
import type { Inheritance, Loader } from "./loader";
import { pycs } from "./pycs";
import { recap } from "./recap";
import { yacs } from "./yacs";

const DIALECTS: ReadonlyMap<string, Dialect> = new Map(
  [yacs, fvcore, detectron2, recap, pycs, configYacs, cascade, bases].map((dialect) => [dialect.id, dialect]),
);

export function dialectOf(loader: Loader): Dialect {
  return DIALECTS.get(loader.dialect) ?? bases;
}

/** How this loader's files name their bases: the library's way, or the project's own. */
export function inheritanceOf(loader: Loader): Inheritance | undefined {
  return dialectOf(loader).inheritance(loader);
}

/** The files that the loader would merge for `file`, in order. Cheap: parses are cached and nothing is merged. */
export function readChain(file: string, loader: Loader, host: LoadHost): ChainFile[] {
  return dialectOf(loader).chain(file, loader, host);
}
