// Edits to YAML text that keep its comments, layout and line ends.
export { insertKey } from "./insertKey";
export { mergeRepeatedKey, moveKey } from "./moveKey";
export { removeKey } from "./removeKey";
export { applyEdits } from "./yamlText";
