import { nothing } from 'lit';
import { Binary } from 'lucide-static';
import { areaOf, USUAL_REGISTER_TYPES, widthOf } from '../../../../shared/drivers/modbus/registers.ts';
import { locate } from '../../../../shared/model/layout/layout.ts';
import { lookButton } from '../look-button.ts';
import type { ProtocolElements } from '../protocol-elements.ts';
import { chooseOrder } from './mnemo-word-orders.ts';

export const MODBUS_ELEMENTS: ProtocolElements = {
  lookButton: (subject, node, connection) => {
    const {
      dataType,
      settings: { io = {} },
    } = node;
    const area = areaOf(io);
    if (!dataType || (area !== 'holding' && area !== 'input') || io.bit !== undefined) return nothing;
    const { unitId = 1, [area]: start = 0 } = locate(node);
    const span = { unitId, area, start, count: widthOf(dataType, area, io) };
    const { as = USUAL_REGISTER_TYPES[dataType], order = 'ABCD' } = io;
    return lookButton(subject.studio, Binary, 'Try the byte orders…', async () => {
      const chosen = await chooseOrder(subject.studio, { connection, span, as, order });
      if (chosen && chosen !== order) subject.set(['io', 'order'], chosen);
    });
  },
};
