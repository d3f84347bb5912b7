import { BlockList, isIP } from "node:net";
import type { HttpReply, HttpRequest } from "./transport.ts";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, "$1");
  const version = isIP(address);
  return version === 0
    ? address.toLowerCase() === "localhost"
    : LOOPBACK.check(address, version === 4 ? "ipv4" : "ipv6");
}

/**
 * Any web page can open a socket to the reader's own machine, where the built-in token would let it in. So a page must
 * come from the venue itself, and with that token the venue must be reached by a loopback name.
 */
export function checkCaller({ host, origin }: HttpRequest, isTokenBuiltIn: boolean): HttpReply | undefined {
  const target = host === undefined ? undefined : parseUrl(`http://${host}`);
  if (isTokenBuiltIn && !isLoopback(target?.hostname ?? "")) {
    return {
      status: "403 Forbidden",
      text: "While the built-in token is in use, connect to 127.0.0.1 or localhost.\n",
    };
  }
  if (origin === undefined || (target !== undefined && parseUrl(origin)?.host === target.host)) return undefined;
  return { status: "403 Forbidden", text: "A page from another origin may not connect.\n" };
}

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}
