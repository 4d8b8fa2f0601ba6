// Connects to the test process and answers its calls, one line of JSON each.
const { connect } = require("node:net");
const { createInterface } = require("node:readline");
const vscode = require("vscode");

/** tsx wraps named functions in calls of `__name`, which travel with their source. */
const compile = (source) => new Function("__name", `return ${source}`)((wrapped) => wrapped);

exports.activate = () => {
  const socket = connect(process.env.CFGNODE_TEST_BRIDGE);
  const send = (message) => socket.write(`${JSON.stringify(message)}\n`);
  // The server's own stop leaves the hosts of windows that did not close properly.
  socket.on("close", () => process.kill(process.pid));
  createInterface(socket).on("line", async (line) => {
    const { id, source, args } = JSON.parse(line);
    try {
      send({ id, result: await compile(source)(vscode, ...args) });
    } catch (error) {
      send({ id, error: String(error?.stack ?? error) });
    }
  });
};
