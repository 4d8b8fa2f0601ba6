import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { KeyModel } from "../../../../server/src/protocol";
import { Icon } from "../shared/icons";
import { matchKeys } from "./matchKeys";

const MOST_SHOWN = 500;
/** Half a row shows that there are more. */
const VISIBLE_ROWS = 5.5;
const NONE_ACTIVE = -1;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 5, PageUp: -5 };

interface KeySearchProps {
  keys: KeyModel[];
  noun: string;
  onPick(name: string): void;
}

export function focusSearch(): void {
  document.getElementById("key-search")?.focus();
}

/** Every key with its value and documentation, under a box that filters them. */
export function KeySearch({ keys, noun, onPick }: KeySearchProps): JSX.Element {
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(NONE_ACTIVE);
  const matches = useMemo((): KeyModel[] => {
    const found = matchKeys(keys, query).slice(0, MOST_SHOWN);
    // A section that is open may have keys that we cannot see.
    const isName = /^\w+(\.\w+)+$/.test(query.trim());
    return found.length === 0 && isName ? [{ name: query.trim(), doc: `Not a known ${noun}. Set it anyway.` }] : found;
  }, [keys, query, noun]);
  useEffect(() => {
    if (active === NONE_ACTIVE) document.getElementById("key-list")?.scrollTo(0, 0);
    else document.getElementById(`key-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [active, query]);

  const search = (text: string): void => {
    setQuery(text);
    setActive(text ? 0 : NONE_ACTIVE);
  };
  const pick = ({ name }: KeyModel): void => {
    search("");
    onPick(name);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.isComposing) return;
    if (event.key in STEPS) setActive(Math.max(0, Math.min(matches.length - 1, active + STEPS[event.key])));
    else if (event.key === "Enter" && matches[active]) pick(matches[active]);
    else if (event.key === "Escape") search("");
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
        aria-expanded="true"
        aria-activedescendant={matches[active] ? `key-${active}` : undefined}
        placeholder={`Find a ${noun} to override`}
        autocomplete="off"
        spellcheck={false}
        value={query}
        onInput={(event) => search(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      {/* Its height follows the number of keys, not of matches, so that the form holds still while one types. */}
      <ul
        id="key-list"
        role="listbox"
        tabIndex={-1}
        aria-label={`${noun}s`}
        style={{ "--rows": Math.min(keys.length, VISIBLE_ROWS) }}
      >
        {matches.map((key, index) => (
          <li
            key={key.name}
            id={`key-${index}`}
            role="option"
            aria-selected={index === active}
            title={key.doc}
            onClick={() => pick(key)}
          >
            <code>{key.name}</code>
            <code class="value">{key.shown}</code>
            <span class="doc">{key.doc}</span>
          </li>
        ))}
        {matches.length === 0 && <li class="muted">No {noun} matches.</li>}
      </ul>
    </div>
  );
}
