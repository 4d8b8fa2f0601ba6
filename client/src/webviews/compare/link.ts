import { ExtensionLink } from "../shared/page";
import type { CompareContract, PageState } from "./contract";

export const link = new ExtensionLink<CompareContract, PageState>();
