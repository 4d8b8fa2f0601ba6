// Edits to YAML text that keep its comments, layout and line ends.
export { insertKey } from "./insertKey";
export { mergeRepeatedKey, moveKey } from "./moveKey";
export { singleQuoted } from "./quoting";
export { removeKey } from "./removeKey";
export { replacePath, replaceValue } from "./replaceValue";
export { applyEdits, editBetween, layoutOf, writtenPath } from "./yamlText";
