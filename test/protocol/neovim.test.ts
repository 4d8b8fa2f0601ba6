// Runs the lines of docs/other-editors.md in the real Neovim.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/scratch";
import { EXPERIMENT, FVCORE, ON_BASE } from "./fixtures";
import { buildServer, SERVER } from "./harness";

const USER = `
local function wait(condition) assert(vim.wait(30000, condition, 20), "timed out") end
local function lines(buffer) return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\\n") end
local seen = {}
local ok, fault = pcall(function()
  vim.cmd("edit ${EXPERIMENT}")
  local config = vim.api.nvim_get_current_buf()
  wait(function() return #vim.diagnostic.get(0) > 0 end)
  seen.code = vim.diagnostic.get(0)[1].code

  vim.api.nvim_win_set_cursor(0, { 3, 2 })
  vim.lsp.buf.hover()
  wait(function() return #vim.api.nvim_list_wins() > 1 end)
  seen.hover = lines(vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2]))

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  wait(function() return #vim.diagnostic.get(0) == 0 end)
  seen.fixed = lines(config)

  vim.api.nvim_buf_set_lines(config, -1, -1, false, { "  EP" })
  local params = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 3, character = 4 } }
  local _, answer = next(vim.lsp.buf_request_sync(config, "textDocument/completion", params, 30000))
  seen.completion = vim.lsp.util.text_document_completion_list_to_complete_items(answer.result, "EP")[1].word

  vim.cmd("EffectiveConfig")
  wait(function() return vim.api.nvim_get_current_buf() ~= config end)
  seen.effective = lines(0)

  vim.cmd("close")
  vim.api.nvim_win_set_cursor(0, { 3, 2 })
  vim.lsp.buf.definition()
  wait(function() return vim.fn.expand("%:t") == "defaults.py" end)
  seen.definition = vim.api.nvim_get_current_line()
end)
io.stdout:write(vim.fn.json_encode(ok and seen or { fault = fault }))
vim.cmd("qall!")
`;

describe("Neovim", function () {
  before(function () {
    if (!spawnSync("nvim", ["--version"]).error) return;
    assert.ok(!process.env.CI, "Neovim is not installed, and CI must run this test.");
    this.skip();
  });

  it("checks, hovers, fixes, completes and navigates with the documented lines", () => {
    buildServer();
    const page = readFileSync(join(__dirname, "../../docs/other-editors.md"), "utf8");
    const documented = [...page.matchAll(/```lua\n(.*?)```/gs)].map((match) => match[1]).join("\n");
    const home = scratchFolder({ "init.lua": documented.replace("~/cfgnode/dist/server.js", SERVER), "user.lua": USER });
    const root = scratchFolder({ ...FVCORE, [EXPERIMENT]: `${ON_BASE}OPT:\n  LR: 1\n` });
    const output = execFileSync(
      "nvim",
      ["--headless", "-n", "-i", "NONE", "-u", join(home, "init.lua"), "-c", `luafile ${join(home, "user.lua")}`],
      {
        cwd: root,
        env: { ...process.env, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home, XDG_DATA_HOME: home, XDG_STATE_HOME: home },
        encoding: "utf8",
        stdio: "pipe",
        timeout: 55_000,
      },
    );
    const { hover, effective, ...seen } = JSON.parse(output);
    assert.deepEqual(seen, {
      code: "type-mismatch",
      fixed: `${ON_BASE}OPT:\n  LR: 1.0`,
      completion: "EPOCHS: ",
      definition: "_C.OPT.LR = 0.1",
    });
    assert.match(hover, /The learning rate at the first step/);
    assert.match(effective, /TAG: wide +# base\.yaml:2/);
  });
});
