import { resolve } from "node:path";
import { type ChainRules, followChain } from "./chain";
import type { Dialect } from "./dialect";
import { fvcoreChainRules } from "./fvcore";
import { draftsToMerge, resolution } from "./load";
import type { Loader } from "./loader";
import { adopt } from "./merge";
import { type LocateBase, locateLikeFvcore, locateWithSchemes } from "./paths";
import { evaluateStrings } from "./typeRules";
import { yacsFamily } from "./yacsFamily";

/** Takes a path that any of the libraries would find. */
const locateAnyhow: LocateBase = (written, child, inheritance, loader, host) => {
  const path = (written.includes("://") ? locateWithSchemes : locateLikeFvcore)(written, child, inheritance, loader, host);
  if (path === undefined || host.files.kind(path) === "file") return path;
  const fromWorkingFolder = resolve(host.workingFolder, written);
  return host.files.kind(fromWorkingFolder) === "file" ? fromWorkingFolder : path;
};

function chainRules(loader: Loader): ChainRules {
  return { ...fvcoreChainRules(loader), handWritten: true, locate: locateAnyhow, emptyFile: undefined };
}

/** The stand-in for a config whose library was not found. It follows the chain, and checks no key and no type. */
export const bases: Dialect = {
  ...yacsFamily({ id: "bases", title: "bases only", chainRules }),
  load(file, _start, loader, host) {
    const rules = chainRules(loader);
    const chain = followChain(file, rules, { ...loader, allowsUnsafeYaml: true }, host);
    const [draft] = draftsToMerge(chain, rules.inheritance && { ...rules.inheritance, merge: "deep" }, []);
    const root = adopt(draft, evaluateStrings, { reason: "no schema was found" });
    return resolution(root, { ...chain, problems: chain.problems.filter(({ code }) => code !== "unsafe-tag") }, []);
  },
};
