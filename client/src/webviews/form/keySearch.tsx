import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { KeyModel } from "../../../../server/src/protocol";
import { Icon } from "../shared/icons";
import { matchKeys } from "./matchKeys";

const MOST_SHOWN = 500;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 };

interface KeySearchProps {
  keys: KeyModel[];
  noun: string;
  onPick(name: string): void;
}

export function focusSearch(): void {
  document.getElementById("key-search")?.focus();
}

/** A combobox over every key, with its value and documentation. */
export function KeySearch({ keys, noun, onPick }: KeySearchProps): JSX.Element {
  const [query, setQuery] = useState("");
  const [open, setOpen] = useState(false);
  const [active, setActive] = useState(0);
  const matches = useMemo(() => {
    const found = matchKeys(keys, query).slice(0, MOST_SHOWN);
    // A section that is open may have keys that we cannot see.
    const isName = /^\w+(\.\w+)+$/.test(query.trim());
    return found.length === 0 && isName ? [{ name: query.trim(), doc: `Not a known ${noun}. Set it anyway.` }] : found;
  }, [keys, query, noun]);
  useEffect(() => {
    for (const id of ["key-list", `key-${active}`]) document.getElementById(id)?.scrollIntoView({ block: "nearest" });
  }, [active, open]);

  const search = (text: string, isOpen: boolean): void => {
    setQuery(text);
    setOpen(isOpen);
    setActive(0);
  };
  const pick = ({ name }: KeyModel): void => {
    search("", false);
    onPick(name);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.isComposing) return;
    if (event.key in STEPS) {
      if (open) setActive(Math.max(0, Math.min(matches.length - 1, active + STEPS[event.key])));
      setOpen(true);
    } else if (event.key === "Enter" && open && matches[active]) pick(matches[active]);
    else if (event.key === "Escape") search("", false);
    else return;
    event.preventDefault();
  };

  return (
    <div class="key-search">
      <Icon name="search" />
      <input
        id="key-search"
        type="text"
        role="combobox"
        aria-label={`Find a ${noun} to override`}
        aria-autocomplete="list"
        aria-controls="key-list"
        aria-expanded={open}
        aria-activedescendant={open && matches[active] ? `key-${active}` : undefined}
        placeholder={`Find a ${noun} to override`}
        autocomplete="off"
        spellcheck={false}
        value={query}
        onInput={(event) => search(event.currentTarget.value, true)}
        onClick={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
      />
      {open && (
        <ul id="key-list" role="listbox" tabIndex={-1} aria-label={`${noun}s`} onMouseDown={(event) => event.preventDefault()}>
          {matches.map((key: KeyModel, index) => (
            <li key={key.name} id={`key-${index}`} role="option" aria-selected={index === active} title={key.doc} onClick={() => pick(key)}>
              <code>{key.name}</code>
              <code class="value">{key.shown}</code>
              <span class="doc">{key.doc}</span>
            </li>
          ))}
          {matches.length === 0 && <li class="muted">No {noun} matches.</li>}
        </ul>
      )}
    </div>
  );
}
