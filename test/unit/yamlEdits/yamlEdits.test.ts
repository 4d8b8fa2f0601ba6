import assert from "node:assert/strict";
import { applyEdits, insertKey, mergeRepeatedKey, moveKey, removeKey } from "../../../server/src/features/yamlEdits";

/** Runs an edit on the key after `$`, with both kinds of line end. An undefined `after` means that it must refuse. */
function check(name, before, makeEdit, after) {
  it(name, () => {
    for (const eol of ["\n", "\r\n"]) {
      if (eol !== "\n" && !before.includes("\n")) continue;
      const lines = before.split("$")[0].split("\n");
      const position = { line: lines.length - 1, character: lines.at(-1).length };
      const text = before.replace("$", "").replaceAll("\n", eol);
      const edit = makeEdit(text, position);
      assert.equal(edit && applyEdits(text, [edit]), after?.replaceAll("\n", eol));
    }
  });
}

describe("inserting a key", () => {
  const insert =
    (path, value = "1") =>
    (text) =>
      insertKey(text, path.split("."), value);
  check("starts an empty file", "", insert("A.B"), "A:\n  B: 1\n");
  check("follows a file's comments", "# one\n# two", insert("A"), "# one\n# two\nA: 1\n");
  check("joins a section", "A:\n  X: 0  # x\n\n# b\nB: 2\n", insert("A.Y"), "A:\n  X: 0  # x\n  Y: 1\n\n# b\nB: 2\n");
  check("uses the file's indentation", "A:\n    X: 0", insert("A.B.C"), "A:\n    X: 0\n    B:\n        C: 1");
  check("fills a bare header", "A:  # a\n  # X: 0\nB: 2\n", insert("A.Y"), "A:  # a\n  Y: 1\n  # X: 0\nB: 2\n");
  check("follows a block list", "A:\n  X:\n  - 1\n  - 2\nB: 2\n", insert("A.Y"), "A:\n  X:\n  - 1\n  - 2\n  Y: 1\nB: 2\n");
  check("follows a block scalar", "A:\n  X: |\n    t\n\nB: 2\n", insert("A.Y"), "A:\n  X: |\n    t\n  Y: 1\n\nB: 2\n");
  check(
    "follows a list that is continued without indentation",
    "A:\n  X: [\n1,\n]\nB: 2\n",
    insert("A.Y"),
    "A:\n  X: [\n1,\n]\n  Y: 1\nB: 2\n",
  );
  check("joins a flow map", "A: {X: 0}  # a\n", insert("A.B.C"), "A: {X: 0, B: {C: 1}}  # a\n");
  check("fills an empty flow map", "A: {}\n", insert("A.B", "('b',)"), `A: {B: "('b',)"}\n`);
  check("fills a blank in a flow map", "{A: , B: 2}\n", insert("A.X"), "{A: {X: 1} , B: 2}\n");
  check("joins the header that holds", "A:\n  X: 0\nA:\n  Y: 0\n", insert("A.Z"), "A:\n  X: 0\nA:\n  Y: 0\n  Z: 1\n");
  check("quotes a name that YAML would misread", "A: 0\n", insert("ON"), 'A: 0\n"ON": 1\n');
  check("refuses a key that is there", "A:\n  X: 0\n", insert("A.X"), undefined);
  check("refuses to go through a value", "A: 3\n", insert("A.X"), undefined);
  check("refuses to go through an alias", "A: &a {X: 0}\nB: *a\n", insert("B.Y"), undefined);
  check("refuses to hide a merged section", "A: &a {S: {X: 0}}\nB:\n  <<: *a\n", insert("B.S.Y"), undefined);
});

describe("removing a key", () => {
  check("takes its line", "A:\n  $X: 0\n  Y: 1\n", removeKey, "A:\n  Y: 1\n");
  check("keeps comments", "A:\n  # up\n  $X: '#0'  # why\n  Y: 1\n", removeKey, "A:\n  # up\n  # why\n  Y: 1\n");
  check("takes the sections left empty", "A:\n  B:\n    $X: 0\nC: 1\n", removeKey, "C: 1\n");
  check("takes a whole section", "$A:\n  X:\n  - 1  # one\n\n# c\nC: 1\n", removeKey, "# one\n\n# c\nC: 1\n");
  check("never leaves an empty file", "A:\n  $X: 0\n", removeKey, "{}\n");
  check("leaves an anchored section a section", "A: &a\n  $X: 0\nB: *a\n", removeKey, "A: &a\n  {}\nB: *a\n");
  check("does not revive a dropped section", "A:\n  X: 0\nA:\n  $Y: 0\n", removeKey, "A:\n  X: 0\nA:\n  {}\n");
  check("takes the first of a flow map", "A: {$X: 0, Y: 1}\n", removeKey, "A: {Y: 1}\n");
  check("takes the last of a flow map", "A: {X: 0, $Y: [1, 2]}\n", removeKey, "A: {X: 0}\n");
  check("takes a flow map left empty", "A: {$X: 0}\nB: 1\n", removeKey, "B: 1\n");
  check("takes a line of a flow map", "A: {\n  $X: 0,\n  Y: 1,  # y\n}\n", removeKey, "A: {\n  Y: 1,  # y\n}\n");
  check("refuses an anchor", "$A: &a 1\nB: *a\n", removeKey, undefined);
});

describe("moving a key", () => {
  const move = (path) => (text, position) => moveKey(text, position, path.split("."));
  check("renames in place", "A:\n  $X: 0  # x\n  Y: 1\n", move("A.Z"), "A:\n  Z: 0  # x\n  Y: 1\n");
  check("lifts it with its comment", "A:\n  $X: [1]  # x\n  Y: 1\n", move("X"), "A:\n  Y: 1\nX: [1]  # x\n");
  check("nests a file's only key", "# top\n$A.X: 0\n", move("A.X"), "# top\nA:\n  X: 0\n");
  check(
    "indents a section",
    "$B:\n  # x\n  X:\n  - 1\nA:\n  Y: 1\n",
    move("A.B"),
    "A:\n  Y: 1\n  B:\n    # x\n    X:\n    - 1\n",
  );
  check("joins a section", "$AA:\n  # up\n  X: 0  # x\nA:\n  Y: 1\n", move("A"), "# up\nA:\n  Y: 1\n  X: 0  # x\n");
  check("goes into a flow map", "$X: (1, 2)  # x\nA: {Y: 1}\n", move("A.X"), "# x\nA: {Y: 1, X: '(1, 2)'}\n");
  check("leaves a flow map", "A: {$X: [1], Y: 1}\n", move("X"), "A: {Y: 1}\nX: [1]\n");
  check("refuses to set a key twice", "$X: 0\nA:\n  X: 1\n", move("A.X"), undefined);
  check("refuses to put an alias before its anchor", "$X: &x 0\nY: *x\nA:\n  Z: 1\n", move("A.X"), undefined);
  check(
    "merges a repeated section, the later values winning",
    "$A:\n  X: 0  # x\n  Y: 0  # old\nB: 1\nA:\n  Y: 2\n",
    mergeRepeatedKey,
    "# old\nB: 1\nA:\n  Y: 2\n  X: 0  # x\n",
  );
});
