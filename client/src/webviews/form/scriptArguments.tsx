import type { JSX } from "preact";
import type { ArgumentModel, FieldValue, LaunchModel, LaunchSpec } from "../../../../server/src/protocol";
import { FieldRow } from "./fieldRow";
import { useForm } from "./formState";
import { TextInput } from "./inputs";
import { Fold, Row } from "./layout";

/** Those of the main parser and of the sub-command, required ones first. */
export function argumentsInUse(model: LaunchModel, subCommand = model.subCommands.at(0)): ArgumentModel[] {
  const inUse = model.arguments.filter(
    (argument) => !argument.subCommand || `${subCommand} `.startsWith(`${argument.subCommand} `),
  );
  return inUse.toSorted((a, b) => Number(b.required) - Number(a.required));
}

function summaryOf({ arguments: given, extraArguments }: LaunchSpec, offered: ArgumentModel[]): string {
  const words = given.map(({ name, text, sweep }) => (sweep ? `${name} (swept)` : text === "True" ? name : `${name} ${text}`));
  return [...words, extraArguments].join(" ").trim() || offered.map(({ name }) => name).join("  ");
}

export function ScriptArguments(): JSX.Element {
  const { draft, model, changeSpec } = useForm();
  const { spec } = draft;
  const offered = argumentsInUse(model, spec.subCommand);
  // A preset or an old run may name one that the script has since lost. It shows, so that it can be removed.
  const stale = spec.arguments.filter(({ name }) => !offered.some((argument) => argument.name === name));
  const set = (field: FieldValue, argument?: ArgumentModel): void => {
    const isDefault = field.text === "" || (argument?.input === "switch" && field.text === argument.text);
    const others = spec.arguments.filter(({ name }) => name !== field.name);
    changeSpec({ arguments: isDefault && !field.sweep ? others : [...others, field] });
  };
  const startOpen =
    offered.some(({ required }) => required) || spec.arguments.length > 0 || (!model.library && offered.length > 0);

  return (
    <Fold title="Arguments" summary={summaryOf(spec, offered)} startOpen={startOpen} groups={["arguments", "extraArguments"]}>
      {offered.map((argument) => (
        <FieldRow
          key={argument.name}
          group="arguments"
          model={argument.input === "words" ? { ...argument, choices: undefined } : argument}
          value={spec.arguments.find(({ name }) => name === argument.name) ?? { name: argument.name, text: "" }}
          hint={[argument.doc, argument.input === "words" && "(several values, with spaces between)"].filter(Boolean).join(" ")}
          required={argument.required}
          onChange={(field) => set(field, argument)}
        />
      ))}
      {stale.map((field) => (
        <FieldRow
          key={field.name}
          group="arguments"
          model={{ name: field.name }}
          value={field}
          hint=""
          onChange={set}
          onRemove={() => set({ name: field.name, text: "" })}
        />
      ))}
      <Row label="Extra arguments" field={{ group: "extraArguments" }}>
        <TextInput
          label="Extra arguments"
          value={spec.extraArguments}
          placeholder="Passed on as written"
          onChange={(extraArguments) => changeSpec({ extraArguments })}
        />
      </Row>
    </Fold>
  );
}
