import "@vscode-elements/elements/dist/vscode-textfield/index.js";
import type { VscodeTextfield } from "@vscode-elements/elements";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { IconButton } from "../shared/icons";
import { link } from "./link";

const TYPING_PAUSE_MS = 200;

interface SearchBarProps {
  size: number;
  /** The offset that the next search starts from. */
  origin(): number;
  onSearch(pattern: RegExp | undefined): void;
  onMatch(offset: number): void;
  onLeave(): void;
}

export function SearchBar({ size, origin, onSearch, onMatch, onLeave }: SearchBarProps): JSX.Element {
  const field = useRef<VscodeTextfield>(null);
  const latest = useRef("");
  const [query, setQuery] = useState("");
  const [status, setStatus] = useState("");
  const countedSize = useRef(0);
  const typing = useRef(0);

  function count(): void {
    countedSize.current = size;
    const show = (text: string): void => void (latest.current === query && setStatus(text));
    link.call("count", query).then(
      (lines) => show(describeCount(lines)),
      (error: Error) => show(error.message),
    );
  }

  async function find(direction: "forward" | "backward", from: number): Promise<void> {
    clearTimeout(typing.current);
    if (!query) return;
    if (countedSize.current !== size) count();
    const offset = await link.call("find", { query, from, direction });
    if (offset !== undefined && latest.current === query) onMatch(offset);
  }

  useEffect(() => {
    latest.current = query;
    countedSize.current = -1;
    setStatus(query && "Searching…");
    onSearch(query ? new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "gi") : undefined);
    // As in a terminal, a new search finds the latest match first.
    typing.current = window.setTimeout(() => find("backward", size), TYPING_PAUSE_MS);
    return () => clearTimeout(typing.current);
  }, [query]);

  useEffect(() => {
    const focusOnFind = (event: KeyboardEvent): void => {
      if (event.key !== "f" || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
      event.preventDefault();
      field.current?.focus();
      field.current?.wrappedElement.select();
    };
    document.addEventListener("keydown", focusOnFind);
    return () => document.removeEventListener("keydown", focusOnFind);
  }, []);

  function onKeyDown({ key, shiftKey }: KeyboardEvent): void {
    if (key === "Enter") void find(shiftKey ? "backward" : "forward", origin());
    if (key !== "Escape") return;
    setQuery("");
    onLeave();
  }

  return (
    <div class="search" role="search">
      <vscode-textfield
        ref={field}
        label="Search the whole log"
        placeholder="Search the whole log"
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <IconButton
        icon="arrow-up"
        label="Previous Match (Shift+Enter)"
        disabled={!query}
        onClick={() => find("backward", origin())}
      />
      <IconButton icon="arrow-down" label="Next Match (Enter)" disabled={!query} onClick={() => find("forward", origin())} />
      <span class="muted" role="status">
        {status}
      </span>
    </div>
  );
}

function describeCount(lines: number): string {
  if (lines === 0) return "No results";
  return lines === 1 ? "1 line" : `${lines.toLocaleString()} lines`;
}
