import type { FieldId, LaunchModel, LaunchProblem, LaunchSpec, PastedWord } from "../../../../server/src/protocol";

export const SLURM_FIELDS = ["partition", "gpus", "cpus", "memory", "time", "throttle", "options", "setup"] as const;
export type SlurmField = (typeof SLURM_FIELDS)[number];

/** All that the form holds, as typed. Presets and runs store it, so a field never changes its meaning. */
export interface Draft {
  version: 1;
  spec: LaunchSpec;
  name?: string;
  /** One `NAME=value` a line. */
  variables?: string;
  envFile?: string;
  executor?: "local" | "slurm";
  slurm?: Partial<Record<SlurmField, string>>;
}

export type FormField = FieldId | { group: "variables" | "envFile" } | { group: "slurm"; name: SlurmField };

export interface FormProblem extends Omit<LaunchProblem, "field" | "at"> {
  field?: FormField;
  at?: { file: string; line: number; label: string };
}

export interface Preview {
  problems: FormProblem[];
  count: number;
  /** Of the first trial, as text for a terminal. */
  command?: string;
}

export type FormContract = {
  events:
    | { type: "load"; draft: Draft; model: LaunchModel; parent?: string }
    /** The files have changed, but not what the user typed. */
    | { type: "model"; model: LaunchModel };
  calls: {
    preview: { params: Draft; result: Preview };
    /** Each of these checks again, and does nothing where the result has errors. */
    launch: { params: Draft; result: Preview };
    debug: { params: Draft; result: Preview };
    copyCommand: { params: Draft; result: Preview };
    saveAsConfig: { params: Draft; result: void };
    readCommand: { params: string; result: { words: PastedWord[]; usable: boolean } };
    openFile: { params: { file: string; line: number }; result: void };
    /** These end in a `load` event, unless the user cancels. */
    useCommand: { params: { draft: Draft; text: string }; result: void };
    chooseScript: { params: Draft; result: void };
    chooseConfig: { params: { draft: Draft; slot: number; several: boolean }; result: void };
    presets: { params: Draft; result: void };
  };
};
