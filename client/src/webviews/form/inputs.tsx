import "@vscode-elements/elements/dist/vscode-checkbox/index.js";
import "@vscode-elements/elements/dist/vscode-textfield/index.js";
import type { JSX } from "preact";
import { useId } from "preact/hooks";

interface InputProps {
  label: string;
  value: string | undefined;
  onChange(value: string): void;
}

interface TextProps extends InputProps {
  placeholder?: string;
}

export function TextInput({ label, value = "", placeholder = "", onChange }: TextProps): JSX.Element {
  return (
    <vscode-textfield
      label={label}
      value={value}
      placeholder={placeholder}
      autocomplete="off"
      spellcheck={false}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}

export function SuggestingInput({
  label,
  value = "",
  suggestions,
  onChange,
}: InputProps & { suggestions: string[] }): JSX.Element {
  const id = useId();
  return (
    <>
      <input
        type="text"
        list={id}
        aria-label={label}
        value={value}
        spellcheck={false}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
      <datalist id={id}>
        {suggestions.map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
    </>
  );
}

/** Grows with its lines. */
export function LinesInput({ label, value = "", placeholder, onChange }: TextProps): JSX.Element {
  return (
    <textarea
      aria-label={label}
      value={value}
      rows={Math.min(Math.max(value.split("\n").length, 2), 12)}
      placeholder={placeholder}
      spellcheck={false}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}

/** `options` pairs each value with the text shown for it. */
export function Choice({
  label,
  value = "",
  options,
  onChange,
}: InputProps & { options: (readonly [string, string])[] }): JSX.Element {
  const all = options.some(([known]) => known === value) ? options : [...options, [value, value]];
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {all.map(([known, text]) => (
        <option key={known} value={known}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface CheckProps {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Check({ label, checked, onChange }: CheckProps): JSX.Element {
  return <vscode-checkbox label={label} checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />;
}
