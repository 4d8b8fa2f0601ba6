// The custom requests: all that the client may import from the server.
export * from "./protocol/editing";
export * from "./protocol/launch";
