import assert from "node:assert/strict";
import { join } from "node:path";
import iconv from "iconv-lite";
import { loaderOf, resolveFixture, valuesOf } from "../support/dialects";
import { loadWithLibrary } from "./oracle";

const CLEAN = "# réglage\nNET:\n  TAG: café\n  NOTE: |\n    a\n    b\n";
const SAVED_AS = {
  "UTF-8": [CLEAN],
  "UTF-8 with a mark": [`\ufeff${CLEAN}`],
  CRLF: [CLEAN.replaceAll("\n", "\r\n")],
  CR: [CLEAN.replaceAll("\n", "\r")],
  "UTF-16": [iconv.encode(CLEAN, "UTF-16"), /UTF-16/],
  "a legacy code page": [iconv.encode(CLEAN, "cp1252"), /not UTF-8/],
  "tabs for indentation": [CLEAN.replaceAll("  ", "\t"), /tab/],
  "a tab after a value": [CLEAN.replace("café", "café\t"), /tab/],
  "an end-of-file mark": [`${CLEAN}\x1a`, /control character/],
};

describe("files as people save them, beside the libraries", () => {
  for (const library of ["yacs", "fvcore"]) {
    it(`gives ${library}'s values, or the cause where it refuses`, () => {
      const loader = loaderOf(library, { NET: { TAG: "''", NOTE: "''" } });
      const configs = Object.values(SAVED_AS).map(([content]) => resolveFixture({ "a.yaml": content }, loader));
      const defaults = "_C.NET = CN({'TAG': '', 'NOTE': ''})";
      const real = loadWithLibrary(configs.map(({ folder }) => ({ library, defaults, file: join(folder, "a.yaml") })));
      for (const [i, [name, [, cause]]] of Object.entries(SAVED_AS).entries()) {
        assert.equal(Boolean(real[i].error), Boolean(cause), name);
        assert.equal(configs[i].problems.length, cause ? 1 : 0, name);
        if (cause) assert.match(configs[i].problems[0].message, cause, name);
        else assert.deepEqual(valuesOf(configs[i]), real[i].values, name);
      }
    });
  }
});
