import type { ComponentChildren, JSX } from "preact";
import type { FieldModel, FieldValue, SweepAxis } from "../../../../server/src/protocol";
import { IconButton } from "../shared/icons";
import { focusField } from "./formState";
import { Check, Choice, SuggestingInput, TextInput } from "./inputs";
import { Breakable, Row } from "./layout";
import { SweepInput } from "./sweepInput";

interface FieldRowProps {
  group: "overrides" | "arguments";
  model: FieldModel;
  value: FieldValue;
  hint: ComponentChildren;
  required?: boolean;
  onChange(value: FieldValue): void;
  onRemove?(): void;
}

function firstSweep({ type, choices, text }: FieldModel, value: FieldValue): SweepAxis {
  return { kind: "list", values: type === "bool" ? ["False", "True"] : (choices ?? [value.text || text || ""]) };
}

/** Where the value is empty, the input shows the one that then holds. */
function ValueInput({ model, value, onChange }: FieldRowProps): JSX.Element {
  const { name, type, choices, suggestions, text: inherited } = model;
  const set = (text: string): void => onChange({ name, text });
  const text = value.text || inherited || "False";
  if (type === "bool" && (text === "True" || text === "False")) {
    return <Check label={text} checked={text === "True"} onChange={(checked) => set(checked ? "True" : "False")} />;
  }
  if (suggestions?.length) return <SuggestingInput label={name} value={value.text} suggestions={suggestions} onChange={set} />;
  if (!choices) return <TextInput label={name} value={value.text} placeholder={inherited} onChange={set} />;
  const options = choices.map((choice) => [choice, choice] as const);
  return (
    <Choice
      label={name}
      value={value.text}
      options={[["", inherited ? `${inherited} (default)` : ""], ...options]}
      onChange={set}
    />
  );
}

/** One key or argument: an input that fits its type, or the values to sweep. */
export function FieldRow(props: FieldRowProps): JSX.Element {
  const { group, model, value, hint, required, onChange, onRemove } = props;
  const { name } = model;
  const toggleSweep = (): void => {
    onChange({ name, text: value.text, sweep: value.sweep ? undefined : firstSweep(model, value) });
    focusField({ group, name });
  };
  const label = (
    <code>
      <Breakable text={name} />
      {required && <span title="Required"> *</span>}
    </code>
  );
  const actions = (
    <>
      <IconButton icon="layers" label={`Sweep ${name}`} pressed={value.sweep !== undefined} onClick={toggleSweep} />
      {onRemove && <IconButton icon="close" label={`Remove ${name}`} onClick={onRemove} />}
    </>
  );
  const numeric = [undefined, "int", "float"].includes(model.type) && !model.choices;
  return (
    <Row label={label} field={{ group, name }} hint={hint} actions={actions}>
      <div role="group" aria-label={name}>
        {value.sweep ? (
          <SweepInput name={name} axis={value.sweep} numeric={numeric} onChange={(sweep) => onChange({ ...value, sweep })} />
        ) : (
          <ValueInput {...props} />
        )}
      </div>
    </Row>
  );
}
