import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Result } from "../shared/contract";
import type { FormContract } from "./contract";
import { link, useForm } from "./formState";
import { LinesInput } from "./inputs";
import { ProblemLine } from "./layout";

/** Takes a command from a README, shows how it reads, and fills the form from it. */
export function Paste({ onClose }: { onClose(): void }): JSX.Element {
  const { draft, report } = useForm();
  const [text, setText] = useState("");
  const [read, setRead] = useState<Result<FormContract, "readCommand">>({ words: [], usable: false });
  useEffect(() => document.querySelector<HTMLElement>(".paste textarea")?.focus(), []);
  useEffect(() => {
    let isCurrent = true;
    report(link.call("readCommand", text).then((result) => isCurrent && setRead(result)));
    return () => void (isCurrent = false);
  }, [text]);
  const marked = read.words.filter((word) => word.problem);
  const fill = (): void => {
    if (read.usable) report(link.call("useCommand", { draft, text }).then(onClose));
  };
  const onKeyDown = ({ key, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (key === "Escape") onClose();
    else if (key === "Enter" && (ctrlKey || metaKey)) fill();
  };

  return (
    <section class="paste" onKeyDown={onKeyDown}>
      <LinesInput label="Command to read" value={text} placeholder="python train.py --config-file ..." onChange={setText} />
      {read.words.length > 0 && (
        <p class="words">
          {read.words.map((word, index) => (
            <code key={index} class={word.problem ? "marked" : undefined} title={word.problem}>
              {word.text || "''"}
            </code>
          ))}
        </p>
      )}
      <div aria-live="polite">
        {marked.map((word, index) => (
          <ProblemLine key={index} problem={{ severity: "warning", message: `${word.text}: ${word.problem}` }} />
        ))}
      </div>
      <div class="buttons">
        <vscode-button disabled={!read.usable} onClick={fill}>
          Fill the Form
        </vscode-button>
        <vscode-button secondary onClick={onClose}>
          Cancel
        </vscode-button>
      </div>
    </section>
  );
}
