// Prints the figures of docs/performance.md. Linux only, because memory and processor time come from /proc.
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Figure } from "./figures";
import { measureRuns } from "./runs";
import { serverFigures } from "./server";

function print(figures: Figure[]): void {
  for (const { label, value, unit } of figures)
    console.log(`${label.padEnd(60)} ${value.toFixed(value < 20 ? 2 : 0).padStart(8)} ${unit}`);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { "server-only": { type: "boolean" } } });
  const checkout = positionals.length ? resolve(positionals[0]) : undefined;
  if (checkout && !existsSync(join(checkout, "tools/train_net.py")))
    throw new Error(`${checkout} is not a checkout of detectron2.`);
  console.log(`${cpus().length} cores (${cpus()[0].model}), Node.js ${process.version}`);
  if (checkout) print(await serverFigures(checkout));
  else console.log("For the server's figures, name a checkout of detectron2: npm run bench -- PATH");
  if (!values["server-only"]) print(await measureRuns());
}

main().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
