/** `# cfgnode: ignore` silences warnings and names no script. */
const LOADER_COMMENT = /^\s*#\s*cfgnode:(?!\s*ignore(-file)?([\s[]|$))/;
/** Python honours these only on a file's first lines. */
const HEADER = /^#!|^#.*coding[:=]/;

interface LineEdit {
  line: number;
  /** How many lines go. */
  removed: number;
  inserted: string;
}

/** The edit after which a config names `script` as its loader, or names none. */
export function editLoaderComment(text: string, script: string | undefined): LineEdit {
  const lines = text.split(/\r?\n/);
  const inserted = script === undefined ? "" : `# cfgnode: ${script}\n`;
  const present = lines.findIndex((line) => LOADER_COMMENT.test(line));
  if (present >= 0) return { line: present, removed: 1, inserted };
  return {
    line:
      lines
        .slice(0, -1)
        .slice(0, 2)
        .findLastIndex((line) => HEADER.test(line)) + 1,
    removed: 0,
    inserted,
  };
}
