import assert from "node:assert/strict";
import { sameValue } from "../../../server/src/python/equality";
import { literalEval } from "../../../server/src/python/literalEval";
import { display, repr } from "../../../server/src/python/repr";
import { py } from "../../support/dialects";

const unknown = { kind: "unknown", text: "f(x)" };

describe("Python values", () => {
  it("are the same only with the same types", () => {
    assert.ok(sameValue(py("{'a': [1], 'b': {1, 2}}"), py("{'b': {2, 1}, 'a': [1]}")));
    for (const [a, b] of [
      ["1", "1.0"],
      ["1", "True"],
      ["[1]", "(1,)"],
      ["[1]", "[1.0]"],
      ["'1'", "1"],
      ["['a,b']", "['a', 'b']"],
    ]) {
      assert.ok(!sameValue(py(a), py(b)), `${a} and ${b}`);
    }
  });

  it("have no repr and equal nothing where a part is unknown", () => {
    const list = { kind: "list", items: [py("1"), unknown] };
    assert.equal(repr(list), undefined);
    assert.equal(display(list), "[1, f(x)]");
    assert.ok(!sameValue(list, list));
  });

  it("leave a string with a named character unknown", () => {
    assert.deepEqual(literalEval("'\\N{BULLET}'").value, { kind: "unknown", text: "'\\N{BULLET}'", type: "str" });
  });
});
