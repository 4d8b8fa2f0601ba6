// How detectron2's keys changed between config versions.
import type { PyValue } from "../python/data";
import { type Entry, entryAt, type KeyPath, type Section, withEntry } from "./tree";

export const LATEST_VERSION = 2;

/** Old name, then new. */
type Rename = [string, string];

const under = (prefix: string, renames: Record<string, string>): Rename[] =>
  Object.entries(renames).map(([old, current]) => [`${prefix}.${old}`, `${prefix}.${current}`]);

const IN_VERSION_1 = under("MODEL", { "RPN_HEAD.NAME": "RPN.HEAD_NAME" });
const IN_VERSION_2 = [
  ...under("MODEL", {
    WEIGHT: "WEIGHTS",
    "PANOPTIC_FPN.SEMANTIC_LOSS_SCALE": "SEM_SEG_HEAD.LOSS_WEIGHT",
    "PANOPTIC_FPN.RPN_LOSS_SCALE": "RPN.LOSS_WEIGHT",
  }),
  ...under("MODEL.PANOPTIC_FPN", {
    INSTANCE_LOSS_SCALE: "INSTANCE_LOSS_WEIGHT",
    COMBINE_ON: "COMBINE.ENABLED",
    COMBINE_OVERLAP_THRESHOLD: "COMBINE.OVERLAP_THRESH",
    COMBINE_STUFF_AREA_LIMIT: "COMBINE.STUFF_AREA_LIMIT",
    COMBINE_INSTANCES_CONFIDENCE_THRESHOLD: "COMBINE.INSTANCES_CONFIDENCE_THRESH",
  }),
  ...under("MODEL.ROI_HEADS", { SCORE_THRESH: "SCORE_THRESH_TEST", NMS: "NMS_THRESH_TEST" }),
  ...under("MODEL.RETINANET", {
    INFERENCE_SCORE_THRESHOLD: "SCORE_THRESH_TEST",
    INFERENCE_TOPK_CANDIDATES: "TOPK_CANDIDATES_TEST",
    INFERENCE_NMS_THRESHOLD: "NMS_THRESH_TEST",
  }),
  ...under("TEST", {
    DETECTIONS_PER_IMG: "DETECTIONS_PER_IMAGE",
    AUG_ON: "AUG.ENABLED",
    AUG_MIN_SIZES: "AUG.MIN_SIZES",
    AUG_MAX_SIZE: "AUG.MAX_SIZE",
    AUG_FLIP: "AUG.FLIP",
  }),
];

/** Before version 2, the RPN and RetinaNet each had their own anchors. */
const anchorsOf = (head: string): Rename[] =>
  ["ASPECT_RATIOS", "SIZES"].map((name) => [`MODEL.${head}.ANCHOR_${name}`, `MODEL.ANCHOR_GENERATOR.${name}`]);
const UNUSED_STRIDES = ["MODEL", "RETINANET", "ANCHOR_STRIDES"];

export function downgrade(latest: Section, version: number): Section {
  const renames = [...IN_VERSION_2, ...anchorsOf("RPN"), ...(version < 1 ? IN_VERSION_1 : [])];
  let root = renames.reduce((tree, [old, current]) => move(tree, current, old), latest);
  for (const [old, current] of anchorsOf("RETINANET"))
    root = withEntry(root, old.split("."), entryAt(latest, current.split(".")));
  const value: PyValue = { kind: "list", items: [] };
  return withEntry(root, UNUSED_STRIDES, { kind: "leaf", value, history: [{ role: "default", value }] });
}

/** `latest` is the tree that was downgraded. */
export function upgrade(old: Section, version: number, latest: Section): Section {
  const architecture = entryAt(old, ["MODEL", "META_ARCHITECTURE"]);
  const isRetinaNet =
    architecture?.kind === "leaf" && architecture.value.kind === "str" && architecture.value.value === "RetinaNet";
  const [used, unused] = isRetinaNet ? ["RETINANET", "RPN"] : ["RPN", "RETINANET"];
  const renames = [...(version < 1 ? IN_VERSION_1 : []), ...IN_VERSION_2, ...anchorsOf(used)];
  const renamed = renames.reduce((tree, [from, to]) => move(tree, from, to), old);
  const root = [...anchorsOf(unused).map(([name]) => name.split(".")), UNUSED_STRIDES].reduce(remove, renamed);
  return withEntry(root, ["VERSION"], latest.children.get("VERSION"));
}

function move(root: Section, from: string, to: string): Section {
  const entry: Entry | undefined = entryAt(root, from.split("."));
  return entry ? remove(withEntry(root, to.split("."), entry), from.split(".")) : root;
}

/** A section that is left empty goes too. */
function remove(root: Section, key: KeyPath): Section {
  const without = withEntry(root, key, undefined);
  const parent = entryAt(without, key.slice(0, -1));
  return key.length > 1 && parent?.kind === "section" && parent.children.size === 0 ? remove(without, key.slice(0, -1)) : without;
}
