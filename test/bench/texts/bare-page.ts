import { createServer } from 'node:http';
import { listenOnLoopback } from '../../support/network.ts';
import { COUNT, eachText, FONT, PAGE } from './work.ts';

/** The floor: the same writes to the DOM, once a second, with no framework and no network. */
export async function serveBarePage({ start, tick }) {
  const page = `<!doctype html><body style="margin: 0">
<svg viewBox="0 0 ${PAGE.width} ${PAGE.height}" ${FONT}>${eachText((_index, place) => `<text ${place}>?</text>`).join('')}</svg>
<script>
  const nodes = [...document.querySelectorAll('text')].map((text) => text.firstChild);
  const write = () => nodes.forEach((node, index) => (node.data = Math.floor((Date.now() - ${start}) / ${tick} - index / ${COUNT})));
  write();
  setInterval(write, ${tick});
</script>`;
  const server = createServer((_request, response) =>
    response.setHeader('content-type', 'text/html').setHeader('connection', 'close').end(page),
  );
  return `http://127.0.0.1:${await listenOnLoopback(server)}/`;
}
