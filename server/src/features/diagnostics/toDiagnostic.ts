import type { Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import { toLspLocation } from "../uris";
import type { Finding, FindingCode } from "./finding";

// The protocol's numbers: importing its constants would put the whole connection into the command line's bundle.
const SEVERITIES: Record<Finding["severity"], DiagnosticSeverity> = { error: 1, warning: 2, hint: 4 };
const [FADED, STRUCK_OUT]: DiagnosticTag[] = [1, 2];
const TAGS: Partial<Record<FindingCode, DiagnosticTag[]>> = { "redundant-override": [FADED], "deprecated-key": [STRUCK_OUT] };

export function toDiagnostic({ code, severity, message, at, related }: Finding): Diagnostic {
  return {
    source: "cfgnode",
    code,
    severity: SEVERITIES[severity],
    message,
    range: at.range,
    tags: TAGS[code],
    relatedInformation: related?.map((note) => ({ message: note.message, location: toLspLocation(note.at) })),
  };
}
