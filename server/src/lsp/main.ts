import { createConnection } from "vscode-languageserver/node";
import { codeProvider } from "./codeProvider";
import { configProvider } from "./configProvider";
import { customRequests } from "./customRequests";
import { pythonConfigProvider } from "./pythonConfigProvider";
import { referenceProvider } from "./referenceProvider";
import { registryProvider } from "./registryProvider";
import { serve } from "./serve";

const PROVIDERS = [configProvider, pythonConfigProvider, codeProvider, referenceProvider, registryProvider, customRequests];

/** `onWarm` is called when a project's first config has been analysed. */
export function startServer(onWarm: () => void): void {
  serve(createConnection(), PROVIDERS).indexer.onWarmUp = onWarm;
}
