import { dirname, isAbsolute, join, resolve } from "node:path";
import type { LoadHost } from "./dialect";
import type { Inheritance, Loader } from "./loader";

const URL = /^https?:\/\//;
const SCHEME = /^([^/]+):\/\/(.*)$/;

/** How a library turns the text of a base into a file. Undefined where the base is nowhere that we can read. */
export type LocateBase = (
  written: string,
  child: string,
  inheritance: Inheritance,
  loader: Loader,
  host: LoadHost,
) => string | undefined;

/** The real path behind `scheme://path`. Undefined for other text, and for a scheme whose folder is not known. */
export function translatePath(written: string, loader: Loader): string | undefined {
  const [, scheme, path] = SCHEME.exec(written) ?? [];
  const folder = loader.pathSchemes.get(scheme);
  return folder === undefined ? undefined : resolve(folder, path);
}

/** As fvcore and its copies do it: `~` is the home folder, and a URL is downloaded. */
export const locateLikeFvcore: LocateBase = (written, child, inheritance, loader, host) => {
  if (URL.test(written) || (loader.mayRerouteBases && SCHEME.test(written))) return translatePath(written, loader);
  if (!written.startsWith("~")) return locatePlainly(written, child, inheritance, loader, host);
  const home = host.environment.HOME ?? host.environment.USERPROFILE;
  return home && /^~[/\\]/.test(written) ? join(home, written.slice(1)) : undefined;
};

export const locateWithSchemes: LocateBase = (written, child, inheritance, loader, host) =>
  SCHEME.test(written) ? translatePath(written, loader) : locatePlainly(written, child, inheritance, loader, host);

const locatePlainly: LocateBase = (written, child, inheritance, _loader, { files, workingFolder }) => {
  const folder = inheritance.relativeTo === "file" ? dirname(child) : workingFolder;
  const path = resolve(folder, written);
  if (isAbsolute(written) || !written.includes("..")) return path;
  // Python leaves `..` to the system, for which it is the parent of a linked folder's target.
  const physical = resolve(files.realPath(folder), written);
  return physical === path || files.realPath(physical) === files.realPath(path) ? path : physical;
};
