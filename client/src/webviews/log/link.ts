import { ExtensionLink } from "../shared/page";
import type { LogContract, PanelState } from "./contract";

export const link = new ExtensionLink<LogContract, PanelState>();
