import type { JSX } from "preact";
import type { ConfigSlot } from "../../../../server/src/protocol";
import { Icon, IconButton } from "../shared/icons";
import { keepingFocus, link, useForm } from "./formState";
import { Choice } from "./inputs";
import { Breakable, Row } from "./layout";
import { argumentsInUse } from "./scriptArguments";

interface PickerProps {
  label: string;
  text: string;
  placeholder: string;
  note?: string;
  onClick(): void;
}

/** Looks like a drop-down, but opens VS Code's own picker, which copes with thousands of files. */
function Picker({ label, text, placeholder, note, onClick }: PickerProps): JSX.Element {
  return (
    <button
      type="button"
      class="picker"
      aria-label={`${label}: ${text || placeholder}`}
      aria-haspopup="listbox"
      onClick={onClick}
    >
      <span class={text ? undefined : "muted"}>
        <Breakable text={text || placeholder} />
      </span>
      <span class="note">{note}</span>
      <Icon name="chevron-down" />
    </button>
  );
}

function ConfigRow({ slot, index }: { slot: ConfigSlot; index: number }): JSX.Element {
  const { draft, model, report } = useForm();
  const swept = draft.spec.configSweeps?.find((sweep) => sweep.slot === index)?.files;
  const text = swept?.join(", ") ?? draft.spec.configs[index] ?? "";
  const label = model.configSlots.length > 1 ? slot.label : "Config";
  const choose = (several: boolean): void => report(keepingFocus(link.call("chooseConfig", { draft, slot: index, several })));
  const sweep = (
    <IconButton icon="layers" label="Sweep several configs" pressed={swept !== undefined} onClick={() => choose(true)} />
  );
  const unset = slot.fallback ? `${slot.fallback} (default)` : slot.required ? "Choose a config" : "None";
  return (
    <Row label={label} field={{ group: "configs", slot: index }} actions={sweep}>
      <Picker
        label={label}
        text={text}
        placeholder={unset}
        note={label === slot.label ? "" : slot.label}
        onClick={() => choose(false)}
      />
    </Row>
  );
}

/** The script, its sub-command and its configs. */
export function Targets(): JSX.Element {
  const { draft, model, changeSpec, report } = useForm();
  const { spec } = draft;
  const chooseSubCommand = (subCommand: string): void => {
    const names = argumentsInUse(model, subCommand).map(({ name }) => name);
    changeSpec({ subCommand, arguments: spec.arguments.filter(({ name }) => names.includes(name)) });
  };
  return (
    <section>
      <Row label="Script" hint={model.notes.join(" ")}>
        <Picker
          label="Script"
          text={spec.script}
          placeholder="Choose a script"
          note={model.library}
          onClick={() => report(keepingFocus(link.call("chooseScript", draft)))}
        />
      </Row>
      {model.subCommands.length > 0 && (
        <Row label="Command">
          <Choice
            label="Command"
            value={spec.subCommand ?? model.subCommands[0]}
            options={model.subCommands.map((name) => [name, name])}
            onChange={chooseSubCommand}
          />
        </Row>
      )}
      {model.configSlots.map((slot, index) => (
        <ConfigRow key={slot.label} slot={slot} index={index} />
      ))}
    </section>
  );
}
