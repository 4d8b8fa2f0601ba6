// `npm install --global GIT_URL` prepares a temporary clone with an inner install that is global as well, so it links the clone into
// place. npm then unpacks the package through that link and deletes the clone. A real folder there keeps the package.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
const clone = realpathSync(".");

if (prefix && !isInnerInstall && basename(clone).startsWith("git-clone")) {
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (existsSync(installed) && realpathSync(installed) === clone) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
