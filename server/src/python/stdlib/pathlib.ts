import { isAbsolute, relative, sep } from "node:path";
import type { Interpreter } from "../interpreter/interpreter";
import { textOf } from "../runtime/contentChanges";
import { PyClass } from "../runtime/objects";
import { type Args, Native, PathValue, type Slot, type Value, list, tuple } from "../runtime/values";
import { openFile } from "./builtins";
import { exists, glob, listFolder } from "./folders";
import { ofPaths } from "./natives";
import { absolutePath, expandUser, joinPaths, makePath, splitExtension, splitPath } from "./paths";

const maybePath = (text: string | undefined): Value | undefined => (text === undefined ? undefined : makePath(text));

function parentsOf(path: string): PathValue[] {
  const parent = makePath(splitPath(path)[0]);
  return parent.path === path ? [] : [parent, ...parentsOf(parent.path)];
}

export function pathAttribute(py: Interpreter, self: PathValue, attribute: string): Value | undefined {
  const { path } = self;
  const [folder, name] = splitPath(path);
  const method = (compute: () => Value | undefined): Native => new Native(compute);
  const matching = (pattern: string): Value | undefined => {
    const found = glob(py, joinPaths([path, pattern]));
    return found && list(found.map(makePath));
  };
  switch (attribute) {
    case "name":
      return name;
    case "parent":
      return makePath(folder);
    case "parents":
      return tuple(parentsOf(path));
    case "parts":
      return tuple(path.split(sep).map((part) => part || sep));
    case "stem":
      return splitExtension(name)[0];
    case "suffix":
      return splitExtension(name)[1];
    case "resolve":
      return method(() => makePath(py.world.files.realPath(absolutePath(py, path))));
    case "absolute":
      return method(() => makePath(joinPaths([py.world.workingFolder, path])));
    case "expanduser":
      return method(() => maybePath(expandUser(py, path)));
    case "as_posix":
    case "__str__":
      return method(() => path.replaceAll(sep, "/"));
    case "is_absolute":
      return method(() => isAbsolute(path));
    case "exists":
      return method(() => exists(py, path));
    case "is_file":
      return method(() => exists(py, path, "file"));
    case "is_dir":
      return method(() => exists(py, path, "directory"));
    case "open":
      return method(() => openFile(self));
    case "read_text":
      return method(() => textOf(openFile(self)));
    case "iterdir":
      return method(() => listFolder(py, path) && matching("*"));
    case "glob":
      return ofPaths(matching);
    case "rglob":
      return ofPaths((pattern) => matching(`**/${pattern}`));
    case "joinpath":
      return ofPaths((...parts) => makePath(joinPaths([path, ...parts])));
    case "with_name":
      return ofPaths((other) => makePath(joinPaths([folder, other])));
    case "with_suffix":
      return ofPaths((suffix) => makePath(splitExtension(path)[0] + suffix));
    case "relative_to":
      return ofPaths((start) => makePath(relative(start, path)));
    default:
      return undefined;
  }
}

export function pathlibModule(py: Interpreter): Record<string, Slot> {
  const construct = ofPaths((...parts) => makePath(joinPaths(parts)));
  const members = {
    home: new Native(() => maybePath(expandUser(py, "~")), "nothing"),
    cwd: new Native(() => makePath(py.world.workingFolder), "nothing"),
  };
  const Path = Object.assign(new PyClass("Path", [], members), {
    call: (args: Args): Value => (args.positional.length ? (construct.body(args, py) ?? null) : makePath(".")),
  });
  return { Path, PurePath: Path, PosixPath: Path };
}
