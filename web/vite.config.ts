import { defineConfig } from "vite";

export default defineConfig({
  // The site works from any folder of any server.
  base: "./",
  worker: { format: "es" },
  // The examples lie beside this folder.
  server: { fs: { allow: [".."] } },
});
