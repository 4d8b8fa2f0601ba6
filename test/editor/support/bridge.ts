import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";

/** The test's end of a connection with the bridge extension in one extension host. */
class Bridge {
  private readonly waiting = new Map();
  private lastId = 0;
  readonly closed;

  constructor(private readonly socket) {
    this.closed = new Promise((resolve) => socket.on("close", resolve));
    this.closed.then(() => this.waiting.forEach(({ reject }) => reject(new Error("The extension host has gone."))));
    const lines = createInterface(socket);
    lines.on("error", () => socket.destroy());
    lines.on("line", (line) => {
      const { id, result, error } = JSON.parse(line);
      const { resolve, reject } = this.waiting.get(id);
      this.waiting.delete(id);
      return error ? reject(new Error(error)) : resolve(result);
    });
  }

  call(action, args) {
    if (this.socket.destroyed) throw new Error("The extension host has gone.");
    const id = ++this.lastId;
    this.socket.write(`${JSON.stringify({ id, source: String(action), args })}\n`);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  /** Ends the extension host, if it is still there. */
  end() {
    this.socket.destroy();
  }
}

export async function listenForBridges(path) {
  const bridges = [];
  const server = createServer((socket) => {
    bridges.push(new Bridge(socket));
    server.emit("bridge", bridges.at(-1));
  });
  await once(server.listen(path), "listening");
  return {
    next: async () => (await once(server, "bridge"))[0],
    close() {
      bridges.forEach((bridge) => bridge.end());
      server.close();
    },
  };
}
