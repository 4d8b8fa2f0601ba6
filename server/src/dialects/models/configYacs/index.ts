// How the single-file `Config` yacs looks from Python code. Projects copy it, under any name, or have yet to.
import type { PyClass } from "../../../python/runtime/objects";
import { allArguments } from "../../../python/runtime/values";
import type { LibraryModel, Watcher } from "../libraryModel";
import { configClass } from "./configClass";
import { ConfigView } from "./configView";
import { Uses } from "./uses";

function watch(): Watcher {
  const uses = new Uses();
  let made: PyClass | undefined;
  const Config = (): PyClass => (made ??= configClass(uses));
  return {
    modules: { yacs: () => ({ Config: Config() }) },
    replaceClass: ({ text }) => (text.includes("def merge(") && text.includes("keep_existed_attr") ? Config() : undefined),
    standIn: (name, { module }) => (name === "Config" && /\byacs$/.test(module) ? Config() : undefined),
    unknownCall({ facts: { origin } }, args, py) {
      const views = origin?.missing ? allArguments(args).filter((value) => value instanceof ConfigView) : [];
      for (const view of views) view.open(`it is passed to code from ${origin?.module}, which was not found`, py);
      return undefined;
    },
    loaders: (py, runnable) => uses.loaders(py, runnable),
  };
}

export const configYacs: LibraryModel = {
  dialects: ["config-yacs"],
  loads: /\byacs import (?:\([^)]*|.*)\bConfig\b|\byacs\.Config\(|\bkeep_existed_attr\b/,
  watch,
};
