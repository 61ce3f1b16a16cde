import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  build: {
    outDir: 'dist/web',
    emptyOutDir: true,
    chunkSizeWarningLimit: 1200,
    target: 'es2023',
    modulePreload: { polyfill: false },
    rolldownOptions: { input: { viewer: 'viewer/index.html', designer: 'designer/index.html' } },
  },
});
