import type { CodeLens } from "vscode-languageserver";
import { startOfFile } from "../base/location";
import type { Analysis } from "../project/project";
import { LENS_COMMANDS } from "../protocol/editing";
import type { ConfigIndex } from "./configIndex";
import { baseLinksOf } from "./configKeys";
import { counted } from "./labels";
import { toLspLocation, toUri } from "./uris";

/** One line at the top of a config. */
export function codeLenses(analysis: Analysis, index: ConfigIndex): CodeLens[] {
  const { range } = startOfFile(analysis.file);
  const lens = (title: string, command: string, ...more: unknown[]): CodeLens => ({
    range,
    command: { title, command, arguments: [toUri(analysis.file), ...more] },
  });
  const lenses = [lens("Launch", LENS_COMMANDS.launch), lens("Effective Config", LENS_COMMANDS.effectiveConfig)];
  const places = index.descendantsOf(analysis.file).map((heir) => baseLinksOf(heir).at(0)?.at ?? startOfFile(heir.file));
  const heirs = places.map(toLspLocation);
  if (heirs.length === 0) return lenses;
  const title = `${counted(heirs.length, "config")} ${heirs.length === 1 ? "inherits" : "inherit"} from this`;
  return [...lenses, lens(title, LENS_COMMANDS.showLocations, range.start, heirs)];
}
