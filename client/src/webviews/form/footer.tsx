import type { JSX } from "preact";
import { IconButton } from "../shared/icons";
import type { Draft, Preview } from "./contract";
import { focusField, link, useForm } from "./formState";
import { ProblemLine } from "./layout";

export type Action = "launch" | "debug" | "copyCommand";

const MOST_PROBLEMS = 5;
const SHORTCUT = navigator.userAgent.includes("Macintosh") ? "⌘ Enter" : "Ctrl+Enter";

interface FooterProps {
  preview: Preview | undefined;
  /** What the last action did, or why it failed. */
  status: string;
  onAction(action: Action): void;
}

function launchLabel(draft: Draft, preview: Preview | undefined): string {
  const verb = draft.executor === "slurm" ? "Submit" : "Launch";
  if (preview && preview.count > 1) return `${verb} ${preview.count} Trials`;
  return preview?.problems.some(({ at }) => at) ? `${verb} Anyway` : verb;
}

/** Stays in view: the exact command, what is wrong with it, and the buttons. */
export function Footer({ preview, status, onAction }: FooterProps): JSX.Element {
  const { draft, model, problems, report } = useForm();
  const general = problems.filter(({ field }) => !field);
  const wrongField = problems.find(({ field, severity }) => field && severity === "error")?.field;
  const isSweep = (preview?.count ?? 0) > 1;
  return (
    <footer>
      <div class="general" aria-live="polite">
        {general.slice(0, MOST_PROBLEMS).map((problem, index) => (
          <ProblemLine key={index} problem={problem} />
        ))}
        {general.length > MOST_PROBLEMS && <p class="muted">and {general.length - MOST_PROBLEMS} more</p>}
      </div>
      <div class="command">
        {preview?.command && (
          <>
            <pre aria-label={isSweep ? "The first trial's command" : "The command"}>
              {preview.command.split(/( )/).map((word, index) => (word === " " ? word : <span key={index}>{word}</span>))}
            </pre>
            <IconButton icon="copy" label="Copy the command" onClick={() => onAction("copyCommand")} />
          </>
        )}
        {wrongField && (
          <button type="button" class="link-button" onClick={() => focusField(wrongField)}>
            Fix the marked field to see the command.
          </button>
        )}
      </div>
      <div class="buttons">
        <vscode-button
          id="launch"
          icon="play"
          title={SHORTCUT}
          aria-keyshortcuts="Control+Enter"
          onClick={() => onAction("launch")}
        >
          {launchLabel(draft, preview)}
        </vscode-button>
        <IconButton icon="debug-alt" label={isSweep ? "Debug the first trial" : "Debug"} onClick={() => onAction("debug")} />
        {model.configSlots.length > 0 && (
          <IconButton
            icon="save-as"
            label="Save the overrides as a config"
            onClick={() => report(link.call("saveAsConfig", draft))}
          />
        )}
        <span class="status muted" role="status">
          {status || (isSweep && preview?.command ? "The first trial is shown." : SHORTCUT)}
        </span>
      </div>
    </footer>
  );
}
