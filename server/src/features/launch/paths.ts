import { isAbsolute, relative, sep } from "node:path";

/** From `folder`, with forward slashes so that it can be stored and shared; a path outside it stays absolute. */
export function pathFrom(folder: string, file: string): string {
  const steps = relative(folder, file).split(sep);
  return steps[0] === ".." || isAbsolute(steps[0]) ? file : steps.join("/");
}

/** A path that no program takes for an option or an assignment. */
export function pathWord(folder: string, file: string): string {
  const path = pathFrom(folder, file);
  return /^(-|\w+=)/.test(path) ? `./${path}` : path;
}
