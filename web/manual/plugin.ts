// The Vite plug-in that builds the manual into the site, as the folder `manual`.

import type { Plugin } from "vite";

import { buildManual } from "./site.ts";

const TYPES: Record<string, string> = { html: "text/html", css: "text/css", png: "image/png", svg: "image/svg+xml" };

/** `root` is the project's folder. */
export function manual(root: string): Plugin {
  return {
    name: "manual",
    generateBundle() {
      const files = buildManual(root, (message) => this.warn(message));
      files.forEach((source, path) => this.emitFile({ type: "asset", fileName: `manual/${path}`, source }));
    },
    configureServer(server) {
      let files: ReturnType<typeof buildManual> | undefined;
      server.middlewares.use("/manual", (request, response, next) => {
        const path = decodeURIComponent(new URL(request.url ?? "", "http://localhost").pathname).slice(1);
        // Going to the first page reads the files again.
        if (!files || path === "index.html") files = buildManual(root, (message) => server.config.logger.warn(message));
        const file = files.get(path);
        if (file === undefined) return next();
        response.setHeader("Content-Type", TYPES[path.split(".").pop() ?? ""] ?? "application/octet-stream");
        response.end(file);
      });
    },
  };
}
