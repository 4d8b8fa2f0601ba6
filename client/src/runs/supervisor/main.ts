// The entry of dist/supervisor.js.
import { json } from "node:stream/consumers";
import { describeError } from "../errors";
import { detach, dispatch } from "./dispatch";
import type { QueueOrder, RunOrder } from "./roles";
import { supervise } from "./supervise";

async function main(script: string, role: string): Promise<void> {
  const order = await json(process.stdin);
  if (role === "detach") await detach(script, order as QueueOrder);
  else if (role === "dispatch") await dispatch(script, order as QueueOrder);
  else await supervise(order as RunOrder);
}

main(process.argv[1], process.argv[2]).then(
  () => process.exit(0),
  (error: unknown) => process.stderr.write(`Error: ${describeError(error)}\n`, () => process.exit(1)),
);
