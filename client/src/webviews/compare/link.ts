import { ExtensionLink } from "../shared/page";
import type { CompareContract, CompareState } from "./contract";

export const link = new ExtensionLink<CompareContract, CompareState>();
