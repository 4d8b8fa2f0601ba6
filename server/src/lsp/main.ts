// The language server. The transport comes from the command line: --stdio or --node-ipc.
import { createConnection } from "vscode-languageserver/node";
import { codeProvider } from "./codeProvider";
import { configProvider } from "./configProvider";
import { customRequests } from "./customRequests";
import { pythonConfigProvider } from "./pythonConfigProvider";
import { referenceProvider } from "./referenceProvider";
import { registryProvider } from "./registryProvider";
import { serve } from "./serve";
import { tuneRuntime } from "./tuning";

tuneRuntime();
serve(createConnection(), [configProvider, pythonConfigProvider, codeProvider, referenceProvider, registryProvider, customRequests]);
