import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, Registry } from "vscode-textmate";
import { ensureVscode } from "../hosts/vscode/install.mjs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const grammarsOf = (folder) => readJson(join(folder, "package.json")).contributes.grammars.map((each) => ({ ...each, folder }));

/** The grammars of our manifest, beside VS Code's own for YAML. */
function createRegistry({ inject }) {
  const grammars = [...grammarsOf("."), ...grammarsOf(join(ensureVscode(), "extensions/yaml"))];
  const wasm = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
  return new Registry({
    onigLib: loadWASM(wasm).then(() => ({ createOnigScanner, createOnigString })),
    async loadGrammar(scope) {
      const found = grammars.find((each) => each.scopeName === scope);
      return found && readJson(join(found.folder, found.path));
    },
    getInjections: (scope) => grammars.filter((each) => inject && each.injectTo?.includes(scope)).map((each) => each.scopeName),
  });
}

/** Pairs of a token's text and its innermost scope. */
function tokenize(grammar, text) {
  let stack = INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)]);
  });
}

describe("grammars", () => {
  let yaml, plainYaml, log;
  before(async function () {
    this.timeout(600_000);
    yaml = await createRegistry({ inject: true }).loadGrammar("source.yaml");
    plainYaml = await createRegistry({ inject: false }).loadGrammar("source.yaml");
    log = await createRegistry({ inject: true }).loadGrammar("text.cfgnode-log");
  });
  const ours = (grammar, text) =>
    tokenize(grammar, text)
      .filter(([, scope]) => /cfgnode/.test(scope) && !/^(meta|punctuation|text)\./.test(scope))
      .map(([token, scope]) => `${token} ${scope.split(".").slice(0, 2).join(".")}`);

  it("colours _BASE_ on any line", () => {
    assert.deepEqual(ours(yaml, "_BASE_: a.yaml\nA: 1"), ["_BASE_ keyword.control"]);
    assert.deepEqual(ours(yaml, "# note\nA:\n  B: 1\n_BASE_: [a.yaml]"), ["_BASE_ keyword.control"]);
  });

  it("colours None and the parts of a tuple", () => {
    assert.deepEqual(ours(yaml, `A:\n  B: None  # unset\n  C: (1, -2.5e-3, ("x", True))`), [
      "None constant.language",
      "1 constant.numeric",
      "-2.5e-3 constant.numeric",
      '"x" string.quoted',
      "True constant.language",
    ]);
  });

  it("leaves the rest of a config as YAML's own grammar has it", () => {
    const text = "_BASE_: a.yaml\nA:\n  B: (1, 2) # two\n  C: None\n  D: [1, x]\nE: 'q'";
    const others = (grammar) => tokenize(grammar, text).filter(([token]) => /^(a\.yaml|[A-E]|x|q|:| two|# two)$/.test(token));
    assert.deepEqual(others(yaml), others(plainYaml));
    assert.ok(others(yaml).length >= 14);
  });

  it("leaves other YAML alone", () => {
    const text = [
      "name: (optional) step",
      "if: (a == b)",
      "note: None of these",
      "quoted: 'x: None'",
      "# _BASE_: None",
      "run: |",
      "  x: None",
      "  y: (1, 2)",
      "MY_BASE_: 1",
    ].join("\n");
    assert.deepEqual(tokenize(yaml, text), tokenize(plainYaml, text));
  });

  it("colours a log's times, metrics and warnings", () => {
    assert.deepEqual(ours(log, "[12/20 01:02:03 train] WARNING loss: 0.25  lr=1e-3 model: v2"), [
      "12/20 01:02:03 comment.time",
      "WARNING markup.changed",
      "loss variable.other",
      "0.25 constant.numeric",
      "lr variable.other",
      "1e-3 constant.numeric",
    ]);
  });

  it("colours a log's traceback", () => {
    assert.deepEqual(
      ours(log, 'Traceback (most recent call last):\n  File "a b.py", line 3, in main\ntorch.OutOfMemoryError: no'),
      [
        "Traceback (most recent call last): markup.bold",
        '"a b.py" string.quoted',
        "3 constant.numeric",
        "main entity.name",
        "torch.OutOfMemoryError markup.deleted",
      ],
    );
  });
});
