import { homedir } from "node:os";
import { join } from "node:path";

/** Test hosts are large, so they live outside the checkout and serve every clone. */
export const cacheFolder = process.env.CFGNODE_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "cfgnode");
