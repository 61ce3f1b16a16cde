import { defineConfig } from 'vite';

// Each page is built by itself, with its name as the mode, so that the viewer is not cut up to suit the designer.
export default defineConfig(({ mode: page }) => ({
  logLevel: 'warn',
  publicDir: false,
  build: {
    outDir: 'dist/web',
    emptyOutDir: false,
    chunkSizeWarningLimit: 1500,
    target: 'es2023',
    modulePreload: { polyfill: false },
    rolldownOptions: {
      // The designer has at once some of what the viewer loads late.
      checks: { ineffectiveDynamicImport: page === 'viewer' },
      input: { [page]: `${page}/index.html` },
      output: { codeSplitting: { groups: [{ name: page, tags: ['$initial'] }] } },
    },
  },
}));
