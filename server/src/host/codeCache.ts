// Compiling our own JavaScript slows every start, so V8's bytecode is kept beside the bundle.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { Script } from "node:vm";

/** Set by the build. V8 tells bundles apart only by their length. */
declare const BUILD_ID: string;

export interface CachedBundle<Exports> {
  exports: Exports;
  /** Call once the usual work has been done, since V8 compiles a function when it first runs. */
  saveCache(): void;
}

const SEAL_BYTES = 32;

/** V8 runs damaged bytecode unchecked, and crashes. So a cache file starts with a digest of its name and its bytecode. */
function sealOf(cacheFile: string, bytecode: Buffer): Buffer {
  return createHash("sha256").update(basename(cacheFile)).update(bytecode).digest();
}

function readCache(cacheFile: string): Buffer | undefined {
  try {
    const content = readFileSync(cacheFile);
    const bytecode = content.subarray(SEAL_BYTES);
    return sealOf(cacheFile, bytecode).equals(content.subarray(0, SEAL_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** Like `require` for a bundle in our own folder. */
export function loadBundle<Exports>(name: string): CachedBundle<Exports> {
  const filename = join(__dirname, name);
  const cacheFile = `${filename}.${BUILD_ID}.${process.arch}.${process.versions.v8}.cache`;
  const cachedData = readCache(cacheFile);
  const source = `(function (module, require, __dirname, __filename) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, createRequire(filename), __dirname, filename);
  let isCurrent = cachedData !== undefined && !script.cachedDataRejected;

  function saveCache(): void {
    if (isCurrent) return;
    isCurrent = true;
    const partial = `${cacheFile}.${process.pid}`;
    try {
      const bytecode = script.createCachedData();
      writeFileSync(partial, Buffer.concat([sealOf(cacheFile, bytecode), bytecode]));
      renameSync(partial, cacheFile);
    } catch {
      // A read-only or full installation only starts more slowly.
      if (existsSync(partial)) rmSync(partial);
    }
  }

  return { exports: module.exports, saveCache };
}
