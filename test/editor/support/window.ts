import assert from "node:assert/strict";
import { basename, resolve } from "node:path";
import { eventually } from "./eventually";
import { sharedHost } from "./host";

export { copyExample } from "./examples";

const THEMES = {
  light: { name: "Default Light Modern", className: "vs" },
  dark: { name: "Default Dark Modern", className: "vs-dark" },
  "high-contrast": { name: "Default High Contrast", className: "hc-black" },
};

/** A real VS Code window in Chromium. `page` is its Playwright page, and `root` its workspace folder. */
class Window {
  page;
  private bridge;

  constructor(
    readonly root,
    private readonly host,
    private readonly context,
    private readonly workspaceFile,
  ) {}

  path(relative) {
    return resolve(this.root, relative);
  }

  /** Runs `action(vscode, ...args)` in the extension host. It cannot use outer variables; arguments and result are JSON. */
  evaluate(action, ...args) {
    return this.bridge.call(action, args);
  }

  /** Starts a command without waiting for its end, since it may ask something. A `{ file }` argument becomes a Uri. */
  command(id, ...args) {
    const sent = args.map((arg) => (arg?.file ? { file: this.path(arg.file) } : arg));
    return this.evaluate(
      (vscode, id, sent) => {
        void vscode.commands.executeCommand(id, ...sent.map((arg) => (arg?.file ? vscode.Uri.file(arg.file) : arg)));
      },
      id,
      sent,
    );
  }

  /** Opens a file, with the cursor just after the first `after` in it. */
  async openFile(relative, after = "") {
    await this.evaluate(
      async (vscode, path, after) => {
        const document = await vscode.workspace.openTextDocument(path);
        const offset = document.getText().indexOf(after);
        if (offset < 0) throw new Error(`${path} does not hold ${after}`);
        const cursor = document.positionAt(offset + after.length);
        await vscode.window.showTextDocument(document, { selection: new vscode.Range(cursor, cursor), preview: false });
      },
      this.path(relative),
      after,
    );
  }

  /** Runs a command by its title from the palette, with the keyboard. */
  async palette(title) {
    await this.command("workbench.action.showCommands");
    await this.pick(title, `>${title}`);
  }

  /** Types into the open quick pick, and takes the first row once it shows `label`. */
  async pick(label, typed = label) {
    await eventually(async () => {
      await this.page.locator(".quick-input-box input").fill(typed, { timeout: 2000 });
      await this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: label }).waitFor({ timeout: 2000 });
    });
    await this.page.keyboard.press("Enter");
  }

  /** Chooses an item of a file's context menu in the explorer. */
  async explorerMenu(relative, title) {
    const row = this.page.locator(".explorer-folders-view .monaco-list-row", { hasText: basename(relative) });
    const menu = this.page.locator(".monaco-menu");
    // The explorer follows the editor a moment late, and a menu ignores clicks just after it opens.
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.command("revealInExplorer", { file: relative });
      await row.click({ button: "right", timeout: 5000 });
      await menu.getByRole("menuitem", { name: title }).click({ delay: 300, timeout: 5000 });
      await menu.waitFor({ state: "hidden", timeout: 5000 });
    });
  }

  /** The Playwright frame of the visible webview that holds `selector`. */
  webview(selector = "body *") {
    return eventually(async () => {
      for (const frame of this.page.frames()) {
        const outer = frame.parentFrame();
        if (!outer?.parentFrame() || !(await (await outer.frameElement()).isVisible())) continue;
        if ((await (await frame.frameElement()).getAttribute("id")) !== "active-frame") continue;
        if ((await frame.locator(selector).count()) > 0) return frame;
      }
      assert.fail(`No visible webview holds ${selector}.`);
    });
  }

  /** The side bar's rows that hold this text. */
  treeRow(text) {
    return this.page.locator(".sidebar .monaco-list-row", { hasText: text });
  }

  notification(text) {
    return this.page.locator(".notification-list-item", { hasText: text });
  }

  statusBarItem(text) {
    return this.page.locator(".statusbar-item", { hasText: text });
  }

  /** Changes a user setting, for every window of this server. */
  setSetting(name, value) {
    return this.evaluate((vscode, name, value) => vscode.workspace.getConfiguration().update(name, value, true), name, value);
  }

  /** "light", "dark" or "high-contrast". */
  async setTheme(kind) {
    await this.setSetting("workbench.colorTheme", THEMES[kind].name);
    await this.page.locator(`.monaco-workbench.${THEMES[kind].className}`).waitFor();
  }

  /** Closes every editor, dropping unsaved changes. */
  async closeEditors() {
    await this.evaluate(async (vscode) => {
      for (const document of vscode.workspace.textDocuments.filter((each) => each.isDirty)) {
        await vscode.window.showTextDocument(document);
        await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
      }
      await vscode.commands.executeCommand("workbench.action.closeAllEditors");
    });
  }

  async reload() {
    const previous = this.bridge;
    await this.load(() => this.command("workbench.action.reloadWindow").catch(() => undefined));
    previous.end();
  }

  /** Closes the window and waits for the end of its extension host. */
  async close() {
    if (this.page.isClosed()) return;
    await this.page.goto("about:blank");
    await this.bridge.closed;
    await this.page.close();
  }

  /** Opens the closed window again, with the state that VS Code kept. `page` is a new object afterwards. */
  async reopen() {
    this.page = await this.context.newPage();
    const opened = this.workspaceFile ? { workspace: this.workspaceFile } : { folder: this.root };
    await this.load(() => this.page.goto(this.host.server.address(opened)));
  }

  /** On its first visit to a workspace file, VS Code starts from an empty cached copy and may never take up the real one. */
  async reloadUntilFoldersShow() {
    await eventually(async () => {
      if (await this.evaluate((vscode) => vscode.workspace.workspaceFolders.length > 0)) return;
      await this.reload();
      assert.fail(`VS Code shows no folder of ${this.workspaceFile}.`);
    }, 120_000);
  }

  private async load(navigate) {
    [this.bridge] = await Promise.all([this.host.bridges.next(), navigate()]);
    await this.page.locator(".monaco-workbench .statusbar-item").first().waitFor();
  }
}

/**
 * Opens a folder, such as `copyExample("fvcore")` or a `scratchFolder`. Open windows one at a time.
 * `workspaceTrust: true` starts it in Restricted Mode; `vsix` installs that package in place of the checkout;
 * `beside` is the folder of one more extension; `namesPython: false` leaves `cfgnode.python.path` unset;
 * `workspaceFile` is a `.code-workspace` to open, of which `root` is one folder; `variables` join VS Code's environment.
 */
export async function openWindow(
  root,
  { workspaceTrust = false, vsix, beside, namesPython = true, variables, workspaceFile, width = 1280, height = 800 } = {},
) {
  const host = await sharedHost({ workspaceTrust, vsix, beside, namesPython, variables });
  const context = await host.browser.newContext({
    viewport: { width, height },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(60_000);
  const window = new Window(root, host, context, workspaceFile);
  await window.reopen();
  if (workspaceFile) await window.reloadUntilFoldersShow();
  return window;
}
