import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { LaunchModel } from "../../../../server/src/protocol";
import type { Draft, FormProblem, Preview } from "./contract";
import { type Action, Footer } from "./footer";
import { focusField, type Form, FormContext, keepingFocus, link } from "./formState";
import { Overrides } from "./overrides";
import { Paste } from "./paste";
import { Environment, Placement } from "./runSettings";
import { Sampling } from "./sampling";
import { ScriptArguments } from "./scriptArguments";
import { Targets } from "./targets";

const TYPING_PAUSE_MS = 120;

export interface AppProps {
  start: Draft;
  model: LaunchModel;
  /** The name of the run that this one is made from. */
  parent?: string;
}

function doneText(action: Action, { count }: Preview): string {
  if (action === "launch") return count > 1 ? `Launched ${count} trials.` : "Launched.";
  return action === "copyCommand" ? "Copied." : "";
}

export function App({ start, model, parent }: AppProps): JSX.Element {
  const [draft, setDraft] = useState(start);
  const [preview, setPreview] = useState<Preview>();
  const [failure, setFailure] = useState<FormProblem>();
  const [status, setStatus] = useState("");
  const [pasting, setPasting] = useState(false);
  // Drawing lags behind typing, and a launch must have the last keystroke.
  const latest = useRef({ draft, busy: false });
  const asked = useRef<Promise<Preview>>(undefined);

  const report = (call: Promise<unknown>): void =>
    void call.catch(({ message }: Error) => setFailure({ severity: "error", message }));
  const change = (part: Partial<Draft>): void => {
    latest.current.draft = { ...latest.current.draft, ...part };
    setDraft(latest.current.draft);
    setFailure(undefined);
    setStatus("");
  };
  const act = async (action: Action): Promise<void> => {
    if (latest.current.busy) return;
    latest.current.busy = true;
    setFailure(undefined);
    setStatus(action === "launch" ? "Launching…" : "");
    const result = await link.call(action, latest.current.draft).finally(() => {
      latest.current.busy = false;
      setStatus("");
    });
    const error = result.problems.find(({ severity }) => severity === "error");
    setPreview(result);
    setStatus(error ? "Nothing was done, because of the errors shown." : doneText(action, result));
    if (error?.field) focusField(error.field);
  };

  useEffect(() => {
    let isCurrent = true;
    const ask = async (): Promise<void> => {
      // One at a time: a large sweep takes longer to check than a word to type.
      await Promise.allSettled([asked.current]);
      if (!isCurrent) return;
      const result = await (asked.current = link.call("preview", draft));
      if (isCurrent) setPreview(result);
    };
    const timer = setTimeout(() => report(ask()), preview ? TYPING_PAUSE_MS : 0);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [draft, model]);
  useLayoutEffect(() => {
    (document.getElementById("key-search") ?? document.querySelector<HTMLElement>(".picker"))?.focus();
    const launchOnShortcut = (event: KeyboardEvent): void => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || (event.target as Element).closest(".paste")) return;
      // Caught on its way down, or a focused button or checkbox would act on it too.
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat) report(act("launch"));
    };
    document.addEventListener("keydown", launchOnShortcut, true);
    return () => document.removeEventListener("keydown", launchOnShortcut, true);
  }, []);

  const problems = [...(failure ? [failure] : []), ...(preview?.problems ?? [])];
  const changeSpec: Form["changeSpec"] = (part) => change({ spec: { ...latest.current.draft.spec, ...part } });
  return (
    <FormContext.Provider value={{ draft, model, problems, change, changeSpec, report }}>
      <main>
        <header>
          <h1>Launch a run</h1>
          <span class="muted">{parent && `from ${parent}`}</span>
          <button type="button" class="link-button" aria-expanded={pasting} onClick={() => setPasting(!pasting)}>
            Paste a command
          </button>
          <button type="button" class="link-button" onClick={() => report(keepingFocus(link.call("presets", draft)))}>
            Presets
          </button>
        </header>
        {pasting && <Paste onClose={() => setPasting(false)} />}
        <Targets />
        <Overrides />
        <Sampling />
        <ScriptArguments />
        <Environment />
        <Placement />
      </main>
      <Footer preview={preview} status={status} onAction={(action) => report(act(action))} />
    </FormContext.Provider>
  );
}
