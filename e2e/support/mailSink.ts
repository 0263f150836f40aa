import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";

export interface Mail {
  /** The envelope's recipients, sorted. */
  to: string[];
  /** The headers and the body, with the line breaks of quoted-printable text undone. */
  text: string;
}

export interface MailSink {
  port: number;
  /** Returns the mails that have come since the last call. */
  take(): Mail[];
  stop(): void;
}

/** Speaks just enough SMTP to receive a mail. */
function receive(socket: Socket, deliver: (mail: Mail) => void): void {
  let to: string[] = [];
  let data: string[] | undefined;
  socket.write("220 Ready\r\n");
  createInterface({ input: socket, crlfDelay: Infinity }).on("line", (line) => {
    if (data && line !== ".") return void data.push(line);
    if (data) deliver({ to: to.sort(), text: data.join("\n").replaceAll("=\n", "") });
    if (/^MAIL /i.test(line)) to = [];
    to.push(...(/^RCPT TO:<(.*)>/i.exec(line)?.slice(1) ?? []));
    data = /^DATA$/i.test(line) ? [] : undefined;
    socket.write(data ? "354 Go on\r\n" : /^QUIT$/i.test(line) ? "221 Bye\r\n" : "250 OK\r\n");
  });
}

/** Starts a mail server on loopback that keeps what it gets, and passes nothing on. */
export async function startMailSink(): Promise<MailSink> {
  const mails: Mail[] = [];
  const server = createServer((socket) => receive(socket, (mail) => mails.push(mail)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    take: () => mails.splice(0),
    stop: () => server.close(),
  };
}
