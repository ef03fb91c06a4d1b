// A static host on loopback, whose sites can be changed and whose answers can be spoiled.

import type { Server, ServerResponse } from "node:http";
import { fileName, listen, sendFile } from "../../../assets/web/tools/server";
import type { Site } from "../../../assets/web/tools/site";

export const PATH = "/games/night%20lane/";
/** This page is in the site's folder, and does not start the game. */
export const EMPTY_PAGE = "empty.html";

export class Host {
  /** Each site is under a path of its own. */
  readonly sites = new Map<string, Site>();
  /** The name of each file that was asked for, in order. */
  readonly requests: string[] = [];
  /** It answers in the host's place for the names that match. */
  fault: { names: RegExp; answer: (response: ServerResponse, bytes: Buffer) => void } | undefined;
  compressed: Site | undefined;
  origin = "";
  private server: Server | undefined;

  static async start(site: Site): Promise<Host> {
    const host = new Host();
    host.sites.set(PATH, site);
    const { server, port } = await listen(0, (request, response) => {
      const paths = [...host.sites.keys()].sort((a, b) => b.length - a.length);
      const path = paths.find((path) => request.url?.startsWith(path)) ?? PATH;
      const files = host.sites.get(path) ?? site;
      const name = fileName(request, path);
      host.requests.push(name ?? `outside the site: ${request.url ?? ""}`);
      const bytes = files.get(name ?? "");
      if (name && bytes && host.fault?.names.test(name)) host.fault.answer(response, bytes);
      else if (name === EMPTY_PAGE) response.end('<!doctype html><link rel="icon" href="data:,">');
      else sendFile(request, response, name, files, host.compressed);
    });
    host.server = server;
    host.origin = `http://127.0.0.1:${port}`;
    return host;
  }

  get address(): string {
    return this.origin + PATH;
  }

  count(names: RegExp): number {
    return this.requests.filter((name) => names.test(name)).length;
  }

  /** From now on every connection is dropped, as with no network. */
  goOffline(): void {
    this.fault = { names: /./, answer: (response) => response.destroy() };
  }

  stop(): void {
    this.server?.close();
    this.server?.closeAllConnections();
  }
}
