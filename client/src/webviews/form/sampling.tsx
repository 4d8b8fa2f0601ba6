import type { JSX } from "preact";
import { useForm } from "./formState";
import { Choice, TextInput } from "./inputs";
import { Row } from "./layout";

/** How the swept fields combine. It shows only while something is swept. */
export function Sampling(): JSX.Element | null {
  const { draft, changeSpec } = useForm();
  const { sample, overrides, arguments: given, configSweeps, variableSweeps } = draft.spec;
  if (![...overrides, ...given].some((field) => field.sweep) && !configSweeps?.length && !variableSweeps?.length) return null;
  return (
    <section>
      <h2>Sweep</h2>
      <Row label="Trials" field={{ group: "sample" }}>
        <div class="sweep">
          <Choice
            label="Trials"
            value={sample ? "sample" : "grid"}
            options={[
              ["grid", "Every combination"],
              ["sample", "Random sample"],
            ]}
            onChange={(kind) => changeSpec({ sample: kind === "sample" ? { count: "10", seed: "0" } : undefined })}
          />
          {sample &&
            (["count", "seed"] as const).map((part) => (
              <span key={part} class="part">
                <span class="muted">{part === "count" ? "of" : "seed"}</span>
                <TextInput
                  label={`Sample ${part}`}
                  value={sample[part]}
                  onChange={(text) => changeSpec({ sample: { ...sample, [part]: text } })}
                />
              </span>
            ))}
        </div>
      </Row>
    </section>
  );
}
