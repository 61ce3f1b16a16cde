import { fetchSerialPorts } from '../../state/connection-api.ts';
import type { Studio } from '../../state/studio.ts';

/** Lists the host's serial ports under a button. They are asked for each time, because adapters come and go. */
export async function offerSerialPorts(
  { messages }: Studio,
  { currentTarget }: MouseEvent,
  choose: (path: string) => void,
): Promise<void> {
  const { left: x, bottom } = (currentTarget as Element).getBoundingClientRect();
  const ports = await fetchSerialPorts();
  const items = ports.map(({ path, description }) => ({
    name: description ? `${path} · ${description}` : path,
    run: () => choose(path),
  }));
  messages.openMenuAt({ x, y: bottom + 4 }, [
    items.length > 0
      ? items
      : [{ name: 'The host has no serial ports', isDisabled: true, run: () => undefined }],
  ]);
}
