import type { ChainRules } from "./chain";
import type { Inheritance, Loader } from "./loader";
import { locateLikeFvcore } from "./paths";
import { yacsFamily } from "./yacsFamily";

const FVCORE_INHERITANCE: Inheritance = {
  key: "_BASE_",
  merge: "deep",
  accepts: "path-or-list",
  relativeTo: "file",
  recursive: true,
  keyIsMerged: false,
};

export function fvcoreChainRules({ inheritance = FVCORE_INHERITANCE }: Loader): ChainRules {
  const handWritten = inheritance.key !== FVCORE_INHERITANCE.key;
  return { inheritance, handWritten, locate: locateLikeFvcore, emptyFile: "error", readsPython: false };
}

export const fvcore = yacsFamily({ id: "fvcore", title: "fvcore", chainRules: fvcoreChainRules });
