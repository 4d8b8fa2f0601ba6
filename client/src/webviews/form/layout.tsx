import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "../shared/icons";
import type { FormField, FormProblem } from "./contract";
import { fieldId, link, useForm } from "./formState";

export function ProblemLine({ problem: { severity, message, at } }: { problem: FormProblem }): JSX.Element {
  const { report } = useForm();
  return (
    <p class={`problem ${severity}`}>
      <Icon name={severity} />
      <span>
        {at && (
          <button type="button" class="link-button" onClick={() => report(link.call("openFile", at))}>
            {at.label}
          </button>
        )}{" "}
        {message}
      </span>
    </p>
  );
}

interface RowProps {
  label: ComponentChildren;
  /** Its problems show under it. */
  field?: FormField;
  hint?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Row({ label, field, hint, actions, children }: RowProps): JSX.Element {
  const id = field && fieldId(field);
  const own = useForm().problems.filter((problem) => problem.field && fieldId(problem.field) === id);
  return (
    <div id={id} class={own.some(({ severity }) => severity === "error") ? "row invalid" : "row"}>
      <div class="label">{label}</div>
      <div class="control">{children}</div>
      <div class="actions">{actions}</div>
      {hint && <p class="hint muted">{hint}</p>}
      <div class="problems" aria-live="polite">
        {own.slice(0, 3).map((problem) => (
          <ProblemLine key={problem.message} problem={problem} />
        ))}
      </div>
    </div>
  );
}

interface FoldProps {
  title: string;
  /** What is set inside, so that nothing hides while it is folded. */
  summary: string;
  startOpen?: boolean;
  /** The groups of the fields inside. */
  groups: FormField["group"][];
  children: ComponentChildren;
}

export function Fold({ title, summary, startOpen = false, groups, children }: FoldProps): JSX.Element {
  const [open, setOpen] = useState(startOpen);
  const hasError = useForm().problems.some(
    ({ severity, field }) => severity === "error" && field && groups.includes(field.group),
  );
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name={open ? "chevron-down" : "chevron-right"} />
        <h2>{title}</h2>
        {hasError && <i class="codicon codicon-error" role="img" aria-label="has errors" />}
        {!open && <span class="muted">{summary}</span>}
      </summary>
      {children}
    </details>
  );
}

/** Lets a long dotted key or path wrap at its separators. */
export function Breakable({ text }: { text: string }): JSX.Element {
  return <>{text.split(/(?<=[./])/).flatMap((part, index) => (index === 0 ? [part] : [<wbr key={index} />, part]))}</>;
}
