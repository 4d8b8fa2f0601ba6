import type { JSX } from "preact";
import type { FieldValue, KeyModel } from "../../../../server/src/protocol";
import { FieldRow } from "./fieldRow";
import { focusField, useForm } from "./formState";
import { focusSearch, KeySearch } from "./keySearch";

function KeyHint({ model: { type, shown, origin, doc } }: { model: KeyModel }): JSX.Element {
  return (
    <>
      {type && `${type}, `}was <code>{shown}</code>
      {origin && ` in ${origin.slice(origin.search(/[^/\\]*$/))}`}
      {doc && <span class="doc" title={doc}>{` · ${doc}`}</span>}
    </>
  );
}

export function Overrides(): JSX.Element | null {
  const { draft, model, changeSpec } = useForm();
  const { overrides } = draft.spec;
  if (model.keys.length === 0 && overrides.length === 0) return null;

  const keyOf = (name: string): KeyModel => model.keys.find((key) => key.name === name) ?? { name };
  const add = (name: string): void => {
    const { type, text = "", suggestions } = keyOf(name);
    // Nobody picks a switch to leave it as it is.
    const start = type === "bool" ? (text === "True" ? "False" : "True") : suggestions?.length ? "" : text;
    if (!overrides.some((field) => field.name === name)) changeSpec({ overrides: [...overrides, { name, text: start }] });
    focusField({ group: "overrides", name });
  };
  const remove = (field: FieldValue): void => {
    changeSpec({ overrides: overrides.filter((other) => other !== field) });
    focusSearch();
  };
  const searchOnEnter = ({ key, ctrlKey, metaKey, target }: KeyboardEvent): void => {
    if (key === "Enter" && !ctrlKey && !metaKey && (target as Element).tagName === "VSCODE-TEXTFIELD") focusSearch();
  };

  return (
    <section>
      <h2>{model.library ? "Overrides" : "Constants"}</h2>
      <div onKeyDown={searchOnEnter}>
        {overrides.map((field, index) => (
          <FieldRow
            key={field.name}
            group="overrides"
            model={keyOf(field.name)}
            value={field}
            hint={keyOf(field.name).shown !== undefined && <KeyHint model={keyOf(field.name)} />}
            onChange={(changed) => changeSpec({ overrides: overrides.with(index, changed) })}
            onRemove={() => remove(field)}
          />
        ))}
      </div>
      <KeySearch keys={model.keys} noun={model.library ? "key" : "constant"} onPick={add} />
    </section>
  );
}
