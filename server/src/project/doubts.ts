import type { Loader } from "../dialects/loader";
import type { Section } from "../dialects/tree";
import type { Fit } from "./fit";
import { roleOf } from "./nearness";

/** Where the training script's schema could not be followed, a demo's stands in for it, but cannot prove a key wrong. */
export function withDoubts({ loader, strangers }: Fit, rivals: readonly Fit[]): Loader {
  const likelier = rivals.find((fit) => fit.loader.schema?.open && roleOf(fit.loader.entry.script) < roleOf(loader.entry.script));
  const opening = likelier?.loader.entry.runnable ? likelier.loader.schema?.open : undefined;
  if (!strangers || !opening || !loader.schema) return loader;
  const opened = (section: Section): Section => ({
    ...section,
    open: section.open ?? opening,
    children: new Map([...section.children].map(([name, entry]) => [name, entry.kind === "section" ? opened(entry) : entry])),
  });
  return { ...loader, schema: opened(loader.schema) };
}
