/** In single quotes YAML reads every character as it stands, backslashes too. */
export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The same value for use inside `{...}`, where a plain scalar such as `(1, 2)` would end at its comma. */
export function flowSafe(valueText: string): string {
  const isPlain = !/^["'[{!&*]/.test(valueText);
  if (!isPlain || !/[,[\]{}?]/.test(valueText)) return valueText;
  return valueText.includes("'") ? JSON.stringify(valueText) : singleQuoted(valueText);
}
