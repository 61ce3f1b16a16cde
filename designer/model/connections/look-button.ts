import { html, nothing } from 'lit';
import { Binary, FolderTree } from 'lucide-static';
import { locate, type LayoutNode } from '../../../shared/model/layout/layout.ts';
import { USUAL_REGISTER_TYPES, widthOf } from '../../../shared/drivers/modbus/registers.ts';
import { areaOf } from '../../../shared/tag-lists/rows.ts';
import { icon, type Rendered } from '../../ui/parts.ts';
import type { FormSubject } from '../form-subject.ts';
import { protocolOfConnection } from './drivers.ts';
import { chooseNodes } from './opcua/mnemo-node-browser.ts';
import { chooseOrder } from './modbus/mnemo-word-orders.ts';

/** Looks into a tag's device, to find its node or the order of its bytes. */
export function lookButton(subject: FormSubject, node: LayoutNode): Rendered {
  const { studio } = subject;
  const {
    dataType,
    settings: { io = {} },
  } = node;
  const [located, area] = [locate(node), areaOf(io)];
  const { connection, unitId = 1 } = located;
  if (connection === undefined || !dataType) return nothing;
  const button = (source: string, name: string, run: () => Promise<void>): Rendered =>
    html`<button class="quiet" @click=${() => studio.messages.attempt(run)}>${icon(source)} ${name}</button>`;

  if (protocolOfConnection(studio.model.definition, connection) === 'opcua')
    return button(FolderTree, 'Pick its node…', async () => {
      const [picked] = (await chooseNodes(studio, connection, 'one'))?.picked ?? [];
      if (picked) subject.set(['io', 'node'], picked.node);
    });
  if (area !== 'holding' && area !== 'input') return nothing;
  const span = { unitId, area, start: located[area] ?? 0, count: widthOf(dataType, area, io) };
  const { as = USUAL_REGISTER_TYPES[dataType], order = 'ABCD' } = io;
  return io.bit !== undefined
    ? nothing
    : button(Binary, 'Try the byte orders…', async () => {
        const chosen = await chooseOrder(studio, { connection, span, as, order });
        if (chosen && chosen !== order) subject.set(['io', 'order'], chosen);
      });
}
