import { html } from 'lit';
import { FolderTree } from 'lucide-static';
import { icon } from '../../../ui/parts.ts';
import { lookButton } from '../look-button.ts';
import { certificatesSection } from '../mnemo-certificates.ts';
import type { ProtocolElements } from '../protocol-elements.ts';
import { chooseNodes } from './mnemo-node-browser.ts';

export const OPC_UA_ELEMENTS: ProtocolElements = {
  lookButton: (subject, _node, connection) =>
    lookButton(subject.studio, FolderTree, 'Pick its node…', async () => {
      const [picked] = (await chooseNodes(subject.studio, connection, 'one'))?.picked ?? [];
      if (picked) subject.set(['io', 'node'], picked.node);
    }),
  connectionButtons: (studio, connection) => {
    const browse = async (): Promise<void> => {
      const picking = await chooseNodes(studio, connection, 'many');
      if (picking) studio.show({ entry: { kind: 'node', name: picking.under } });
    };
    return html`<button @click=${browse}>${icon(FolderTree)} Browse…</button>`;
  },
  connectionSections: certificatesSection,
};
