import { runTool } from "../processes/runTool";
import type { Variables } from "../request";
import type { Provenance } from "../run";

/** Reads versions from metadata, so no package is imported. The first of two installed copies is the one that Python finds. */
const PROBE = `
import sys
sys.path[:] = [entry for entry in sys.path if entry]
import json, platform
try:
    from importlib.metadata import distributions
    found = [(each["Name"], each["Version"]) for each in (d.metadata for d in distributions()) if each]
except ImportError:
    found = []
packages = {name: version for name, version in reversed(found) if name and version}
print(json.dumps({"version": platform.python_version(), "packages": packages}, sort_keys=True))
`;

/** Undefined where the interpreter does not start or answer. */
export async function readPython(interpreter: string, environment: Variables, cwd: string): Promise<Provenance["python"]> {
  try {
    const output = await runTool(interpreter, ["-c", PROBE], { env: environment, cwd, timeoutMs: 15_000 });
    // A sitecustomize module or a wrapper script may have printed first.
    return JSON.parse(output.toString().trim().split("\n").at(-1) ?? "") as Provenance["python"];
  } catch {
    return undefined;
  }
}
