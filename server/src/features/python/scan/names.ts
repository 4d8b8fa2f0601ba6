// What names tell us.
import type { Holder } from "./usage";

const CONFIG_NAME = /^_*(?:\w+_)?(?:cfgs?|configs?|conf|configuration)(?:_\w+)?$/i;
const NODE_NAME = /^(?:_*CN|_+C|\w*CfgNode)$/;
const WHOLE_CONFIG_NAME = /^_*(?:cfg|config|C)$/i;
const OTHER_LIBRARIES = /LazyConfig|OmegaConf|DictConfig|ListConfig|Namespace|ConfigParser|AutoConfig|fromfile|from_pretrained/;
const PLAIN_TYPES = /^(?:typing\.)?(?:Optional\[)?(?:list|tuple|set|dict|str|int|Sequence|Iterable|Path)\b(?!.*(?:CN|CfgNode)$)/i;

/** The attributes of a node that are not keys. */
export const NODE_MEMBERS: ReadonlySet<string> = new Set(
  `clear clone copy defrost dump freeze fromkeys get is_frozen is_new_allowed items key_is_deprecated key_is_renamed keys
  load_cfg load_yaml_with_base merge_from_file merge_from_list merge_from_other_cfg pop popitem raise_key_rename_error
  register_deprecated_key register_renamed_key set_new_allowed setdefault update values
  DEPRECATED_KEYS IMMUTABLE NEW_ALLOWED RENAMED_KEYS`.split(/\s+/),
);

export const isConfigName = (name: string): boolean => CONFIG_NAME.test(name) || NODE_NAME.test(name);

export const isNodeClass = (name: string): boolean => NODE_NAME.test(name);

/** `cfg`, but not `head_cfg` or `config_file`. */
export const isWholeConfigName = (name: string): boolean => WHOLE_CONFIG_NAME.test(name);

export const isUpperCase = (name: string): boolean => name === name.toUpperCase() && name !== name.toLowerCase();

/** `clue` is the source of an annotation, or of the function whose result the name is given. */
export function lookOf(name: string, clue = ""): Holder["look"] {
  if (OTHER_LIBRARIES.test(clue) || PLAIN_TYPES.test(clue)) return "foreign";
  return isConfigName(name) || isConfigName(/(\w+)\W*$/.exec(clue)?.[1] ?? "") ? "config" : "unknown";
}

/** Rules out most files, and most workspaces, before any is parsed. */
export function mayUseConfig(text: string): boolean {
  return /cfg|conf|\b_+C\b|\bCN\b/i.test(text) || /\.[A-Z][A-Z\d_]*\.[A-Z]/.test(text);
}
