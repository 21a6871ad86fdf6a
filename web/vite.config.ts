import { fileURLToPath } from "node:url";

import { defineConfig } from "vite";

import { manual } from "./manual/plugin.ts";

export default defineConfig({
  // The site works from any folder of any server.
  base: "./",
  // A missing file is an error, and not the first page again.
  appType: "mpa",
  plugins: [manual(fileURLToPath(new URL("..", import.meta.url)))],
  build: {
    // The terminal and the editor change less often than the page, and load side by side.
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: "terminal", test: /@xterm/ }, { name: "editor", test: /@codemirror|@lezer/ }] } } },
  },
  worker: { format: "es" },
  // The examples lie beside this folder.
  server: { fs: { allow: [".."] } },
});
