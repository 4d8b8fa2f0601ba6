import { type CST, Parser } from "yaml";

/** The comments in a piece of YAML, in order. A `#` inside a string is none. */
export function commentsIn(source: string): string[] {
  const comments: CST.SourceToken[] = [];
  const search = (token: unknown): void => {
    if (typeof token !== "object" || token === null) return;
    if ("type" in token && token.type === "comment") comments.push(token as CST.SourceToken);
    else Object.values(token).forEach(search);
  };
  search([...new Parser().parse(source)]);
  return comments.sort((a, b) => a.offset - b.offset).map((comment) => comment.source.trimEnd());
}

/** A comment that comes to stand under a `|` scalar turns into part of its text. */
export function keepsComments(before: string, after: string): boolean {
  return !/[|>]/.test(after) || commentsIn(before).length === commentsIn(after).length;
}

/** `comments`, less one occurrence for each of `taken`. */
export function without(comments: string[], taken: string[]): string[] {
  const left = [...comments];
  for (const comment of taken) if (left.includes(comment)) left.splice(left.indexOf(comment), 1);
  return left;
}
