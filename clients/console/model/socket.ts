import type { Dial, ServerFrame } from "../../../venue/protocol/frames.ts";

/** Connects to the venue that served the page. */
export const dialHome: Dial = (client) => {
  const socket = new WebSocket(new URL("ws", location.href).href.replace(/^http/, "ws"));
  const opened = new Promise((resolve) => socket.addEventListener("open", resolve));
  socket.addEventListener("message", ({ data }: MessageEvent<string>) => client.send(JSON.parse(data) as ServerFrame));
  socket.addEventListener("close", ({ reason }) => client.close(reason || "the venue cannot be reached"));
  return {
    send: (frame) => void opened.then(() => socket.readyState === WebSocket.OPEN && socket.send(JSON.stringify(frame))),
    close: () => socket.close(),
  };
};
