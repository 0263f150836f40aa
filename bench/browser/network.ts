import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** The way from the browser to one web server. Each interface is reached through one of these. */
export interface Network {
  url: string;
  /** Milliseconds added to each round trip. */
  latency: number;
  /** While set, the browser cannot have a page or a fragment confirmed from its cache: it has "never seen" it. */
  forgetful: boolean;
  close(): void;
}

// The browser's own throttling sets a least time for a call, which hides the latency behind a slow server.
export async function startNetwork(target: string): Promise<Network> {
  const { hostname, port } = new URL(target);
  const sockets = new Set<Socket>();

  function carry(from: Socket, to: Socket, edit = (chunk: Buffer): Buffer => chunk): void {
    const later = (step: () => void): unknown =>
      network.latency ? setTimeout(step, network.latency / 2) : step();
    sockets.add(from.setNoDelay());
    from.on("data", (chunk: Buffer) => later(() => to.write(edit(chunk))));
    from.on("error", () => {});
    from.on("close", () => {
      sockets.delete(from);
      later(() => to.end());
    });
  }

  const withoutValidators = (chunk: Buffer): Buffer =>
    Buffer.from(
      chunk.toString("latin1").replace(/^if-(?:none-match|modified-since):.*\r\n/gim, ""),
      "latin1",
    );
  const relay = createServer((browser) => {
    const server = connect(Number(port), hostname);
    carry(browser, server, (chunk) => (network.forgetful ? withoutValidators(chunk) : chunk));
    carry(server, browser);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");

  const network: Network = {
    url: `http://127.0.0.1:${(relay.address() as AddressInfo).port}`,
    latency: 0,
    forgetful: false,
    close() {
      relay.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  return network;
}
