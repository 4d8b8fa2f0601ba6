import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { copyExample, openWindow } from "../editor/support/window";

/** Docs show the dark picture. The others are for review. */
const FOLDERS = { dark: "docs/images", light: "out/screenshots/light", "high-contrast": "out/screenshots/high-contrast" };

async function assertNoLocalPath(page) {
  for (const frame of page.frames()) {
    const text = await frame.evaluate(() => document.body?.innerText ?? "");
    const line = text.split("\n").find((each) => [tmpdir(), homedir(), process.cwd()].some((path) => each.includes(`${path}/`)));
    assert.equal(line, undefined, `The picture would show a local path: ${line}`);
  }
}

/**
 * Takes docs/images/NAME.png from a new window on a copy of an example.
 * `arrange(window)` runs once. It may return a function that runs before each theme's picture, to reopen a popup.
 */
export function scene(name, { example = "fvcore", width = 900, height = 480, sideBar = false }, arrange) {
  it(name, async function () {
    this.timeout(240_000);
    const window = await openWindow(copyExample(example), { width, height });
    try {
      if (!sideBar) await window.command("workbench.action.closeSidebar");
      const beforePicture = await arrange(window);
      for (const theme of ["light", "high-contrast", "dark"]) {
        await window.setTheme(theme);
        await beforePicture?.();
        await assertNoLocalPath(window.page);
        mkdirSync(FOLDERS[theme], { recursive: true });
        await window.page.screenshot({ path: join(FOLDERS[theme], `${name}.png`) });
      }
    } finally {
      await window.close();
    }
  });
}
