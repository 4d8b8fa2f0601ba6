import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { RunManager } from "../../../client/src/runs/manager";
import { isActive } from "../../../client/src/runs/run";
import { eventually } from "./eventually";

/** The launch form in a real window. `frame` is its Playwright frame. */
class LaunchForm {
  constructor(
    readonly window,
    readonly frame,
  ) {}

  /** The row of a key, a constant or a flag. */
  row(name) {
    return this.frame.locator(`[id="overrides:${name}"], [id="arguments:${name}"]`);
  }

  /** A text box or drop-down by its label, such as "Name" or "SOLVER.BASE_LR". */
  input(label) {
    return this.frame.locator(`:is(input, textarea, select)[aria-label="${label}"]`);
  }

  /** Opens "Arguments", "Environment" or "Run". */
  async unfold(title) {
    const section = this.frame.locator("details", { has: this.frame.getByRole("heading", { name: title, exact: true }) });
    if ((await section.getAttribute("open")) === null) await section.locator("summary").click();
  }

  /** Brings a key's row into the form, or shows a flag's. */
  async add(name) {
    if (name.startsWith("-")) return this.unfold("Arguments");
    if ((await this.row(name).count()) > 0) return;
    await this.frame.locator("#key-search").fill(name);
    await this.frame.locator("#key-0", { hasText: name }).click();
    await this.row(name).waitFor();
  }

  /** Sets keys, constants and flags: a string is typed or chosen, a boolean ticked, and an array swept as a list. */
  async set(values) {
    for (const [name, value] of Object.entries(values)) {
      await this.add(name);
      const row = this.row(name);
      if (Array.isArray(value)) {
        await row.getByRole("button", { name: `Sweep ${name}` }).click();
        for (const [index, text] of value.entries()) await this.input(`${name} value ${index + 1}`).fill(text);
      } else if (typeof value === "boolean") {
        if ((await row.locator("vscode-checkbox input").isChecked()) !== value)
          await row.locator("vscode-checkbox label").click();
      } else if ((await row.locator("select").count()) > 0) await this.input(name).selectOption(value);
      else await this.input(name).fill(value);
    }
  }

  /** Waits until the command shown matches, and returns it. */
  command(pattern = /./) {
    return eventually(async () => {
      const text = await this.frame.locator(".command pre").innerText({ timeout: 2000 });
      assert.match(text, pattern);
      return text;
    });
  }

  /** Launches by the button, or by `press`. Returns the new runs, oldest first. */
  async launch(press = () => this.frame.locator("#launch").click()) {
    const before = new Set((await runsOf(this.window)).map((run) => run.id));
    await press();
    await this.frame.getByRole("status").filter({ hasText: "Launched" }).waitFor({ state: "attached" });
    return (await runsOf(this.window)).filter((run) => !before.has(run.id)).reverse();
  }
}

function managerOf(window) {
  return new RunManager({ root: window.root, supervisor: "", limits: () => ({ maxParallel: 0, gpuSlots: [] }) });
}

export function runsOf(window) {
  return managerOf(window).list();
}

/** Waits for a run's end, and returns it with its `log` and `details`. */
export function finished(window, { id }) {
  return eventually(async () => {
    const run = managerOf(window).get(id);
    assert.ok(!isActive(run), `The run is still ${run.status.state}.`);
    return { ...run, log: readFileSync(run.logFile, "utf8"), details: managerOf(window).details(id) };
  });
}

/** The form that is showing, or about to. */
export async function shownForm(window) {
  return new LaunchForm(window, await window.webview("#launch"));
}

/** Closes every editor, opens a config or script, and runs "Launch Run" from the palette. */
export async function openForm(window, file) {
  await window.closeEditors();
  await window.openFile(file);
  await window.palette("CfgNode: Launch Run");
  return shownForm(window);
}
