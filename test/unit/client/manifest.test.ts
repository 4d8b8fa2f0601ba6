import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";

const { contributes, icon, capabilities } = JSON.parse(readFileSync("package.json", "utf8"));
const commands = contributes.commands.map(({ command }) => command);
const settings = Object.keys(contributes.configuration.properties);

describe("the manifest", () => {
  it("uses only commands that it declares", () => {
    const inLinks = [...JSON.stringify(contributes).matchAll(/command:(cfgnode[\w.]+)/gi)].map((match) => match[1]);
    const inMenus = [...Object.values(contributes.menus).flat(), ...contributes.keybindings].map(({ command }) => command);
    assert.deepEqual(
      [...inLinks, ...inMenus].filter((command) => !commands.includes(command)),
      [],
    );
  });

  it("names only files that exist", () => {
    const pictures = contributes.walkthroughs.flatMap(({ steps }) => steps.map(({ media }) => media.image));
    const files = [
      icon,
      ...pictures,
      ...contributes.grammars.map(({ path }) => path),
      contributes.viewsContainers.activitybar[0].icon,
    ];
    assert.deepEqual(
      files.filter((file) => !existsSync(file)),
      [],
    );
  });

  it("takes no interpreter from an untrusted workspace", () => {
    assert.ok(capabilities.untrustedWorkspaces.restrictedConfigurations.includes("cfgnode.python.path"));
  });

  it("has every setting and command in docs/settings.md", () => {
    const page = readFileSync("docs/settings.md", "utf8");
    assert.deepEqual(
      [...settings, ...commands].filter((name) => !page.includes(`\`${name}\``)),
      [],
    );
  });

  it("is locked without naming a registry", () => {
    const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
    assert.deepEqual(
      Object.keys(packages).filter((name) => packages[name].resolved),
      [],
    );
  });
});
