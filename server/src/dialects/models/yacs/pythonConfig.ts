// What a Python file that is used as a yacs config exports.
import { startOfFile } from "../../../base/location";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import type { PyModule } from "../../../python/interpreter/module";
import { Dict } from "../../../python/runtime/objects";
import { force } from "../../../python/runtime/values";
import type { SourceMapping } from "../../../python/source";
import type { Problem } from "../../problem";
import { toSource } from "./schema";

export function exportedConfig(
  module: PyModule,
  py: Interpreter,
  wasCodeSkipped: boolean,
): { root?: SourceMapping; problems: Problem[] } {
  const exported = force(module.scope.own("cfg"));
  const { failures, unknownStars } = py.importer;
  const ranInFull = module.started && !wasCodeSkipped && !failures.size && !unknownStars.size && !py.stillWanted;
  if (exported !== undefined || !ranInFull)
    return { root: exported instanceof Dict ? toSource(exported, py.script) : undefined, problems: [] };
  const message = "yacs loads a Python config through its `cfg` variable, and this module has none.";
  return { problems: [{ code: "python-config", severity: "error", message, at: startOfFile(py.script) }] };
}
