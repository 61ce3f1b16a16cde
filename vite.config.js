import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { FONT_SHEET } from './scripts/fonts.js';

/** Each page is built by itself, so that the viewer is not cut up to suit the designer. */
function page(name) {
  return {
    resolve: { alias: { 'mnemo-fonts.css': FONT_SHEET } },
    build: {
      outDir: 'dist/web',
      emptyOutDir: false,
      chunkSizeWarningLimit: 1800,
      target: 'es2023',
      modulePreload: { polyfill: false },
      license: { fileName: `${name}/licenses.md` },
      rolldownOptions: {
        // The designer has at once some of what the viewer loads late.
        checks: { ineffectiveDynamicImport: name === 'viewer' },
        // jsPDF would load these to draw HTML, which is never asked of it.
        external: ['canvg', 'dompurify', 'html2canvas'],
        input: { [name]: `${name}/index.html` },
        output: { codeSplitting: { groups: [{ name, tags: ['$initial'] }] } },
      },
    },
  };
}

/** Node spends longer on opening a thousand small files than on running them. Only `dependencies` stay outside. */
const HOST = {
  ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
  build: {
    ssr: true,
    outDir: 'dist/host',
    target: 'node20',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: {
        main: 'runtime-host/cli/main.ts',
        'store-worker': 'runtime-host/records/store/worker.ts',
        'opcua-client-worker': 'runtime-host/drivers/opcua/worker.ts',
        'opcua-server-worker': 'runtime-host/serve/opcua/worker.ts',
        'project-worker': 'runtime-host/engineering/thread/worker.ts',
      },
    },
  },
};

export default defineConfig(({ mode }) => ({
  logLevel: 'warn',
  publicDir: false,
  ...(mode === 'host' ? HOST : page(mode)),
}));
