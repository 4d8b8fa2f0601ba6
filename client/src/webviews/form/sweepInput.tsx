import type { JSX } from "preact";
import type { SweepAxis } from "../../../../server/src/protocol";
import { IconButton } from "../shared/icons";
import { Choice, TextInput } from "./inputs";

const KINDS = [
  ["list", "List"],
  ["range", "Range"],
  ["linear", "Linear"],
  ["log", "Log"],
] as const;

interface SweepProps<Axis> {
  name: string;
  axis: Axis;
  onChange(axis: SweepAxis): void;
}

function asKind(axis: SweepAxis, kind: SweepAxis["kind"]): SweepAxis {
  const ends = axis.kind === "list" ? axis.values.filter(Boolean) : [axis.start, axis.stop];
  const [start = "", stop = ""] = [ends.at(0), ends.slice(1).at(-1)];
  if (kind === "list") return { kind, values: [start, stop].filter(Boolean) };
  return kind === "range" ? { kind, start, stop, step: "1" } : { kind, start, stop, count: "count" in axis ? axis.count : "3" };
}

/** One box for each value, since commas and brackets already belong to values. There is always an empty one at the end. */
function ListInput({ name, axis, onChange }: SweepProps<{ values: string[] }>): JSX.Element {
  const boxes = axis.values.at(-1) === "" ? axis.values : [...axis.values, ""];
  const set = (values: string[]): void => onChange({ kind: "list", values });
  return (
    <>
      {boxes.map((value, index) => (
        <TextInput
          key={index}
          label={`${name} value ${index + 1}`}
          value={value}
          placeholder="Add a value"
          onChange={(text) => set(boxes.with(index, text))}
        />
      ))}
      {boxes.slice(0, -1).includes("") && (
        <IconButton icon="clear-all" label="Remove the empty boxes" onClick={() => set(boxes.filter(Boolean))} />
      )}
    </>
  );
}

function SpaceInput({ name, axis, onChange }: SweepProps<Exclude<SweepAxis, { kind: "list" }>>): JSX.Element {
  const part = (word: string, key: string, value: string): JSX.Element => (
    <span class="part">
      <span class="muted">{word}</span>
      <TextInput label={`${name} ${key}`} value={value} onChange={(text) => onChange({ ...axis, [key]: text })} />
    </span>
  );
  return (
    <>
      {part("from", "start", axis.start)}
      {part(axis.kind === "range" ? "before" : "to", "stop", axis.stop)}
      {axis.kind === "range" ? part("step", "step", axis.step) : part("values", "count", axis.count)}
    </>
  );
}

export function SweepInput({ name, axis, onChange, numeric }: SweepProps<SweepAxis> & { numeric: boolean }): JSX.Element {
  return (
    <div class={axis.kind === "list" && axis.values.some((value) => value.length > 12) ? "sweep wide" : "sweep"}>
      {(numeric || axis.kind !== "list") && (
        <Choice
          label={`${name} sweep kind`}
          value={axis.kind}
          options={[...KINDS]}
          onChange={(kind) => onChange(asKind(axis, kind as SweepAxis["kind"]))}
        />
      )}
      {axis.kind === "list" ? (
        <ListInput name={name} axis={axis} onChange={onChange} />
      ) : (
        <SpaceInput name={name} axis={axis} onChange={onChange} />
      )}
    </div>
  );
}
