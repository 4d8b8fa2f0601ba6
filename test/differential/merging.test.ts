import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { dialectOf } from "../../server/src/dialects";
import { resolveConfig } from "../../server/src/resolve/resolve";
import { BASE_LIST, hostOf, loaderOf, valuesOf } from "../support/dialects";
import { scratchFolder } from "../support/scratch";
import { assertAgree, assertMixed, plainRepr, samples } from "./compare";
import { chains, DEFAULTS, DEFAULTS_SOURCE, RETIRED } from "./configs";
import { loadWithLibrary } from "./oracle";
import { bool, float, int, nested, sequenceOf, str } from "./pythonValues";

const sorted = (values) => Object.entries(values).sort();
const realOutcome = ({ values }) => (values ? sorted(values) : "raises");
const ourOutcome = (config) =>
  config.problems.some(({ severity }) => severity === "error") ? "raises" : sorted(valuesOf(config, plainRepr));

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

function loaderFor(library, folder) {
  if (library === "recap") return loaderOf("recap", undefined, { pathSchemes: new Map([["conf", folder]]) });
  const inheritance = library === "base-list" ? BASE_LIST : undefined;
  return loaderOf(inheritance ? "yacs" : library, DEFAULTS, { ...RETIRED, inheritance });
}

/** Writes each set of files into a folder of its own, and resolves its a.yaml. */
function prepare(library, fileSets) {
  const root = scratchFolder();
  return fileSets.map((files, i) => {
    const folder = join(root, String(i));
    for (const [name, text] of Object.entries(files)) write(join(folder, name), text);
    const loader = loaderFor(library, folder);
    const request = { library, defaults: DEFAULTS_SOURCE, file: join(folder, "a.yaml"), schemes: { conf: folder } };
    return { files, folder, loader, request, config: resolveConfig(request.file, loader, hostOf(folder)) };
  });
}

const sequence = fc.oneof(
  sequenceOf("list", nested(["list", "dict"])),
  sequenceOf("tuple", nested(["tuple", "set"])).filter(isBuildable),
);
const anything = fc.oneof(nested(["list", "tuple", "dict"]), fc.constant({ kind: "float", value: NaN }));
const overrideOf = (key, value) =>
  fc.record({ key: fc.constant(key.split(".")), value: fc.oneof({ arbitrary: value, weight: 5 }, anything) });
const override = fc.oneof(
  ...Object.entries({ S: str, "NET.SUB.S": str, N: anything, "OPT.I": int, "OPT.F": float, "OPT.B": bool }).map((pair) =>
    overrideOf(...pair),
  ),
  overrideOf("OPT.L", sequence),
  overrideOf("OPT.T", sequence),
  fc.constantFrom("OLD", "NET.GONE", "NET", "EXTRA.NEW", "OPT.X", "S.X").chain((key) => overrideOf(key, int)),
);

/** Python can build no set that has a repeated or an unhashable item, so the sets here have one scalar at most. */
function isBuildable(value) {
  return value.kind === "set"
    ? value.items.length < 2 && !value.items.some((item) => item.items)
    : (value.items ?? []).every(isBuildable);
}

for (const library of ["yacs", "fvcore", "base-list", "recap"]) {
  describe(`merging beside ${library}`, () => {
    let cases;
    before(() => {
      // What hand-written code makes of an empty file cannot be known, so there we only warn.
      const fits = (files) => library !== "base-list" || !Object.values(files).includes("");
      cases = prepare(library, samples(chains(library).filter(fits), 800));
    });

    it("gives the same verdict and values for chains of files", () => {
      const real = loadWithLibrary(cases.map(({ request }) => request));
      assertAgree(
        cases.map(({ files }) => files),
        cases.map(({ config }) => ourOutcome(config)),
        real.map(realOutcome),
      );
      assertMixed(real);
    });

    for (const name of library === "yacs" ? ["a.yaml", "a.py"] : ["a.yaml"]) {
      it(`writes snapshots named ${name} that load to the same values`, () => {
        const loadable = cases.filter(({ config }) => ourOutcome(config) !== "raises");
        const snapshots = loadable.map(({ config, loader }, i) =>
          dialectOf(loader).snapshot(config, loader, { name, changedOnly: i % 2 > 0 }),
        );
        const real = loadWithLibrary(
          loadable.map(({ request, folder }, i) => ({
            ...request,
            file: write(join(folder, "run", name), snapshots[i].content),
          })),
        );
        const kept = (outcome, i) => {
          const leftOut = [...snapshots[i].lost.map((key) => key.join(".")), ...(library === "base-list" ? ["BASE"] : [])];
          return outcome === "raises" ? outcome : outcome.filter(([key]) => !leftOut.includes(key));
        };
        assertAgree(snapshots, loadable.map(({ config }) => ourOutcome(config)).map(kept), real.map(realOutcome).map(kept));
        assert.ok(snapshots.filter(({ lost }) => lost.length > 0).length < snapshots.length / 20);
      });
    }

    it("delivers overrides so that the library gets the values meant", () => {
      const [{ config, loader, request, folder }] = prepare(
        library,
        [samples(chains("recap"), 1)[0]].map((files) => ({
          "a.yaml": library === "recap" ? files["c.yaml"] : "S: b\n",
        })),
      );
      const dialect = dialectOf(loader);
      const takesNone = { ...loader, entry: { ...loader.entry, overrides: undefined } };
      const attempts = samples(override, 800)
        .map((one, i) => ({
          one,
          delivery: dialect.deliver(config, [one], i % 4 ? loader : takesNone),
          result: dialect.override(config, [one], loader),
        }))
        .filter(({ delivery }) => delivery.problems.length === 0);
      assert.ok(attempts.length > 600);
      const real = loadWithLibrary(
        attempts.map(({ delivery: { words, childConfig } }, i) => ({
          ...request,
          overrides: words,
          file: childConfig ? write(join(folder, String(i), childConfig.name), childConfig.content) : request.file,
        })),
      );
      // A refused override never gets into a copy of the config, so the library has nothing to refuse there.
      const expected = attempts.map(({ result, delivery }) =>
        ourOutcome(delivery.childConfig && library !== "recap" ? { ...result, problems: [] } : result),
      );
      assertAgree(
        attempts.map(({ delivery }) => delivery),
        expected,
        real.map(realOutcome),
      );
    });

    it("writes values that load as they were meant", () => {
      const loader = loaderFor(library, "/");
      const written = samples(nested(["list", "tuple"]), 500)
        .map((value) => ({ value, text: dialectOf(loader).writeValue(value) }))
        .filter(({ text }) => text !== undefined);
      assert.ok(library === "recap" ? written.length > 200 : written.length >= 500);
      const real = loadWithLibrary(
        prepare(
          library,
          written.map(({ text }) => ({ "a.yaml": `N: ${text}\n` })),
        ).map(({ request }) => request),
      );
      assertAgree(
        written.map(({ text }) => text),
        written.map(({ value }) => plainRepr(value)),
        real.map(({ values, message }) => values?.N ?? message),
      );
    });
  });
}
