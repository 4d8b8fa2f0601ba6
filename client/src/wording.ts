/** Such as "1 error" or "3 errors". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Notifications and some quick pick texts turn `[text](link)` into a link, which a file's name must not become. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}
