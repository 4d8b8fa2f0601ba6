import type { JSX } from "preact";
import { SLURM_FIELDS, type SlurmField } from "./contract";
import { useForm } from "./formState";
import { Check, Choice, LinesInput, TextInput } from "./inputs";
import { Fold, Row } from "./layout";
import { AddVariableSweep, VariableSweeps } from "./variableSweeps";

const SLURM_TEXTS: Record<SlurmField, [label: string, example: string]> = {
  partition: ["Partition", "The cluster's default"],
  gpus: ["GPUs", "2, or a100:2"],
  cpus: ["CPUs", "8"],
  memory: ["Memory", "32G"],
  time: ["Time limit", "12:00:00"],
  throttle: ["Trials at once", "For a sweep; no limit if empty"],
  options: ["Other sbatch options", "--account=lab"],
  setup: ["Set-up lines", "module load cuda"],
};

export function Environment(): JSX.Element {
  const { draft, change, changeSpec } = useForm();
  const { spec, variables = "", envFile } = draft;
  const names = variables.split("\n").map((line) => line.split("=")[0].trim());
  const swept = spec.variableSweeps?.map(({ name }) => name) ?? [];
  const set = [
    ...names,
    ...swept,
    envFile,
    spec.launcher,
    spec.workingFolder && `in ${spec.workingFolder}`,
    spec.asModule && "python -m",
  ];
  const summary = set.filter(Boolean).join(", ") || "Variables, launcher, working folder";
  return (
    <Fold title="Environment" summary={summary} groups={["variables", "variableSweeps", "envFile", "launcher", "workingFolder"]}>
      <Row
        label="Variables"
        field={{ group: "variables" }}
        hint="One NAME=value a line. Secrets are never stored."
        actions={<AddVariableSweep />}
      >
        <LinesInput
          label="Variables"
          value={variables}
          placeholder="CUDA_VISIBLE_DEVICES=0"
          onChange={(text) => change({ variables: text })}
        />
      </Row>
      <VariableSweeps />
      <Row label="Variables file" field={{ group: "envFile" }}>
        <TextInput
          label="Variables file"
          value={envFile}
          placeholder="Such as .env"
          onChange={(text) => change({ envFile: text })}
        />
      </Row>
      <Row label="Launcher" field={{ group: "launcher" }}>
        <TextInput
          label="Launcher"
          value={spec.launcher}
          placeholder="Such as torchrun --nproc_per_node 2"
          onChange={(launcher) => changeSpec({ launcher })}
        />
      </Row>
      <Row label="Working folder" field={{ group: "workingFolder" }}>
        <TextInput
          label="Working folder"
          value={spec.workingFolder}
          placeholder="The workspace folder"
          onChange={(workingFolder) => changeSpec({ workingFolder })}
        />
      </Row>
      <Row label="">
        <Check label="Start with python -m" checked={spec.asModule ?? false} onChange={(asModule) => changeSpec({ asModule })} />
      </Row>
    </Fold>
  );
}

function SlurmRow({ name }: { name: SlurmField }): JSX.Element {
  const { draft, change } = useForm();
  const [label, example] = SLURM_TEXTS[name];
  const Input = name === "setup" ? LinesInput : TextInput;
  const set = (text: string): void => change({ slurm: { ...draft.slurm, [name]: text } });
  return (
    <Row label={label} field={{ group: "slurm", name }}>
      <Input label={label} value={draft.slurm?.[name]} placeholder={example} onChange={set} />
    </Row>
  );
}

export function Placement(): JSX.Element {
  const { draft, change } = useForm();
  const onSlurm = draft.executor === "slurm";
  const where = onSlurm ? ["Slurm", draft.slurm?.partition] : ["This machine"];
  return (
    <Fold title="Run" summary={[...where, draft.name].filter(Boolean).join(", ")} groups={["slurm"]}>
      <Row label="Name">
        <TextInput label="Name" value={draft.name} placeholder="Optional" onChange={(name) => change({ name })} />
      </Row>
      <Row label="Run on">
        <Choice
          label="Run on"
          value={draft.executor ?? "local"}
          options={[
            ["local", "This machine"],
            ["slurm", "Slurm"],
          ]}
          onChange={(kind) => change({ executor: kind === "slurm" ? kind : "local" })}
        />
      </Row>
      {onSlurm && SLURM_FIELDS.map((name) => <SlurmRow key={name} name={name} />)}
    </Fold>
  );
}
