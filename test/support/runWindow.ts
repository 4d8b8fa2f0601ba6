// Stands for an editor window in a process of its own, which a test can kill: submits a sweep, says so, and stays.
import { RunManager } from "../../client/src/runs/manager";

const { root, supervisor, limits, request } = JSON.parse(process.argv[2]);
void new RunManager({ root, supervisor, limits: () => limits }).submitSweep(request).then(() => console.log("submitted"));
process.stdin.resume();
