import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";

/** How many ports to try before a random one. Browser storage is tied to the port, so a predictable one is better. */
const NEIGHBOURING_PORTS = 20;

export interface ListenOptions {
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** Takes another port when this one is busy. */
  mayUseOtherPort?: boolean;
}

function describeFailure(error: NodeJS.ErrnoException, { host, port }: ListenOptions): string {
  if (error.code === "EADDRINUSE") return `Port ${port} is in use. Choose another with --port.`;
  if (error.code === "EACCES") return `This user may not listen on port ${port}. Choose another with --port.`;
  return `Cannot listen on ${host} (${error.code}). --host takes one of this machine's addresses.`;
}

/** Starts listening, and returns the port. */
export async function listen(server: Server, options: ListenOptions): Promise<number> {
  const neighbours = Array.from({ length: NEIGHBOURING_PORTS }, (_, index) => options.port + index + 1);
  const fallbacks = options.mayUseOtherPort ? [...neighbours.filter((port) => port <= 0xffff), 0] : [];
  for (let port: number | undefined = options.port; ; ) {
    try {
      await once(server.listen(port, options.host), "listening");
      return (server.address() as AddressInfo).port;
    } catch (cause) {
      port = fallbacks.shift();
      if (port === undefined) throw new Error(describeFailure(cause as Error, options), { cause });
    }
  }
}
