import type { JSX } from "preact";
import { IconButton } from "../shared/icons";
import { focusField, useForm } from "./formState";
import { TextInput } from "./inputs";
import { Row } from "./layout";
import { SweepInput } from "./sweepInput";

export function AddVariableSweep(): JSX.Element {
  const { draft, changeSpec } = useForm();
  const sweeps = draft.spec.variableSweeps ?? [];
  const add = (): void => {
    changeSpec({ variableSweeps: [...sweeps, { name: "", axis: { kind: "list", values: [] } }] });
    focusField({ group: "variableSweeps", slot: sweeps.length });
  };
  return <IconButton icon="layers" label="Sweep a variable" onClick={add} />;
}

/** A row for each environment variable that takes several values. */
export function VariableSweeps(): JSX.Element {
  const { draft, changeSpec } = useForm();
  const sweeps = draft.spec.variableSweeps ?? [];
  const rows = sweeps.map(({ name, axis }, slot) => {
    const set = (sweep: (typeof sweeps)[number]): void => changeSpec({ variableSweeps: sweeps.with(slot, sweep) });
    const remove = (): void => changeSpec({ variableSweeps: sweeps.toSpliced(slot, 1) });
    const actions = <IconButton icon="close" label={`Remove ${name || "the swept variable"}`} onClick={remove} />;
    return (
      <Row key={slot} label="Swept variable" field={{ group: "variableSweeps", slot }} actions={actions}>
        <div class="swept-variable">
          <TextInput label="Swept variable" value={name} placeholder="Its name" onChange={(text) => set({ name: text, axis })} />
          <SweepInput name={name} axis={axis} numeric onChange={(changed) => set({ name, axis: changed })} />
        </div>
      </Row>
    );
  });
  return <>{rows}</>;
}
