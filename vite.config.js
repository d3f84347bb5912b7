import { defineConfig } from "vite";

// Builds the console into one flat folder, which the venue serves.
export default defineConfig({
  root: "clients/console",
  logLevel: "warn",
  build: {
    outDir: "../../dist/console",
    emptyOutDir: true,
    modulePreload: false,
    license: { fileName: "licenses.md" },
    rolldownOptions: {
      input: { console: "clients/console/index.html", "replay-worker": "scenarios/replay/worker.ts" },
      output: { entryFileNames: "[name].js", chunkFileNames: "shared-[hash].js", assetFileNames: "[name][extname]" },
    },
  },
});
