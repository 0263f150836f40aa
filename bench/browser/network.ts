import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** The way from the browser to one web server. Each interface is reached through one of these. */
export interface Network {
  url: string;
  close(): void;
}

/**
 * Adds `latency` milliseconds to each round trip. The browser's own throttling only sets a minimum time for
 * a call, which a slow server would hide.
 */
export async function startNetwork(target: string, latency: number): Promise<Network> {
  const { hostname, port } = new URL(target);
  const sockets = new Set<Socket>();

  function carry(from: Socket, to: Socket): void {
    const later = (step: () => void): unknown => (latency ? setTimeout(step, latency / 2) : step());
    sockets.add(from.setNoDelay());
    from.on("data", (chunk: Buffer) => later(() => to.write(chunk)));
    from.on("error", () => {});
    from.on("close", () => {
      sockets.delete(from);
      later(() => to.end());
    });
  }

  const relay = createServer((browser) => {
    const server = connect(Number(port), hostname);
    carry(browser, server);
    carry(server, browser);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(relay.address() as AddressInfo).port}`,
    close() {
      relay.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
