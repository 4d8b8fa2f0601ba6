import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { cacheFolder } from "../hosts/cache.mjs";
import { copyExample, openWindow } from "../editor/support/window";

/** Docs show the dark picture. The others are for review. */
const FOLDERS = { dark: "docs/images", light: "out/screenshots/light", "high-contrast": "out/screenshots/high-contrast" };

/** Shows the scratch folder as the home folder, and the test environment as ~/venv. */
async function shortenPaths(window) {
  const names = [
    [dirname(window.root), "~"],
    [join(cacheFolder, "python"), "~/venv"],
  ];
  for (const frame of window.page.frames()) {
    await frame.evaluate((names) => {
      for (const [path, name] of names) {
        const texts = document.createTreeWalker(document, NodeFilter.SHOW_TEXT);
        while (texts.nextNode()) {
          const text = texts.currentNode;
          if (text.nodeValue.includes(path)) text.nodeValue = text.nodeValue.replaceAll(path, name);
        }
        document.querySelectorAll("input, textarea").forEach((input) => (input.value = input.value.replaceAll(path, name)));
      }
    }, names);
  }
}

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
export function scene(name, { example = "fvcore", width = 900, height = 480, sideBar = false, maskPaths = false }, arrange) {
  it(name, async function () {
    this.timeout(240_000);
    const window = await openWindow(copyExample(example), { width, height });
    try {
      if (!sideBar) await window.command("workbench.action.closeSidebar");
      const beforePicture = await arrange(window);
      for (const theme of ["light", "high-contrast", "dark"]) {
        await window.setTheme(theme);
        await beforePicture?.();
        if (maskPaths) await shortenPaths(window);
        await assertNoLocalPath(window.page);
        mkdirSync(FOLDERS[theme], { recursive: true });
        await window.page.screenshot({ path: join(FOLDERS[theme], `${name}.png`), animations: "disabled" });
      }
    } finally {
      await window.close();
    }
  });
}
