/** Such as "1 error" or "3 errors". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A notification turns `[text](command:...)` into a link, which a name or a line of a log must not become. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "] (");
}
