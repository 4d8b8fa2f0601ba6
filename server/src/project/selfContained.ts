// Python configs that name their own schema. They need a script only to be launched.
import type { FileSystem, FileText } from "../base/fileSystem";
import type { Loader } from "../dialects/loader";
import { LIBRARY_MODELS } from "../dialects/models";
import type { LibraryModel } from "../dialects/models/libraryModel";
import type { World } from "../python/interpreter/interpreter";
import { takesAnyFile } from "./evaluation";
import type { Fit } from "./fit";
import { namesFile } from "./ranking";

const matches = new WeakMap<FileText, LibraryModel[]>();

function librariesFor(file: string, files: FileSystem): LibraryModel[] {
  const source = file.endsWith(".py") ? files.read(file) : undefined;
  if (!source) return [];
  let libraries = matches.get(source);
  if (!libraries)
    matches.set(source, (libraries = LIBRARY_MODELS.filter(({ selfContained }) => selfContained?.pattern.test(source.text))));
  return libraries;
}

export function mayBeSelfContained(file: string, files: FileSystem): boolean {
  return librariesFor(file, files).length > 0;
}

export function ownLoader(file: string, world: World): Loader | undefined {
  return librariesFor(file, world.files)
    .map(({ selfContained }) => selfContained?.loader(file, world))
    .find(Boolean);
}

/** The `loaders` that could load such a config, each with the config's schema. */
export function fitsOfSelfContained(file: string, own: Loader, loaders: readonly Loader[]): Fit[] {
  const sharesSchema = (loader: Loader): boolean =>
    !loader.schema || loader.schema.definedAt?.file === own.schema?.definedAt?.file;
  const couldLoad = (loader: Loader): boolean =>
    loader.dialect === own.dialect &&
    loader.entry.inputs.length > 0 &&
    (namesFile(loader, file) || (takesAnyFile(loader) && sharesSchema(loader)));
  const unmeasured = {
    knownKeys: 0,
    totalKeys: 0,
    slips: 0,
    strangers: 0,
    topKeys: new Set<string>(),
    namesABase: false,
    chain: [],
  };
  return loaders.filter(couldLoad).map((loader) => ({ ...unmeasured, loader: { ...loader, schema: own.schema } }));
}
