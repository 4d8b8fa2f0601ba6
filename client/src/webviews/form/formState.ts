import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { LaunchModel, LaunchSpec } from "../../../../server/src/protocol";
import { ExtensionLink } from "../shared/page";
import type { Draft, FormContract, FormField, FormProblem } from "./contract";

export const link = new ExtensionLink<FormContract>();

/** What every part of the form reads and changes. */
export interface Form {
  draft: Draft;
  model: LaunchModel;
  problems: FormProblem[];
  change(part: Partial<Draft>): void;
  changeSpec(part: Partial<LaunchSpec>): void;
  /** Shows the message of a call that fails. */
  report(call: Promise<unknown>): void;
}

export const FormContext = createContext<Form | undefined>(undefined);

export function useForm(): Form {
  const form = useContext(FormContext);
  if (!form) throw new Error("This part must be inside the form.");
  return form;
}

/** For a call that opens one of VS Code's pickers, which does not give the keyboard back to the button that opened it. */
export function keepingFocus(call: Promise<unknown>): Promise<unknown> {
  const opener = document.activeElement as HTMLElement | null;
  return call.finally(() => opener?.focus());
}

/** The id of the element that holds a field. */
export function fieldId(field: FormField): string {
  return [field.group, "name" in field ? field.name : "slot" in field ? field.slot : ""].join(":");
}

/** Opens the section around a field and puts the cursor in it, once it has been drawn. */
export function focusField(field: FormField): void {
  requestAnimationFrame(() => {
    const row = document.getElementById(fieldId(field));
    row?.closest("details")?.setAttribute("open", "");
    const control = row?.querySelector<HTMLElement>(
      ".control :is(vscode-textfield, vscode-checkbox, input, select, textarea, button)",
    );
    control?.focus();
    (control?.shadowRoot?.querySelector("input[type=text]") as HTMLInputElement | null)?.select();
  });
}
