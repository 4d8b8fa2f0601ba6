const LOOK_ALIKES: [RegExp, string][] = [
  [/(?! )\p{Zs}/u, "looks like a space but is not one"],
  [/\uff1a/, "looks like a colon but is not one"],
  [/\p{Cf}/u, "is invisible"],
];

/** A sentence, after a space, on a pasted character that explains why `text` is not read as it looks. Empty if none does. */
export function lookAlikeNote(text: string): string {
  for (const [pattern, trouble] of LOOK_ALIKES) {
    const code = pattern.exec(text)?.[0].codePointAt(0);
    if (code) return ` It contains U+${code.toString(16).toUpperCase().padStart(4, "0")}, which ${trouble}.`;
  }
  return "";
}
